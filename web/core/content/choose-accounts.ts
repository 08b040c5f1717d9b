import type { Method } from "../../../wasm/library/request.js";
import {
  type Account,
  approximationAccounts,
  dualBoundAccount,
  fittedCoefficientAccount,
  latticeControlAccounts,
  methodAccounts,
  simulationControlAccounts,
  transformControlAccounts,
} from "./accounts.js";

function controlAccounts(method: Method): (Account | undefined)[] {
  switch (method.kind) {
    case "analytic":
      return method.formula && method.formula !== "exact" ? [approximationAccounts[method.formula]] : [];
    case "tree":
    case "finite-difference":
      return [
        latticeControlAccounts[method.control ?? "none"],
        method.coefficient === "optimal" ? fittedCoefficientAccount : undefined,
      ];
    case "monte-carlo":
      return [
        ...[...new Set([method.control ?? []].flat())].map((control) => simulationControlAccounts[control]),
        method.upperBound ? dualBoundAccount : undefined,
      ];
    case "fft":
    case "convolution":
      return [transformControlAccounts[method.control ?? "none"]];
    default:
      return [];
  }
}

/** The method's account, then those of its control and its coefficient. */
export function accountsOf(method: Method = {}): Account[] {
  return [methodAccounts[method.kind ?? "auto"], ...controlAccounts(method)].filter(
    (account) => account !== undefined,
  );
}

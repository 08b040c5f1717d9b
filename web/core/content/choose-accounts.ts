import type { Method, Model } from "../../../wasm/library/request.js";
import {
  type Account,
  approximationAccounts,
  dualBoundAccount,
  fittedCoefficientAccount,
  gridJumpsAccount,
  latticeControlAccounts,
  methodAccounts,
  simulationControlAccounts,
  transformControlAccounts,
  twoFactorAccount,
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

function ownAccounts(method: Method, model: Model["kind"]): Account[] {
  const usual = methodAccounts[method.kind ?? "auto"];
  if (method.kind !== "finite-difference") return [usual];
  const hasTwoFactors = ["heston", "bates", "hull-white", "correlated"].includes(model);
  const hasJumps = ["merton", "kou", "variance-gamma", "nig", "cgmy", "bates"].includes(model);
  return [hasTwoFactors ? twoFactorAccount : usual, ...(hasJumps ? [gridJumpsAccount] : [])];
}

/** The method's account, then those of its control and its coefficient. */
export function accountsOf(method: Method = {}, model: Model["kind"] = "black-scholes"): Account[] {
  return [...ownAccounts(method, model), ...controlAccounts(method)].filter(
    (account) => account !== undefined,
  );
}

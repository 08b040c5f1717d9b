import { html, type TemplateResult } from "lit";
import type { Method } from "../../wasm/library/request.js";
import {
  type Account,
  approximationAccounts,
  fittedCoefficientAccount,
  latticeControlAccounts,
  methodAccounts,
  simulationControlAccounts,
  transformControlAccounts,
} from "./accounts.js";
import { formula } from "./formula.js";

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
      return [simulationControlAccounts[method.control ?? "none"]];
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

/** For each account, a `section.account` of text, formulas and a `p.source`. */
export function howItWorks(method?: Method): TemplateResult {
  return html`${accountsOf(method).map(
    ({ title, text, formulas, source }) => html`<section class="account">
      <p><strong>${title}.</strong> ${text}</p>
      ${formulas.map(formula)}
      <p class="source">${source}.</p>
    </section>`,
  )}`;
}

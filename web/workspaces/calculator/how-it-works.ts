import { html, nothing, type TemplateResult } from "lit";
import type { Request } from "../../../wasm/library/request.js";
import { accountsOf } from "../../core/content/choose-accounts.js";
import { formula } from "../../ui/formula.js";

/** For each account, a `section.account` of text, formulas and a `p.source`. */
export function howItWorks({ method, model }: Request): TemplateResult {
  return html`${accountsOf(method, model.kind).map(
    ({ title, text, formulas, key, source }) => html`<section class="account">
      <p><strong>${title}.</strong> ${text}</p>
      ${formulas.map(formula)}
      ${key ? html`<p>${key}</p>` : nothing}
      <p class="source">${source}.</p>
    </section>`,
  )}`;
}

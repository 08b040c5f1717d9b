// The control's arithmetic: price = plain + coefficient × (exact − numerical).

import { html, nothing, type TemplateResult } from "lit";
import type { ControlReport, Result } from "../../../../wasm/library/index.js";
import { methodKind } from "../../../core/request/fields.js";
import { valueAt } from "../../../core/request/paths.js";
import { choiceLabel, inSentence } from "../../../core/text/labels.js";
import { fixed, percent, significant } from "../../../core/text/numbers.js";
import { decimalsOf } from "./headline.js";
import type { Pricing } from "./pricing.js";

function term(value: string, name: string): TemplateResult {
  return html`<span class="term">${value} <small>${name}</small></span> `;
}

function sign(text: string): TemplateResult {
  return html`<span>${text}</span> `;
}

function correctionBy(control: ControlReport, pricing: Pricing, method: string): unknown[] {
  const decimals = decimalsOf(pricing);
  const { coefficient, exact, numerical } = control;
  const name = coefficient === valueAt(pricing.request, "method.coefficient") ? "coefficient" : "fitted";
  return [
    sign("+"),
    coefficient === 1 ? nothing : [term(significant(coefficient, 4), name), sign("×")],
    term(`(${fixed(exact, decimals)}`, "control, exact"),
    sign("−"),
    term(`${fixed(numerical, decimals)})`, `control by ${method}`),
  ];
}

function asidesOf({ control, controls, proxy }: Result): TemplateResult[] {
  if (controls) {
    const shares = controls.map(({ kind, share }) =>
      term(`${Math.round(100 * share)}%`, inSentence(choiceLabel(kind))),
    );
    return [html`<small>Share of the gain</small> `, ...shares];
  }
  if (control?.correlation !== undefined) return [term(significant(control.correlation, 5), "correlation")];
  if (!proxy) return [];
  const volatility = term(percent(proxy.volatility, 3), "proxy's volatility");
  if (proxy.jumpRate === 0) return [volatility];
  const jumps = { "jumps a year": proxy.jumpRate, "mean jump": proxy.jumpMean, deviation: proxy.jumpStdDev };
  return [volatility, ...Object.entries(jumps).map(([name, value]) => term(significant(value, 3), name))];
}

export function renderWorking(pricing: Pricing): TemplateResult | typeof nothing {
  const { request, result } = pricing;
  const { control, plain, price } = result;
  if (plain === undefined) return nothing;
  const decimals = decimalsOf(pricing);
  const method = inSentence(choiceLabel(methodKind(request)));
  const correction = control
    ? correctionBy(control, pricing, method)
    : [
        sign(price < plain ? "−" : "+"),
        term(
          fixed(Math.abs(price - plain), decimals),
          result.controls ? "controls' correction" : "control's correction",
        ),
      ];
  const sum = [
    term(fixed(plain, decimals), method),
    correction,
    sign("="),
    term(fixed(price, decimals), "price"),
  ];
  return html`<p class="working" data-value="working"><span>${sum}</span><span>${asidesOf(result)}</span></p>`;
}

// The result, with and without the control. It is drawn in the laboratory's own shadow root.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Result } from "../../wasm/library/index.js";
import { InputError } from "../../wasm/library/input-error.js";
import { swatch, swatchWidth } from "../charts/draw.js";
import { type Role, roles } from "../charts/roles.js";
import { resolution } from "../engine/truth.js";
import { controlOf, methodKind } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import type { GreekUnits } from "../state/state.js";
import { choiceLabel, controlLabel, inSentence } from "../text/labels.js";
import { inPageWords } from "../text/messages.js";
import { decimalsFor, fixed, percent, significant } from "../text/numbers.js";
import { roleOfRequest } from "../views/convergence/series.js";
import { gainOf } from "./gain.js";
import { renderAssetGreeks, renderGreeks } from "./greeks.js";
import type { Pricing } from "./pricing.js";

export interface PanelActions {
  units: GreekUnits;
  changeUnits(units: GreekUnits): void;
  askForGreeks(): void;
}

export const panelStyles = css`
  .result { position: relative; min-height: 130px; font-variant-numeric: tabular-nums; }
  .result dl, .result dd { margin: 0; }
  .result dt, .result small { color: var(--muted); font-size: 12px; }
  .result dt svg { margin-right: 6px; vertical-align: -1px; }
  .figures-row { display: flex; flex-wrap: wrap; gap: 8px 36px; }
  .figure { font: 20px/38px var(--serif); }
  .figure.main { font-size: 32px; font-weight: 600; }
  .figure .bar { font-size: 17px; font-weight: 400; white-space: nowrap; }
  .result .under { color: var(--muted); font-size: 12px; }
  .working { margin-top: 10px !important; font-size: 13px; }
  .working .term { white-space: nowrap; }
  .greeks-row { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 20px; min-height: 24px; margin-top: 4px; font-size: 13px; }
  .greeks { display: flex; flex-wrap: wrap; gap: 0 20px; }
  .greeks div { display: flex; align-items: baseline; gap: 6px; }
  .greeks dt { text-transform: capitalize; }
  .greeks-row button { margin-left: -6px; font-size: 12px; }
  .result details { font-size: 13px; }
  .result .scroll { max-height: 240px; }
`;

/** Enough decimals to show the error where it is known, and the textbook's four at least. */
export function decimalsOf({ result, truth }: Pricing): number {
  if (result.error !== undefined) return decimalsFor(result.price, result.error);
  const usual = decimalsFor(result.price);
  if (!truth) return usual;
  return Math.max(
    usual,
    decimalsFor(result.price, 10 * Math.max(Math.abs(result.price - truth.price), resolution(truth))),
  );
}

function errorBar({ error }: Result): string {
  return error ? `± ${significant(error, 2)}` : "";
}

export function priceInWords(pricing: Pricing): string {
  return `${fixed(pricing.result.price, decimalsOf(pricing))} ${errorBar(pricing.result)}`.trim();
}

function describeError(price: number, truth: Result | undefined): string {
  if (!truth) return "";
  const error = price - truth.price;
  if (Math.abs(error) <= resolution(truth)) return `error under ${significant(2 * resolution(truth), 1)}`;
  return `error ${error > 0 ? "+" : ""}${significant(error, 2)}`;
}

function describeBar({ errorKind, algorithm }: Result): string {
  const meaning = errorKind && { bound: "error bound", statistical: "95% interval" }[errorKind];
  return [meaning, algorithm?.replaceAll("-", " ")].filter(Boolean).join(" · ");
}

function renderFigure(
  role: Role | undefined,
  name: string,
  figure: TemplateResult,
  under: string,
): TemplateResult {
  return html`<div>
    <dt>${role ? html`<svg width=${swatchWidth} height="12" aria-hidden="true">${swatch(roles[role])}</svg>` : nothing}${name}</dt>
    ${figure}
    <dd class="under">${under}</dd>
  </div>`;
}

function renderFigures(pricing: Pricing): TemplateResult {
  const { request, result, truth, share } = pricing;
  const decimals = decimalsOf(pricing);
  const method = choiceLabel(methodKind(request));
  const name =
    result.plain === undefined
      ? `${method} price`
      : `${method} with ${inSentence(controlLabel(controlOf(request)))}`;
  const under =
    share === undefined
      ? [describeBar(result), describeError(result.price, truth)]
      : [`from ${percent(share, 2)} of the paths`];
  const gain = gainOf(result, truth);
  const truthDecimals = truth ? Math.min(decimals + 1, decimalsFor(truth.price, truth.error)) : 0;
  return html`<dl class="figures-row">
    ${renderFigure(
      methodKind(request) === "auto" ? "truth" : roleOfRequest(request),
      name,
      html`<dd class="figure main"><span data-value="price">${fixed(result.price, decimals)}</span> <span class="bar" data-value="error">${errorBar(result)}</span></dd>`,
      under.filter(Boolean).join(" · "),
    )}
    ${result.plain === undefined ? nothing : renderFigure("plain", "Without control", html`<dd class="figure" data-value="plain">${fixed(result.plain, decimals)}</dd>`, describeError(result.plain, truth))}
    ${truth ? renderFigure("truth", truth.errorKind === "statistical" ? "Best estimate" : "True value", html`<dd class="figure" data-value="truth">${fixed(truth.price, truthDecimals)}</dd>`, errorBar(truth)) : nothing}
    ${gain ? renderFigure(undefined, `${gain.measure} with control`, html`<dd class="figure" data-value="gain">${gain.words}</dd>`, "") : nothing}
  </dl>`;
}

/** price = plain + coefficient × (exact − numerical), or what stands in for it. */
function renderWorking(pricing: Pricing): TemplateResult | typeof nothing {
  const { request, result } = pricing;
  const { control, plain, proxy } = result;
  if (plain === undefined) return nothing;
  const decimals = decimalsOf(pricing);
  const term = (name: string, value: string) =>
    html`<span class="term"><small>${name}</small> ${value}</span>`;
  const method = inSentence(choiceLabel(methodKind(request)));
  const start = term(method, fixed(plain, decimals));
  if (!control) {
    const correction = result.price - plain;
    const matched = proxy?.jumpRate
      ? html` · <small>proxy:</small> ${term("volatility", percent(proxy.volatility, 3))}, ${term("jumps a year", significant(proxy.jumpRate, 3))},
          ${term("mean", significant(proxy.jumpMean, 3))}, ${term("deviation", significant(proxy.jumpStdDev, 3))}`
      : nothing;
    return html`<p class="working" data-value="working">${start} ${correction < 0 ? "−" : "+"} ${term("correction", fixed(Math.abs(correction), decimals))}${matched}</p>`;
  }
  const isFitted = control.coefficient !== valueAt(request, "method.coefficient");
  const scale =
    control.coefficient === 1
      ? nothing
      : html`${term(isFitted ? "fitted" : "coefficient", significant(control.coefficient, 4))} × `;
  const correlation =
    control.correlation === undefined
      ? nothing
      : html` · ${term("correlation", significant(control.correlation, 5))}`;
  return html`<p class="working" data-value="working">
    ${start} + ${scale}(${term("control, exact", fixed(control.exact, decimals))} − ${term(`control, by ${method}`, fixed(control.numerical, decimals))})
    = ${fixed(result.price, decimals)}${correlation}
  </p>`;
}

function renderGreeksRow(
  { request, result, greeks }: Pricing,
  { units, changeUnits, askForGreeks }: PanelActions,
): unknown {
  if (greeks === "coming") return html`<span class="muted">Greeks follow…</span>`;
  if (greeks === "on request")
    return html`<button type="button" class="quiet" @click=${askForGreeks}>Work out the Greeks</button>`;
  if (greeks instanceof InputError)
    return html`<span class="muted">No Greeks. ${inPageWords(request, greeks)}</span>`;
  if (!result.greeks) return nothing;
  return html`${renderGreeks(result.greeks, units)}
    <button type="button" class="quiet" @click=${() => changeUnits(units === "textbook" ? "engine" : "textbook")}>Change units</button>`;
}

export function renderPricing(pricing: Pricing, actions: PanelActions): TemplateResult {
  const { request, result } = pricing;
  return html`
    ${renderFigures(pricing)}
    ${renderWorking(pricing)}
    <div class="greeks-row">${renderGreeksRow(pricing, actions)}</div>
    ${renderAssetGreeks(result, actions.units)}
    ${result.warnings.map((warning) => html`<p class="notice caution" data-value="warning">${inPageWords(request, warning)}</p>`)}
  `;
}

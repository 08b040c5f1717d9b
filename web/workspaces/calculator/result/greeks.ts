import { html, nothing, type TemplateResult } from "lit";
import type { Greeks, Model, Request, Result } from "../../../../wasm/library/index.js";
import { spotOf } from "../../../core/request/kinds.js";
import type { GreekUnits } from "../../../core/state/job.js";
import { choiceLabel } from "../../../core/text/labels.js";
import { plusOrMinus, significant } from "../../../core/text/numbers.js";
import { renderTable } from "../../../ui/charts/table.js";

export const greekNames = ["delta", "gamma", "theta", "vega", "rho"] as const;
export type GreekName = (typeof greekNames)[number];

/** The engine's value is divided by `divisor` to be in `unit`. */
export function unitOf(
  greek: GreekName,
  units: GreekUnits,
  model?: Model,
): { unit: string; divisor: number } {
  if (greek === "delta" || greek === "gamma") return { unit: "", divisor: 1 };
  // CEV's σ is a scale, not a percentage.
  if (greek === "vega" && model?.kind === "cev")
    return units === "engine"
      ? { unit: "per unit of σ", divisor: 1 }
      : { unit: "per 0.01 of σ", divisor: 100 };
  if (units === "engine") return { unit: greek === "theta" ? "per year" : "per 100%", divisor: 1 };
  return greek === "theta" ? { unit: "per day", divisor: 365 } : { unit: "per 1%", divisor: 100 };
}

function write(greek: GreekName, value: number, units: GreekUnits): string {
  return significant(value / unitOf(greek, units).divisor);
}

/** Half a 95% interval, in standard errors. */
export const intervalWidth = 1.96;

/** A Greek that is truly 0, as a forward start's gamma is, comes out as rounding. */
function withoutRounding(greek: GreekName, value: number, price: number, spot: number): number {
  const inMoney = value * spot ** (greek === "gamma" ? 2 : greek === "delta" ? 1 : 0);
  return Math.abs(inMoney) < 1e-9 * Math.abs(price) ? 0 : value;
}

export function renderGreeks(
  { price, greeks, plainGreeks, greekErrors }: Result,
  units: GreekUnits,
  request: Request,
): TemplateResult {
  const renderList = (values: Partial<Greeks> | undefined, prefix: string, errors?: Partial<Greeks>) => {
    const renderGreek = (greek: GreekName) => {
      const [value, error] = [values?.[greek], errors?.[greek]];
      if (value === undefined) return nothing;
      const { unit, divisor } = unitOf(greek, units, request.model);
      const bar = plusOrMinus(error && (intervalWidth * error) / divisor);
      return html`<div>
        <dt>${greek}</dt>
        <dd data-value=${prefix + greek}>${write(greek, withoutRounding(greek, value, price, spotOf(request)), units)} <small>${bar && `${bar} `}<span>${unit}</span></small></dd>
      </div>`;
    };
    return html`<dl class="greeks">${greekNames.map(renderGreek)}</dl>`;
  };
  const own = renderList(greeks, "", greekErrors);
  if (!plainGreeks) return own;
  return html`<div class="greeks-pair">
    <span>Plain</span>${renderList(plainGreeks, "plain-")}<span>Controlled</span>${own}
  </div>`;
}

export function renderAssetGreeks(
  { assetGreeks }: Result,
  units: GreekUnits,
): TemplateResult | typeof nothing {
  if (!assetGreeks?.length) return nothing;
  const names = ["delta", "gamma", "vega"] as const;
  const columns = ["Asset", ...names.map((greek) => `${choiceLabel(greek)} ${unitOf(greek, units).unit}`)];
  const rows = assetGreeks.map((asset, index) => [
    index + 1,
    ...names.map((greek) => Number((asset[greek] / unitOf(greek, units).divisor).toPrecision(4))),
  ]);
  const title = "Greeks of each asset";
  return html`<details><summary>${title}</summary>${renderTable(title, { columns, rows })}</details>`;
}

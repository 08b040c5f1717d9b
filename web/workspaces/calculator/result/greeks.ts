import { html, nothing, type TemplateResult } from "lit";
import type { Greeks, Model, Result } from "../../../../wasm/library/index.js";
import type { GreekUnits } from "../../../core/state/job.js";
import { choiceLabel } from "../../../core/text/labels.js";
import { significant } from "../../../core/text/numbers.js";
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
  return significant(value / unitOf(greek, units).divisor, 4);
}

export function renderGreeks(greeks: Greeks, units: GreekUnits, model: Model): TemplateResult {
  const renderGreek = (greek: GreekName) => {
    const value = greeks[greek];
    if (value === undefined) return nothing;
    return html`<div>
      <dt>${greek}</dt>
      <dd data-value=${greek}>${write(greek, value, units)} <small>${unitOf(greek, units, model).unit}</small></dd>
    </div>`;
  };
  return html`<dl class="greeks">${greekNames.map(renderGreek)}</dl>`;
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

import { html, nothing, type TemplateResult } from "lit";
import type { Greeks, Request, Result } from "../../../../wasm/library/index.js";
import { spotOf } from "../../../core/request/kinds.js";
import type { GreekUnits } from "../../../core/state/job.js";
import { type GreekName, greekNames, unitOf, withoutRounding } from "../../../core/text/greeks.js";
import { choiceLabel } from "../../../core/text/labels.js";
import { plusOrMinus, significant } from "../../../core/text/numbers.js";
import { renderTable } from "../../../ui/charts/table.js";

function write(greek: GreekName, value: number, units: GreekUnits): string {
  return significant(value / unitOf(greek, units).divisor);
}

/** Half a 95% interval, in standard errors. */
export const intervalWidth = 1.96;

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

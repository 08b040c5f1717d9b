// A basket's assets span three sections of the request, and are edited as one table.

import type { TemplateResult } from "lit";
import type { BasketMarket, Request } from "../../../../wasm/library/index.js";
import { valueAt, withValue } from "../../../core/request/paths.js";
import { readAssets } from "../../../core/typing/read-assets.js";
import { readMatrix } from "../../../core/typing/read-matrix.js";
import type { Row, Sheet } from "../../../ui/fields/rows-editor.js";
import type { Editing } from "./editing.js";
import { mapReading, renderSheet, toEntry } from "./sheets.js";

/** The fields that the table of assets edits. */
export const assetPaths = ["market.assets", "contract.weights", "model.volatilities"] as const;

const assetColumns = [
  { label: "Spot", unit: "plain" },
  { label: "Volatility", unit: "percent" },
  { label: "Weight", unit: "plain" },
  { label: "Yield", unit: "percent", empty: "0" },
] as const;

function listsOf(request: Request) {
  const { assets } = request.market as BasketMarket;
  const numbers = (path: string) => (valueAt(request, path) ?? []) as number[];
  const correlation = valueAt(request, "model.correlation") as number[][];
  return {
    assets,
    weights: numbers("contract.weights"),
    volatilities: numbers("model.volatilities"),
    correlation,
  };
}

/** The request with these rows of assets. Correlations and yield curves stay with the assets that stay. */
export function withAssets(request: Request, rows: readonly Row[], removed = Infinity): Request {
  const { assets, correlation } = listsOf(request);
  const before = (index: number) => (index < removed ? index : index + 1);
  const curveOf = (index: number) => [assets[before(index)]?.yield].find(Array.isArray);
  const column = (index: number) => rows.map((row) => row[index] ?? Number.NaN);
  const changes = {
    "market.assets": rows.map(([spot, , , flat], index) =>
      toEntry(["spot", "yield"], [spot, flat ?? curveOf(index)]),
    ),
    "model.volatilities": column(1),
    "contract.weights": column(2),
    "model.correlation": rows.map((_, i) =>
      rows.map((_, j) => correlation[before(i)]?.[before(j)] ?? Number(i === j)),
    ),
  };
  return Object.entries(changes).reduce((changed, [path, value]) => withValue(changed, path, value), request);
}

export function renderAssets(editing: Editing): TemplateResult {
  const { assets, weights, volatilities } = listsOf(editing.request);
  const rows = assets.map((asset, index) => [
    asset.spot,
    volatilities[index],
    weights[index] ?? 1,
    typeof asset.yield === "number" ? asset.yield : undefined,
  ]);
  const sheet: Sheet = {
    title: "Assets",
    columns: assetColumns,
    rows,
    growth: { noun: "asset", next: () => rows.at(-1) ?? [100, 0.2, 1, undefined] },
    read: (text) =>
      mapReading(readAssets(text), (read) =>
        read.map((asset) => [asset.spot, asset.volatility, asset.weight ?? 1, asset.yield]),
      ),
    change: (changed, removed) =>
      editing.edit(
        withAssets(editing.request, changed, removed),
        changed.length === rows.length ? "typed" : "chosen",
      ),
  };
  return renderSheet(editing, sheet, ...assetPaths);
}

export function renderCorrelation(editing: Editing, path: string): TemplateResult {
  const { correlation } = listsOf(editing.request);
  const sheet: Sheet = {
    title: "Correlations",
    columns: correlation.map((_, index) => ({ label: `Asset ${index + 1}`, unit: "plain" })),
    rows: correlation,
    symmetric: true,
    read: readMatrix,
    change: (rows) =>
      editing.edit(
        withValue(
          editing.request,
          path,
          rows.map((row) => row.map((cell) => cell ?? Number.NaN)),
        ),
        "typed",
      ),
  };
  return renderSheet(editing, sheet, path);
}

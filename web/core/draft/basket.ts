// A basket's assets span three sections of the request, and are edited as one table.

import type { Field } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import { readAssets } from "../typing/read-assets.js";
import { readMatrix } from "../typing/read-matrix.js";
import { refuse } from "../typing/reading.js";
import { type Box, boxOf } from "./boxes.js";
import { type Draft, requestOf, withEntries } from "./draft.js";
import { asChanges, listAt, type Table } from "./tables.js";

const assets = "market.assets";
const volatilities = "model.volatilities";
const weights = "contract.weights";
const correlation = "model.correlation";

/** The lists that have an entry for each asset. */
const basketLists: readonly string[] = [assets, volatilities, weights, correlation];

/** The draft with a weight for each asset. A request may leave them out, and they are then 1. */
export function withWeights(draft: Draft): Draft {
  const list = listAt(draft, assets);
  if (list.length === 0 || valueAt(draft.entries, weights) !== undefined) return draft;
  return withEntries(draft, { [weights]: list.map(() => 1) });
}

/** Each asset's yield, as a field of its own. */
export function assetYields(draft: Draft, field: Field): Field[] {
  const own = field.fields?.find(({ name }) => name === "yield");
  return own ? listAt(draft, assets).map((_, row) => ({ ...own, path: `${assets}[${row}].yield` })) : [];
}

/** The correlations among the assets at these places. One that is new has none with the others. */
function correlationsAmong({ entries }: Draft, places: readonly number[]): unknown[][] {
  return places.map((i) =>
    places.map((j) => valueAt(entries, `${correlation}[${i}][${j}]`) ?? Number(i === j)),
  );
}

export function assetTable(given: Draft, fields: readonly Field[]): Table {
  const draft = withWeights(given);
  const request = requestOf(draft);
  const fieldAt = (path: string) => fields.find((field) => field.path === path);
  const inAsset = (name: string) => fieldAt(assets)?.fields?.find((field) => field.name === name);
  const box = (field: Omit<Field, "path"> | undefined, path: string, required = true): Box | undefined =>
    field && boxOf(request, { ...field, path, required });
  const curveAt = (row: number) => [valueAt(draft.entries, `${assets}[${row}].yield`)].find(Array.isArray);
  const places = listAt(draft, assets).map((_, row) => row);
  const changeLists = (change: (list: readonly unknown[]) => unknown[], kept: readonly number[]) => ({
    ...Object.fromEntries([assets, volatilities, weights].map((path) => [path, change(listAt(draft, path))])),
    [correlation]: correlationsAmong(draft, kept),
  });
  return {
    path: assets,
    title: "Assets",
    columns: ["Spot", "Volatility", "Weight", "Yield"],
    rows: places.map((row) => [
      box(inAsset("spot"), `${assets}[${row}].spot`),
      box(fieldAt(volatilities), `${volatilities}[${row}]`),
      box(fieldAt(weights), `${weights}[${row}]`),
      curveAt(row) ? undefined : box(inAsset("yield"), `${assets}[${row}].yield`, false),
    ]),
    lists: basketLists,
    growth: {
      noun: "asset",
      fewest: 1,
      add: () => changeLists((list) => [...list, list.at(-1)], [...places, places.length]),
      remove: (row) => changeLists((list) => list.toSpliced(row, 1), places.toSpliced(row, 1)),
    },
    read: (text) =>
      asChanges(text.trim() ? readAssets(text) : refuse("A basket needs at least one asset."), (rows) => ({
        [assets]: rows.map((asset, row) => ({ spot: asset.spot, yield: asset.yield ?? curveAt(row) })),
        [volatilities]: rows.map(({ volatility }) => volatility),
        [weights]: rows.map(({ weight = 1 }) => weight),
        [correlation]: correlationsAmong(draft, [...rows.keys()]),
      })),
  };
}

export function correlationTable(draft: Draft, field: Field): Table {
  const { path } = field;
  const places = listAt(draft, assets).map((_, row) => row);
  const box = boxOf(requestOf(draft), field);
  const cell = (i: number, j: number) => ({
    ...box,
    path: `${path}[${i}][${j}]`,
    mirror: `${path}[${j}][${i}]`,
  });
  return {
    path,
    title: "Correlations",
    columns: places.map((place) => `Asset ${place + 1}`),
    rows: places.map((i) => places.map((j) => (j < i ? cell(i, j) : undefined))),
    lists: [path],
    symmetric: true,
    read(text) {
      const reading = readMatrix(text);
      if (!reading.ok || reading.value.length === places.length)
        return asChanges(reading, (rows) => ({ [path]: rows }));
      return refuse(
        `This needs a row for each of the ${places.length} assets, and has ${reading.value.length}.`,
      );
    },
  };
}

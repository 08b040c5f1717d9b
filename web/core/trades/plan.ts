// Where each column's cells go in the request of a row of certain kinds. It is worked out once for those kinds.

import type { Catalogue, FieldDescription } from "../../../wasm/library/catalogue.js";
import { isWithin } from "../request/paths.js";
import { quote } from "../typing/paste.js";
import { fieldsIn, findPlace, type Kinds, type Place, pathOf, type Section, sections } from "./fields.js";
import { isCommonWord } from "./headings.js";
import type { Column } from "./layout.js";
import type { Supplied, Values } from "./trade.js";

export interface Target extends Place {
  path: string;
}

export interface Step {
  column: Column;
  /** The column as a message names it. */
  source: string;
  /** Undefined if a row of these kinds has no such field, so that the cell must be empty. */
  target?: Target;
  /** Set for a basket's list of spots or yields, whose entries go to its assets. */
  ofAssets?: string;
}

export interface Plan {
  steps: Step[];
  given: [Target, unknown][];
  defaults: [Target, unknown][];
  required: { section: Section; name: string; path: string }[];
}

/** Columns that are read before the kinds are known, or that are no part of a request. */
const isReadFirst = ({ name }: Column) =>
  /^(description|market|quantity|multiplier|paid|ticker|symbol|\w+\.kind|contract\.right|market\.date)$/.test(
    name,
  );

/** Another field that a heading means, where the row has none of that name. */
const standIns: Record<string, string[]> = {
  sigma: ["volatility", "volatilities"],
  volatility: ["volatilities"],
};

function targetOf(catalogue: Catalogue, name: string, kinds: Kinds): Target | undefined {
  const [place] = [name, ...(standIns[name] ?? [])].flatMap(
    (path) => findPlace(catalogue, path, kinds) ?? [],
  );
  return place && { ...place, path: pathOf(place.keys) };
}

function stepFor(catalogue: Catalogue, column: Column, kinds: Kinds): Step[] {
  const source = quote(column.heading);
  const target = targetOf(catalogue, column.name, kinds);
  if (target) return [{ column, source, target }];
  const [, ofAssets] = /^market\.(spot|yield)$/.exec(column.name) ?? [];
  if (ofAssets) {
    const field: FieldDescription = { name: ofAssets, type: "numbers", required: false };
    return [
      { column, source, ofAssets, target: { keys: ["market", "assets"], path: "market.assets", field } },
    ];
  }
  const isIrrelevant = kinds.contract === "underlying" && column.name !== "contract.strike";
  return isCommonWord(column.name) || isIrrelevant ? [] : [{ column, source }];
}

export function planFor(
  catalogue: Catalogue,
  columns: readonly Column[],
  kinds: Kinds,
  supplied: Supplied,
): Plan {
  const placed = (values: Values = {}) =>
    Object.entries(values).flatMap(([path, value]): Plan["given"] => {
      const target = value === undefined ? undefined : targetOf(catalogue, path, kinds);
      return target ? [[target, value]] : [];
    });
  const given = placed(supplied.given);
  const all = columns
    .filter((column) => !isReadFirst(column))
    .flatMap((column) => stepFor(catalogue, column, kinds));
  const fills = ({ target }: Step, { path }: Target) => target !== undefined && isWithin(target.path, path);
  const isUnderlying = kinds.contract === "underlying";
  return {
    steps: all.filter((step) => !given.some(([target]) => fills(step, target))),
    given,
    defaults: placed(supplied.defaults).filter(([target]) => !all.some((step) => fills(step, target))),
    required: sections.flatMap((section) =>
      fieldsIn(catalogue, section, kinds)
        .filter(({ name, required }) => required && (!isUnderlying || name === "spot"))
        .map(({ name }) => ({ section, name, path: `${section}.${name}` })),
    ),
  };
}

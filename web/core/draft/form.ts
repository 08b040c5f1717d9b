// What a draft's form consists of, by the engine's catalogue, and what is wrong in it.

import type { Catalogue } from "../../../wasm/library/index.js";
import { datesIn } from "../request/dates.js";
import { allFieldsOf, type Field, innerFields } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import { isIsoDate } from "../typing/read-date.js";
import { assetTable, assetYields, correlationTable, withWeights } from "./basket.js";
import { type Box, boxOf, problemIn } from "./boxes.js";
import { type Draft, requestOf, statedOf, Typed } from "./draft.js";
import { isExcluded } from "./exclusions.js";
import { curveTable, datesTable, dividendTable, pastedIn, type Table } from "./tables.js";

/** What is wrong at a path, in the form's own words. */
export interface Problem {
  path: string;
  message: string;
}

export interface Form {
  fields: readonly Field[];
  /** Every box by its path, the tables' cells among them. */
  boxes: ReadonlyMap<string, Box>;
  tables: ReadonlyMap<string, Table>;
  /** All that can be found without the engine. */
  problems: readonly Problem[];
}

function boxesOf(draft: Draft, field: Field): Box[] {
  const entry = valueAt(draft.entries, field.path);
  const request = requestOf(draft);
  if (field.path === "market.date")
    return [boxOf(request, { ...field, required: datesIn(statedOf(draft)).length > 0 })];
  if (isExcluded(request, field.path) && entry === undefined) return [];
  const holdsNumber =
    typeof entry === "number" || entry instanceof Typed || (field.isTime && isIsoDate(entry));
  // A count of dates has a menu beside it, in which "none" is a choice of its own.
  const takesNumber = ["number", "integer", "curve"].includes(field.type) && !field.listable;
  if (holdsNumber || (takesNumber && entry === undefined)) return [boxOf(request, field)];
  if (field.type !== "object" || !entry) return [];
  // Past fixings have a count or a time, and need whichever they have.
  return innerFields(field).flatMap((inner) => boxesOf(draft, { ...inner, required: true }));
}

function tablesOf(draft: Draft, field: Field, fields: readonly Field[]): Table[] {
  const holdsList = ({ path }: Field) => Array.isArray(valueAt(draft.entries, path));
  if (field.path === "market.dividends") return [dividendTable(draft, field)];
  if (field.path === "market.assets") {
    const curves = assetYields(draft, field).flatMap((own, row) =>
      holdsList(own) ? curveTable(draft, own, `Yield ${row + 1}`) : [],
    );
    return [assetTable(draft, fields), ...curves];
  }
  if (!holdsList(field)) return [];
  if (field.type === "curve" || field.path === "market.forwards") return [curveTable(draft, field)];
  if (field.isTime) return [datesTable(draft, field)];
  return field.type === "matrix" ? [correlationTable(draft, field)] : [];
}

function boxProblems(draft: Draft, boxes: readonly (Box | undefined)[]): Problem[] {
  return boxes.flatMap((box) => {
    const message = box && problemIn(draft, box);
    return box && message ? { path: box.path, message } : [];
  });
}

function tableProblems(draft: Draft, table: Table): Problem[] {
  const refusal = pastedIn(draft, table)?.problem;
  if (refusal) return [{ path: table.path, message: refusal }];
  const weighted = withWeights(draft);
  return table.rows.flatMap((cells, row) => {
    const problems = boxProblems(weighted, cells);
    return problems.length > 0 ? problems : (table.checkRow?.(row) ?? []);
  });
}

function layOut(catalogue: Catalogue, draft: Draft): Form {
  const fields = allFieldsOf(catalogue, requestOf(draft));
  const lone = fields.flatMap((field) => boxesOf(draft, field));
  const tables = fields.flatMap((field) => tablesOf(draft, field, fields));
  const cells = tables.flatMap(({ rows }) => rows.flat()).filter((box) => box !== undefined);
  return {
    fields,
    boxes: new Map([...lone, ...cells].map((box) => [box.path, box])),
    tables: new Map(tables.map((table) => [table.path, table])),
    problems: [...boxProblems(draft, lone), ...tables.flatMap((table) => tableProblems(draft, table))],
  };
}

/** A page has one engine, and so one catalogue. */
const forms = new WeakMap<Draft, Form>();

export function formOf(catalogue: Catalogue, draft: Draft): Form {
  const form = forms.get(draft) ?? layOut(catalogue, draft);
  forms.set(draft, form);
  return form;
}

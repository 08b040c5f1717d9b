// What a draft's form consists of, by the engine's catalogue, and what is wrong in it.

import type { Catalogue } from "../../../wasm/library/index.js";
import { allFieldsOf, type Field, innerFields } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import { assetTable, assetYields, correlationTable, withWeights } from "./basket.js";
import { type Box, boxOf, problemIn } from "./boxes.js";
import { type Draft, requestOf, Typed } from "./draft.js";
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
  const holdsNumber = typeof entry === "number" || entry instanceof Typed;
  const takesNumber = ["number", "integer", "curve"].includes(field.type);
  if (holdsNumber || (takesNumber && entry === undefined)) return [boxOf(requestOf(draft), field)];
  return field.type === "object" && entry ? innerFields(field).flatMap((inner) => boxesOf(draft, inner)) : [];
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
  if (field.type === "curve") return [curveTable(draft, field)];
  if (field.type === "exercise") return [datesTable(draft, field)];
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

// The lists in a request, as tables of boxes.

import type { Request, Time } from "../../../wasm/library/index.js";
import { horizonOf, valuationDay } from "../request/dates.js";
import { type Field, innerFields } from "../request/fields.js";
import { spotOf, tidy } from "../request/kinds.js";
import { fingerprint, nameOf, valueAt } from "../request/paths.js";
import { wordingOf } from "../text/labels.js";
import { uncountedDividends } from "../typing/dividend-note.js";
import { daysPerYear, isIsoDate, isoOfDay } from "../typing/read-date.js";
import { type CurveQuantity, readCurve, readDividends, readTimes } from "../typing/read-table.js";
import type { Reading } from "../typing/reading.js";
import { type Box, boxOf, numberIn, textIn } from "./boxes.js";
import { type Changes, type Draft, meaningOf, requestOf, type TableText } from "./draft.js";

export interface Table {
  path: string;
  title: string;
  columns: readonly string[];
  /** A cell with nothing to type is undefined. */
  rows: readonly (readonly (Box | undefined)[])[];
  /** The lists that a paste, or a row more or fewer, changes. */
  lists: readonly string[];
  /** A symmetric matrix has boxes only below its diagonal. */
  symmetric?: boolean;
  /** Left out where the rows are fixed. */
  growth?: { noun: string; fewest: number; add(): Changes; remove(row: number): Changes };
  /** What is wrong with a row whose cells are each sound. */
  checkRow?(row: number): { path: string; message: string } | undefined;
  /** The column that takes a percentage pasted into the one before it, as a dividend's is into Cash. */
  percentColumn?: number;
  note?: string;
  /** `today` is the valuation date, in days since 1970. */
  read(text: string, today: number): Reading<Changes>;
}

export function asChanges<Value>(
  reading: Reading<Value>,
  toChanges: (value: Value) => Changes,
): Reading<Changes> {
  return reading.ok ? { ...reading, value: toChanges(reading.value) } : reading;
}

export function listAt({ entries }: Draft, path: string): readonly unknown[] {
  const list = valueAt(entries, path);
  return Array.isArray(list) ? list : [];
}

/** A number in a list's last row, if it has been given. */
function lastNumber(draft: Draft, path: string, name = ""): number | undefined {
  const value = valueAt(requestOf(draft), `${path}[${listAt(draft, path).length - 1}].${name}`);
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

function maturityOf(request: Request): number {
  return horizonOf(request) > 0 ? horizonOf(request) : 1;
}

/** A new row's time, as a date if the row before it has one. */
function timeLikeLast(draft: Draft, years: number, path: string, name = ""): Time {
  const last = meaningOf(valueAt(draft.entries, `${path}[${listAt(draft, path).length - 1}].${name}`));
  const day = valuationDay(requestOf(draft)) + Math.round(years * daysPerYear);
  return isIsoDate(last) && Number.isFinite(day) ? isoOfDay(day) : years;
}

function timeBox(path: string): Box {
  return { path, label: "Time", unit: "time", required: true, takesDates: true, minimum: 0 };
}

export function dividendTable(draft: Draft, field: Field): Table {
  const { path } = field;
  const request = requestOf(draft);
  const list = listAt(draft, path);
  const rows = list.map((_, row) =>
    innerFields({ ...field, path: `${path}[${row}]` }).map((inner) => boxOf(request, inner)),
  );
  const holding = (dividends: readonly unknown[]) => ({
    [path]: dividends.length > 0 ? dividends : undefined,
  });
  const add = () => {
    const years = (lastNumber(draft, path, "time") ?? 0) + Math.min(0.25, tidy(maturityOf(request) / 2));
    const time = timeLikeLast(draft, years, path, "time");
    const fraction = lastNumber(draft, path, "fraction");
    const amount = lastNumber(draft, path, "amount") ?? tidy(spotOf(request) / 50);
    return holding([...list, fraction === undefined ? { time, amount } : { time, fraction }]);
  };
  const checkRow = (row: number) => {
    const sizes = rows[row]?.slice(1).filter((box) => numberIn(draft, box) !== undefined);
    if (sizes?.length === 1) return undefined;
    const message = `Give cash or a share of the price${sizes?.length ? ", not both" : ""}.`;
    return { path: `${path}[${row}].amount`, message };
  };
  return {
    path,
    title: "Dividends",
    columns: ["Time", "Cash", "or % of price"],
    rows,
    lists: [path],
    growth: { noun: "dividend", fewest: 0, add, remove: (row) => holding(list.toSpliced(row, 1)) },
    checkRow,
    percentColumn: 2,
    note: uncountedDividends(request, horizonOf(request)),
    read: (text, today) => asChanges(readDividends(text, today, maturityOf(request)), holding),
  };
}

export function curveTable(draft: Draft, field: Field, name?: string): Table {
  const { path } = field;
  const list = listAt(draft, path);
  const value = { ...boxOf(requestOf(draft), field), required: true, empty: undefined };
  const quantity = nameOf(path) as CurveQuantity;
  const next = () => ({
    time: timeLikeLast(draft, 2 * (lastNumber(draft, path, "time") ?? 0.5), path, "time"),
    value: lastNumber(draft, path, "value") ?? 0.05,
  });
  return {
    path,
    title: quantity === "forwards" ? value.label : `${name ?? value.label} curve`,
    columns: ["To time", quantity === "forwards" ? "Price" : value.label],
    rows: list.map((_, row) => [
      timeBox(`${path}[${row}].time`),
      { ...value, path: `${path}[${row}].value` },
    ]),
    lists: [path],
    growth: {
      noun: "point",
      fewest: 1,
      add: () => ({ [path]: [...list, next()] }),
      remove: (row) => ({ [path]: list.toSpliced(row, 1) }),
    },
    read: (text, today) => asChanges(readCurve(text, quantity, today), (points) => ({ [path]: points })),
  };
}

export function datesTable(draft: Draft, { path, type }: Field): Table {
  const request = requestOf(draft);
  const list = listAt(draft, path);
  const next = () =>
    timeLikeLast(draft, tidy(((lastNumber(draft, path) ?? 0) + maturityOf(request)) / 2), path);
  const { label } = wordingOf(request, path);
  return {
    path,
    title: type === "exercise" ? `${label} dates, besides maturity` : label,
    columns: ["Time or date"],
    rows: list.map((_, row) => [timeBox(`${path}[${row}]`)]),
    lists: [path],
    growth: {
      noun: "date",
      fewest: type === "exercise" ? 0 : 1,
      add: () => ({ [path]: [...list, next()] }),
      remove: (row) => ({ [path]: list.toSpliced(row, 1) }),
    },
    read: (text, today) => asChanges(readTimes(text, today), (times) => ({ [path]: times })),
  };
}

/** The cells as a spreadsheet would copy them, which the table's reader reads back. */
export function writeCells(draft: Draft, { rows, symmetric }: Table): string {
  const write = (box: Box | undefined) => {
    const text = box ? textIn(draft, box) : "";
    return box?.unit === "percent" && /[\d.]$/.test(text) ? `${text}%` : text;
  };
  const cellsOf = (row: Table["rows"][number], index: number) =>
    symmetric ? [...row.slice(0, index).map(write), "1"] : row.map(write);
  return rows.map((row, index) => cellsOf(row, index).join("\t").trimEnd()).join("\n");
}

export function cellsFingerprint({ entries }: Draft, { lists }: Table): string | undefined {
  return fingerprint(lists.map((path) => valueAt(entries, path)));
}

/** What was pasted or typed over the whole table, unless its cells have changed since. */
export function pastedIn(draft: Draft, table: Table): TableText | undefined {
  const pasted = draft.tableTexts[table.path];
  return pasted && pasted.cells === cellsFingerprint(draft, table) ? pasted : undefined;
}

/** The changes that undo a paste into this table, unless its cells have changed since. */
export function undoingPaste(draft: Draft, table: Table): Changes | undefined {
  const { beforePaste } = draft;
  const isLast = beforePaste?.path === table.path && beforePaste.cells === cellsFingerprint(draft, table);
  return isLast ? beforePaste.lists : undefined;
}

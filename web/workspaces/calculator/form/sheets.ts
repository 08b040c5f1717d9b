// The lists in a request, as rows of numbers.

import { html, type TemplateResult } from "lit";
import type { Dividend } from "../../../../wasm/library/index.js";
import { spotOf, tidy } from "../../../core/request/kinds.js";
import { nameOf, valueAt, withValue } from "../../../core/request/paths.js";
import { wordingOf } from "../../../core/text/labels.js";
import { type CurveQuantity, readCurve, readDividends, readTimes } from "../../../core/typing/read-table.js";
import type { Reading } from "../../../core/typing/reading.js";
import type { Editing } from "./editing.js";
import "../../../ui/fields/rows-editor.js";
import type { Row, Sheet } from "../../../ui/fields/rows-editor.js";

const timeColumn = { label: "Time", unit: "time" } as const;

export function renderSheet(editing: Editing, sheet: Sheet, ...paths: [string, ...string[]]): TemplateResult {
  return html`<variate-rows .sheet=${sheet} .problem=${editing.takeProblem(...paths)}
    ?locked=${editing.isLocked(paths[0])}></variate-rows>`;
}

export function mapReading<Value, Mapped>(
  reading: Reading<Value>,
  map: (value: Value) => Mapped,
): Reading<Mapped> {
  return reading.ok ? { ...reading, value: map(reading.value) } : reading;
}

/** An object of the cells that are filled. */
export function toEntry(names: readonly string[], row: readonly unknown[]): object {
  return Object.fromEntries(
    names.map((name, column) => [name, row[column]]).filter(([, value]) => value !== undefined),
  );
}

function changer(
  editing: Editing,
  path: string,
  before: readonly Row[],
  toValue: (rows: readonly Row[]) => unknown,
): Sheet["change"] {
  return (rows) =>
    editing.edit(
      withValue(editing.request, path, toValue(rows)),
      rows.length === before.length ? "typed" : "chosen",
    );
}

export function renderDividends(editing: Editing, path: string): TemplateResult {
  const { request } = editing;
  const names = ["time", "amount", "fraction"];
  const toRows = (dividends: readonly Dividend[]) =>
    dividends.map((dividend) => names.map((name) => valueAt(dividend, name) as number | undefined));
  const rows = toRows((valueAt(request, path) ?? []) as Dividend[]);
  const [time = 0, ...size] = rows.at(-1) ?? [0, tidy(spotOf(request) / 50), undefined];
  const sheet: Sheet = {
    title: "Dividends",
    columns: [timeColumn, { label: "Cash", unit: "plain" }, { label: "or share", unit: "percent" }],
    rows,
    growth: {
      noun: "dividend",
      next: () => [time + Math.min(0.25, tidy(request.contract.maturity / 2) || 0.25), ...size],
    },
    read: (text) => mapReading(readDividends(text, new Date()), toRows),
    change: changer(editing, path, rows, (changed) =>
      changed.length > 0 ? changed.map((row) => toEntry(names, row)) : undefined,
    ),
  };
  return renderSheet(editing, sheet, path);
}

export function renderCurve(editing: Editing, path: string, title: string): TemplateResult {
  const toRows = (points: readonly { time: number; value: number }[]) =>
    points.map(({ time, value }) => [time, value]);
  const rows = toRows(valueAt(editing.request, path) as { time: number; value: number }[]);
  const [time = 0.5, value = 0.05] = rows.at(-1) ?? [];
  const sheet: Sheet = {
    title,
    columns: [
      { ...timeColumn, label: "To time" },
      { label: wordingOf(editing.request, path).label, unit: "percent" },
    ],
    rows,
    growth: { noun: "point", next: () => [2 * time, value] },
    read: (text) => mapReading(readCurve(text, nameOf(path) as CurveQuantity, new Date()), toRows),
    change: changer(editing, path, rows, (changed) => changed.map((row) => toEntry(["time", "value"], row))),
  };
  return renderSheet(editing, sheet, path);
}

export function renderExerciseDates(editing: Editing, path: string): TemplateResult {
  const times = valueAt(editing.request, path) as number[];
  const rows = times.map((time) => [time]);
  const sheet: Sheet = {
    title: "Exercise dates, besides maturity",
    columns: [timeColumn],
    rows,
    growth: {
      noun: "date",
      next: () => [tidy(((times.at(-1) ?? 0) + editing.request.contract.maturity) / 2)],
    },
    read: (text) => mapReading(readTimes(text, new Date()), (read) => read.map((time) => [time])),
    change: changer(editing, path, rows, (changed) => changed.map(([time]) => time ?? Number.NaN)),
  };
  return renderSheet(editing, sheet, path);
}

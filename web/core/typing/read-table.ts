import type { Dividend } from "../../../wasm/library/request.js";
import { readNumber, type Unit } from "./read-number.js";
import { type Reading, refuse } from "./reading.js";
import { type Row, splitTable, type Table } from "./split-table.js";

const mostCharacters = 200_000;
const timeHeading = /time|date|maturity|tenor|term|expiry|year|month|week|day|^t$/;
const proportion = /%|bp|pct|per ?cent/i;

function readCell(row: Row, column: number, unit: Unit, suffix = ""): Reading<number> {
  const cell = row.cells[column] ?? "";
  const reading = readNumber(/\d$/.test(cell) ? cell + suffix : cell, unit);
  if (reading.ok) return reading;
  return refuse(`Line ${row.line}, ${cell === "" ? "an empty cell" : `“${cell}”`}: ${reading.message}`);
}

/** All the values, or the first refusal. */
function gather<Value>(readings: readonly Reading<Value>[]): Reading<Value[]> {
  const value: Value[] = [];
  for (const reading of readings) {
    if (!reading.ok) return reading;
    value.push(reading.value);
  }
  return { ok: true, value };
}

/** Reads the text under each way of splitting it, and accepts it if those that succeed agree. */
function readSplit<Value>(text: string, read: (table: Table) => Reading<Value[]>): Reading<Value[]> {
  if (text.trim() === "") return { ok: true, value: [] };
  if (text.length > mostCharacters) return refuse("That is too long. Paste only the cells that you need.");
  const readings = splitTable(text)
    .filter(({ rows }) => rows.length > 0)
    .map(read);
  const accepted = readings.filter((reading) => reading.ok);
  if (new Set(accepted.map(({ value }) => JSON.stringify(value))).size > 1) {
    return refuse("These rows can be split in more than one way. Put tabs or semicolons between the cells.");
  }
  return accepted[0] ?? readings[0] ?? refuse("There are no numbers here. Paste one row to a line.");
}

interface Dated {
  time: number;
  value: number;
  isProportion: boolean;
}

/** Rows of a time and a value. Headings may swap the columns, and give units: "Months", "Rate (%)". */
function readDated({ headings, rows }: Table, name: string, unit: Unit): Reading<Dated[]> {
  const [first = "", second = ""] =
    headings.length === 2 ? headings : [headings.join(" "), headings.join(" ")];
  const swapped = timeHeading.test(second) && !timeHeading.test(first);
  const [timeColumn, valueColumn] = swapped ? [1, 0] : [0, 1];
  const period = /\b(month|week|day)s?\b/.exec(swapped ? second : first)?.[0];
  const scale = proportion.exec(swapped ? first : second)?.[0];

  return gather(
    rows.map((row): Reading<Dated> => {
      if (row.cells.length !== 2) {
        return refuse(`Line ${row.line} needs two cells, a time and ${name}, and has ${row.cells.length}.`);
      }
      const time = readCell(row, timeColumn, "time", period);
      if (!time.ok) return time;
      const value = readCell(row, valueColumn, unit, scale);
      if (!value.ok) return value;
      const isProportion = scale !== undefined || proportion.test(row.cells[valueColumn] ?? "");
      return { ok: true, value: { time: time.value, value: value.value, isProportion } };
    }),
  );
}

/** Rows of a time and an amount of cash, or a percentage of the price if it has a % sign. */
export function readDividends(text: string): Reading<Dividend[]> {
  const rows = readSplit(text, (table) => readDated(table, "an amount", "plain"));
  if (!rows.ok) return rows;
  const value = rows.value.map(({ time, value, isProportion }) =>
    isProportion ? { time, fraction: value } : { time, amount: value },
  );
  return { ok: true, value };
}

/** Rows of a time and a percentage. Spreadsheets often hold decimals, so unmarked values all under 1 are refused. */
export function readCurve(text: string): Reading<{ time: number; value: number }[]> {
  const rows = readSplit(text, (table) => readDated(table, "a percentage", "percent"));
  if (!rows.ok) return rows;
  const doubtful = rows.value.every(({ value, isProportion }) => !isProportion && Math.abs(value) < 0.01);
  const example = rows.value.find(({ value }) => value !== 0);
  if (doubtful && example) {
    const [typed, scaled] = [100, 10_000].map((factor) => Number((example.value * factor).toPrecision(10)));
    return refuse(`${typed} could mean ${typed}% or ${scaled}%. Write the values with % signs.`);
  }
  return { ok: true, value: rows.value.map(({ time, value }) => ({ time, value })) };
}

/** Rows of numbers, all in one unit. */
export function readTable(text: string, unit: Unit): Reading<number[][]> {
  return readSplit(text, ({ rows }) =>
    gather(rows.map((row) => gather(row.cells.map((_, column) => readCell(row, column, unit))))),
  );
}

/** A square matrix, or the lower triangle of a symmetric one. */
export function readMatrix(text: string): Reading<number[][]> {
  const table = readTable(text, "plain");
  if (!table.ok) return table;
  const rows = table.value;
  if (rows.length > 1 && rows.every((row, index) => row.length === index + 1)) {
    const value = rows.map((row, i) => rows.map((other, j) => row[j] ?? other[i] ?? 0));
    return { ok: true, value, readAs: "the lower half of a symmetric matrix" };
  }
  const odd = rows.findIndex((row) => row.length !== rows.length);
  if (odd < 0) return table;
  return refuse(
    `The matrix must be square: it has ${rows.length} rows, but row ${odd + 1} is ${rows[odd]?.length} long.`,
  );
}

// A table's column as numbers, in the unit that its cells, its heading or the table's title give.

import type { Time } from "../../../wasm/library/request.js";
import { periodOf, type Role, scaleOf } from "./headings.js";
import { type Column, hasValues, isCount, type Table } from "./lay-out.js";
import { countDecimalMarks, loneMark } from "./numeral.js";
import { type Cell, giveUp, giveUpAt, listFew, quote } from "./paste.js";
import {
  daysPerYear,
  isDate,
  isoOfDay,
  isPartOfDate,
  mayBeDayOfYear,
  readDates,
  writeDay,
} from "./read-date.js";
import { readNumber, type Unit } from "./read-number.js";

/** A bare number above this is more likely days, a calendar year or a spreadsheet's serial date. */
const mostYears = 100;

const isBare = (text: string) => /\d[.)]?$/.test(text);
export const isProportion = (text: string) => /(%|bps?|pct|cent|points?)\)?$/i.test(text);

/** Reads cells in the light of the others: beside 0,5 the comma of 4,125 is decimal, and 1.250 is in doubt. */
export function cellReader(cells: readonly Cell[]): (cell: Cell, unit: Unit, suffix?: string) => number {
  const { points, commas } = countDecimalMarks(cells.map(({ text }) => text).filter((text) => !isDate(text)));
  const hasDecimalCommas = commas > 0 && points === 0;
  return (cell, unit, suffix = "") => {
    const [, whole, mark, decimals] = loneMark.exec(cell.text) ?? [];
    if (hasDecimalCommas && mark === ".") {
      giveUpAt(cell, `Beside decimal commas, that could mean ${whole}${decimals} or ${whole},${decimals}.`);
    }
    const text = hasDecimalCommas && mark ? cell.text.replace(",", ".") : cell.text;
    const reading = readNumber(isBare(text) && suffix ? text.replace(/\)?$/, `${suffix}$&`) : text, unit);
    return reading.ok
      ? reading.value
      : giveUpAt(cell, cell.text === "" ? "It needs a number." : reading.message);
  };
}

const readerOf = ({ columns }: Table) => cellReader(columns.flatMap(({ cells }) => cells));

/** Names a column's content and where it was found, for the note. */
export function describe(what: string, { heading }: Column): string {
  return heading === "" ? what : `${what} from ${quote(heading)}`;
}

export function nameColumns(table: Table, columns: readonly Column[]): string {
  const name = (column: Column) =>
    column.heading !== ""
      ? quote(column.heading)
      : table.isSideways
        ? `line ${column.cells[0]?.line}`
        : `column ${table.columns.indexOf(column) + 1}`;
  return listFew(columns.map(name));
}

/** The one column among `found`, if there is any. */
export function theOnly(table: Table, found: readonly Column[], what: string): Column | undefined {
  if (found.length > 1) {
    const parts = table.isSideways ? "lines" : "columns";
    giveUp(`${found.length} ${parts} could hold ${what}: ${nameColumns(table, found)}. Keep one of them.`);
  }
  return found[0];
}

export function withRole({ columns }: Table, role: Role): Column[] {
  return columns.filter((column) => column.role === role && hasValues(column));
}

export function onlyCounts({ heading, cells }: Column): boolean {
  return /^(|#|no?\.?|id|index|row|unnamed.*)$/i.test(heading) && isCount(cells.map(({ text }) => text));
}

/** How the table lay, and the numbers in it that were not used. */
export function layoutNotes(table: Table, used: readonly (Column | undefined)[]): string[] {
  const unused = table.columns.filter(
    (column) => !used.includes(column) && hasValues(column) && !onlyCounts(column),
  );
  return [
    ...(table.isSideways ? ["the table lying sideways"] : []),
    ...(unused.length > 0 ? [`without ${nameColumns(table, unused)}`] : []),
    ...table.notes,
  ];
}

/** Amounts of money or plain numbers. A heading's % or bp applies to the bare ones. Empty cells are undefined. */
export function readAmounts(table: Table, column: Column): (number | undefined)[] {
  const scale = scaleOf(column.heading);
  if (scale === "cents" || scaleOf(table.units) === "cents") {
    giveUp(
      "These amounts are in cents or pence. Give them in the unit of the spot, under a heading with no unit.",
    );
  }
  const read = readerOf(table);
  const suffix = scale === "%" || scale === "bp" ? scale : "";
  return column.cells.map((cell) => (cell.text === "" ? undefined : read(cell, "plain", suffix)));
}

/**
 * Percentages, as decimals. Spreadsheets hold 30% as 30 or as 0.3, so bare numbers with no unit above them are
 * refused if none passes 1. Volatilities may pass 100% and are seldom under 1%, so their test is wider.
 */
export function readPercentages(table: Table, column: Column, isVolatility = false): (number | undefined)[] {
  if (isVolatility && /daily|weekly|monthly|per (day|week|month)/i.test(column.heading)) {
    giveUp(`Volatilities are per year, and ${quote(column.heading)} is not.`);
  }
  const scale = scaleOf(column.heading) ?? scaleOf(table.units);
  const read = readerOf(table);
  const values = column.cells.map((cell) => {
    if (cell.text === "") return undefined;
    return scale === "decimals" ? read(cell, "plain") : read(cell, "percent", scale === "bp" ? "bp" : "");
  });
  const bare = column.cells.flatMap((cell, row) =>
    isBare(cell.text) && !isProportion(cell.text) && values[row]
      ? [{ cell, percent: 100 * values[row] }]
      : [],
  );
  const areAllSmall = bare.every(({ percent }) => Math.abs(percent) <= (isVolatility ? 3 : 1));
  const underOne = bare.find(({ percent }) => Math.abs(percent) < 1);
  const small = isVolatility ? (areAllSmall ? bare[0] : underOne) : areAllSmall && underOne;
  if (small && !scale) {
    const [typed, scaled] = [1, 100].map((factor) => Number((small.percent * factor).toPrecision(10)));
    giveUpAt(
      small.cell,
      `That could mean ${typed}% or ${scaled}%. Write % signs, or put “(%)” or “(decimal)” in the heading.`,
    );
  }
  return values;
}

/** The unit in which `readPercentages` took a column's bare numbers, for the note. */
export function percentUnit(table: Table, column: Column): string {
  if (column.cells.every(({ text }) => text === "" || isProportion(text))) return "";
  const scale = scaleOf(column.heading) ?? scaleOf(table.units);
  return scale === "decimals" ? " as decimals" : scale === "bp" ? " in basis points" : " in %";
}

const writeInFull = "Write the whole date, as 2027-03-15, or the time from today, as 0.5, 6m or 90d.";

function checkBareTime(cell: Cell, column: Column, years: number, period: ReturnType<typeof periodOf>): void {
  const advice = "Head the column Years, Months or Days, or write each unit, as in 6m.";
  if (period === "unknown") giveUpAt(cell, `${quote(column.heading)} does not give its unit. ${advice}`);
  if (years > mostYears) giveUpAt(cell, `That would be ${Math.round(years)} years. ${writeInFull}`);
  // No day or month is 0, so one 0.25 shows that a column holds years.
  const holdsYears = column.cells.some(({ text }) => /^0?[.,]\d/.test(text));
  if (!period && column.role === "date" && !holdsYears)
    giveUpAt(cell, `That is not a whole date. ${writeInFull}`);
}

function periodIn(table: Table, column: Column): ReturnType<typeof periodOf> {
  return periodOf(column.heading) ?? periodOf(table.units.replace(/%|bps?|decimals?|per ?cent/gi, ""));
}

/** One cell of a column of times. */
export interface Moment {
  /** A date stays a date. */
  time: Time;
  years: number;
  line: number;
  /** Whether it is a date that is not after the valuation date. */
  isPast: boolean;
}

/** `today` is the valuation date, in days since 1970. Dates are counted from it in years of 365 days. */
export function readMoments(table: Table, column: Column, today: number): Moment[] {
  const period = periodIn(table, column);
  const dated = column.cells.filter(({ text }) => isDate(text));
  const readings = readDates(dated.map(({ text }) => text));
  const days = new Map(dated.map((cell, index) => [cell, readings[index]]));
  const read = readerOf(table);
  return column.cells.map((cell) => {
    const { line } = cell;
    const day = days.get(cell);
    if (day) {
      if (!day.ok) giveUpAt(cell, day.message);
      const years = (day.value - today) / daysPerYear;
      return { time: isoOfDay(day.value), years, line, isPast: years <= 0 };
    }
    const isFraction = /^\d+\/\d+$/.test(cell.text);
    const mayBeDate = !period && (mayBeDayOfYear(cell.text) || (isFraction && column.role === "date"));
    if (mayBeDate || isPartOfDate(cell.text))
      giveUpAt(cell, `That looks like part of a date. ${writeInFull}`);
    const years = read(cell, "time", period === "unknown" ? "" : period);
    if (isBare(cell.text)) checkBareTime(cell, column, years, period);
    return { time: years, years, line, isPast: false };
  });
}

export function describeLines(moments: readonly Moment[]): string {
  const lines = [...new Set(moments.map(({ line }) => line))].sort((first, second) => first - second);
  const [first = 0, last = 0] = [lines[0], lines.at(-1)];
  if (lines.length === 1) return `line ${first}`;
  const isRun = lines.length > 2 && last - first === lines.length - 1;
  return `lines ${isRun ? `${first} to ${last}` : listFew(lines.map(String))}`;
}

/** Says how a column's times were read and which were used. It gives up if every one is past. */
export function describeMoments(table: Table, column: Column, moments: Moment[], today: number): string {
  const used = moments.filter(({ isPast }) => !isPast);
  if (used.length === 0) {
    giveUp(`No date here is after the valuation date, ${writeDay(today)}. Give those to come, or change it.`);
  }
  if (moments.every(({ time }) => typeof time === "number")) {
    const hasBare = column.cells.some(({ text }) => isBare(text));
    return hasBare ? describe(`times in ${periodIn(table, column) ?? "years"}`, column) : "times";
  }
  const past = moments.length - used.length;
  const leftOut =
    past > 0 ? ` (${describeLines(used)}; the other ${past} ${past === 1 ? "is" : "are"} past)` : "";
  return `${describe("dates", column)} counted from ${writeDay(today)}${leftOut}`;
}

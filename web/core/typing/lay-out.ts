// Finds the table among lines of cells: its headings, its body, and whether it lies sideways.

import { groupWords, isUnit, periodOf, type Role, roleOf, scaleOf, unitsIn } from "./headings.js";
import { type Cell, giveUp, listFew } from "./paste.js";
import { isDate } from "./read-date.js";
import { readNumber } from "./read-number.js";
import { type Grid, isValue, type Line } from "./split-table.js";

export interface Column {
  /** Empty if there is none. */
  heading: string;
  role: Role | undefined;
  cells: Cell[];
}

export interface Table {
  columns: Column[];
  /** Whether any heading names a quantity. If none does, columns go by position. */
  isHeaded: boolean;
  /** Whether the columns were pasted as lines. */
  isSideways: boolean;
  /** Units that a title gives, such as "months bp". */
  units: string;
  /** Says what was left out below the table. */
  notes: string[];
}

const filled = ({ cells }: Line) => cells.filter((cell) => cell !== "");
const valuesOf = ({ cells }: Line) => cells.filter(isValue);
const rolesOf = (cells: readonly string[]) => new Set(cells.flatMap((cell) => roleOf(cell) ?? []));
const widthOf = (lines: readonly Line[]) =>
  lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);

/** How many cells are empty at the start of every line. */
function indentOf(lines: readonly Line[]): number {
  return lines.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
}

/** Whether a cell can only be a time: a date, or a number with a period. */
export function isMarkedTime(text: string): boolean {
  return isDate(text) || (/[a-z]$/i.test(text) && readNumber(text, "time").ok);
}

export function hasValues({ cells }: Column): boolean {
  return cells.some(({ text }) => isValue(text));
}

function namesQuantities(line: Line, least: number): boolean {
  return valuesOf(line).length === 0 && rolesOf(line.cells).size >= least;
}

/** Lines that each start with the name of a quantity, one of them among `keys`. */
function isLabelledSideways(body: readonly Line[], keys: readonly Role[]): boolean {
  const indent = indentOf(body);
  const labels = body.map(({ cells }) => cells[indent] ?? "");
  // An empty corner stands before a line of times.
  const roles = labels.map((label, index) => (index === 0 && label === "" ? "time" : roleOf(label)));
  const isKey = (role: Role | undefined) => role !== undefined && keys.includes(role);
  return !labels.some(isValue) && roles.some(isKey) && (body.length === 1 || new Set(roles).size > 1);
}

/** A line of times above lines of values, known by their units or by the shape. */
function isTimesAcross([first, second, ...more]: readonly Line[]): boolean {
  if (!first || !second) return false;
  const [times, values] = [valuesOf(first), valuesOf(second)];
  if (times.length < 2) return false;
  if (times.every(isMarkedTime)) return !values.slice(1).some(isMarkedTime);
  if (more.length > 0 || times.length !== values.length || values.some(isMarkedTime)) return false;
  const years = times
    .map((text) => readNumber(text, "time"))
    .map((time) => (time.ok ? time.value : Number.NaN));
  const rises = years.every((time, index) => time > (years[index - 1] ?? -1));
  // With three cells or fewer, the lines could as well be rows with a column to spare.
  return rises && (times.length > 3 || values.every((text) => /(%|bps?)$/i.test(text)));
}

/** The body starts under the first line of headings, or else at the first line that is more than a title. */
function findBody(lines: readonly Line[]): number {
  const firstValueAfter = (start: number) =>
    lines.findIndex((line, index) => index > start && valuesOf(line).length > 0);
  const firstRow = lines.findIndex((line) => valuesOf(line).length > 1);
  const headings = lines.findIndex((line) => namesQuantities(line, 1) && filled(line).length > 1);
  const underHeadings = headings < 0 ? -1 : firstValueAfter(headings);
  const hasRowsAbove =
    firstRow >= 0 && firstRow < headings && lines[firstRow]?.cells.slice(0, 2).every(isValue);
  if (underHeadings >= 0 && !hasRowsAbove) return underHeadings;
  return firstRow >= 0 && isTimesAcross(lines.slice(firstRow)) ? firstRow : firstValueAfter(-1);
}

/** The cells of the last line above the body, joined to the line before if that is their first half. */
function joinHeadings(above: readonly Line[], width: number, separator: string): string[] {
  const [last, before] = [above.at(-1), above.at(-2)];
  if (!last || valuesOf(last).length > 0) return [];
  const cellsOf = (line: Line) => (separator === " " ? groupWords(line.cells, width) : line.cells);
  const givesUnit = (cell: string) => scaleOf(cell) || (periodOf(cell) ?? "unknown") !== "unknown";
  const isWrapped =
    before !== undefined &&
    valuesOf(before).length === 0 &&
    cellsOf(before).length === width &&
    filled(before).length >= Math.min(2, width) &&
    (last.cells.some(isUnit) ||
      before.cells.some(givesUnit) ||
      (namesQuantities(before, 2) && !namesQuantities(last, 2)));
  if (!isWrapped) return cellsOf(last);
  return cellsOf(before).map((cell, column) => `${cell} ${cellsOf(last)[column] ?? ""}`.trim());
}

/** Whether a line of words names the whole table, and not its columns. */
function isTitle(cells: readonly string[], width: number, separator: string): boolean {
  const [first = "", ...others] = cells.filter((cell) => cell !== "");
  if (width === 1) return false;
  if (separator !== " ") return others.length === 0 && (cells[0] !== "" || !(roleOf(first) || isUnit(first)));
  const roles = rolesOf(cells);
  const isProse = /\b(schedule|structure|curve|history|table)\b/i.test(cells.join(" "));
  return isProse || (roles.size === 1 && !roles.has("time") && !roles.has("date"));
}

/** One heading to a column, or none. Headings that may be over the wrong columns are refused. */
function findHeadings(above: readonly Line[], body: readonly Line[], separator: string): string[] {
  const width = widthOf(body);
  const words = above.filter((line) => !line.isComment);
  const cells = joinHeadings(words, width, separator);
  if (isTitle(cells, width, separator)) return [];
  if (separator === " " && width === 1) return [cells.join(" ")];
  // A first column of names often has no heading.
  const isShort = cells.length === width - 1 && cells[0] !== "";
  const headings = isShort && !body.some((line) => isValue(line.cells[0] ?? "")) ? ["", ...cells] : cells;
  const odd = body.find((line) =>
    separator.startsWith(" ")
      ? line.cells.length !== headings.length
      : line.cells.slice(headings.length).some(isValue),
  );
  if (odd && rolesOf(headings).size > 0) {
    giveUp(
      `The cells of line ${odd.number} do not match the headings of line ${words.at(-1)?.number}. Give each column one heading, with tabs or semicolons between the cells.`,
    );
  }
  return headings;
}

/** Whether cells only number their rows, from 0 or from 1. */
export function isCount(texts: readonly string[]): boolean {
  return [0, 1].some((start) => texts.every((text, index) => text === String(start + index)));
}

/** The body without comments, repeated headings, and the totals and words that end it. */
function trimBody(lines: readonly Line[], headings: Line | undefined): { body: Line[]; notes: string[] } {
  const isRepeat = ({ cells }: Line) => cells.join() === headings?.cells.join();
  const kept = lines.filter((line) => !line.isComment && !isRepeat(line));
  const isRow = (line: Line) =>
    valuesOf(line).length > 0 && !/^(total|sum|average|mean)s?\b/i.test(filled(line)[0] ?? "");
  const end = Math.max(kept.findLastIndex(isRow) + 1, 1);
  const dropped = kept.slice(end).map(({ number }) => String(number));
  const notes =
    dropped.length > 0 ? [`without ${dropped.length > 1 ? "lines" : "line"} ${listFew(dropped)}`] : [];
  return { body: kept.slice(0, end), notes };
}

function column(heading: string, cells: Cell[]): Column {
  return { heading, role: isValue(heading) ? undefined : roleOf(heading), cells };
}

function upright(headings: readonly string[], body: readonly Line[]): Column[] {
  return Array.from({ length: widthOf(body) }, (_, index) =>
    column(
      headings[index] ?? "",
      body.map(({ number, cells }) => ({ text: cells[index] ?? "", line: number })),
    ),
  );
}

function sideways(body: readonly Line[]): Column[] {
  const indent = indentOf(body);
  const [top = [], ...rest] = body.map(({ cells }) => cells.slice(indent));
  const isLabel = (cell = "") => !isValue(cell) || isDate(cell);
  // The line of times may lack the corner cell above the other lines' labels.
  const lacksCorner = isValue(top[0] ?? "") && rest.length > 0 && rest.every(([first]) => isLabel(first));
  const rows = [lacksCorner ? ["", ...top] : top, ...rest];
  const start = isValue(rows[0]?.[0] ?? "") ? 0 : 1;
  const length = rows.reduce((most, row) => Math.max(most, row.length), 0) - start;
  return body.map(({ number }, index) =>
    column(
      start > 0 ? (rows[index]?.[0] ?? "") : "",
      Array.from({ length }, (_, place) => ({ text: rows[index]?.[start + place] ?? "", line: number })),
    ),
  );
}

/** A column of units, as in 3 | months, goes into the numbers before it. */
function withUnitsJoined(columns: readonly Column[]): Column[] {
  const holdsUnits = (next: Column | undefined) =>
    next !== undefined && !hasValues(next) && /^$|unit|type|period|kind/i.test(next.heading);
  return columns.map((own, index) => {
    const next = columns[index + 1];
    if (!holdsUnits(next)) return own;
    const join = (cell: Cell, row: number) => {
      const unit = next?.cells[row]?.text ?? "";
      return /\d$/.test(cell.text) && isUnit(unit) ? { ...cell, text: `${cell.text} ${unit}` } : cell;
    };
    return { ...own, cells: own.cells.map(join) };
  });
}

/** `keys` are the quantities that the table must hold, by which it is known when it lies sideways. */
export function layOut({ lines, separator }: Grid, keys: readonly Role[]): Table {
  const start = findBody(lines);
  const above = lines.slice(0, start);
  const last = above.at(-1);
  const { body, notes } = trimBody(lines.slice(start), last);
  const isUnderHeadings = last !== undefined && namesQuantities(last, 2);
  const isSideways =
    !isUnderHeadings && (isLabelledSideways(body, keys) || (keys.includes("time") && isTimesAcross(body)));
  const headings = isSideways ? [] : findHeadings(above, body, separator);
  const columns = withUnitsJoined(isSideways ? sideways(body) : upright(headings, body));
  const titles = headings.length > 0 ? above.slice(0, -1) : above;
  return {
    columns,
    isHeaded: columns.some(({ role }) => role !== undefined),
    isSideways,
    units: titles.map(({ cells }) => unitsIn(cells.join(" "))).join(" "),
    notes,
  };
}

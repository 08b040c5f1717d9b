// What a table of trades holds in each column, found from its headings and its first rows.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { type DecimalMark, decimalMarkOf, isMissing, readCell, unguard } from "../files/cells.js";
import { refuseFile } from "../files/limits.js";
import { type Row, type Sheet, splitAtHeadings } from "../files/rows.js";
import { nameOf } from "../request/paths.js";
import { isUnit } from "../typing/headings.js";
import { loneMark } from "../typing/numeral.js";
import { listFew, quote } from "../typing/paste.js";
import { type DateOrder, dateOrderOf, isDate, readDate } from "../typing/read-date.js";
import { matchChoice, readDescription } from "./description.js";
import { findPlace } from "./fields.js";
import {
  hintedBy,
  inputPrefix,
  isCommonWord,
  looksLikePath,
  type Meaning,
  meaningOf,
  nearestHeading,
} from "./headings.js";
import { earlierResults } from "./results.js";
import { entriesOf, type Notation } from "./values.js";

export interface Column extends Meaning, Notation {
  index: number;
  heading: string;
}

/** Plain data, so that it can be sent to a worker. */
export interface Layout {
  headings: string[];
  /** The numbers of cells that a row may have. */
  widths: number[];
  /** The columns that are read. */
  columns: Column[];
  /** Columns that are not read, though their headings suggest that they bear on the price. */
  doubtful: number[];
  mark: DecimalMark;
  /** Whether some date could have its day or its month first, and nothing shows which. */
  isInDoubt: boolean;
  /** Likewise for a number such as 1,250. */
  isMarkInDoubt: boolean;
  /** How the table was understood, for the user. */
  notes: string[];
}

const isNumber = (cell: string) => readCell(cell, ".").ok || readCell(cell, ",").ok;
const most = (cells: readonly string[], test: (cell: string) => unknown) =>
  2 * cells.filter(test).length > cells.length;

/** Some headings have several meanings, and only their cells tell which. `cells` are distinct and not empty. */
function refine(catalogue: Catalogue, heading: string, meaning: Meaning, cells: string[], hasSpot: boolean) {
  const isDescription = (cell: string) => readDescription(catalogue, cell);
  const kinds = findPlace(catalogue, "market.underlying")?.field.choices ?? [];
  switch (meaning.name) {
    case "description":
      if (cells.some((cell) => cell.startsWith("{"))) return "contract.kind";
      return cells.some(isDescription) ? "description" : undefined;
    case "market":
      return cells.some((cell) => cell.startsWith("{")) ? "market" : undefined;
    case "quantity":
      if (/^size$/i.test(heading) && !most(cells, isNumber)) return undefined;
      return most(cells, isDescription) ? "description" : "quantity";
    case "contract.barrier":
      return most(cells, isNumber) ? "contract.level" : meaning.name;
    case "market.dividends": {
      const isYield = most(cells, (cell) => !/[:={]/.test(cell) && (meaning.scale || /%|^0$/.test(cell)));
      return isYield ? "market.yield" : meaning.name;
    }
    case "ticker":
      if (/ticker|symbol|root/i.test(heading)) return "ticker";
      if (most(cells, (cell) => matchChoice(kinds, cell))) return "market.underlying";
      return !hasSpot && most(cells, isNumber) ? "market.spot" : "ticker";
    default:
      return meaning.name;
  }
}

function findColumns(catalogue: Catalogue, headings: string[], cellsAt: (index: number) => string[]) {
  const results = earlierResults(headings);
  const meanings = headings.map((heading, index) =>
    results.includes(index) || headings.includes(inputPrefix + heading)
      ? undefined
      : meaningOf(catalogue, heading),
  );
  const hasSpot = meanings.some((meaning) => meaning?.name === "market.spot");
  const columns = meanings.flatMap((meaning, index) => {
    const heading = headings[index] ?? "";
    const name = meaning && refine(catalogue, heading, meaning, cellsAt(index).slice(0, 200), hasSpot);
    return name ? [{ ...meaning, name, index, heading }] : [];
  });
  // Beside `model.theta`, a plain `theta` is the Greek. Beside an expiry, a plain `Time` is when the trade was done.
  return columns.filter(({ name, heading, index }) => {
    const has = (path: string) => columns.some((other) => other.name === path && other.heading !== heading);
    const isVague =
      /^date$/i.test(heading) || (/^(time|term)$/i.test(heading) && !most(cellsAt(index), isNumber));
    if (isVague) return !has(name);
    return !isCommonWord(name) || !has(`${findPlace(catalogue, name)?.keys[0]}.${name}`);
  });
}

/** A misspelt heading would leave its field at the default, and so give a plausible wrong price. */
function checkSpelling(catalogue: Catalogue, heading: string, isRead: (name: string) => boolean): void {
  const near = nearestHeading(catalogue, heading);
  if (looksLikePath(heading)) {
    const advice = near
      ? `Did you mean ${quote(near.spelling)}?`
      : "To keep it as it is, take out the point.";
    refuseFile(`The column ${quote(heading)} names no field of a request. ${advice}`);
  }
  if (near && !isRead(near.name)) {
    refuseFile(
      `The column ${quote(heading)} looks like ${quote(near.spelling)}. Correct it, or give it a name that differs more.`,
    );
  }
}

/** Some programs end every row, or only the headings, with a separator. */
function widthsOf(headings: readonly string[], body: readonly Row[]): number[] {
  const usual = body.map(({ cells }) => cells.length).sort((first, second) => first - second)[
    body.length >> 1
  ];
  const named = headings.findLastIndex(Boolean) + 1;
  return usual !== undefined && usual >= named ? [...new Set([headings.length, usual])] : [headings.length];
}

function notesOn(titles: readonly Row[], columns: readonly Column[], unread: readonly string[]): string[] {
  // A plain `Date` is told of, since it may have been meant as the day of the trade.
  const isPlain = ({ heading, name }: Column) =>
    /^(description|ticker|paid|quantity)$/.test(name) ||
    /^(expiry|valuation date|model|method)$/i.test(heading) ||
    (!/^date$/i.test(heading) && heading.toLowerCase().endsWith(nameOf(name).toLowerCase()));
  const unitOf = ({ period, scale }: Column) => (period || scale ? ` in ${period ?? scale}` : "");
  const renamed = columns.filter((column) => !isPlain(column));
  const orders = new Set(
    columns.flatMap(({ dateOrder }) => (dateOrder && dateOrder !== "mixed" ? dateOrder : [])),
  );
  return [
    titles.length > 0 &&
      `Skipped ${titles.length === 1 ? "the line" : `${titles.length} lines`} above the headings.`,
    renamed.length > 0 &&
      `Read ${renamed.map((column) => `${quote(column.heading)} as ${column.name}${unitOf(column)}`).join(", ")}.`,
    orders.size > 0 && `Read dates ${[...orders].join(" and ").replaceAll("-", " ")}.`,
    columns[0]?.mark === "," && "Read commas as decimal marks.",
    unread.length > 0 && `Not used in pricing: ${unread.length > 12 ? listFew(unread) : unread.join(", ")}.`,
  ].filter((note) => note !== false);
}

/** The headings, with the units from a row under them that holds nothing else, and the rows above and below. */
function splitTable({ rows }: Sheet, catalogue: Catalogue) {
  const isHeading = (cell: string) =>
    /\p{L}{2}|^[kstrq]$/iu.test(cell) && meaningOf(catalogue, cell) !== undefined;
  const parts = splitAtHeadings(rows, isHeading);
  if (!parts)
    refuseFile(
      "Found no headings. Start with a line such as: right, strike, maturity, spot, rate, volatility",
    );
  const { titles, headings, body } = parts;
  const units = body[0]?.cells ?? [];
  const hasUnits =
    !units.some((cell) => /\d/.test(cell)) && units.some((cell) => !/^\p{L}$/u.test(cell) && isUnit(cell));
  if (!hasUnits) return { titles, headings: headings.cells, body };
  const withUnit = (heading: string, at: number) =>
    isUnit(units[at] ?? "") ? `${heading} (${units[at]?.replace(/[()[\]]/g, "")})` : heading;
  return { titles, headings: headings.cells.map(withUnit), body: body.slice(1) };
}

/** The dates in these cells that are written in digits with the year last. */
function datesIn(cells: readonly string[], mark: DecimalMark): string[] {
  return cells
    .filter((cell) => /\d[/-]\d+[/-]\d/.test(cell))
    .flatMap((cell) => entriesOf(cell, mark))
    .map((entry) => (isDate(entry) ? entry : (entry.split(":")[0] ?? "")))
    .filter((text) => /^\d\d?[/-]\d\d?[/-]/.test(text) && isDate(text));
}

/** The columns that are not read, and those of them that look as if they should be. */
function leftOver(catalogue: Catalogue, headings: string[], found: readonly (Meaning & { index: number })[]) {
  const used = [...earlierResults(headings), ...found.map(({ index }) => index)];
  const unread = [...headings.entries()].filter(
    ([index, heading]) => heading !== "" && !used.includes(index),
  );
  const isRead = (path: string) => found.some(({ name }) => name.split(/[.[]/).includes(nameOf(path)));
  for (const [, heading] of unread) checkSpelling(catalogue, heading, isRead);
  const isDoubtful = (heading: string) =>
    hintedBy(heading)?.some(isRead) === false ||
    (/type|style|product/i.test(heading) && meaningOf(catalogue, heading)?.name === "description");
  return {
    unread: unread.map(([, heading]) => quote(heading)),
    doubtful: unread.flatMap(([index, heading]) => (isDoubtful(heading) ? index : [])),
  };
}

/** Finds the headings, and gives the rows under them. It throws `UnreadableFile`. */
export function layOut(
  sheet: Sheet,
  catalogue: Catalogue,
  givenOrder?: DateOrder,
): { layout: Layout; body: Row[] } {
  const { titles, headings, body } = splitTable(sheet, catalogue);
  const widths = widthsOf(headings, body);
  const whole = body.filter((row) => widths.includes(row.cells.length) && !repeatsHeadings(row, headings));
  const cellsAt = (index: number) => whole.map(({ cells }) => cells[index] ?? "");
  const distinctAt = (index: number) =>
    [...new Set(cellsAt(index))].map(unguard).filter((cell) => !isMissing(cell));
  const found = findColumns(catalogue, headings, distinctAt);
  const { unread, doubtful } = leftOver(catalogue, headings, found);

  const holdsNumbers = ({ name }: Meaning) =>
    /^(quantity|paid|number|curve)$/.test(findPlace(catalogue, name)?.field.type ?? name);
  const numbers = found.filter(holdsNumbers).flatMap(({ index }) => cellsAt(index));
  const mark = decimalMarkOf(numbers, sheet.separator);
  const isMarkInDoubt = mark === "unknown" && numbers.some((cell) => loneMark.test(cell));

  const dates = found.map(({ index }) => datesIn(distinctAt(index), mark));
  // A column that does not show its own order follows the table's.
  const tableOrder = givenOrder ?? dateOrderOf(dates.flat());
  const isInDoubt = !tableOrder && dates.flat().some((text) => !readDate(text, undefined).ok);
  const columns = found.map((column, at): Column => {
    const own = dates[at] ?? [];
    return {
      ...column,
      mark,
      dateOrder: givenOrder ?? (own.length > 0 ? (dateOrderOf(own) ?? tableOrder) : undefined),
    };
  });
  const notes = notesOn(titles, columns, unread);
  return { layout: { headings, widths, columns, doubtful, mark, isInDoubt, isMarkInDoubt, notes }, body };
}

/** Files that are joined end to end keep their headings. */
export function repeatsHeadings({ cells }: Row, headings: readonly string[]): boolean {
  return headings.every((heading, index) => heading === (cells[index] ?? ""));
}

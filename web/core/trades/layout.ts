// What a table of trades holds in each column, found from its headings and its first rows.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { readSymbol } from "../chain/symbols.js";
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
import { inputPrefix, isCommonWord, type Meaning, meaningOf } from "./headings.js";
import { earlierResults } from "./results.js";
import { findUnread, isSetAside, type Unread } from "./unread.js";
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
  unread: Unread[];
  /** Whether some column says which rows are bought and which sold. */
  hasSides: boolean;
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

type Found = Meaning & Pick<Column, "index" | "heading">;

const sayWhich = (catalogue: Catalogue, cells: readonly string[], term: "side" | "right") =>
  cells.some((cell) => readDescription(catalogue, cell)?.[term]);

/** Adds the columns that only their cells explain: calls and puts, buys and sells, and options' symbols. */
function withEvident(
  catalogue: Catalogue,
  headings: readonly string[],
  named: readonly Found[],
  cellsAt: (index: number) => string[],
): Found[] {
  const columns = [...named];
  const others = () =>
    [...headings.entries()].filter(
      ([at, heading]) => !isSetAside(heading) && !columns.some(({ index }) => index === at),
    );
  // Long and short may as well be maturities.
  const evident = { right: /^(call|put)$/i, side: /^(buy|sell|bought|sold|kauf|verkauf)$/i };
  for (const term of ["right", "side"] as const) {
    const isWords = ({ name }: Found) => /^(description|contract\.(right|kind))$/.test(name);
    if (columns.some((column) => isWords(column) && sayWhich(catalogue, cellsAt(column.index), term)))
      continue;
    const [only, second] = others().filter(
      ([at]) => cellsAt(at).length > 0 && cellsAt(at).every((cell) => evident[term].test(cell)),
    );
    if (only && !second) columns.push({ name: "description", index: only[0], heading: only[1] });
  }
  if (columns.some(({ name }) => name === "contract.strike")) return columns;
  const tickers = columns.filter(({ name }) => name === "ticker").map(({ index }) => index);
  const index = [...tickers, ...others().map(([at]) => at)].find((at) => cellsAt(at).some(readSymbol));
  if (index === undefined) return columns;
  const symbols = { name: "symbol", index, heading: headings[index] ?? "" };
  return [...columns.filter((column) => column.index !== index), symbols];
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
    const name = meaning && refine(catalogue, heading, meaning, cellsAt(index), hasSpot);
    return name ? [{ ...meaning, name, index, heading }] : [];
  });
  // Beside `model.theta`, a plain `theta` is the Greek. Beside an expiry, a plain `Time` is when the trade was done.
  const named = columns.filter(({ name, heading, index }) => {
    const has = (path: string) => columns.some((other) => other.name === path && other.heading !== heading);
    const isVague =
      /^(date|datum|nominal)$/i.test(heading) ||
      (/^(time|term)$/i.test(heading) && !most(cellsAt(index), isNumber));
    if (isVague) return !has(name);
    return !isCommonWord(name) || !has(`${findPlace(catalogue, name)?.keys[0]}.${name}`);
  });
  return withEvident(catalogue, headings, named, cellsAt);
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
    /^(description|ticker|paid|symbol)$/.test(name) ||
    /^qty$/i.test(heading) ||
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
    columns.some(({ name }) => name === "symbol") &&
      "Read each option's terms from its symbol. Unless the exercise is given, a US symbol on a share is American, and any other European.",
    orders.size > 0 && `Read dates ${[...orders].join(" and ").replaceAll("-", " ")}.`,
    columns[0]?.mark === "," && "Read commas as decimal marks.",
    unread.length > 0 && `Not used in pricing: ${unread.length > 12 ? listFew(unread) : unread.join(", ")}.`,
  ].filter((note) => note !== false);
}

/** The columns of the page's own legs, which rows in that order need not name. */
const legHeadings = ["quantity", "type", "strike", "maturity", "paid"];

function areBareLegs(rows: readonly Row[], catalogue: Catalogue): boolean {
  const [quantity = "", type = ""] = rows[0]?.cells ?? [];
  const fits = ({ cells }: Row) => cells.length <= legHeadings.length;
  return isNumber(quantity) && readDescription(catalogue, type) !== undefined && rows.every(fits);
}

/** The headings, with the units from a row under them that holds nothing else, and the rows above and below. */
function splitTable({ rows }: Sheet, catalogue: Catalogue) {
  if (areBareLegs(rows, catalogue)) {
    const hasPaid = rows.some(({ cells }) => cells.length === legHeadings.length);
    return { titles: [], headings: legHeadings.slice(0, hasPaid ? undefined : -1), body: rows, isBare: true };
  }
  const isHeading = (cell: string) =>
    /\p{L}{2}|^[kstrq]$/iu.test(cell) && meaningOf(catalogue, cell) !== undefined;
  const parts = splitAtHeadings(rows, isHeading);
  if (!parts)
    refuseFile(
      "Found no headings. Start with a line such as: quantity, type, strike, maturity, spot, rate, volatility",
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

/** Finds the headings, and gives the rows under them. It throws `UnreadableFile`. */
export function layOut(
  sheet: Sheet,
  catalogue: Catalogue,
  givenOrder?: DateOrder,
): { layout: Layout; body: Row[] } {
  const { titles, headings, body, isBare } = splitTable(sheet, catalogue);
  // The underlying's row may stop after its type, and any row before what was paid.
  const widths = isBare ? [2, 4, 5] : widthsOf(headings, body);
  const whole = body.filter((row) => widths.includes(row.cells.length) && !repeatsHeadings(row, headings));
  const cellsAt = (index: number) => whole.map(({ cells }) => cells[index] ?? "");
  const distinctAt = (index: number) =>
    [...new Set(cellsAt(index))].map(unguard).filter((cell) => !isMissing(cell));
  const samples = headings.map((_, index) => distinctAt(index).slice(0, 200));
  const sampleAt = (index: number) => samples[index] ?? [];
  const found = findColumns(catalogue, headings, sampleAt);
  const unread = findUnread(catalogue, headings, found, sampleAt);
  const hasSides = found.some(
    ({ name, index }) =>
      /^(description|contract\.)/.test(name) && sayWhich(catalogue, sampleAt(index), "side"),
  );

  const holdsNumbers = ({ name }: Meaning) =>
    /^(quantity|multiplier|paid|number|curve)$/.test(findPlace(catalogue, name)?.field.type ?? name);
  const numbers = found.filter(holdsNumbers).flatMap(({ index }) => cellsAt(index));
  const mark = decimalMarkOf(numbers, sheet.separator);
  const isMarkInDoubt = mark === "unknown" && numbers.some((cell) => loneMark.test(cell));

  const dates = found.map(({ name, index }) => {
    const cells = distinctAt(index);
    return datesIn(
      name === "symbol" ? cells.flatMap((cell) => readSymbol(cell)?.expiryText ?? []) : cells,
      mark,
    );
  });
  // A date that exists in neither order is its own row's fault.
  const isAmbiguous = (text: string) => !readDate(text, undefined).ok && readDate(text, "day-first").ok;
  // A column that does not show its own order follows the table's.
  const tableOrder = givenOrder ?? dateOrderOf(dates.flat());
  const isInDoubt = !tableOrder && dates.flat().some(isAmbiguous);
  const columns = found.map((column, at): Column => {
    const own = dates[at] ?? [];
    return {
      ...column,
      mark,
      dateOrder: givenOrder ?? (own.length > 0 ? (dateOrderOf(own) ?? tableOrder) : undefined),
    };
  });
  const notes = [
    ...(isBare ? [`Found no headings, and took the columns as ${headings.join(", ")}.`] : []),
    ...found
      .filter(({ name, heading }) => name === "description" && !meaningOf(catalogue, heading))
      .map(({ heading }) => `Read ${quote(heading)} by the words in it.`),
    ...notesOn(
      titles,
      columns,
      unread.map(({ heading }) => quote(heading)),
    ),
  ];
  return {
    layout: { headings, widths, columns, unread, hasSides, mark, isInDoubt, isMarkInDoubt, notes },
    body,
  };
}

/** Files that are joined end to end keep their headings. */
export function repeatsHeadings({ cells }: Row, headings: readonly string[]): boolean {
  return headings.every((heading, index) => heading === (cells[index] ?? ""));
}

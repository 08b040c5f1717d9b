// Walks a file's blocks, and gives the cells of each quote with what the lines above it said.

import { isMissing, unguard } from "../files/cells.js";
import { refuseFile } from "../files/limits.js";
import type { Row, Sheet } from "../files/rows.js";
import { count } from "../text/numbers.js";
import { type Block, findBlocks, looksNumeric } from "./blocks.js";
import { priceRoles, readHeading } from "./headings.js";
import { type Layout, layoutOf, readRight, type Side } from "./layout.js";
import { chainLimits } from "./limits.js";
import { type OptionSymbol, readSymbol } from "./symbols.js";
import { readTitle, type Title } from "./titles.js";
import type { Answers, Column, ColumnRole, Right } from "./types.js";

export interface Entry {
  line: number;
  /** Without those that are empty or marked as missing. */
  cells: Partial<Record<ColumnRole, string>>;
  symbol?: OptionSymbol;
  right?: Right;
  side: Side;
  /** Which of two quotes in a row it is. */
  place?: number;
  /** The last line above it that had a date which may be its expiry. */
  section?: Title;
  /** Why its cells may be under the wrong headings. */
  misfit?: string;
}

export interface Entries {
  entries: Entry[];
  titles: Title[];
  /** Those of the first block that has quotes, or else of the last. */
  columns: Column[];
  sides: Side[];
  rivals: Layout["rivals"];
  /** The lines that have numbers, among the quotes, but no strike. */
  passedOver: number[];
  isFilledDown?: boolean;
}

const missingMark = /^(?:<empty>|unch|n\/?[vq]|k\.a\.|no (?:bid|ask|quote)|\\N)$/i;
const total = /^(?:(?:sub|grand )?totals?|sum|summe|average|mean):?$/i;

function cellsOf({ cells }: Row, { at }: Side): Entry["cells"] {
  const found: Entry["cells"] = {};
  for (const role in at) {
    const cell = unguard(cells[at[role as ColumnRole] ?? -1] ?? "");
    if (!isMissing(cell) && !missingMark.test(cell)) found[role as ColumnRole] = cell;
  }
  const [, strike, right] = /^(.*\d) ?([cp])$/i.exec(found.strike ?? "") ?? [];
  return strike ? { ...found, strike, right: found.right ?? right } : found;
}

function misfitOf({ cells, hasStrayQuote }: Row, layout: Layout, separator: string): string | undefined {
  if (hasStrayQuote) return "The quotation marks do not pair up.";
  const headings = layout.columns.length;
  // Under an empty last heading, a cell too many shows only in the count.
  const isWider =
    layout.isRegular && cells.length > layout.width && cells.slice(layout.width - 1).some(Boolean);
  const isLong = cells.slice(headings).some(Boolean) || (isWider && layout.width >= headings);
  const isShort =
    separator === " "
      ? cells.length < headings
      : layout.isRegular && cells.length < Math.min(layout.width, headings);
  return isLong || isShort ? `There are ${cells.length} cells under ${headings} headings.` : undefined;
}

/** The quotes of a row: none if it is a title, a total or a footer. */
function entriesOf(row: Row, layout: Layout): Entry[] {
  if (row.cells.some((cell) => total.test(cell))) return [];
  const isPaired = layout.sides.length > 1;
  const entries = layout.sides.map((side, place): Entry => {
    const cells = cellsOf(row, side);
    const symbol = readSymbol(cells.symbol ?? "");
    const isSymbolShared = isPaired && layout.sides.every(({ at }) => at.symbol === side.at.symbol);
    const right = readRight(cells.right ?? "") ?? (isSymbolShared ? undefined : symbol?.right) ?? side.right;
    return { line: row.line, cells, symbol, right, side, place: isPaired ? place : undefined };
  });
  const countPrices = ({ cells }: Entry) =>
    priceRoles.filter((role) => looksNumeric(cells[role] ?? "")).length;
  const isQuote = (entry: Entry) =>
    entry.symbol !== undefined ||
    (looksNumeric(entry.cells.strike ?? "") &&
      2 * row.cells.length > layout.width &&
      row.cells.filter(Boolean).length > 1) ||
    countPrices(entry) > 1;
  if (!entries.some(isQuote)) return [];
  const other = entries.find(({ symbol }) => symbol)?.symbol;
  // A side that is wholly blank is an option that is not listed.
  const isListed = ({ side, symbol }: Entry) =>
    !isPaired || priceRoles.some((role) => row.cells[side.at[role] ?? -1]) || symbol;
  return entries
    .filter(isListed)
    .map((entry) => (entry.symbol || !other ? entry : { ...entry, symbol: other }));
}

/** A line of headings without them, which leaves what else it says: "Calls for 21 March 2025". */
function withoutHeadings(row: Row, block: Block): Row {
  const isBand = block.headingRows.length > 1;
  const says = (cell: string) =>
    (isBand && readRight(cell) && cell.length > 2) ||
    (/\d{4}/.test(cell) && readHeading(cell).role === "ignored");
  return { ...row, cells: row.cells.filter(says) };
}

/** Where most expiries are blank, each stands for the rows under it, as a merged cell does. */
function fillExpiriesDown(entries: readonly Entry[]): boolean {
  const blanks = entries.filter(
    ({ cells, symbol, side }) => side.at.expiry !== undefined && !cells.expiry && !symbol,
  );
  if (2 * blanks.length <= entries.length || !entries[0]?.cells.expiry) return false;
  for (const [index, { cells }] of entries.entries()) cells.expiry ??= entries[index - 1]?.cells.expiry;
  return true;
}

export function findEntries({ rows, separator }: Sheet, answers: Answers): Entries {
  const found: Entries = { entries: [], titles: [], columns: [], sides: [], rivals: [], passedOver: [] };
  let section: Title | undefined;
  let rights: Right[] = [];
  let above: Row | undefined;
  const takeTitle = (row: Row) => {
    const title = readTitle(row, above);
    above = row;
    found.titles.push(title);
    if (title.expiry ?? title.bareDate) section = title;
    // A sentence that mentions both is no band over the columns.
    const isBand = row.cells.filter((cell) => /call|put/i.test(cell)).length > 1;
    if (title.rights.length > 0) rights = title.rights.length === 1 || isBand ? title.rights : [];
  };

  for (const block of findBlocks(rows)) {
    for (const row of block.headingRows) takeTitle(withoutHeadings(row, block));
    above = block.headingRows.at(-1);
    const layout = layoutOf(block, answers.columns);
    const start = found.entries.length;
    if (block.headings.length > 0 && start + layout.rows * layout.sides.length > chainLimits.quotes) {
      refuseFile(
        `This chain has over ${count(chainLimits.quotes)} quotes, which is the limit. Keep one day of one underlying.`,
      );
    }
    for (const row of block.rows) {
      const entries = block.headings.length > 0 ? entriesOf(row, layout) : [];
      if (entries.length === 0) {
        const isHeadline =
          /^\W*(exp|maturity)/i.test(row.cells.join("")) ||
          2 * row.cells.filter(Boolean).length < layout.width;
        const hasNumbers = row.cells.filter(looksNumeric).length > 2 && !isHeadline;
        if (hasNumbers && found.entries.length > start) found.passedOver.push(row.line);
        else if (found.titles.length < chainLimits.titles) takeTitle(row);
        continue;
      }
      above = undefined;
      const misfit = misfitOf(row, layout, separator);
      for (const entry of entries) {
        const named = rights.length === layout.sides.length ? rights[entry.place ?? 0] : undefined;
        // A cell that should give the right, and does not, is not overruled by a title.
        const right = entry.right ?? (entry.side.at.right === undefined ? named : undefined);
        found.entries.push({ ...entry, right, section, misfit });
      }
    }
    if (start === 0 && block.headings.length > 0) {
      Object.assign(found, { columns: layout.columns, sides: layout.sides, rivals: layout.rivals });
    }
  }
  return { ...found, isFilledDown: fillExpiriesDown(found.entries) };
}

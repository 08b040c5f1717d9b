// Parts a file into blocks: a line or two of headings, and the rows under them.

import { refuseFile } from "../files/limits.js";
import type { Row } from "../files/rows.js";
import { count } from "../text/numbers.js";
import { isPriceRole, readHeading } from "./headings.js";
import { chainLimits } from "./limits.js";

export interface Block {
  /** Empty for the lines before the first headings. */
  headings: string[];
  /** The lines that the headings came from. They may also name an expiry or a right. */
  headingRows: Row[];
  rows: Row[];
}

export function looksNumeric(cell: string): boolean {
  return /^[-+−(]?\p{Sc}? ?[.,]?\d[\d.,'’\s]*(?:e[-+]?\d+)? ?[%)\p{Sc}]?$/iu.test(cell);
}

const isWords = ({ cells }: Row) => !cells.some(looksNumeric);
const isRightWord = (cell: string) => /^(calls?|puts?)( options?)?$/i.test(cell);
/** A word that makes "Bid" or "Last" the name of something other than a price. */
const isQualifier = (cell: string) => /^(size|qty|quantity|vol|volume|iv|exch(ange)?|time|date)$/i.test(cell);

/** How many of the headings are known, or 0 if they name no contract or no price. */
function scoreOf(headings: readonly string[]): number {
  const read = headings.map(readHeading).filter(({ role }) => role !== "ignored");
  const hasContract = read.some(({ role }) => role === "strike" || role === "symbol");
  const hasStrike = read.some(({ role }) => role === "strike");
  const hasPrice = read.some(({ role, right }) => isPriceRole(role) || (right && hasStrike));
  return hasContract && hasPrice ? read.filter(({ name }) => name !== "").length : 0;
}

/** Headings written over two lines. A cell that spans several columns is in the first of them. */
function joinLines(upper: readonly string[], lower: readonly string[]): string[] {
  let spanning = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [above = "", below = ""] = [upper[index], lower[index]];
    spanning = above || spanning;
    // "Calls" and "Puts" above are often out of line with their columns, so they give only the order.
    if (isRightWord(spanning)) return below;
    const joined = `${below === "" ? above : spanning} ${below}`.trim();
    return readHeading(joined).role !== "ignored" || (isQualifier(below) && above !== "") ? joined : below;
  });
}

function headingsAt(row: Row, next: Row | undefined): Omit<Block, "rows"> | undefined {
  if (row.cells.length < 2) return undefined;
  const alone = scoreOf(row.cells);
  if (
    next &&
    isWords(next) &&
    row.cells.filter(Boolean).length > 1 &&
    next.cells.filter(Boolean).length > 1
  ) {
    const joined = joinLines(row.cells, next.cells);
    const isFirstHalf = next.cells.some(isQualifier);
    if (scoreOf(joined) > Math.max(isFirstHalf ? 0 : alone, scoreOf(next.cells)))
      return { headings: joined, headingRows: [row, next] };
  }
  return alone > 0 ? { headings: row.cells, headingRows: [row] } : undefined;
}

/** With no headings that are known, the table starts at the first row of the usual width that has numbers. */
function unnamedBlocks(rows: readonly Row[]): Block[] {
  const numerical = rows.filter(({ cells }) => cells.filter(looksNumeric).length > 1);
  const width = numerical[numerical.length >> 1]?.cells.length ?? 0;
  const first = numerical.find(({ cells }) => cells.length === width);
  if (!first) return [{ headings: [], headingRows: [], rows: [...rows] }];
  const start = rows.indexOf(first);
  const headingRows = rows
    .slice(Math.max(0, start - 1), start)
    .filter(({ cells }) => cells.filter(Boolean).length > 1);
  const headings = Array.from({ length: width }, (_, index) => headingRows[0]?.cells[index] ?? "");
  return [
    { headings: [], headingRows: [], rows: rows.slice(0, start - headingRows.length) },
    { headings, headingRows, rows: rows.slice(start) },
  ];
}

export function findBlocks(rows: readonly Row[]): Block[] {
  let block: Block = { headings: [], headingRows: [], rows: [] };
  const blocks = [block];
  let wordsTried = 0;
  for (let index = 0; index < rows.length; ) {
    const row = rows[index] as Row;
    const mayBeHeadings = wordsTried < chainLimits.words && isWords(row);
    const found = mayBeHeadings ? headingsAt(row, rows[index + 1]) : undefined;
    if (mayBeHeadings && !found) wordsTried += row.cells.length;
    if (found) {
      block = { ...found, rows: [] };
      if (blocks.push(block) > chainLimits.headings + 1)
        refuseFile(
          `This file has over ${count(chainLimits.headings)} lines of headings, which is the limit.`,
        );
    } else {
      block.rows.push(row);
    }
    index += found?.headingRows.length ?? 1;
  }
  return blocks.length > 1 ? blocks : unnamedBlocks(rows);
}

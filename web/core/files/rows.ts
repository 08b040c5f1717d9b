// Text as rows of cells, whole or piece by piece. What the cells mean is left to the reader of each kind of table.

import { count } from "../text/numbers.js";
import { type Reading, refuse } from "../typing/reading.js";
import { createDecoder } from "./decode.js";
import { checkLineLength, limits, refuseFile, tooLarge, UnreadableFile } from "./limits.js";
import { cellSplitter, findSeparator, type Split } from "./separator.js";

export interface Row {
  /** Where the row starts, counted from 1 as an editor does. */
  line: number;
  /** Trimmed. Empty cells at the end are kept, so that a short row can be told from a full one. */
  cells: string[];
  /** Set if its quotes do not pair up, so that its cells may be out of place. */
  hasStrayQuote?: true;
}

export interface Sheet {
  separator: string;
  /** Every row that is not empty, title lines and headings included. */
  rows: Row[];
}

const linesToTell = 100;

/** An empty row, a rule under the headings, or the fence round a block of code. */
const isBlank = (line: string) =>
  /^[\s,;|]*$|^```/.test(line) || (/^[\s|:+=-]*$/.test(line) && /---|===/.test(line));

/** Gives the whole lines in each piece of a text, whatever ends them. */
export function lineSplitter(): (text: string, isLast: boolean) => string[] {
  let unfinished = "";
  let endedInReturn = false;
  return (more, isLast) => {
    const text = endedInReturn && more.startsWith("\n") ? more.slice(1) : more;
    if (more !== "") endedInReturn = more.endsWith("\r");
    const lines = (unfinished + text).split(/\r\n?|\n/);
    for (const line of lines) checkLineLength(line.length);
    unfinished = isLast && lines.at(-1) !== "" ? "" : (lines.pop() ?? "");
    return lines;
  };
}

/** Takes a file's lines as they arrive, and gives the rows that they complete. It throws `UnreadableFile`. */
export class RowSplitter {
  separator = "";
  #split: ((text: string) => Split) | undefined;
  #waiting: string[] = [];
  #linesDone = 0;

  push(lines: readonly string[], isLast: boolean): Row[] {
    this.#waiting = this.#waiting.concat(lines);
    const split = this.#split ?? this.#chooseSeparator(isLast);
    if (!split) return [];
    const rows: Row[] = [];
    let next = 0;
    while (next < this.#waiting.length) {
      const line = this.#linesDone + next + 1;
      const found = this.#rowAt(next, split, isLast);
      if (!found) break;
      next += found.lines;
      if (found.cells.length > limits.columns) {
        refuseFile(`Line ${line} has over ${count(limits.columns)} columns, which is the limit.`);
      }
      const cells = found.cells.map((cell) => cell.trim());
      if (cells.some(Boolean))
        rows.push(found.quotes ? { line, cells, hasStrayQuote: true } : { line, cells });
    }
    this.#waiting = this.#waiting.slice(next);
    this.#linesDone += next;
    return rows;
  }

  #chooseSeparator(isLast: boolean) {
    const sample = this.#waiting.filter((line) => !isBlank(line)).slice(0, linesToTell);
    if (sample.length < linesToTell && !isLast) return undefined;
    const [first = ""] = sample;
    if (/^\s*<(!doctype|html|\?xml|table)/i.test(first)) {
      refuseFile("This is a web page or XML. Save the table as CSV, or copy its cells and paste them.");
    }
    const [, stated] = /^"?sep=([\t,;|:])/i.exec(first) ?? [];
    if (stated) this.#waiting[this.#waiting.indexOf(first)] = "";
    this.separator = stated ?? findSeparator(sample);
    this.#split = cellSplitter(this.separator);
    return this.#split;
  }

  /** The row that starts at a waiting line, and how many lines it takes. Undefined until they have all come. */
  #rowAt(
    start: number,
    split: (text: string) => Split,
    isLast: boolean,
  ): (Split & { lines: number }) | undefined {
    let text = this.#waiting[start] ?? "";
    if (isBlank(text)) return { cells: [], lines: 1 };
    const alone = split(text);
    for (let lines = 2; alone.quotes === "open" && lines <= limits.linesInCell; lines++) {
      const line = this.#waiting[start + lines - 1];
      if (line === undefined && !isLast) return undefined;
      if (line === undefined || text.length > limits.line) break;
      text += `\n${line}`;
      if (!line.includes('"')) continue;
      const { cells, quotes } = split(text);
      if (!quotes) return { cells, lines };
      if (quotes === "stray") break;
    }
    return { cells: alone.cells, quotes: alone.quotes, lines: 1 };
  }
}

/** Runs a reader, and turns its `UnreadableFile` into a refusal. */
export function attemptFile<Value>(read: () => Value): Reading<Value> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof UnreadableFile) return refuse(error.message);
    throw error;
  }
}

/** A whole file's text. */
export function readText(content: Uint8Array | string): Reading<string> {
  const excess = tooLarge(content.length);
  if (excess) return refuse(excess);
  if (typeof content === "string") return { ok: true, value: content.replaceAll("\ufeff", "") };
  return attemptFile(() => createDecoder()(content, true));
}

/** The rows of a whole file, or of pasted text. */
export function readSheet(content: Uint8Array | string): Reading<Sheet> {
  const text = readText(content);
  if (!text.ok) return text;
  return attemptFile(() => {
    const lines = lineSplitter()(text.value, true);
    if (lines.length > limits.rows && lines.filter((line) => !isBlank(line)).length > limits.rows) {
      refuseFile(`This table has over ${count(limits.rows)} rows, which is the limit. Split it.`);
    }
    const splitter = new RowSplitter();
    const rows = splitter.push(lines, true);
    if (rows.length === 0) refuseFile("There is nothing in this file.");
    return { separator: splitter.separator, rows };
  });
}

const mostTitleLines = 50;

/**
 * Parts a table at its headings: of the first rows, the earliest that has the most cells that `isHeading` knows.
 * Undefined if none has any.
 */
export function splitAtHeadings(
  rows: readonly Row[],
  isHeading: (cell: string) => boolean,
): { titles: Row[]; headings: Row; body: Row[] } | undefined {
  const counts = rows.slice(0, mostTitleLines + 1).map(({ cells }) => cells.filter(isHeading).length);
  const at = counts.indexOf(Math.max(1, ...counts));
  const headings = rows[at];
  return headings && { titles: rows.slice(0, at), headings, body: rows.slice(at + 1) };
}

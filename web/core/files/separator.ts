// What parts the cells of a line, and the cells that it gives.

import Papa from "papaparse";

/** In order of preference. A comma comes last, since it may as well be a decimal mark. */
const separators = ["\t", ";", "|", ","];

/** Stands for any run of spaces, where a table has no other separator. */
const spaces = " ";

export interface Split {
  cells: string[];
  /** "open" if the text ends within a quoted cell, and "stray" if a quote closes in the middle of one. */
  quotes?: "open" | "stray";
}

/** Splits one row. If its quotes do not pair up, they are kept as ordinary characters. */
export function cellSplitter(separator: string): (text: string) => Split {
  if (separator === spaces) return (text) => ({ cells: text.trim().split(/\s+/) });
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const parse = (text: string): Papa.ParseResult<string[]> => parser.parse(text, 0, false);
  const closeUp = (text: string) =>
    text
      .split(separator)
      .map((piece) => piece.replace(/^ +(?=")/, ""))
      .join(separator);
  return (text) => {
    // What Papa Parse does with such a line, without the cost of a call for each.
    if (!text.includes('"')) return { cells: text.split(separator) };
    let parsed = parse(text.endsWith(" ") ? text.trimEnd() : text);
    // People type a space after the separator, where CSV allows none before a quote.
    if (text.includes(' "') && parsed.data[0]?.some((cell) => /^ +"/.test(cell)))
      parsed = parse(closeUp(text.trimEnd()));
    const [error] = parsed.errors;
    if (!error && parsed.data.length <= 1) return { cells: parsed.data[0] ?? [] };
    return { cells: text.split(separator), quotes: error?.code === "MissingQuotes" ? "open" : "stray" };
  };
}

/**
 * How many cells a separator gives that hold no other separator. No line counts for more than the headings
 * do, so that neither decimal commas nor a list within a cell can win.
 */
function countCleanCells(lines: readonly string[], separator: string): number {
  const split = cellSplitter(separator);
  const rows = lines.map((line) => split(line).cells).filter((cells) => cells.length > 1);
  const widths = rows.map(({ length }) => length).sort((first, second) => first - second);
  const usualWidth = widths[widths.length >> 1];
  const clean = (cells: string[]) => cells.filter((cell) => !/[\t;|]|\p{L},|,\p{L}/u.test(cell));
  const countWords = (cells: string[]) =>
    clean(cells).filter((cell) => /^[^\p{L}\d]*\p{L}/u.test(cell)).length;
  const headings = Math.max(1, ...rows.filter(({ length }) => length === usualWidth).map(countWords));
  return rows.reduce((sum, cells) => sum + Math.min(clean(cells).length, headings), 0);
}

/** The separator of a file that begins with these lines. */
export function findSeparator(lines: readonly string[]): string {
  const counts = separators.map((separator) => countCleanCells(lines, separator));
  const best = Math.max(...counts);
  return (best > 0 && separators[counts.indexOf(best)]) || spaces;
}

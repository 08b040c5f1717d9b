import { toAscii } from "./numeral.js";
import { readNumber } from "./read-number.js";

export interface Row {
  /** Counted from 1, as the user sees it. */
  line: number;
  cells: string[];
}

export interface Table {
  /** The cells of the last line above the numbers, in lower case. Empty if there is none. */
  headings: string[];
  rows: Row[];
}

/** Spaces part cells, except before a unit: "3 m  5 %" is two. */
const spaces = /\s+(?!\s|%|(?:[ymwd]|bps?|years?|months?|weeks?|days?)\b)/i;

function splitLine(line: string, separator: string): string[] {
  const cell = new RegExp(
    `(?:^|[${separator}])(?: *"([^"]*)" *(?=[${separator}]|$)|([^${separator}]*))`,
    "g",
  );
  const cells =
    separator === " "
      ? line.trim().split(spaces)
      : // The space gives an empty first cell something to match.
        [...` ${line}`.matchAll(cell)].map(([, quoted, bare]) => quoted ?? bare ?? "");
  const tidy = cells.map((text) => toAscii(text).replace(/^["']|"$/g, ""));
  return tidy.slice(0, tidy.findLastIndex((text) => text !== "") + 1);
}

/** Words, as against a number, a slip in typing one, or a spreadsheet's error such as #REF!. */
function isLabel(cell: string): boolean {
  if (/^#[A-Z]{1,5}[!?/]/.test(cell)) return false;
  return (/^[^\d]*\p{L}/u.test(cell) && !readNumber(cell, "plain").ok) || !/\d/.test(cell);
}

function splitBy(lines: readonly string[], separator: string): Table {
  const all = lines
    .map((line, index) => ({ line: index + 1, cells: splitLine(line, separator) }))
    .filter(({ cells }) => cells.length > 0 && !/^(#( |$)|```)/.test(cells[0] ?? ""));
  const first = all.findIndex(({ cells }) => !cells.every(isLabel));
  if (first < 0) return { headings: [], rows: [] };

  const rows = all.slice(first);
  const numeric = new Set(
    rows.flatMap(({ cells }) => cells.map((cell, column) => (isLabel(cell) ? -1 : column))),
  );
  const keep = (cells: readonly string[]) => cells.filter((_, column) => numeric.has(column));
  const above = all[first - 1]?.cells ?? [];
  const linesUp = rows.some(({ cells }) => cells.length >= above.length);
  return {
    headings: (linesUp ? keep(above) : above).map((heading) => heading.toLowerCase()),
    rows: rows.map(({ line, cells }) => ({ line, cells: keep(cells) })),
  };
}

/**
 * The ways to split pasted text into cells, likeliest first. Titles, comments, brackets, blank lines and
 * columns of labels are left out.
 */
export function splitTable(text: string): Table[] {
  const lines = text.replace(/[\p{Cf}[\]]/gu, "").split(/\r\n|[\n\r]/);
  const numbered = lines.filter((line) => /\d/.test(line)).map((line) => line.trim());
  const firm = ["\t", ";", "|"].find(
    (separator) => 2 * numbered.filter((line) => line.includes(separator)).length >= numbered.length,
  );
  const separators = firm ? [firm] : text.includes(",") ? [",", " "] : [" "];
  return separators.map((separator) => splitBy(lines, separator));
}

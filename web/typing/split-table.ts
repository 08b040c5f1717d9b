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

/** Words, as against a number or a slip in typing one. */
function isLabel(cell: string): boolean {
  return cell === "" || (/^[^\d]*\p{L}/u.test(cell) && !readNumber(cell, "plain").ok) || !/\d/.test(cell);
}

function splitBy(lines: readonly string[], separator: string): Table {
  const all = lines
    .map((line, index) => ({ line: index + 1, cells: splitLine(line, separator) }))
    .filter(({ cells }) => cells.length > 0 && !cells[0]?.startsWith("#"));
  const first = all.findIndex(({ cells }) => !cells.every(isLabel));
  if (first < 0) return { headings: [], rows: [] };

  const rows = all.slice(first);
  const labelColumns = Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => !isLabel(cell))));
  const skipped = Math.max(labelColumns, 0);
  return {
    headings: (all[first - 1]?.cells ?? []).slice(skipped).map((heading) => heading.toLowerCase()),
    rows: rows.map(({ line, cells }) => ({ line, cells: cells.slice(skipped) })),
  };
}

/**
 * The ways to split pasted text into cells, likeliest first. Titles, comments, brackets, blank lines and leading
 * columns of labels are left out.
 */
export function splitTable(text: string): Table[] {
  const lines = text.replace(/[\p{Cf}[\]]/gu, "").split(/\r\n|[\n\r]/);
  const last = lines.findLast((line) => /\d/.test(line))?.trim() ?? "";
  const firm = ["\t", ";", "|"].find((separator) => last.includes(separator));
  const separators = firm ? [firm] : text.includes(",") ? [",", " "] : [" "];
  return separators.map((separator) => splitBy(lines, separator));
}

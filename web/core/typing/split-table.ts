// Pasted text into lines of cells. What the cells mean is left to lay-out.ts.

import { roleOf } from "./headings.js";
import { toAscii } from "./numeral.js";
import { dateInWords, isDate, isPartOfDate } from "./read-date.js";
import { readNumber } from "./read-number.js";

export interface Line {
  /** Counted from 1, as the user sees it. */
  number: number;
  cells: string[];
  /** A comment stays whole, in one cell, since above a table it may give the units. */
  isComment: boolean;
}

export interface Grid {
  lines: Line[];
  /** What parts the cells. Runs of spaces lose empty cells, and single ones also break up headings. */
  separator: string;
}

/** Spaces part cells, except after a currency sign or before a unit or a time of day: "3 m  $ 5" is two. */
const spaces =
  /(?<=\S)(?<!(?:^|\s)\p{Sc})\s+(?!\s|\d\d?:\d\d|\p{Sc}\s*$)(?!(?<=\d\s+)(?:%|(?:[ymwd]|bps?|yrs?|years?|mos?|mths?|months?|wks?|weeks?|days?|[ap]m)\b))/iu;

/** Longer cells are prose, and are cut short before any pattern is tried on them. */
const longestCell = 200;

/** A number, a time or a date, or else a slip in typing one or a spreadsheet's error such as #REF!. */
export function isValue(cell: string): boolean {
  if (/^#[A-Z]{1,5}[!?/]|^[oOlI][.,]\d/.test(cell) || isDate(cell) || isPartOfDate(cell)) return true;
  if (!/\d/.test(cell)) return false;
  if (/^\P{L}*$/u.test(cell) || readNumber(cell, "plain").ok) return true;
  // "Asset 1" and "30d vol" are headings.
  return !/^\D*\p{L}/u.test(cell) && (roleOf(cell.replace(/\d\S*/g, "")) ?? "time") === "time";
}

function splitAt(separator: string, line: string): string[] {
  const cell = new RegExp(
    `(?:^|[${separator}])(?: *"((?:[^"]|"")*)" *(?=[${separator}]|$)|([^${separator}]*))`,
    "g",
  );
  // The space gives an empty first cell something to match.
  return [...` ${line}`.matchAll(cell)].map(([, quoted, bare]) => quoted ?? bare ?? "");
}

/** Without the quotes, or the ="…" or ' with which a spreadsheet keeps a cell as text. */
function tidy(cells: readonly string[]): string[] {
  const shorten = (cell: string) => (cell.length > longestCell ? `${cell.slice(0, longestCell)}…` : cell);
  const bare = cells.map((cell) => toAscii(shorten(cell.trim())).replace(/^=?["'] ?| ?["']$/g, ""));
  return bare.slice(0, bare.findLastIndex((cell) => cell !== "") + 1);
}

function splitLine(line: string, separator: string): string[] {
  const joined = line.replace(dateInWords, (date) =>
    date.replace(/^[a-z]+,? (?=.* .* )/i, "").replace(/[.,]? /g, "-"),
  );
  const words = () => tidy(joined.trim().split(spaces));
  if (separator === " ") return words();
  if (separator === "  ") return tidy(line.trim().split(/\s{2,}/));
  if (separator === ",") return tidy(splitAt(separator, joined));
  // A tab cannot be typed into a text box, so a line added by hand has spaces.
  if (separator === "\t" && !line.includes("\t") && words().every(isValue)) return words();
  return tidy(splitAt(separator, line));
}

function linesOf(text: string): string[] {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/(?<=^|[\t,;\r\n])"(?:[^"]|"")*"(?=[\t,;\r\n]|$)/g, (cell) => cell.replace(/[\r\n]+/g, " "))
    .replace(/\], *\[/g, "\n")
    .split(/\r\n|[\n\r]/)
    .map((line) =>
      /^\s*\[[\s[]*[-\d.]/.test(line) || /[\d.]\]+,?\s*$/.test(line) ? line.replace(/[[\]]/g, "") : line,
    );
}

function separatorsOf(lines: readonly string[]): string[] {
  const numbered = lines.filter((line) => /\d/.test(line));
  const isHeadedByCommas = (line: string) =>
    !/[\t;|]|, /.test(line) &&
    tidy(splitAt(",", line)).filter((cell) => !isValue(cell) && roleOf(cell)).length > 1;
  // Elsewhere a comma may as well be a decimal mark.
  const candidates = [...(lines.slice(0, 20).some(isHeadedByCommas) ? [","] : []), "\t", ";", "|"];
  const firm = candidates.find(
    (separator) => 2 * numbered.filter((line) => line.trim().includes(separator)).length >= numbered.length,
  );
  if (firm) return [firm];
  const isAligned =
    numbered.every((line) => !line.includes("\t")) && numbered.some((line) => /\S {2,}\S/.test(line));
  return [...(numbered.some((line) => line.includes(",")) ? [","] : []), ...(isAligned ? ["  "] : []), " "];
}

/** The ways to split pasted text, likeliest first. Blank lines, rules and fences are left out. */
export function splitTable(text: string): Grid[] {
  const lines = linesOf(text).map((line) => (/^[\s|:+=_-]*$|^\s*```|^"?sep=/.test(line) ? "" : line));
  const isComment = (line: string) => /^\s*(#|\/\/) /.test(line);
  return separatorsOf(lines.filter((line) => !isComment(line))).map((separator) => ({
    separator,
    lines: lines
      .map((line, index) => ({
        number: index + 1,
        cells: isComment(line) ? [toAscii(line).replace(/\d/g, "")] : splitLine(line, separator),
        isComment: isComment(line),
      }))
      .filter(({ cells }) => cells.length > 0),
  }));
}

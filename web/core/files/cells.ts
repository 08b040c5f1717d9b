// A file's cells as numbers. Whether 1,250 is over a thousand or under two is settled once, for the whole file.

import { countDecimalMarks, loneMark, toAscii } from "../typing/numeral.js";
import { readNumber, type Unit } from "../typing/read-number.js";
import { type Reading, refuse } from "../typing/reading.js";

/** "unknown" if the numbers show neither mark, or both. Then any that could be read in two ways is refused. */
export type DecimalMark = "." | "," | "unknown";

/** A mark that is this many times as common as the other is the file's, and the other is a slip. */
const majority = 10;

/** Give it the cells of the columns that hold numbers. */
export function decimalMarkOf(cells: Iterable<string>, separator: string): DecimalMark {
  const texts = [...cells];
  const { points, commas } = countDecimalMarks(texts);
  // A file that commas part is all but sure to have decimal points, so it needs less to show it.
  if (separator === "," && points > commas) return ".";
  if (points + commas === 0) {
    return separator === "," && texts.some((text) => loneMark.exec(text)?.[2] === ".") ? "." : "unknown";
  }
  if (points >= majority * commas) return ".";
  return commas >= majority * points ? "," : "unknown";
}

/** Whether a cell is empty, or holds one of the marks that stand for no value. */
export function isMissing(cell: string): boolean {
  return cell === "" || /^(?:[-–—]+|\.|#?n\/?a|n\.a\.|<na>|nan|nat|null|none|nil)$/i.test(cell);
}

/** A formula that failed, in any language: #N/A, #REF!, #WERT!, Err:502, or the ##### of a narrow column. */
export function isSpreadsheetError(cell: string): boolean {
  return /^(?:#(?:n\/?[avd]\b.*|[\p{L}¡¿][\p{L}/\d_ ]*[!?]|#+)|err:\d{3})$/iu.test(cell);
}

/** A cell without the ' or ="…" with which a spreadsheet keeps it as text. */
export function unguard(cell: string): string {
  return cell.startsWith("'")
    ? cell.slice(1)
    : cell.startsWith('="')
      ? cell.replace(/^="(.*)"$/, "$1")
      : cell;
}

/** A numeral in a file with decimal commas, as one with decimal points has it. Other text is unchanged. */
export function withDecimalPoint(cell: string): string {
  const isNumeral =
    /^[-+−(]?(?:\p{Sc} ?)?(?:\d*|[1-9]\d{0,2}(?:[.\s']\d{3})+)(?:,\d+)?(?:e[-+]?\d+)?\s?(?:%|bps?|[ymwd]|\p{Sc})?\)?$/iu;
  return isNumeral.test(cell) ? cell.replace(/(?<=\d)[.\s'](?=\d{3})/g, "").replace(",", ".") : cell;
}

const plainNumber = /^-?\d{1,15}(?:\.\d+)?$/;
const longestNumber = 100;

/** Reads a cell as `readNumber` reads what is typed, but by the file's decimal mark. */
export function readCell(cell: string, mark: DecimalMark, unit: Unit = "plain"): Reading<number> {
  const isPlain = plainNumber.test(cell) && (mark === "." || !cell.includes("."));
  if (isPlain && (unit === "plain" || unit === "time")) return { ok: true, value: Number(cell) + 0 };
  if (cell.length > longestNumber) return refuse("That is too long to be a number.");

  const text = toAscii(unguard(cell));
  const [, whole, found, decimals] = loneMark.exec(text) ?? [];
  if (found) {
    // Nobody groups the thousands of a percentage.
    const isDecimal = found === mark || text.endsWith("%");
    if (mark === "unknown" && !isDecimal) {
      const choices = `${whole}${decimals} or ${Number(`${whole}.${decimals}`)}`;
      return refuse(`That could mean ${choices}, and the file's other numbers do not show which.`);
    }
    // A fourth decimal leaves no doubt.
    return readNumber(text.replace(`${found}${decimals}`, isDecimal ? `.${decimals}0` : `${decimals}`), unit);
  }
  // Among decimal points, 12,50 may as well be 1,250 mistyped.
  if (mark === "." && countDecimalMarks([text]).commas > 0) {
    return refuse("The file's other numbers have a decimal point.");
  }
  return readNumber(text, unit);
}

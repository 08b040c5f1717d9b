// CSV as RFC 4180 has it, with every digit of each number, and with no text that a spreadsheet would run.

export type CsvCell = string | number | undefined;

/** A spreadsheet takes these for the start of a formula, even after spaces. */
const formula = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const ordinary = /^[\w.]*$/;
const signedNumber = /^[+-](?:\p{Sc}?[\d.,]+(?:e[+-]?\d+)? ?%?|-*)$/iu;

function writeCell(value: CsvCell): string {
  // The same digits as `String` gives, which is slower because it caches them.
  if (typeof value !== "string") return Number.isFinite(value) ? JSON.stringify(value) : "";
  if (ordinary.test(value)) return value;
  const text = formula.test(value) && !signedNumber.test(value) ? `'${value}` : value;
  // A spreadsheet may part cells at semicolons or tabs too, and then run what follows one.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, without the end of its line. */
export function csvLine(cells: readonly CsvCell[]): string {
  return cells.map(writeCell).join(",");
}

export function toCsv(table: { columns: readonly string[]; rows: readonly (readonly CsvCell[])[] }): string {
  return [table.columns, ...table.rows].map((row) => `${csvLine(row)}\r\n`).join("");
}

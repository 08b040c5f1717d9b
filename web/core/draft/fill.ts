// A block of cells pasted into a table fills it from that cell, as in a spreadsheet.

import type { Catalogue } from "../../../wasm/library/index.js";
import { isProportion } from "../typing/read-column.js";
import { isDate, isoOfDay, readDates } from "../typing/read-date.js";
import { type Reading, refuse } from "../typing/reading.js";
import { isValue, splitTable } from "../typing/split-table.js";
import { type Box, typedInto } from "./boxes.js";
import { type Draft, Typed, withEntries } from "./draft.js";
import { formOf } from "./form.js";
import type { Table } from "./tables.js";

export interface Paste {
  row: number;
  column: number;
  text: string;
  /** The valuation date, in days since 1970. */
  today: number;
}

type Block = readonly (readonly string[])[];

/** Rows are added one at a time, so a longer list is left to the table's own reader. */
const mostRows = 100;
const mostCharacters = 20_000;

/** The cells of a paste that holds only values. Tabs come first, since a comma may be a decimal mark. */
function blockIn(text: string): Block | undefined {
  if (text.length > mostCharacters) return undefined;
  const lines = text.replace(/^[\r\n]+|\s+$/g, "").split(/\r\n|[\r\n]/);
  const tabbed = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  const isOneValue = (cell: string) =>
    isDate(cell) || (["plain", "percent", "time"] as const).some((unit) => !new Typed(cell, unit).problem);
  if (tabbed.flat().every(isOneValue)) return tabbed;
  return splitTable(text)
    .map((grid) => grid.lines.map(({ cells }) => cells))
    .find((block) => block.every((cells) => cells.some(isValue)));
}

/** A column's dates are read together, so that one 3/15 settles every 3/4. */
function datesOf(block: Block): Map<string, string> {
  const texts = block.flat().filter(isDate);
  const days = readDates(texts);
  return new Map(
    texts.flatMap((text, index) => (days[index]?.ok ? [[text, isoOfDay(days[index].value)]] : [])),
  );
}

function withCell(draft: Draft, { path, mirror = path }: Box, entry: unknown): Draft {
  return withEntries(draft, { [path]: entry, [mirror]: entry });
}

/** The filled draft, or undefined if the paste is a whole table: one with headings, or rows at the first cell. */
export function filledFrom(
  catalogue: Catalogue,
  given: Draft,
  table: Table,
  { row, column, text, today }: Paste,
): Reading<Draft> | undefined {
  const block = blockIn(text);
  if (!block) return undefined;
  const isColumn = table.columns.length > 1 && block.every((cells) => cells.length === 1);
  const isFirstCell = row === (table.symmetric ? 1 : 0) && column === 0;
  if (table.symmetric ? table.read(text, today).ok : isFirstCell && !isColumn) return undefined;
  const misfit = refuse("That does not fit from this cell. Paste a whole table into the first cell.");
  if (block.length > mostRows) return misfit;

  const dates = datesOf(block);
  let draft = given;
  const tableNow = () => formOf(catalogue, draft).tables.get(table.path) ?? table;
  for (const [down, cells] of block.entries()) {
    const isNew = row + down >= table.rows.length;
    if (isNew) draft = withEntries(draft, tableNow().growth?.add() ?? {});
    const boxes = tableNow().rows[row + down] ?? [];
    if (cells.some((cell, across) => cell !== "" && !boxes[column + across])) {
      return table.symmetric && isFirstCell ? undefined : misfit;
    }
    const { percentColumn = Number.NaN } = table;
    const before = percentColumn - 1 - column;
    const isMisplaced = isProportion(cells[before] ?? "") && !cells[before + 1];
    const placed = isMisplaced ? cells.toSpliced(before, 0, "") : cells;
    for (const [place, box] of boxes.entries()) {
      // A new row holds only what was pasted, so that no made-up value is priced.
      const cell = placed[place - column] ?? (isNew ? "" : undefined);
      if (box && cell !== undefined)
        draft = withCell(draft, box, (box.takesDates && dates.get(cell)) || typedInto(box, cell));
    }
  }
  return { ok: true, value: draft };
}

// What every reader of a pasted table shares: trying each way to split it, and giving up with a cause.

import { type Reading, refuse } from "./reading.js";
import { type Grid, isValue, splitTable } from "./split-table.js";

const mostCharacters = 200_000;
const mostCells = 200_000;
const tooLong = "That is too long. Paste only the cells that you need.";

export interface Cell {
  text: string;
  line: number;
}

class Unreadable extends Error {}

/** Ends a reading. `readPaste` turns the message into a refusal. */
export function giveUp(message: string): never {
  throw new Unreadable(message);
}

export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;
}

export function giveUpAt({ text, line }: Cell, message: string): never {
  return giveUp(`Line ${line}, ${text === "" ? "an empty cell" : quote(text)}: ${message}`);
}

/** The first few items of a list, for a message. */
export function listFew(items: readonly string[]): string {
  const shown = items.length > 4 ? [...items.slice(0, 3), `${items.length - 3} more`] : items;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** The rows that were read, and the phrases that say how. */
export interface Rows<Row> {
  rows: Row[];
  notes: string[];
}

function attempt<Row>(grid: Grid, read: (grid: Grid) => Rows<Row>): Reading<Row[]> {
  try {
    const width = grid.lines.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    if (width * grid.lines.length > mostCells) giveUp(tooLong);
    const { rows, notes } = read(grid);
    return notes.length > 0 ? { ok: true, value: rows, readAs: notes.join("; ") } : { ok: true, value: rows };
  } catch (error) {
    if (error instanceof Unreadable) return refuse(error.message);
    throw error;
  }
}

/** Reads the text under each way of splitting it, and accepts it if those that succeed agree. */
export function readPaste<Row>(text: string, read: (grid: Grid) => Rows<Row>): Reading<Row[]> {
  if (text.trim() === "") return { ok: true, value: [] };
  if (text.length > mostCharacters) return refuse(tooLong);
  const readings = splitTable(text)
    .filter(({ lines }) => lines.some(({ cells }) => cells.some(isValue)))
    .map((grid) => attempt(grid, read));
  const accepted = readings.filter((reading) => reading.ok);
  if (new Set(accepted.map(({ value }) => JSON.stringify(value))).size > 1) {
    return refuse("These rows can be split in more than one way. Put tabs or semicolons between the cells.");
  }
  return accepted[0] ?? readings[0] ?? refuse("There are no numbers here. Paste one row to a line.");
}

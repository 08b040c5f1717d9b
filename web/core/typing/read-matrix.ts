// A pasted matrix of correlations: whole, or either half, with or without the assets' names.

import { isCount } from "./lay-out.js";
import { type Cell, giveUp, readPaste } from "./paste.js";
import { cellReader } from "./read-column.js";
import type { Reading } from "./reading.js";
import { type Grid, isValue, type Line } from "./split-table.js";

type Entry = number | undefined;

/** The lines of numbers, without the names or counts above and beside them. */
function findCells({ lines }: Grid): Cell[][] {
  const start = lines.findIndex(({ cells }) => cells.some(isValue));
  let body = lines.slice(start).filter(({ cells }) => cells.some(isValue));
  let across = lines[start - 1]?.cells.filter(Boolean) ?? [];
  const firstOf = ({ cells }: Line) => cells.find(Boolean) ?? "";
  const top = body[0]?.cells.filter(isValue) ?? [];
  const isCounted = top.length > 1 && isCount(top) && body.slice(1).map(firstOf).join() === top.join();
  if (isCounted) [across, body] = [top, body.slice(1)];

  const down = body.map(firstOf);
  const isNamed = isCounted || !down.some(isValue);
  const names = across.slice(-down.length);
  if (isNamed && names.toSorted().join() === down.toSorted().join() && names.join() !== down.join()) {
    giveUp("The rows and the columns name the assets in different orders. Put them in the same one.");
  }
  const numeric = new Set(
    body.flatMap(({ cells }) => cells.flatMap((text, column) => (isValue(text) ? [column] : []))),
  );
  return body.map(({ number, cells }) =>
    cells
      .filter((_, column) => numeric.has(column))
      .slice(Number(isCounted))
      .map((text) => ({ text, line: number })),
  );
}

/** Each entry in its place in a square, with a note if only a half was given. */
function square(rows: readonly Entry[][]): [Entry[][], string?] {
  const size = rows.length;
  const counts = rows.map((row) => row.filter((entry) => entry !== undefined).length);
  if (rows.every((row, index) => row.length === index + 1 && counts[index] === index + 1)) {
    const hasDiagonal = rows.some((row) => row.at(-1) === 1 || row.at(-1) === 100);
    if (hasDiagonal) return [[...rows], size > 1 ? "the lower half of a symmetric matrix" : undefined];
    return [[[1], ...rows.map((row) => [...row, 1])], "the correlations below the diagonal"];
  }
  if (counts.every((count, index) => count === size - index)) {
    const placed = rows.map((row, index) => [
      ...Array<Entry>(index),
      ...row.filter((entry) => entry !== undefined),
    ]);
    return [placed, "the upper half of a symmetric matrix"];
  }
  const odd = rows.findIndex((row, index) => row.length !== size || counts[index] !== size);
  if (odd >= 0)
    giveUp(`The matrix must be square: it has ${size} rows, but row ${odd + 1} is ${counts[odd]} long.`);
  return [[...rows]];
}

export function readMatrix(text: string): Reading<number[][]> {
  return readPaste(text, (grid) => {
    const cells = findCells(grid);
    const read = cellReader(cells.flat());
    const isInPercent = cells.some((row) => row.some((cell) => /^100([.,]0+)?$/.test(cell.text)));
    const entries = cells.map((row) =>
      row.map((cell) => (cell.text === "" ? undefined : read(cell, isInPercent ? "percent" : "plain"))),
    );
    const [given, note] = square(entries);
    const rows = given.map((row, i) => given.map((other, j) => row[j] ?? other[i] ?? Number.NaN));
    const odd = rows.findIndex((row, index) => Math.abs((row[index] ?? 0) - 1) > 1e-9);
    if (odd >= 0) {
      giveUp(
        `Row ${odd + 1} has ${rows[odd]?.[odd]} on the diagonal. Correlations have 1 there; are these covariances?`,
      );
    }
    const lopsided = rows.findIndex((row, i) =>
      row.some((entry, j) => Math.abs(entry - (rows[j]?.[i] ?? 0)) > 1e-9),
    );
    if (lopsided >= 0)
      giveUp(`The matrix must be symmetric, but row ${lopsided + 1} differs from column ${lopsided + 1}.`);
    const stray = rows.flat().find((entry) => Math.abs(entry) > 1 + 1e-9);
    if (stray)
      giveUp(`A correlation lies between −1 and 1, and ${stray} does not. Write percentages with % signs.`);
    return { rows, notes: [...(note ? [note] : []), ...(isInPercent ? ["percentages"] : [])] };
  });
}

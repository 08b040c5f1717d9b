// A basket's assets, pasted as a table.

import { type Column, hasValues, isCount, layOut, type Table } from "./lay-out.js";
import { giveUp, giveUpAt, readPaste } from "./paste.js";
import {
  describe,
  isProportion,
  layoutNotes,
  percentUnit,
  readAmounts,
  readPercentages,
  theOnly,
  withRole,
} from "./read-column.js";
import type { Reading } from "./reading.js";

export interface AssetRow {
  spot: number;
  volatility: number;
  weight?: number;
  yield?: number;
}

const roles = ["spot", "volatility", "weight", "yield"] as const;

/** The columns in the order of `roles`: by their headings, or with none, by the page's own order. */
function findColumns(table: Table): (Column | undefined)[] {
  if (table.isHeaded) {
    const found = roles.map((role) => theOnly(table, withRole(table, role), `the ${role}`));
    const inPercent = ({ heading, cells }: Column) =>
      /%/.test(heading) || cells.some(({ text }) => isProportion(text));
    return found.with(
      3,
      found[3] ?? theOnly(table, withRole(table, "amount").filter(inPercent), "the yield"),
    );
  }
  const numeric = table.columns.filter(hasValues);
  if (numeric.some(({ heading }) => heading !== "")) return [];
  const isBlank = ({ cells }: Column) => cells.every(({ text }) => text === "");
  // An empty column of weights keeps the yields in their place.
  const columns = table.columns
    .slice(table.columns.findIndex(hasValues))
    .filter((column) => hasValues(column) || isBlank(column));
  if (columns.length < 2 || columns.length > roles.length || !columns.slice(0, 2).every(hasValues)) {
    giveUp(
      "Each line needs a spot and a volatility, and may go on with a weight and a yield. Or add headings.",
    );
  }
  const [first = [], second = []] = columns.map(({ cells }) => cells.map(({ text }) => text));
  if (columns.length > 2 && first.length > 1 && isCount(first) && !second.some(isProportion)) {
    giveUp("The first column may be spots, or may only count the assets. Leave it out, or add headings.");
  }
  return columns.map((column) => (hasValues(column) ? column : undefined));
}

export function readAssets(text: string): Reading<AssetRow[]> {
  return readPaste(text, (grid) => {
    const table = layOut(grid, ["spot", "volatility"]);
    const columns = findColumns(table);
    const [spot, volatility, weight, payout] = columns;
    if (!spot || !volatility) {
      giveUp(`No column is headed ${spot ? "Volatility" : "Spot"}. Use Spot, Volatility, Weight and Yield.`);
    }
    const percentage = spot.cells.find((cell) => isProportion(cell.text));
    if (percentage)
      giveUpAt(percentage, "A spot is not a percentage. Add headings: Spot, Volatility, Weight.");
    const spots = readAmounts(table, spot);
    const volatilities = readPercentages(table, volatility, true);
    const weights = weight ? readAmounts(table, weight) : [];
    const yields = payout ? readPercentages(table, payout) : [];
    const rows = spot.cells.map((cell, row) => ({
      spot: spots[row] ?? giveUpAt(cell, "Each asset needs a spot."),
      volatility:
        volatilities[row] ?? giveUpAt(volatility.cells[row] ?? cell, "Each asset needs a volatility."),
      ...(weights[row] === undefined ? {} : { weight: weights[row] }),
      ...(yields[row] === undefined ? {} : { yield: yields[row] }),
    }));
    const found = [
      describe("spots", spot),
      describe(`volatilities${percentUnit(table, volatility)}`, volatility),
      weight && describe("weights", weight),
      payout && describe(`yields${percentUnit(table, payout)}`, payout),
    ];
    return { rows, notes: [found.filter(Boolean).join(", "), ...layoutNotes(table, columns)] };
  });
}

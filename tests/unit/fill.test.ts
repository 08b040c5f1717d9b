import { expect, test } from "vitest";
import { requestOf } from "../../web/core/draft/draft.js";
import type { Action, CalculatorState } from "../../web/core/state/calculator.js";
import { problemsOf } from "../../web/core/state/standing.js";
import { after, figure } from "./support/calculator.js";

const path = "market.dividends";
const today = new Date(2027, 0, 1);
const paste = (row: number, column: number, text: string, table = path): Action => ({
  type: "paste-cells",
  path: table,
  row,
  column,
  text,
  today,
});
const undo: Action = { type: "undo-paste", path };
const rowsOf = ({ draft }: CalculatorState) => requestOf(draft).market.dividends?.map(Object.values);

const two = await after(await figure("american-put"), {
  type: "type-table",
  path,
  text: "0.1\t1\n0.2\t2",
  today,
});

// biome-ignore format: one case to a line
test.each([
  ["a row", 1, 0, "4m\t0.7", [[0.1, 1], [4 / 12, 0.7]]],
  ["a column", 0, 1, "0.6\r\n0.7\r\n", [[0.1, 0.6], [0.2, 0.7]]],
  ["decimal commas", 0, 1, "0,6\n0,7", [[0.1, 0.6], [0.2, 0.7]]],
  ["a column of times", 0, 0, "0.15\n0.25", [[0.15, 1], [0.25, 2]]],
  ["more rows", 1, 0, "0.3,3\n0.4,4", [[0.1, 1], [0.3, 3], [0.4, 4]]],
  ["a date", 1, 0, "2027-02-15\t3", [[0.1, 1], [45 / 365, 3]]],
  ["a table at the first cell", 0, 0, "0.3\t3", [[0.3, 3]]],
  ["a table with headings", 1, 1, "Cash\tYears\n3\t0.3", [[0.3, 3]]],
])("a paste of %s lands where it should, and can be undone", async (_, row, column, text, rows) => {
  const pasted = await after(two, paste(row, column, text));
  expect([rowsOf(pasted), problemsOf(pasted)]).toEqual([rows, []]);
  expect(rowsOf(await after(pasted, undo))).toEqual(rowsOf(two));
});

test("a row that a paste adds has no made-up value", async () => {
  const problems = problemsOf(await after(two, paste(1, 1, "3\n4")));
  expect(problems).toEqual([{ path: `${path}[2].time`, message: "Time is required." }]);
});

test("a percentage that lands under Cash is a share of the price", async () => {
  const { draft } = await after(two, paste(1, 0, "0.3\t2%"));
  expect(requestOf(draft).market.dividends?.[1]).toEqual({ time: 0.3, fraction: 0.02 });
});

test("a paste that overhangs the table is refused, and changes no cell", async () => {
  const refused = await after(two, paste(1, 2, "1\t2"));
  expect([rowsOf(refused), problemsOf(refused)[0]?.message]).toEqual([
    rowsOf(two),
    expect.stringMatching(/not fit/),
  ]);
  expect(problemsOf(await after(refused, undo))).toEqual([]);
});

test("undoing a paste never takes later typing with it", async () => {
  const typed = await after(two, paste(1, 0, "0.3\t3"), {
    type: "type",
    path: `${path}[0].amount`,
    text: "9",
  });
  expect(rowsOf(await after(typed, undo))).toEqual(rowsOf(typed));
});

test("a basket grows in all its lists", async () => {
  const basket = await after(two, { type: "choose-kind", section: "contract", kind: "basket" });
  const grown = await after(basket, paste(1, 0, "60\t20\t1\n70\t30\t1", "market.assets"));
  expect(requestOf(grown.draft).model).toMatchObject({ volatilities: [0.4, 0.2, 0.3] });
  expect(problemsOf(grown)).toEqual([]);
});

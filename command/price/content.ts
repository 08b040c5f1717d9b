// Finds whether a file holds a table or JSON, and gives its rows as they arrive.

import type { Engine } from "../../wasm/library/index.js";
import { limits, refuseFile } from "../../web/core/files/limits.js";
import { lineSplitter, type Row, RowSplitter } from "../../web/core/files/rows.js";
import { nameOf } from "../../web/core/request/paths.js";
import { type Layout, layOut, repeatsHeadings } from "../../web/core/trades/layout.js";
import { adviceOn, describeLack, tradeReader } from "../../web/core/trades/read-row.js";
import { earlierResults } from "../../web/core/trades/results.js";
import { lackedColumns } from "../../web/core/trades/table.js";
import type { Supplied } from "../../web/core/trades/trade.js";
import { listFew } from "../../web/core/typing/paste.js";
import type { Input } from "../input.js";
import { note } from "../output.js";
import type { Batch } from "./job.js";

/** The rows from which a table's layout is found, and how many are searched while a date or number is in doubt. */
const firstRows = 1000;
const mostRowsInDoubt = 64_000;

type Lines = AsyncIterable<[lines: string[], isLast: boolean]>;

/** What a file turns out to hold, once enough of it has been read. */
interface Content {
  layout?: Layout;
  batches: AsyncIterable<Batch> | Iterable<Batch>;
}

/** The option that supplies each input. */
const optionFor: Record<string, string> = {
  maturity: "expiry",
  date: "date",
  spot: "spot",
  rate: "rate",
  volatility: "volatility",
};

/** The file's lines as they arrive, and apart from them the first few that are not empty. */
async function peek(input: Input): Promise<{ opening: string[]; lines: Lines }> {
  const split = lineSplitter();
  const pieces = input.pieces();
  let seen: string[] = [];
  let isOver = false;
  while (!isOver && !seen.some((line) => line.trim())) {
    const [text, isLast] = (await pieces.next()).value as [string, boolean];
    seen = seen.concat(split(text, isLast));
    isOver = isLast;
  }
  async function* lines(): Lines {
    yield [seen, isOver];
    for await (const [text, isLast] of pieces) yield [split(text, isLast), isLast];
  }
  return { opening: seen.flatMap((line) => line.trim() || []).slice(0, 10), lines: lines() };
}

async function* jsonLines(lines: Lines): AsyncIterable<string[]> {
  for await (const [some] of lines) yield some.filter((line) => line.trim());
}

/** A request that is spread over several lines, or a list of requests. */
async function jsonDocument(lines: Lines): Promise<string[]> {
  const advice = "Put each request on a line of its own.";
  let text = "";
  for await (const [some] of lines) {
    text += `${some.join("\n")}\n`;
    if (text.length > limits.bytes) refuseFile(`This JSON is over ${limits.bytes / 1e6} MB. ${advice}`);
  }
  try {
    return [JSON.parse(text)].flat().map((request) => JSON.stringify(request));
  } catch (error) {
    return refuseFile(`This is not JSON: ${(error as Error).message}. ${advice}`);
  }
}

/** A table is refused whole if its rows all need a column that it does not have. */
function checkColumns(layout: Layout, body: readonly Row[], engine: Engine, supplied: Supplied): void {
  const read = tradeReader(layout, engine.catalogue(), supplied);
  let lacks: string[] | undefined;
  let forms = "";
  for (const row of body) {
    const trade = read(row);
    if (!trade.stated) continue;
    const own = lackedColumns(layout, trade);
    if (own.length === 0) return;
    if (!lacks) [lacks, forms] = [own, adviceOn(engine.catalogue(), own, trade.stated)];
  }
  if (!lacks) return;
  const options = lacks.flatMap((path) => optionFor[nameOf(path)] ?? []).map((option) => `--${option}`);
  const advice = options.length > 0 ? `, or give ${listFew(options)}` : "";
  refuseFile(
    `The table has no column for the ${describeLack(lacks)}. Add ${lacks.length > 1 ? "them" : "one"}${advice}.${forms}`,
  );
}

async function table(lines: Lines, engine: Engine, supplied: Supplied): Promise<Content> {
  const splitter = new RowSplitter();
  async function* split() {
    for await (const [some, isLast] of lines) yield splitter.push(some, isLast);
  }
  const later = split();
  let rows: Row[] = [];
  async function layOutFirst(count: number): Promise<{ layout: Layout; bodyStart: number }> {
    while (rows.length <= count) {
      const { value } = await later.next();
      if (!value) break;
      rows = rows.concat(value);
    }
    // Always the same rows, so that the outcome does not depend on how the file arrives.
    const sheet = { separator: splitter.separator, rows: rows.slice(0, count) };
    const { layout, body } = layOut(sheet, engine.catalogue(), supplied.dateOrder);
    if ((layout.isInDoubt || layout.isMarkInDoubt) && rows.length > count && count < mostRowsInDoubt)
      return layOutFirst(4 * count);
    return { layout, bodyStart: sheet.rows.length - body.length };
  }
  const { layout, bodyStart } = await layOutFirst(firstRows);
  const isTrade = (row: Row) => !repeatsHeadings(row, layout.headings);
  rows = rows.slice(bodyStart).filter(isTrade);

  for (const text of layout.notes) note(text);
  if (layout.isInDoubt) note("To read the dates, give --dates day-first or --dates month-first.");
  checkColumns(layout, rows, engine, supplied);
  if (layout.columns.some(({ name }) => name === "quantity"))
    note("The results are for one unit, whatever the quantity.");
  if (earlierResults(layout.headings).length > 0) note("The table's earlier results are replaced.");
  async function* batches() {
    yield rows.splice(0);
    for await (const some of later) yield some.filter(isTrade);
  }
  return { layout, batches: batches() };
}

export async function contentOf(input: Input, engine: Engine, supplied: Supplied): Promise<Content> {
  const { opening, lines } = await peek(input);
  const [first] = opening;
  if (first === undefined) refuseFile("There is nothing in this file.");
  if (/^(\{$|\[\s*(\{|\]?$))/.test(first)) return { batches: [await jsonDocument(lines)] };
  const isJson =
    first.startsWith("{") || 2 * opening.filter((line) => line.startsWith('{"')).length >= opening.length;
  return isJson ? { batches: jsonLines(lines) } : table(lines, engine, supplied);
}

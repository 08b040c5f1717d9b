import type { Request, Result } from "../../../../../wasm/library/index.js";
import { type EngineClient, inLanes } from "../../../../core/engine/client.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import type { Report } from "../../../../ui/task.js";
import type { Exhibit, Row } from "./exhibit.js";
import { type Entry, judge, requestsOf } from "./verdict.js";

export interface Reproduction {
  exhibit: Exhibit;
  rows: { row: Row; entries: Entry[] }[];
  charts: Chart[];
  complete: boolean;
}

/** Other work on the device only ever adds time, so each timing is the least of several, taken apart. */
const timingPasses = 3;

/** The exhibit with its printed values alone. */
export function asPrinted(exhibit: Exhibit): Reproduction {
  const rows = exhibit.rows().map((row) => ({ row, entries: row.cells.map(({ printed }) => ({ printed })) }));
  return { exhibit, rows, charts: [], complete: false };
}

/** Prices each distinct request of the exhibit once, filling in the table as the results come. */
export async function reproduce(
  exhibit: Exhibit,
  engine: EngineClient,
  report: Report<Reproduction>,
): Promise<Reproduction> {
  const rows = exhibit.rows();
  const figures = exhibit.figures?.() ?? [];
  const keys = new Map(
    [...requestsOf(rows), ...figures.flatMap(({ requests }) => requests)].map((request) => [
      request,
      JSON.stringify(request),
    ]),
  );
  const distinct = (requests: Iterable<Request>) => [
    ...new Map([...requests].map((request) => [keys.get(request), request])),
  ];
  const toPrice = distinct(keys.keys());
  const timed = distinct(figures.flatMap(({ requests, timed }) => (timed ? requests : [])));
  const toTime = Array.from({ length: timingPasses }, () => timed).flat();

  const results = new Map<string | undefined, Result>();
  const timings = new Map<string | undefined, number>();
  const resultOf = (request: Request) => results.get(keys.get(request));
  const soFar = () => ({
    exhibit,
    rows: rows.map((row) => ({ row, entries: row.cells.map((cell) => judge(cell, resultOf)) })),
    charts: [],
    complete: false,
  });
  let done = 0;
  const advance = () => report(++done / (toPrice.length + toTime.length), soFar);
  await inLanes(engine, toPrice, async ([key, request]) => {
    results.set(key, await engine.price(request));
    advance();
  });
  for (const [key, request] of toTime) {
    const { seconds } = await engine.timePrice(request);
    timings.set(key, Math.min(seconds, timings.get(key) ?? seconds));
    advance();
  }

  const outcomeOf = (request: Request) => ({
    price: resultOf(request)?.price ?? Number.NaN,
    seconds: timings.get(keys.get(request)) ?? Number.NaN,
  });
  return { ...soFar(), charts: figures.map(({ chart }) => chart(outcomeOf)), complete: true };
}

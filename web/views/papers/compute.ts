import type { Request, Result } from "../../../wasm/library/index.js";
import type { Chart } from "../../charts/chart.js";
import { type EngineClient, inLanes } from "../../engine/client.js";
import type { Report } from "../../engine/task.js";
import type { Exhibit, Row } from "./exhibit.js";
import { type Entry, judge, requestsOf } from "./verdict.js";

export interface Reproduction {
  exhibit: Exhibit;
  rows: { row: Row; entries: Entry[] }[];
  charts: Chart[];
  complete: boolean;
}

async function timedPrice(engine: EngineClient, request: Request) {
  const { value, seconds } = await engine.timePrice(request);
  return { ...value, seconds };
}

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
  const timed = new Set(
    figures.flatMap(({ requests, timed }) => (timed ? requests.map((request) => keys.get(request)) : [])),
  );
  const distinct = new Map([...keys].map(([request, key]) => [key, request]));

  const results = new Map<string | undefined, Result & { seconds?: number }>();
  const resultOf = (request: Request) => results.get(keys.get(request));
  const soFar = () => ({
    exhibit,
    rows: rows.map((row) => ({ row, entries: row.cells.map((cell) => judge(cell, resultOf)) })),
    charts: [],
    complete: false,
  });
  await inLanes(engine, [...distinct], async ([key, request]) => {
    results.set(key, await (timed.has(key) ? timedPrice(engine, request) : engine.price(request)));
    report(results.size / distinct.size, soFar);
  });

  const outcomeOf = (request: Request) => ({ price: Number.NaN, seconds: Number.NaN, ...resultOf(request) });
  return { ...soFar(), charts: figures.map(({ chart }) => chart(outcomeOf)), complete: true };
}

import type { Request, Result, SimulationPart } from "../../../wasm/library/index.js";
import { hasEarlyExercise } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import { type EngineClient, inLanes } from "./client.js";
import { costOf, withCost } from "./stopwatch.js";

const mostBatches = 128;
/** Each estimate on the way rests on this many times the parts of the one before. */
const growth = 1.3;

/** Every call fits the exercise rule afresh, so a batch must be long enough to repay that. */
const pathsToRepayFit = 500_000;

function countBatches(request: Request, lanes: number): number {
  if (!hasEarlyExercise(request)) return mostBatches;
  const paths = Number(valueAt(request, "method.paths") ?? 0);
  return Math.min(Math.max(Math.ceil(paths / pathsToRepayFit), lanes), mostBatches);
}

export interface Watcher {
  progress(share: number): void;
  /** The estimate from the first `share` of the paths. */
  estimate(result: Result, share: number): void;
}

/** Runs a Monte Carlo request across the workers. The answer is the one that `price` gives. */
export async function simulate(engine: EngineClient, request: Request, watcher?: Watcher): Promise<Result> {
  const total = await engine.countParts(request);
  if (total <= 1) return engine.price(request);

  const perBatch = Math.ceil(total / countBatches(request, engine.lanes));
  const firsts = Array.from({ length: Math.ceil(total / perBatch) }, (_, batch) => batch * perBatch);
  const early = new Map<number, SimulationPart[]>();
  const parts: SimulationPart[] = [];
  let nextEstimate = 1;
  await inLanes(engine, firsts, async (first) => {
    early.set(first, await engine.simulateParts(request, first, Math.min(perBatch, total - first)));
    for (let batch = early.get(parts.length); batch; batch = early.get(parts.length)) parts.push(...batch);
    const share = parts.length / total;
    watcher?.progress(share);
    if (!watcher || parts.length < nextEstimate || parts.length === total) return;
    nextEstimate = parts.length * growth;
    watcher.estimate(await engine.joinParts(request, [...parts]), share);
  });
  const seconds = [...early.values()].reduce((sum, batch) => sum + costOf(batch), 0);
  return withCost(await engine.joinParts(request, parts), seconds);
}

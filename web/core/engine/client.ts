import type { Engine } from "../../../wasm/library/engine.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { Request } from "../../../wasm/library/request.js";
import type { Convergence, ConvergeOptions, Result } from "../../../wasm/library/result.js";
import type { Memo } from "./memo.js";
import type { Timed } from "./stopwatch.js";

/**
 * The engine's calls, made in workers. Calls made together run in parallel. Each rejects with
 * `InputError` on bad input, and with an `AbortError` once the work is stopped or stale.
 */
export type EngineClient = {
  [Name in keyof Engine]: (...values: Parameters<Engine[Name]>) => Promise<ReturnType<Engine[Name]>>;
} & {
  timePrice(request: Request): Promise<Timed<Result>>;
  timeConverge(request: Request, options: ConvergeOptions): Promise<Timed<Convergence>>;
  /** How many calls of a long series to have under way at once, leaving a worker free for short ones. */
  readonly lanes: number;
};

export function connect(pool: Memo, signal: AbortSignal): EngineClient {
  const call =
    <Name extends keyof Engine>(name: Name) =>
    (...values: Parameters<Engine[Name]>) =>
      pool.run({ name, values }, signal) as Promise<ReturnType<Engine[Name]>>;
  return {
    price: call("price"),
    priceStrikes: call("priceStrikes"),
    priceMany: call("priceMany"),
    pricePosition: call("pricePosition"),
    impliedVolatilities: call("impliedVolatilities"),
    impliedVolatility: call("impliedVolatility"),
    impliedVolatilityRange: call("impliedVolatilityRange"),
    calibrate: call("calibrate"),
    converge: call("converge"),
    convergenceSizes: call("convergenceSizes"),
    inside: call("inside"),
    exerciseBoundary: call("exerciseBoundary"),
    countParts: call("countParts"),
    simulateParts: call("simulateParts"),
    joinParts: call("joinParts"),
    catalogue: call("catalogue"),
    offer: call("offer"),
    heapBytes: call("heapBytes"),
    timePrice: (...values) =>
      pool.run({ name: "price", values, timed: true }, signal) as Promise<Timed<Result>>,
    timeConverge: (...values) =>
      pool.run({ name: "converge", values, timed: true }, signal) as Promise<Timed<Convergence>>,
    lanes: Math.max(1, pool.size - 1),
  };
}

/** Runs `work` on each item, starting them in order and `engine.lanes` at a time. */
export async function inLanes<Item>(
  engine: EngineClient,
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  const entries = items.entries();
  const lane = async () => {
    for (const [index, item] of entries) await work(item, index);
  };
  await Promise.all(Array.from({ length: engine.lanes }, lane));
}

/** The answer, or undefined where the engine refuses the request. */
export async function unlessRefused<Value>(call: Promise<Value>): Promise<Value | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

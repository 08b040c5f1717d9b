import type { Request, Result } from "../../../../wasm/library/index.js";
import { InputError } from "../../../../wasm/library/input-error.js";
import type { EngineClient } from "../../../core/engine/client.js";
import { type Gain, typicalGain } from "../../../core/engine/gain.js";
import { simulate } from "../../../core/engine/simulate.js";
import { costOf } from "../../../core/engine/stopwatch.js";
import { sharpenedPrice, showRoughPrices } from "../../../core/engine/truth.js";
import { methodKind, offerFor, withoutGreeks } from "../../../core/request/fields.js";
import { valueAt } from "../../../core/request/paths.js";
import type { Report } from "../../../ui/task.js";

/** The typical gain costs about forty prices at half the size. If one takes longer than this, it is left out. */
const quickGainSeconds = 0.1;
/** Greeks cost about ten prices. If the engine spends longer than this on one, they wait to be asked for. */
const quickGreeksSeconds = 0.4;
/** The engine refuses at once, so work that has lasted this long was accepted. */
const refusalMilliseconds = 100;

/** A price and what the page shows beside it, filled in as each part arrives. */
export interface Pricing {
  request: Request;
  result: Result;
  /** The share of a simulation's paths behind the result, until all are in. */
  share?: number;
  truth?: Result;
  /** Whether `auto`'s value, as the result or the truth, is a first one that will be sharpened. */
  isRough?: boolean;
  /** The control's typical gain, where that needs other sizes and they are quick. */
  gain?: Gain | "coming";
  /** Why the result has no Greeks. */
  greeks?: "coming" | "on request" | InputError;
}

async function price(engine: EngineClient, request: Request, report: Report<Pricing>): Promise<Result> {
  const bare = withoutGreeks(request);
  if (methodKind(request) === "auto") {
    const show = (result: Result) =>
      report(undefined, () => ({ request, result, isRough: true, greeks: "coming" }));
    await showRoughPrices(engine, bare, show, Number(valueAt(request, "method.tolerance") ?? 0));
  }
  if (methodKind(request) !== "monte-carlo") return engine.price(bare);
  return simulate(engine, bare, {
    progress: report,
    estimate: (result, share) => report(share, () => ({ request, result, share, greeks: "coming" })),
  });
}

async function priceWithGreeks(
  engine: EngineClient,
  request: Request,
): Promise<Pick<Partial<Pricing>, "result" | "greeks">> {
  try {
    return { result: await engine.price({ ...request, greeks: true }), greeks: undefined };
  } catch (error) {
    if (error instanceof InputError) return { greeks: error };
    throw error;
  }
}

/**
 * Prices a request, then adds its true value, and unless it `isBrief` its Greeks and gain. `accept` is called once
 * it is known to be sound.
 */
export async function workOut(
  engine: EngineClient,
  request: Request,
  report: Report<Pricing>,
  accept: () => void,
  isBrief = false,
): Promise<Pricing> {
  const offered = engine.offer(request);
  const priced = price(engine, request, report);
  // Where both refuse, the offer's reason is the one given.
  priced.catch(() => {});
  const size = offerFor(await offered, methodKind(request))?.size;
  await Promise.race([priced, new Promise((resolve) => setTimeout(resolve, refusalMilliseconds))]);
  accept();

  const result = await priced;
  const wantsGreeks = request.greeks || (!isBrief && costOf(result) < quickGreeksSeconds);
  const wantsGain = !isBrief && result.plain !== undefined && result.errorKind !== "statistical";
  let pricing: Pricing = {
    request,
    result,
    greeks: wantsGreeks ? "coming" : "on request",
    gain: wantsGain ? "coming" : undefined,
  };
  const add = (more: Partial<Pricing>) => {
    pricing = { ...pricing, ...more };
    report(undefined, () => pricing);
  };
  const addTruth = async () => {
    const truth = await sharpenedPrice(engine, request, (rough) => add({ truth: rough, isRough: true }));
    add({ truth, isRough: false });
    if (!wantsGain) return;
    const options = { field: size, mostSeconds: quickGainSeconds };
    add({ gain: truth && (await typicalGain(engine, withoutGreeks(request), truth, options)) });
  };
  add({});
  await Promise.all([
    methodKind(request) !== "auto" && addTruth(),
    wantsGreeks && priceWithGreeks(engine, request).then(add),
  ]);
  return pricing;
}

import type { Request, Result } from "../../../wasm/library/index.js";
import { spotOf } from "../request/kinds.js";
import { valueAt } from "../request/paths.js";
import { type EngineClient, unlessRefused } from "./client.js";
import { costOf } from "./stopwatch.js";

/** The tolerances of the first true values, as shares of the contract's scale. */
const roughShares = [1e-3, 1e-5];
/** A rough value that takes longer than this foretells a slow sharp one. */
const slowSeconds = 0.008;
/** Long enough for a dragged slider to have moved on, so that no worker starts on digits that nobody will see. */
const pauseMilliseconds = 120;
/** No pause follows a page's first, which is slow for being compiled and comes before any slider. */
let firstRough: Result | undefined;

/** `auto`'s answer, if it has one. */
export function truePrice(
  engine: EngineClient,
  { contract, market, model }: Request,
  tolerance?: number,
): Promise<Result | undefined> {
  return unlessRefused(engine.price({ contract, market, model, method: { kind: "auto", tolerance } }));
}

/** The size of a contract's money. */
function scaleOf(request: Request): number {
  const { contract } = request;
  if (contract.kind === "convertible") return contract.face;
  const paysCash = contract.kind === "touch" || (contract.kind === "digital" && contract.pays !== "asset");
  return (paysCash && Number(valueAt(contract, "cash") ?? 1)) || spotOf(request);
}

/** Gives `show` the true price at loose tolerances, as long as `wanted`, or else the default, is still far off. */
export async function showRoughPrices(
  engine: EngineClient,
  request: Request,
  show: (rough: Result) => void,
  wanted = 0,
): Promise<void> {
  let error = Infinity;
  for (const tolerance of roughShares.map((share) => share * scaleOf(request))) {
    if (tolerance <= wanted || error <= tolerance) continue;
    const rough = await truePrice(engine, request, tolerance);
    if (!rough) return;
    error = rough.error ?? 0;
    // Under Black-Scholes the sharp value follows a quick rough one at once, and showing both only costs a drawing.
    if (costOf(rough) > slowSeconds || request.model.kind !== "black-scholes")
      show({ ...rough, warnings: [] });
    firstRough ??= rough;
    if (costOf(rough) > slowSeconds && rough !== firstRough)
      await new Promise((resolve) => setTimeout(resolve, pauseMilliseconds));
    if (rough.errorKind === "statistical") return;
  }
}

/** The true price, after giving `show` any rougher ones that come much sooner. */
export async function sharpenedPrice(
  engine: EngineClient,
  request: Request,
  show: (rough: Result) => void,
): Promise<Result | undefined> {
  await showRoughPrices(engine, request, show);
  return truePrice(engine, request);
}

/** The least error that can be told from the true price: its own, or rounding. */
export function resolution(truth: Result): number {
  return Math.max(truth.error ?? 0, 4 * Number.EPSILON * Math.abs(truth.price)) || Number.EPSILON;
}

/** The true price with its error cut by `factor`, as far as the engine can. */
export async function sharpen(
  engine: EngineClient,
  request: Request,
  truth: Result,
  factor: number,
): Promise<Result> {
  const tolerance = Math.max(factor * resolution(truth), 1e-13 * Math.abs(truth.price));
  if (truth.errorKind !== "bound" || truth.warnings.length > 0 || tolerance > resolution(truth) / 10)
    return truth;
  const tighter = await truePrice(engine, request, tolerance);
  return tighter && resolution(tighter) < resolution(truth) ? tighter : truth;
}

import type { Request, Result } from "../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "./client.js";

/** `auto`'s answer, if it has one. */
export function truePrice(
  engine: EngineClient,
  { contract, market, model }: Request,
  tolerance?: number,
): Promise<Result | undefined> {
  return unlessRefused(engine.price({ contract, market, model, method: { kind: "auto", tolerance } }));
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

// The Black-Scholes volatility that a price implies, where it implies just one.

import type { Request, Result } from "../../../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { resolution, truePrice } from "../../../../core/engine/truth.js";

export type NoVolatility = "unreachable" | "insensitive" | "ambiguous";
type Implied = { volatility: number } | { gap: NoVolatility };

/** A volatility is determined if the price, with its error, holds it to within this share of itself. */
const precision = 0.05;
/** A second solution is looked for at these volatilities. Few would quote a higher one. */
const rivals = [0.05, 0.1, 0.2, 0.4, 0.8, 1.5];

/**
 * Far from the money the price hardly depends on the volatility, and solving for it turns the method's error
 * into a smile. A barrier's or a digital's price can rise and then fall, and so imply two volatilities.
 */
export async function impliedBy(engine: EngineClient, request: Request, result: Result): Promise<Implied> {
  const { contract, market } = request;
  const at = (volatility: number): Request => ({
    contract,
    market,
    model: { kind: "black-scholes", volatility },
  });
  const volatility = await unlessRefused(engine.impliedVolatility(at(0.2), result.price));
  if (volatility === undefined) return { gap: "unreachable" };

  const truth = (await truePrice(engine, request)) ?? result;
  const error = Math.max(Math.abs(result.price - truth.price), resolution(truth), result.error ?? 0);
  /** 1 or −1 where that volatility gives a price clearly above or below the result, and else 0. */
  const sideOf = async (other: number) => {
    const price = await truePrice(engine, at(other));
    const excess = price ? price.price - result.price : 0;
    return price && Math.abs(excess) > error + resolution(price) ? Math.sign(excess) : 0;
  };
  const [lower, upper] = [volatility * (1 - precision), volatility * (1 + precision)];
  const [below, above] = [await sideOf(lower), await sideOf(upper)];
  if (below * above !== -1) return { gap: "insensitive" };
  // The engine gives the lowest solution, so any other lies above it.
  for (const rival of rivals.filter((other) => other > upper)) {
    if ((await sideOf(rival)) === -above) return { gap: "ambiguous" };
  }
  return { volatility };
}

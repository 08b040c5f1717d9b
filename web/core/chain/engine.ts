import type { OptionChain, Refused } from "../../../wasm/library/batch.js";
import type { Engine } from "../../../wasm/library/engine.js";
import type { Smile } from "./types.js";

type Call<Name extends keyof Engine> = (
  ...values: Parameters<Engine[Name]>
) => ReturnType<Engine[Name]> | Promise<ReturnType<Engine[Name]>>;

/** The calls that a chain needs. The library's engine serves, and so does the page's client. */
export interface ChainEngine {
  priceMany: Call<"priceMany">;
  impliedVolatilities: Call<"impliedVolatilities">;
}

/** One expiry's market. A flat one gives the same Europeans as any curve, and much quicker Americans. */
export interface FlatMarket {
  spot: number;
  rate: number;
  yield: number;
}

/** The yield that takes the spot to the forward. */
export function impliedYield(
  { rate, forward, maturity }: Pick<Smile, "rate" | "forward" | "maturity">,
  spot: number,
): number {
  return rate - Math.log(forward / spot) / maturity;
}

export function flatMarket(spot: number, forward: number, rate: number, maturity: number): FlatMarket {
  return { spot, rate, yield: impliedYield({ rate, forward, maturity }, spot) };
}

/** As the engine's call, but a market past its limits refuses each quote, so that one expiry cannot stop the rest. */
export async function volatilitiesOf(engine: ChainEngine, chain: OptionChain): Promise<(number | Refused)[]> {
  try {
    return await engine.impliedVolatilities(chain);
  } catch (error) {
    if (!(error instanceof Error && "field" in error)) throw error;
    return chain.quotes.map(() => ({ refused: { field: String(error.field), message: error.message } }));
  }
}

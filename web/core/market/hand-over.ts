// What a fit takes to the calculator: a quoted option at the money, so that its price can be checked.

import type { Request } from "../../../wasm/library/index.js";
import { impliedYield } from "../chain/engine.js";
import { pricingMarket } from "../chain/pricing-market.js";
import type { Analysis, Smile, UsableQuote } from "../chain/types.js";
import { writeIso } from "../chain/words.js";
import { fixed, percent, significant } from "../text/numbers.js";
import type { Fit } from "./fits.js";

export function describeOption({ strike, right, expiry }: UsableQuote): string {
  return `${significant(strike, 8)} ${right} of ${writeIso(expiry)}`;
}

/** To follow the word "quoted". */
export function describeQuote({ bid, ask, price, volatility }: UsableQuote): string {
  if (bid !== undefined && ask !== undefined) {
    const decimals = Math.max(...[bid, ask].map((side) => significant(side, 7).split(".")[1]?.length ?? 0));
    return `${fixed(bid, decimals)} to ${fixed(ask, decimals)}`;
  }
  return price === undefined ? `at a volatility of ${percent(volatility)}` : `at ${significant(price, 7)}`;
}

export interface Handed {
  request: Request;
  /** Why its spot is not the chain's, if it is not. */
  note?: string;
}

/** The market has yields in place of forwards. They give the same forwards, but ones that move with the spot. */
export function handedFor(
  analysis: Analysis,
  { expiry, maturity }: Smile,
  { right, strike }: UsableQuote,
  { model, misses }: Fit,
): Handed | undefined {
  const pricing = pricingMarket(analysis, [expiry, ...misses.map(({ quote }) => quote.expiry)]);
  if (!pricing) return undefined;
  const { forwards: _, ...market } = pricing.market;
  const yields = pricing.smiles.map((smile) => ({
    time: smile.maturity,
    value: impliedYield(smile, market.spot),
  }));
  return {
    request: {
      contract: { kind: "vanilla", right, strike, maturity, exercise: analysis.exercise.value },
      market: { ...market, yield: yields.length > 1 ? yields : yields[0]?.value },
      model,
    },
    note: pricing.note,
  };
}

// What a fit takes to the calculator: a quoted option at the money, so that its price can be checked.

import type { Market, Request } from "../../../wasm/library/index.js";
import { impliedYield } from "../chain/engine.js";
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

/** The fit's market, with yields in place of its forwards. They give the same forwards, but ones that move with the spot. */
function marketToHand({ smiles }: Analysis, { market: { forwards: _, ...market } }: Fit): Market {
  const yields = smiles.map((smile) => ({ time: smile.maturity, value: impliedYield(smile, market.spot) }));
  return { ...market, yield: yields.length > 1 ? yields : yields[0]?.value };
}

export function requestFor(
  analysis: Analysis,
  { maturity }: Smile,
  { right, strike }: UsableQuote,
  fit: Fit,
): Request {
  return {
    contract: { kind: "vanilla", right, strike, maturity, exercise: analysis.exercise.value },
    market: marketToHand(analysis, fit),
    model: fit.model,
  };
}

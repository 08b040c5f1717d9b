// What a fit takes to the calculator: a quoted option at the money, so that its price can be checked.

import type { Request } from "../../../wasm/library/index.js";
import type { Analysis, Smile, UsableQuote } from "../chain/types.js";
import { writeIso } from "../chain/words.js";
import { fixed, percent, significant } from "../text/numbers.js";
import type { Fit } from "./fits.js";
import { quoteAtTheMoney } from "./smiles.js";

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

export function requestAtTheMoney(
  analysis: Analysis,
  smile: Smile,
  { market, model }: Fit,
): Request | undefined {
  const quote = quoteAtTheMoney(smile);
  if (!quote) return undefined;
  const { right, strike } = quote;
  const exercise = analysis.exercise.value;
  return { contract: { kind: "vanilla", right, strike, maturity: smile.maturity, exercise }, market, model };
}

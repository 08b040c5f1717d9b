// Which of a chain's quotes and expiries are drawn.

import { outOfTheMoney } from "../chain/fit-inputs.js";
import type { Smile, UsableQuote } from "../chain/types.js";

export function nearest<Item>(items: readonly Item[], distance: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || distance(item) < distance(best)) best = item;
  return best;
}

export function quoteAtTheMoney(smile: Smile): UsableQuote | undefined {
  return nearest(outOfTheMoney(smile), ({ strike }) => Math.abs(strike - smile.forward));
}

/** The volatility at the forward, between the two nearest strikes. Undefined if all are to one side. */
export function volatilityAtForward(
  smile: Smile,
  side: "volatility" | "bidVolatility" | "askVolatility" = "volatility",
): number | undefined {
  const quotes = outOfTheMoney(smile);
  const below = quotes.findLast(({ strike }) => strike <= smile.forward);
  const above = quotes.find(({ strike }) => strike >= smile.forward);
  if (!below || !above) return undefined;
  const share = below === above ? 0 : (smile.forward - below.strike) / (above.strike - below.strike);
  const [left, right] = [below[side], above[side]];
  return left === undefined || right === undefined ? undefined : left + share * (right - left);
}

/** The strikes within this many standard deviations of the forward. */
export function strikesWithin(smile: Smile, deviations: number): [low: number, high: number] {
  const width = deviations * (quoteAtTheMoney(smile)?.volatility ?? 0) * Math.sqrt(smile.maturity);
  return [smile.forward * Math.exp(-width), smile.forward * Math.exp(width)];
}

/** The chosen expiry's smile, or else the one nearest to three months. */
export function shownSmile(smiles: readonly Smile[], expiry: string | undefined): Smile | undefined {
  const chosen = smiles.find((smile) => smile.expiry === expiry);
  return chosen ?? nearest(smiles, ({ maturity }) => Math.abs(Math.log(maturity / 0.25)));
}

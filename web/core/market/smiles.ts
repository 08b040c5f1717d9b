// Which of a chain's quotes and expiries are drawn.

import type { Smile, UsableQuote } from "../chain/types.js";
import { dayOfIso, writeDay } from "../typing/read-date.js";

export function writeDate(date: string): string {
  return writeDay(dayOfIso(date));
}

/** At most `most` items, evenly spread, with the first and the last. */
export function spread<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  const kept = new Set(
    Array.from({ length: most }, (_, step) => Math.round((step * (items.length - 1)) / (most - 1))),
  );
  return items.filter((_, index) => kept.has(index));
}

export function nearest<Item>(items: readonly Item[], distance: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || distance(item) < distance(best)) best = item;
  return best;
}

export function rightOutOfTheMoney(strike: number, forward: number): UsableQuote["right"] {
  return strike < forward ? "put" : "call";
}

/** One quote a strike: the one out of the money, whose price is all time value, or else the only one. */
export function drawnQuotes({ quotes, forward }: Smile): UsableQuote[] {
  const isOut = ({ strike, right }: UsableQuote) => right === rightOutOfTheMoney(strike, forward);
  const byStrike = new Map<number, UsableQuote>();
  for (const quote of quotes) {
    const other = byStrike.get(quote.strike);
    if (!other || (isOut(quote) && !isOut(other))) byStrike.set(quote.strike, quote);
  }
  const all = [...byStrike.values()];
  // Deep in the money, a quote says little of the volatility. It stands in only where a side has no other.
  const hasSide = (right: string) => all.some((quote) => isOut(quote) && quote.right === right);
  const [hasPuts, hasCalls] = [hasSide("put"), hasSide("call")];
  return all.filter((quote) => isOut(quote) || !(quote.strike < forward ? hasPuts : hasCalls));
}

export function quoteAtTheMoney(smile: Smile): UsableQuote | undefined {
  return nearest(drawnQuotes(smile), ({ strike }) => Math.abs(strike - smile.forward));
}

/** The volatility at the forward, between the two nearest strikes. Undefined if all are to one side. */
export function volatilityAtForward(smile: Smile): number | undefined {
  const quotes = drawnQuotes(smile);
  const below = quotes.findLast(({ strike }) => strike <= smile.forward);
  const above = quotes.find(({ strike }) => strike >= smile.forward);
  if (!below || !above) return undefined;
  const share = below === above ? 0 : (smile.forward - below.strike) / (above.strike - below.strike);
  return below.volatility + share * (above.volatility - below.volatility);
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

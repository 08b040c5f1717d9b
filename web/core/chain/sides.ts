// What only a chain's prices can tell: which side has the calls, and the units of strikes and prices.

import { sum } from "../math/arithmetic.js";
import type { Entry } from "./entries.js";
import { pairsOf } from "./pairs.js";
import { groupBy, median } from "./statistics.js";
import type { Quote, Right } from "./types.js";

/** A call's price falls as the strike rises, and a put's rises. Undefined unless nearly every step agrees. */
function rightFromPrices(quotes: readonly Quote[]): Right | undefined {
  const priced = quotes.filter(({ leftOut, price }) => !leftOut && price !== undefined);
  const steps = [...groupBy(priced, ({ expiry }) => expiry).values()].flatMap((group) =>
    group.slice(1).flatMap(({ strike = 0, price = 0 }, index) => {
      const { strike: lastStrike = 0, price: lastPrice = 0 } = group[index] ?? {};
      return strike === lastStrike
        ? [Number.NaN]
        : Math.sign((price - lastPrice) * (strike - lastStrike)) || [];
    }),
  );
  const agreement = sum(steps.map((step) => step || 0)) / steps.length;
  if (steps.length < 2 || !(Math.abs(agreement) > 0.7)) return undefined;
  return agreement < 0 ? "call" : "put";
}

/** Gives a right to the quotes that have none, and says how. */
export function inferRights(quotes: readonly Quote[], entries: readonly Entry[]): string[] {
  const unnamed = quotes
    .map((quote, index) => ({ quote, entry: entries[index] }))
    .filter(({ quote, entry }) => !quote.right && entry?.side.at.right === undefined);
  const at = (place: number | undefined) =>
    unnamed.filter(({ entry }) => entry?.place === place).map(({ quote }) => quote);
  const notes: string[] = [];
  const name = (group: readonly Quote[], right: Right) => {
    for (const quote of group) quote.right = right;
  };
  const [left, right] = [rightFromPrices(at(0)), rightFromPrices(at(1))];
  if (left !== right) {
    const isCallLeft = left === "call" || right === "put";
    name(at(isCallLeft ? 0 : 1), "call");
    name(at(isCallLeft ? 1 : 0), "put");
    notes.push(
      `No heading says which side has the calls. They are taken to be on the ${isCallLeft ? "left" : "right"}, where prices fall as the strike rises.`,
    );
  }
  const single = rightFromPrices(at(undefined));
  if (single) {
    name(at(undefined), single);
    notes.push(
      `Nothing says whether these are calls or puts. They are taken for ${single}s, since prices ${single === "call" ? "fall" : "rise"} with the strike.`,
    );
  }
  return notes;
}

export type Units = "usual" | "strikes-in-thousandths" | "prices-in-underlying" | "unknown";

/** By parity, a call less a put falls by about 1 for each 1 of strike, unless the two are in different units. */
export function unitsOf(quotes: readonly Quote[], spot: number | undefined, isCoin: boolean): Units {
  const usable = quotes.filter(({ leftOut }) => !leftOut);
  const steps = [...groupBy(usable, ({ expiry }) => expiry).values()].flatMap((group) => {
    const pairs = pairsOf(group);
    const half = pairs.length >> 1;
    return pairs.slice(0, half).flatMap((low, index) => {
      const high = pairs[index + half] ?? low;
      const fall = (low.difference - high.difference) / (high.strike - low.strike);
      return Number.isFinite(fall) ? [{ fall, atZeroStrike: low.difference + fall * low.strike }] : [];
    });
  });
  const strike = median(usable.map((quote) => quote.strike ?? 0));
  if (steps.length === 0) {
    if (isCoin && strike > 100 && median(usable.map(({ price = 1 }) => price)) < 1)
      return "prices-in-underlying";
    return spot && Math.abs(Math.log(strike / spot / 1000)) < 1 ? "strikes-in-thousandths" : "usual";
  }
  const fall = median(steps.map((step) => step.fall));
  if (fall > 0.1 && fall < 2.5) return "usual";
  if (fall > 0 && Math.abs(median(steps.map((step) => step.atZeroStrike)) - 1) < 0.1)
    return "prices-in-underlying";
  if (fall > 0.0005 && fall < 0.0015) return "strikes-in-thousandths";
  return steps.length > 1 ? "unknown" : "usual";
}

// The calls and puts of one expiry that share a strike, which put-call parity relates.

import { groupBy, median, thin } from "./statistics.js";
import type { Quote } from "./types.js";

export interface Pair {
  strike: number;
  call: number;
  put: number;
  /** The call less the put. */
  difference: number;
  /** The half-spreads of the two, combined. 0 in a file without bids and asks. */
  spread: number;
}

/** By strike. Two series of one expiry are paired apart. */
export function pairsOf(quotes: readonly Quote[]): Pair[] {
  const halfSpread = ({ bid = 0, ask = 0 }: Quote) => (ask - bid) / 2;
  return [...groupBy(quotes, ({ strike, root }) => `${strike} ${root}`).values()]
    .flatMap((group): Pair[] => {
      const [call, put] = ["call", "put"].map((right) => group.find((quote) => quote.right === right));
      if (call?.price === undefined || put?.price === undefined || call.strike === undefined) return [];
      const spread = Math.hypot(halfSpread(call), halfSpread(put));
      return [
        { strike: call.strike, call: call.price, put: put.price, difference: call.price - put.price, spread },
      ];
    })
    .sort((first, second) => first.strike - second.strike);
}

const fewestPairs = 7;

/** The forward at a rate of 0, from the strikes at which a call and a put are nearest in price. */
export function roughForward(pairs: readonly Pair[]): number {
  const nearest = pairs.toSorted((first, second) => Math.abs(first.difference) - Math.abs(second.difference));
  return median(nearest.slice(0, fewestPairs).map(({ strike, difference }) => strike + difference));
}

/** At most `most` pairs, within `reach` standard deviations of the forward if enough are. */
export function nearTheMoney(pairs: readonly Pair[], reach: number, most: number): Pair[] {
  const forward = roughForward(pairs);
  const distance = ({ strike }: Pair) => Math.abs(strike - forward);
  const nearest = pairs.toSorted((first, second) => distance(first) - distance(second));
  // A straddle at the money is worth √(2/π) standard deviations.
  const deviation = Math.sqrt(Math.PI / 2) * median(nearest.slice(0, 3).map(({ call, put }) => call + put));
  const near = new Set(
    nearest.filter((pair, index) => index < fewestPairs || distance(pair) <= reach * deviation),
  );
  return thin(
    pairs.filter((pair) => near.has(pair)),
    most,
  );
}

const ticks = [1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.005, 1e-3, 1e-4, 1e-5, 1e-6];

/** The step to which these quotes' prices are rounded. */
export function tickOf(quotes: readonly Quote[]): number {
  const prices = quotes.flatMap(({ bid, ask, price = 0 }) => [bid ?? price, ask ?? price]);
  return (
    ticks.find((tick) => prices.every((price) => Math.abs(price / tick - Math.round(price / tick)) < 1e-3)) ??
    1e-7
  );
}

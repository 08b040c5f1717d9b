// Forward prices, and the yield that listed ones imply.

import type { Curve, Market } from "../../../wasm/library/index.js";
import { sameDate } from "../typing/read-date.js";

/** A curve's integral up to a time. `power` is 2 for volatilities, whose squares add up. */
export function totalTo(curve: Curve | undefined, time: number, power = 1): number {
  if (typeof curve !== "object") return (curve ?? 0) ** power * time;
  const totals = curve.map((point) => ({ time: point.time, total: point.value ** power * point.time }));
  const next = totals.findIndex((point) => point.time >= time);
  const index = next < 0 ? totals.length - 1 : next;
  const origin = { time: 0, total: 0 };
  const [from, to] = [totals[index - 1] ?? origin, totals[index] ?? origin];
  return from.total + ((to.total - from.total) * (time - from.time)) / (to.time - from.time);
}

export function dividendsTo({ dividends = [] }: Market, time: number) {
  return dividends
    .filter((paid) => paid.time > 0 && paid.time <= time + sameDate)
    .sort((a, b) => a.time - b.time);
}

/** The forward price, in a market that has a yield in place of `forwards`. */
export function forwardOf(market: Market, time: number): number {
  if (market.underlying === "futures") return market.spot;
  const growth = (end: number) => Math.exp(totalTo(market.rate, end) - totalTo(market.yield, end));
  const left = dividendsTo(market, time).reduce(
    (worth, paid) =>
      "amount" in paid ? worth - paid.amount / growth(paid.time) : worth * (1 - paid.fraction),
    market.spot,
  );
  return left * growth(time);
}

/** The market with the yield that its forwards imply, so that the forwards move with the spot, as for delta. */
export function withImpliedYield({ forwards, ...market }: Market): Market {
  if (!forwards?.length) return market;
  const implied: { time: number; value: number }[] = [];
  for (const { time, value } of forwards) {
    const withYield = (level: number) => [...implied, { time, value: level }];
    // Dividends only lower the forward, so the yield is at most what it would be without them.
    let high = (totalTo(market.rate, time) - Math.log(value / market.spot)) / time;
    let low = dividendsTo(market, time).length > 0 ? high - 20 / time : high;
    for (let step = 0; step < 64 && low < high; step++) {
      const middle = (low + high) / 2;
      if (forwardOf({ ...market, yield: withYield(middle) }, time) > value) low = middle;
      else high = middle;
    }
    implied.push({ time, value: high });
  }
  return { ...market, yield: implied };
}

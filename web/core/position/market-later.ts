// The market and model as they will be on a later date if today's forward rates and variances come true.

import type { Curve, Market, Model } from "../../../wasm/library/index.js";
import { sameDate } from "../typing/read-date.js";

/** A curve's integral up to a time. `power` is 2 for volatilities, whose squares add up. */
function totalTo(curve: Curve | undefined, time: number, power = 1): number {
  if (typeof curve !== "object") return (curve ?? 0) ** power * time;
  const totals = curve.map((point) => ({ time: point.time, total: point.value ** power * point.time }));
  const next = totals.findIndex((point) => point.time >= time);
  const index = next < 0 ? totals.length - 1 : next;
  const origin = { time: 0, total: 0 };
  const [from, to] = [totals[index - 1] ?? origin, totals[index] ?? origin];
  return from.total + ((to.total - from.total) * (time - from.time)) / (to.time - from.time);
}

export function curveLater(curve: Curve, time: number, power = 1): Curve {
  if (typeof curve === "number" || time === 0) return curve;
  const level = (end: number) => {
    const mean = (totalTo(curve, end, power) - totalTo(curve, time, power)) / (end - time);
    return power === 1 ? mean : Math.sqrt(Math.max(mean, 0));
  };
  const points = curve.filter((point) => point.time > time + sameDate);
  return points.length > 0
    ? points.map((point) => ({ time: point.time - time, value: level(point.time) }))
    : level(time + 1);
}

function dividendsTo({ dividends = [] }: Market, time: number) {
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

/** For a market without `forwards`. A dividend on the date itself has been paid. */
export function marketLater({ date: _, ...market }: Market, time: number): Market {
  const dividends = market.dividends
    ?.filter((paid) => paid.time > time + sameDate)
    .map((paid) => ({ ...paid, time: paid.time - time }));
  return {
    ...market,
    rate: curveLater(market.rate, time),
    ...(market.yield !== undefined && { yield: curveLater(market.yield, time) }),
    ...(dividends && { dividends }),
  };
}

export function modelLater(model: Model, time: number): Model {
  return model.kind === "black-scholes"
    ? { ...model, volatility: curveLater(model.volatility, time, 2) }
    : model;
}

/** What a unit of the underlying pays its holder by a date. A yield or a fraction is taken of today's spot. */
export function incomeTo(market: Market, time: number): number {
  return dividendsTo(market, time).reduce(
    (income, paid) => income + ("amount" in paid ? paid.amount : paid.fraction * market.spot),
    market.spot * totalTo(market.yield, time),
  );
}

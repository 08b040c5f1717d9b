// The market and model as they will be on a later date if today's forward rates and variances come true.

import type { Curve, Market, Model } from "../../../wasm/library/index.js";
import { dividendsTo, totalTo } from "../request/forwards.js";
import { sameDate } from "../typing/read-date.js";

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

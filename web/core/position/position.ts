// A position as plain data, and the request for each of its legs.

import type { BasketMarket, Contract, Market, Model, Request } from "../../../wasm/library/index.js";

export interface Leg<When = number> {
  quantity: number;
  contract: Contract<When> | { kind: "underlying" };
  /** In place of the position's. */
  model?: Model<When>;
  /** For one unit. Today's value, if left out. */
  paid?: number;
  /** A basket's assets after the first, which is the position's underlying. */
  otherAssets?: BasketMarket<When>["assets"];
}

export interface Position<When = number> {
  legs: readonly Leg<When>[];
  market: Market<When>;
  model: Model<When>;
}

export function basketMarket<When>(
  market: Market<When>,
  others: Leg<When>["otherAssets"] = [],
): BasketMarket<When> {
  const { spot, rate, yield: own, date } = market;
  return {
    rate,
    assets: [{ spot, ...(own !== undefined && { yield: own }) }, ...others],
    ...(date && { date }),
  };
}

/** Undefined for the underlying, which is worth its spot. */
export function requestOfLeg<When>(
  { market, model }: Omit<Position<When>, "legs">,
  { contract, model: own = model, otherAssets }: Leg<When>,
): Request<When> | undefined {
  if (contract.kind === "underlying") return undefined;
  return {
    contract,
    market: contract.kind === "basket" ? basketMarket(market, otherAssets) : market,
    model: own,
  };
}

/** The legs whose quantity is not 0. */
export function heldLegs({ legs }: Pick<Position, "legs">): Leg[] {
  return legs.filter(({ quantity }) => quantity !== 0);
}

/** Undefined if nothing that is held expires. */
export function firstExpiry(position: Pick<Position, "legs">): number | undefined {
  const times = heldLegs(position).flatMap(({ contract }) =>
    "maturity" in contract ? contract.maturity : [],
  );
  return times.length > 0 ? Math.min(...times) : undefined;
}

// The price of a call less that of a put, at a trial forward F and rate r.
//
// For Europeans it is exp(−rT)·(F − K). For Americans it comes from the engine's prices, at the volatility of
// the one that is out of the money.

import { type ChainEngine, flatMarket, volatilitiesOf } from "./engine.js";
import type { Pair } from "./pairs.js";

/** A pair's difference in the model, and its derivatives by the forward and the rate. */
export interface Modelled {
  difference: number;
  byForward: number;
  byRate: number;
}

export interface Trial {
  near: Pair[];
  maturity: number;
  forward: number;
  rate: number;
  /** The last American derivatives, which serve until the rate has moved. */
  slopes?: { rate: number; modelled: (Modelled | undefined)[] };
}

export function europeanModel({ near, forward, rate, maturity }: Trial): Modelled[] {
  const discount = Math.exp(-rate * maturity);
  return near.map(({ strike }) => {
    const difference = discount * (forward - strike);
    return { difference, byForward: discount, byRate: -maturity * difference };
  });
}

/** Undefined for a pair that says nothing of the forward. It keeps its derivatives in the trial. */
export async function americanModel(
  engine: ChainEngine,
  trial: Trial,
  spot: number,
  isSpotHeld: boolean,
): Promise<(Modelled | undefined)[]> {
  const { near, forward, rate, maturity } = trial;
  const exercise = "american";
  const market = flatMarket(spot, forward, rate, maturity);
  const volatilities = await volatilitiesOf(engine, {
    market,
    quotes: near.map(({ strike, call, put }) => {
      const right = strike < forward ? "put" : "call";
      return { right, strike, maturity, exercise, price: right === "put" ? put : call };
    }),
  });
  const differencesAt = async (forwardStep: number, rateStep: number) => {
    // A spot that comes from the forward moves with it.
    const movedSpot = isSpotHeld ? spot : spot * (1 + forwardStep / forward) * Math.exp(-rateStep * maturity);
    const moved = flatMarket(movedSpot, forward + forwardStep, rate + rateStep, maturity);
    const results = await engine.priceMany(
      near.flatMap(({ strike }, index) => {
        const implied = volatilities[index];
        const model = {
          kind: "black-scholes",
          volatility: typeof implied === "number" ? implied : 0,
        } as const;
        return (["call", "put"] as const).map((right) => ({
          contract: { kind: "vanilla", right, strike, maturity, exercise } as const,
          market: moved,
          model,
        }));
      }),
    );
    const prices = results.map((result) => ("price" in result ? result.price : Number.NaN));
    return near.map((_, index) => (prices[2 * index] ?? 0) - (prices[2 * index + 1] ?? 0));
  };
  const rateStep = 0.002;
  const forwardStep = forward * rateStep * maturity;
  const kept =
    trial.slopes && Math.abs(trial.slopes.rate - rate) < rateStep ? trial.slopes.modelled : undefined;
  const [base, higherForward, higherRate] = await Promise.all([
    differencesAt(0, 0),
    kept ? [] : differencesAt(forwardStep, 0),
    kept ? [] : differencesAt(0, rateStep),
  ]);
  const modelled = base.map((difference, index) => {
    const byForward =
      kept?.[index]?.byForward ?? ((higherForward[index] ?? Number.NaN) - difference) / forwardStep;
    const byRate = kept?.[index]?.byRate ?? ((higherRate[index] ?? Number.NaN) - difference) / rateStep;
    // Where exercise is at once, the price says nothing of the forward.
    const isTelling =
      typeof volatilities[index] === "number" && byForward > 0.05 && Number.isFinite(byRate + difference);
    return isTelling ? { difference, byForward, byRate } : undefined;
  });
  if (!kept) trial.slopes = { rate, modelled };
  return modelled;
}

// A position's value and Greeks, today or after a move. Each leg is priced by itself, so that one that is
// refused, or slow, does not hold up the others, and a basket can stand beside options on its first asset.

import type { Request, Result } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { EngineClient } from "../engine/client.js";
import type { Objection } from "../engine/review.js";
import { type GreekName, greekNames, withoutRounding } from "../text/greeks.js";
import { contractLater } from "./contract-later.js";
import { curveLater, incomeTo, marketLater, modelLater, withImpliedYield } from "./market-later.js";
import { heldLegs, type Leg, type Position, requestOfLeg } from "./position.js";
import { withVolatilityShift } from "./volatility.js";

/** A Greek that is left out is not defined, or was not asked for. */
export type Figures = { value: number; error: number } & Partial<Record<GreekName, number>>;

export interface Priced extends Figures {
  result?: Result;
}

export type Outcome = Priced | { refused: Objection };

function certain(value: number, delta: number): Priced {
  return { value, error: 0, delta, gamma: 0, theta: 0, vega: 0, rho: 0 };
}

export function figuresOf(result: Result, spot: number): Priced {
  const { price, error = 0, greeks, assetGreeks } = result;
  const own = Object.entries({ ...greeks, ...assetGreeks?.[0] }) as [GreekName, number][];
  const tidied = own.map(([greek, value]) => [greek, withoutRounding(greek, value, price, spot)]);
  return { value: price, error, ...Object.fromEntries(tidied), result };
}

/** One unit of a leg, today. */
export async function priceLeg(
  engine: EngineClient,
  setting: Omit<Position, "legs">,
  leg: Leg,
): Promise<Outcome> {
  const { spot } = setting.market;
  const request = requestOfLeg(setting, leg);
  if (!request) return certain(spot, 1);
  try {
    return figuresOf(await engine.price({ ...request, greeks: true }), spot);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refused: { field: error.field, message: error.message } };
  }
}

/** The errors add, since they may all fall one way. A Greek that one leg lacks has no total. */
export function totalOf(parts: readonly { quantity: number; unit: Figures }[]): Figures {
  const held = parts.filter(({ quantity }) => quantity !== 0);
  const sum = (name: "value" | GreekName) => {
    const terms = held.map(({ quantity, unit }) => quantity * (unit[name] ?? Number.NaN));
    const total = terms.reduce((all, term) => all + term, 0);
    // What is left where the legs cancel is rounding.
    return Math.abs(total) < 1e-13 * Math.max(0, ...terms.map(Math.abs)) ? 0 : total;
  };
  const greeks = greekNames
    .map((greek) => [greek, sum(greek)] as const)
    .filter(([, total]) => !Number.isNaN(total));
  const error = held.reduce((all, { quantity, unit }) => all + Math.abs(quantity) * unit.error, 0);
  return { value: sum("value"), error, ...Object.fromEntries(greeks) };
}

/** Whether the legs' vegas can be added: CEV's is to a scale, and the others' to a volatility. */
export function hasOneVega(position: Position): boolean {
  const options = heldLegs(position).filter(({ contract }) => contract.kind !== "underlying");
  return new Set(options.map(({ model = position.model }) => model.kind === "cev")).size < 2;
}

export interface Scenario {
  time: number;
  spot: number;
  /** Added to every leg's volatility. */
  shift?: number;
}

/** The whole position in a scenario. Its figures are NaN, with the reason, where a leg cannot be priced. */
export interface Revalued extends Figures {
  profit: number;
  /** Within this of 0, the profit cannot be told from 0. */
  profitError: number;
  reason?: { leg: number; objection: Objection };
}

export type Revalue = (scenarios: readonly Scenario[], greeks?: boolean) => Promise<Revalued[]>;

/** What a unit of a leg has become: a request for the engine, or something whose value is certain. */
function legLater(position: Position, leg: Leg, { time, spot, shift = 0 }: Scenario): Request | Priced {
  const { market } = position;
  if (leg.quantity === 0) return certain(0, 0);
  if (leg.contract.kind === "underlying") return certain(spot, 1);
  const holding = contractLater(leg.contract, { market, time, spot });
  if ("cash" in holding) return certain(holding.cash, 0);
  if ("shares" in holding) return certain(holding.shares * spot, holding.shares);
  const model = withVolatilityShift(modelLater(leg.model ?? position.model, time), market.spot, shift);
  const otherAssets = leg.otherAssets?.map((asset) => ({
    ...asset,
    yield: curveLater(asset.yield ?? 0, time),
  }));
  const setting = { market: { ...marketLater(market, time), spot }, model };
  return requestOfLeg(setting, { quantity: 1, contract: holding.contract, otherAssets }) as Request;
}

async function priceLegsIn(
  engine: EngineClient,
  position: Position,
  scenarios: readonly Scenario[],
  greeks: boolean,
) {
  const table = scenarios.map((scenario) => position.legs.map((leg) => legLater(position, leg, scenario)));
  const requests = table.flat().flatMap((entry) => ("contract" in entry ? { ...entry, greeks } : []));
  const answers = (await engine.priceMany(requests)).values();
  return table.map((row, index) =>
    row.map((entry): Outcome => {
      if (!("contract" in entry)) return entry;
      const answer = answers.next().value as Result | { refused: Objection };
      return "refused" in answer ? answer : figuresOf(answer, scenarios[index]?.spot ?? 0);
    }),
  );
}

/** Profit is the value, and what the underlying has paid out, less what was paid. It counts no interest. */
export async function revaluer(engine: EngineClient, given: Position): Promise<Revalue> {
  const position = { ...given, market: withImpliedYield(given.market) };
  const { legs, market } = position;
  const [today = []] = await priceLegsIn(engine, position, [{ time: 0, spot: market.spot }], false);
  const totalIn = (outcomes: readonly Outcome[]) =>
    totalOf(
      outcomes.map((unit, index) => ({
        quantity: legs[index]?.quantity ?? 0,
        unit: "refused" in unit ? { value: Number.NaN, error: Number.NaN } : unit,
      })),
    );
  const cost = totalIn(
    legs.map(({ paid }, index) => (paid === undefined ? (today[index] as Outcome) : certain(paid, 0))),
  );
  const shares = legs.reduce((sum, leg) => sum + (leg.contract.kind === "underlying" ? leg.quantity : 0), 0);
  const size = legs.reduce((sum, { quantity }) => sum + Math.abs(quantity), 0);

  return async (scenarios, greeks = false) => {
    const rows = await priceLegsIn(engine, position, scenarios, greeks);
    return rows.map((outcomes, index) => {
      const { time, spot } = scenarios[index] as Scenario;
      const total = totalIn(outcomes);
      const [reason] = outcomes.flatMap((own, leg) =>
        "refused" in own ? { leg, objection: own.refused } : [],
      );
      return {
        ...total,
        ...(!hasOneVega(position) && { vega: undefined }),
        profit: total.value + shares * incomeTo(market, time) - cost.value,
        profitError: total.error + cost.error + 1e-13 * size * Math.max(spot, market.spot),
        reason,
      };
    });
  };
}

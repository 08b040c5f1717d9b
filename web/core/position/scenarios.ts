// The whole position after a move in time, the spot and volatility.

import type { Request, Result } from "../../../wasm/library/index.js";
import type { EngineClient } from "../engine/client.js";
import type { Objection } from "../engine/review.js";
import { hasEarlyExercise } from "../request/fields.js";
import { withImpliedYield } from "../request/forwards.js";
import { valueAt } from "../request/paths.js";
import { contractLater } from "./contract-later.js";
import { curveLater, incomeTo, marketLater, modelLater } from "./market-later.js";
import { type Leg, type Position, requestOfLeg } from "./position.js";
import {
  certain,
  type Figures,
  figuresOf,
  hasOneVega,
  type Outcome,
  type Priced,
  totalOf,
} from "./valuation.js";
import { withVolatilityShift } from "./volatility.js";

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

/**
 * A chart takes hundreds of prices and shows five digits. Where `auto`'s usual seven can take seconds, as for an
 * American under Heston, five take a hundredth of that. A formula has no scale to take them of.
 */
function forChart(request: Request, spot: number): Request {
  const { contract, market, model } = request;
  const isSimple = model.kind === "black-scholes" && !valueAt(market, "dividends[0].amount");
  const isEuropean = contract.kind === "vanilla" && !hasEarlyExercise(request);
  if (isSimple || isEuropean || contract.kind === "formula") return request;
  const paysCash = contract.kind === "touch" || (contract.kind === "digital" && contract.pays !== "asset");
  const scale = paysCash
    ? (contract.cash ?? 1)
    : spot * (contract.kind === "convertible" ? contract.shares : 1);
  return scale > 0 ? { ...request, method: { tolerance: 1e-5 * scale } } : request;
}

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
  const request = requestOfLeg(setting, { quantity: 1, contract: holding.contract, otherAssets }) as Request;
  return forChart(request, Math.max(spot, market.spot));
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

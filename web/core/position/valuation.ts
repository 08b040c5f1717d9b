// A position's value and Greeks today. Each leg is priced by itself, so that one that is
// refused, or slow, does not hold up the others, and a basket can stand beside options on its first asset.

import type { Result } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { EngineClient } from "../engine/client.js";
import type { Objection } from "../engine/review.js";
import { type GreekName, greekNames, withoutRounding } from "../text/greeks.js";
import { heldLegs, type Leg, type Position, requestOfLeg } from "./position.js";

/** A Greek that is left out is not defined, or was not asked for. */
export type Figures = { value: number; error: number } & Partial<Record<GreekName, number>>;

export interface Priced extends Figures {
  result?: Result;
}

export type Outcome = Priced | { refused: Objection };

export function certain(value: number, delta: number): Priced {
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
  greeks: boolean,
): Promise<Outcome> {
  const { spot } = setting.market;
  const request = requestOfLeg(setting, leg);
  if (!request) return certain(spot, 1);
  try {
    return figuresOf(await engine.price({ ...request, greeks }), spot);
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

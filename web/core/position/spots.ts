// The spots at which a position is worth looking at.

import { clamp } from "../math/arithmetic.js";
import { roundStep, stepsFrom } from "../math/round.js";
import { valueAt } from "../request/paths.js";
import { firstExpiry, heldLegs, type Leg, type Position } from "./position.js";
import { volatilitiesOf } from "./volatility.js";

/** The prices at which a leg's payoff may bend or jump. Any number in a formula may be one. */
function levelsOf({ contract }: Leg): number[] {
  if (contract.kind === "formula")
    return (
      contract.payoff
        .match(/\d*\.?\d+(e[+-]?\d+)?/gi)
        ?.slice(0, 12)
        .map(Number) ?? []
    );
  if (contract.kind === "compound") return [contract.option.strike];
  if (contract.kind === "convertible") return [contract.face / contract.shares, contract.trigger ?? 0];
  return ["strike", "level", "lower", "upper", "extreme"].map((name) => Number(valueAt(contract, name)));
}

function rising(values: readonly number[]): number[] {
  return [...new Set(values.filter((value) => value > 0 && value < Infinity))].sort((a, b) => a - b);
}

export function cornersOf(position: Position): number[] {
  return rising(heldLegs(position).flatMap(levelsOf));
}

/** One standard deviation of the logarithm of the price at the first expiry, roughly. */
export function deviationOf(position: Position): number {
  const { market, model } = position;
  const [volatility = 0.2] = volatilitiesOf(model, market.spot);
  return clamp(volatility * Math.sqrt(firstExpiry(position) ?? 1), 0.005, 0.5);
}

export interface Spots {
  /** The ends of the chart. */
  range: readonly [number, number];
  /** On it and beyond it, rising. */
  all: number[];
}

/** Two deviations each way, and every corner within a factor of 3 of the spot. */
function reachOf(position: Position): [number, number] {
  const { spot } = position.market;
  const reach = Math.exp(2 * deviationOf(position));
  const near = [spot, ...cornersOf(position).filter((corner) => corner > spot / 3 && corner < spot * 3)];
  const margin = reach ** 0.4;
  return [
    Math.min(spot / reach, Math.min(...near) / margin),
    Math.max(spot * reach, Math.max(...near) * margin),
  ];
}

/** The chart is the `anchor`'s, so that a figure's axis stays still under a slider. */
export function spotsFor(position: Position, anchor = position): Spots {
  const { spot } = position.market;
  const corners = cornersOf(position);
  const [from, to] = [Math.min(reachOf(anchor)[0], spot), Math.max(reachOf(anchor)[1], spot)];
  const step = roundStep((to - from) / 45);
  const [low, high] = [Math.max(stepsFrom(from, step), step), stepsFrom(to, step)];
  const grid = Array.from({ length: Math.round((high - low) / step) + 1 }, (_, count) =>
    stepsFrom(low, step, count),
  );

  const jumps = heldLegs(position).flatMap((leg) => (leg.contract.kind === "vanilla" ? [] : levelsOf(leg)));
  const sides = jumps.flatMap((level) => [level * (1 - 1e-8), level * (1 + 1e-8)]);
  const [least, most] = [Math.min(low, ...corners), Math.max(high, ...corners)];
  const outward = [1.1, 1.25, 1.5, 2, 3, 5].flatMap((factor) => [low / factor, high * factor]);
  const tails = [1, 2, 3].flatMap((power) => [Math.max(least / 1000 ** power, 1e-12), most * 10 ** power]);
  return { range: [low, high], all: rising([spot, ...grid, ...corners, ...sides, ...outward, ...tails]) };
}

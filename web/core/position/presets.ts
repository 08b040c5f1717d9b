// The usual strategies, struck at round prices about the spot. Links may name them, so their names must not change.

import type { Right } from "../../../wasm/library/index.js";
import { roundStep, stepsFrom } from "../math/round.js";
import type { Leg } from "./position.js";

/** A quantity, and for an option its right, its strike in steps from the money, and its maturity. */
type Part = readonly [quantity: number, right?: Right, steps?: number, maturity?: number];

interface Preset {
  label: string;
  group: string;
  parts: readonly Part[];
  lesson: string;
}

function group(
  name: string,
  members: Record<string, readonly [string, string, ...Part[]]>,
): [string, Preset][] {
  return Object.entries(members).map(([key, [label, lesson, ...parts]]) => [
    key,
    { label, group: name, lesson, parts },
  ]);
}

// biome-ignore format: a strategy's legs read best on one line
export const presets: ReadonlyMap<string, Preset> = new Map([
  ...group("Spreads", {
    "bull-spread": ["Bull call spread", "A bull spread gains from a rise, and gives up the rest of it to cost less than the call.",
      [1, "call", -1], [-1, "call", 1]],
    "bear-spread": ["Bear put spread", "A bear spread gains from a fall, and gives up the rest of it to cost less than the put.",
      [-1, "put", -1], [1, "put", 1]],
    butterfly: ["Butterfly", "A butterfly gains if the price ends near its middle strike, and can lose only what it cost.",
      [1, "call", -1], [-2, "call", 0], [1, "call", 1]],
    condor: ["Iron condor", "An iron condor keeps its premium if the price ends between the inner strikes.",
      [1, "put", -2], [-1, "put", -1], [-1, "call", 1], [1, "call", 2]],
    "ratio-spread": ["Ratio call spread", "A ratio spread gains from a small rise, and loses without limit from a large one.",
      [1, "call", 0], [-2, "call", 1]],
    calendar: ["Calendar spread", "A calendar spread gains if the price stays put, since the nearer option decays faster.",
      [-1, "call", 0], [1, "call", 0, 1]],
    diagonal: ["Diagonal spread", "A diagonal spread sells a nearer call at a higher strike against a later one.",
      [-1, "call", 1], [1, "call", 0, 1]],
    box: ["Box spread", "A box pays the gap between its strikes whatever happens, so it earns only interest.",
      [1, "call", -1], [-1, "call", 1], [-1, "put", -1], [1, "put", 1]],
  }),
  ...group("Combinations", {
    straddle: ["Straddle", "A straddle gains from a large move either way, and loses with each quiet day.",
      [1, "call", 0], [1, "put", 0]],
    strangle: ["Strangle", "A strangle costs less than a straddle, and needs a larger move.",
      [1, "put", -1], [1, "call", 1]],
    "risk-reversal": ["Risk reversal", "A risk reversal pays for a call by selling a put.",
      [-1, "put", -1], [1, "call", 1]],
  }),
  ...group("With the underlying", {
    "covered-call": ["Covered call", "A covered call sells the gain above its strike for a premium today.",
      [1], [-1, "call", 1]],
    "protective-put": ["Protective put", "A protective put sets a floor under the holding, at the cost of its premium.",
      [1], [1, "put", -1]],
    collar: ["Collar", "A collar pays for a floor under the holding by selling the gain above a cap.",
      [1], [1, "put", -1], [-1, "call", 1]],
  }),
]);

export const firstPreset = "butterfly";
export const usualMaturity = 0.5;

/** The round strike nearest to the spot, or one a number of steps of up to a tenth of the spot from that. */
export function strikeNear(spot: number, steps = 0): number {
  const width = roundStep(spot * 0.11);
  const fine = width / 5;
  return stepsFrom(stepsFrom(spot, fine) + steps * width, fine);
}

export function legsOfPreset(name: string, spot: number): Leg[] {
  return (presets.get(name)?.parts ?? []).map(([quantity, right, steps, maturity = usualMaturity]) => ({
    quantity,
    contract: right
      ? { kind: "vanilla", right, strike: strikeNear(spot, steps), maturity }
      : { kind: "underlying" },
  }));
}

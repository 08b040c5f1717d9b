import { aboutKind } from "../../core/request/kinds.js";

/** The values that a slider can take, in order, given a value that it should reach. */
export type Stops = (anchor: number) => number[];

function steps(low: number, high: number, step: number): number[] {
  const count = Math.round((high - low) / step);
  return Array.from({ length: count + 1 }, (_, index) => Number((low + index * step).toFixed(14)));
}

function between(low: number, high: number, step: number): Stops {
  return () => steps(low, high, step);
}

/** From half the anchor to half as much again, in round steps. */
const around: Stops = (anchor) => {
  const size = Math.abs(anchor) || 10;
  const decade = 10 ** Math.floor(Math.log10(size / 100));
  const step = decade * ([5, 2, 1].find((multiple) => multiple * decade <= size / 99) ?? 1);
  const low = Math.round((anchor - size / 2) / step);
  return steps(low, low + Math.round(size / step), 1).map((count) => Number((count * step).toPrecision(12)));
};

/** Round numbers in about equal ratios. */
function ladder(low: number, high: number): Stops {
  const multiples = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  const rungs = steps(0, 8, 1).flatMap((power) =>
    multiples.map((multiple) => Math.round(multiple * 10 ** power)),
  );
  return () =>
    [...new Set([...steps(1, 12, 1), ...rungs])]
      .filter((size) => size >= low && size <= high)
      .sort((a, b) => a - b);
}

const powersOfTwo: Stops = () => steps(4, 15, 1).map((power) => 2 ** power);
const months: Stops = () => steps(1, 60, 1).map((count) => count / 12);

/** A kind's own fields give their ranges in core/request/kinds.ts. */
const stopsByField: Record<string, Stops> = {
  spot: around,
  strike: around,
  maturity: months,
  choice: months,
  start: months,
  fixings: ladder(1, 500),
  rate: between(-0.02, 0.2, 0.0025),
  yield: between(-0.02, 0.2, 0.0025),
  volatility: between(0.01, 1, 0.01),
  volatilities: between(0.01, 1, 0.01),
  coefficient: between(-1, 2, 0.05),
  steps: ladder(1, 2000),
  points: powersOfTwo,
  "finite-difference.points": ladder(4, 2000),
  paths: ladder(1000, 1e7),
  spacing: between(0.05, 3, 0.05),
  terms: ladder(1, 12),
  hedgeDates: ladder(1, 50),
};

export function stopsFor(kind: string, name: string): Stops | undefined {
  const range = aboutKind(kind).fields?.[name]?.slider;
  if (range) return range === "around" ? around : between(...range);
  return stopsByField[`${kind}.${name}`] ?? stopsByField[name];
}

export function nearestStop(stops: readonly number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(stop - value));
  return Math.max(distances.indexOf(Math.min(...distances)), 0);
}

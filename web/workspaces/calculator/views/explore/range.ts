// The values that an input runs through.

import type { ViewSettings } from "../../../../core/state/views.js";
import type { Input } from "./inputs.js";

export type Range = readonly [from: number, to: number];

const mostSteps = 100;

/** The least of 1, 2 or 5 times a power of ten that crosses the range in `mostSteps`. */
function stepAcross([from, to]: Range): number {
  const least = ((to - from) / mostSteps) * (1 - 1e-9);
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
}

function multiple(count: number, step: number): number {
  return Number((count * step).toPrecision(12));
}

/** The range, widened to round numbers. */
export function roundOutward(range: Range): Range {
  const step = stepAcross(range);
  return [
    multiple(Math.floor(range[0] / step + 1e-9), step),
    multiple(Math.ceil(range[1] / step - 1e-9), step),
  ];
}

/** The ends that the reader typed for this input. Those typed for one that has since gone do not count. */
export function typedEnds({ against, from, to }: ViewSettings, input: Input): { from?: number; to?: number } {
  const finite = (end: unknown) => (typeof end === "number" && Math.abs(end) < 1e15 ? end : undefined);
  // Stored links leave out `against` for the first input.
  return (against ?? input.path) === input.path ? { from: finite(from), to: finite(to) } : {};
}

/** Rising, whichever way round the ends were typed. */
export function rangeFor(settings: ViewSettings, input: Input): Range {
  const { from = input.range[0], to = input.range[1] } = typedEnds(settings, input);
  return [Math.min(from, to), Math.max(from, to)];
}

/** The ends, the round values between them, and the input's own if it lies there. */
export function valuesAlong({ unit, value }: Input, range: Range): number[] {
  const [from, to] = range;
  const step = unit === "count" ? Math.max(stepAcross(range) || 1, 1) : stepAcross(range);
  const first = Math.ceil(from / step);
  const length = from < to ? Math.floor(to / step) - first + 1 : 0;
  const round = Array.from({ length }, (_, index) => multiple(first + index, step));
  const inRange = [from, ...round, to, value].filter((each) => each >= from && each <= to);
  return [...new Set(inRange)].sort((a, b) => a - b);
}

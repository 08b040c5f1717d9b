// The engine's exercise region, as shapes to draw.

import type { ExerciseBoundary, ExerciseSlice, PriceInterval } from "../../../../../wasm/library/index.js";

export interface Section extends PriceInterval {
  time: number;
}

/** One interval of prices, followed through time. A band of one section is a single date. */
export type Band = Section[];

/** Runs of slices with as many intervals each. Each takes in the next one's first time, to leave no slit. */
function runsOf(slices: readonly ExerciseSlice[]): ExerciseSlice[][] {
  const runs: ExerciseSlice[][] = [];
  for (const slice of slices) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    if (run && last?.intervals.length === slice.intervals.length) run.push(slice);
    else {
      if (last) run?.push({ ...last, time: slice.time });
      runs.push([slice]);
    }
  }
  // Intervals may merge in the limit, as a straddle's do at maturity. That is no date of its own.
  return slices.length > 1 ? runs.filter((run) => run.length > 1) : runs;
}

export function bandsOf({ spans }: ExerciseBoundary): Band[] {
  return spans
    .flatMap(({ slices }) => runsOf(slices))
    .flatMap((run) =>
      (run[0]?.intervals ?? []).map((_, place) =>
        run.flatMap(({ time, intervals }) =>
          intervals.slice(place, place + 1).map((each) => ({ time, ...each })),
        ),
      ),
    );
}

/** The ends of an interval at which holding begins. Zero and infinity are none. */
export function edgesOf({ lower, upper }: PriceInterval): number[] {
  return [...(lower > 0 ? [lower] : []), ...(upper === undefined ? [] : [upper])];
}

// Pricing one line of the chart, in pieces that can be drawn and stopped.

import type { ConvergencePoint, Request } from "../../../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { simulate } from "../../../../core/engine/simulate.js";
import { withValue } from "../../../../core/request/paths.js";

/** Takes new points, and the share of the line's work that is done. */
export type Collect = (points: readonly ConvergencePoint[], share: number) => void;

const pieceSeconds = 0.05;
/** Sizes up to this make the first piece, before anything is known of their cost. */
const smallSize = 24;
/** Up to here one worker makes all of a simulation's checkpoints. Beyond, the pool shares the run. */
const mostPathsAtOnce = 200_000;

/** The share of the work in the first `count` sizes, if cost goes as the square of the size. */
function shareOf(sizes: readonly number[], count: number): number {
  const cost = (some: readonly number[]) => some.reduce((sum, size) => sum + size ** 2, 0);
  return cost(sizes.slice(0, count)) / cost(sizes);
}

/** As many of the sizes left as should take about `pieceSeconds`, going by the last point. */
function nextPiece(left: readonly number[], last: ConvergencePoint | undefined): number[] {
  if (!last) return left.filter((size, index) => index === 0 || size <= smallSize);
  const clockTick = 2e-5;
  let seconds = 0;
  return left.filter((size, index) => {
    seconds += Math.max(last.seconds, clockTick) * (size / last.size) ** 2;
    return index === 0 || seconds < pieceSeconds;
  });
}

/** A size at which the method fails, as an unstable grid may, is left out. */
export async function pointsAt(
  engine: EngineClient,
  request: Request,
  vary: string,
  sizes: readonly number[],
): Promise<ConvergencePoint[]> {
  const study = await unlessRefused(engine.converge(request, { sizes, vary, reference: false }));
  if (study || sizes.length === 1) return study?.points ?? [];
  const points = [];
  for (const size of sizes) points.push(...(await pointsAt(engine, request, vary, [size])));
  return points;
}

async function sweepPaths(
  engine: EngineClient,
  request: Request,
  sizes: readonly number[],
  collect: Collect,
): Promise<void> {
  const paths = sizes.at(-1) ?? 0;
  const small = sizes.filter((size) => size <= mostPathsAtOnce);
  collect(await pointsAt(engine, request, "paths", small), Math.min(mostPathsAtOnce / paths, 1));
  if (paths <= mostPathsAtOnce) return;
  const result = await simulate(engine, withValue(request, "method.paths", paths), {
    progress: (share) => collect([], share),
    estimate(soFar, share) {
      const size = Math.round(share * paths);
      if (size > mostPathsAtOnce) collect([{ ...soFar, size, seconds: Number.NaN }], share);
    },
  });
  collect([{ ...result, size: paths, seconds: Number.NaN }], 1);
}

/** `find` may give some other quantity than the price. */
export async function sweep(
  engine: EngineClient,
  request: Request,
  vary: string,
  sizes: readonly number[],
  collect: Collect,
  find = pointsAt,
): Promise<void> {
  if (vary === "paths" && find === pointsAt) return sweepPaths(engine, request, sizes, collect);
  let last: ConvergencePoint | undefined;
  for (let done = 0; done < sizes.length; ) {
    const piece = nextPiece(sizes.slice(done), last);
    const points = await find(engine, request, vary, piece);
    last = points.at(-1) ?? last;
    done += piece.length;
    collect(points, shareOf(sizes, done));
  }
}

/** A point whose time can be trusted, however short. Undefined where the method fails at this size. */
async function timedPoint(
  engine: EngineClient,
  request: Request,
  vary: string,
  size: number,
): Promise<ConvergencePoint | undefined> {
  const timed = await unlessRefused(engine.timeConverge(request, { sizes: [size], vary, reference: false }));
  const point = timed?.value.points[0];
  return point && { ...point, seconds: timed.seconds };
}

/** The same sizes as `sweep`, timed one by one. */
export async function sweepTimed(
  engine: EngineClient,
  request: Request,
  vary: string,
  sizes: readonly number[],
  collect: Collect,
): Promise<void> {
  for (const [index, size] of sizes.entries()) {
    const point = await timedPoint(engine, request, vary, size);
    collect(point ? [point] : [], shareOf(sizes, index + 1));
  }
}

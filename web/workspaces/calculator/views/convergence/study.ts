import type {
  Catalogue,
  ConvergencePoint,
  MethodOffer,
  Request,
  Result,
} from "../../../../../wasm/library/index.js";
import type { EngineClient } from "../../../../core/engine/client.js";
import { steadied } from "../../../../core/engine/stopwatch.js";
import { resolution, sharpen, truePrice } from "../../../../core/engine/truth.js";
import { choicesFor } from "../../../../core/request/fields.js";
import type { Report } from "../../../../ui/task.js";
import type { ViewSettings } from "../view.js";
import { chosenSeries, offeredSeries, type Series } from "./series.js";
import { sweep, sweepTimed } from "./sweep.js";

export interface Line extends Series {
  points: readonly ConvergencePoint[];
}

export interface Study {
  request: Request;
  offered: readonly Series[];
  /** The fields that can run along the chart, the method's size first. */
  variables: readonly string[];
  vary: string;
  timed: boolean;
  lines: readonly Line[];
  truth?: Result;
  /** False while points are still to come. */
  isWhole?: boolean;
}

/** Besides the size, the fields for which the engine has sizes of its own. */
const otherVariables = ["points", "steps", "spacing", "damping", "terms", "hedgeDates"];

/** Whether the true price's own error hides those of many of the prices. */
function isTooCoarse(truth: Result, prices: readonly number[]): boolean {
  return (
    prices.filter((price) => Math.abs(price - truth.price) < 2 * resolution(truth)).length >
    prices.length / 10
  );
}

interface Brief {
  catalogue: Catalogue;
  /** The offer for the request's own method, which must have a size. */
  offer: MethodOffer;
  request: Request;
  settings: ViewSettings;
}

export async function runStudy(
  engine: EngineClient,
  { catalogue, offer, request, settings }: Brief,
  report: Report<Study>,
): Promise<Study> {
  const size = offer.size ?? "";
  const variables = [...new Set([size, ...otherVariables.filter((name) => choicesFor(offer, name))])];
  const vary = variables.find((name) => name === settings.vary) ?? size;
  const timed = settings.against === "time";
  const offered = offeredSeries(catalogue, request, offer);
  const sizes = await engine.convergenceSizes(request, { vary });

  const runs = chosenSeries(offered, request, offer, settings.controls).map((series) => ({
    series,
    points: [] as ConvergencePoint[],
    share: 0,
  }));
  let truth: Result | undefined;
  const inOrder = (points: readonly ConvergencePoint[]) => {
    const sorted = points.toSorted((a, b) => a.size - b.size);
    return timed && vary === size ? steadied(sorted) : sorted;
  };
  const soFar = (): Study => {
    const lines = runs.map(({ series, points }) => ({
      ...series,
      points: inOrder(points),
    }));
    return {
      request,
      offered,
      variables,
      vary,
      timed,
      truth,
      lines: lines.filter(({ points }) => points.length > 0),
    };
  };
  const tell = () => report(runs.reduce((sum, { share }) => sum + share, 0) / runs.length, soFar);
  const run = (line: (typeof runs)[number]) =>
    (timed ? sweepTimed : sweep)(engine, line.series.request, vary, sizes, (points, share) => {
      line.points.push(...points);
      line.share = share;
      tell();
    });

  const found = truePrice(engine, request).then((result) => {
    truth = result;
  });
  if (timed) {
    // Workers that share a core would slow one another.
    await found;
    for (const line of runs) await run(line);
  } else {
    await Promise.all([found, ...runs.map(run)]);
  }
  const prices = runs.flatMap(({ points }) =>
    points.filter(({ errorKind }) => !errorKind).map(({ price }) => price),
  );
  report(undefined, soFar);
  if (truth && isTooCoarse(truth, prices)) truth = await sharpen(engine, request, truth, 1e-6);
  return { ...soFar(), isWhole: true };
}

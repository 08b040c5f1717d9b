import type {
  Catalogue,
  ConvergencePoint,
  MethodOffer,
  Request,
  Result,
} from "../../../../../wasm/library/index.js";
import { type EngineClient, inLanes, unlessRefused } from "../../../../core/engine/client.js";
import {
  type Gain,
  type GainOptions,
  gainInRun,
  gainOver,
  typicalGain,
} from "../../../../core/engine/gain.js";
import { simulate } from "../../../../core/engine/simulate.js";
import { steadied } from "../../../../core/engine/stopwatch.js";
import { resolution, sharpen, sharpenedPrice } from "../../../../core/engine/truth.js";
import { choicesFor, methodKind } from "../../../../core/request/fields.js";
import { withControl } from "../../../../core/request/methods.js";
import { voidingWarning } from "../../../../core/text/warnings.js";
import type { Report } from "../../../../ui/task.js";
import type { ViewSettings } from "../view.js";
import type { Measure } from "./measure.js";
import { chosenSeries, crudeId, offeredSeries, type Series } from "./series.js";
import { sweep, sweepTimed } from "./sweep.js";

export interface Line extends Series {
  points: readonly ConvergencePoint[];
  /** Against the line with no control, at the request's own settings, whatever the chart's axes. */
  gain?: Gain;
  /** A pinned job has a true value of its own. Its line is level if its method has no size. */
  pin?: { truth?: Result; isLevel?: boolean };
}

export interface Study {
  request: Request;
  offered: readonly Series[];
  /** The fields that can run along the chart, the method's size first. */
  variables: readonly string[];
  vary: string;
  timed: boolean;
  /** What the points hold, where that is not the price. */
  measure?: Measure;
  lines: readonly Line[];
  /** The points that are on no line, as their prices mean nothing. */
  voided: readonly ConvergencePoint[];
  truth?: Result;
  pinned?: readonly Line[];
  /** The pins that have no line here, and why. */
  unpinned?: readonly { subject: string; words: string }[];
  /** How the job differs from those that are pinned. */
  ownName?: string;
  /** Whether the lines' gains were not worked out. */
  skipsGains?: boolean;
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

async function gainOf(
  engine: EngineClient,
  { id, request }: Series,
  own: Request,
  truth: Result | undefined,
  options: GainOptions,
): Promise<Gain | undefined> {
  if (id === "none") return undefined;
  if (methodKind(request) !== "monte-carlo") return truth && typicalGain(engine, request, truth, options);
  const run = (each: Request) => unlessRefused(simulate(engine, each));
  const result = await run(request);
  if (id !== crudeId) return result && gainInRun(result, truth);
  const reduced = await run(withControl(own, "none"));
  if (!reduced?.error || !result?.error) return undefined;
  return { measure: "error bar", ratio: reduced.error / result.error, isBound: false };
}

/** Each control's gain over the larger half of the sizes that were charted. */
function withGainsAlongLines(study: Study): Study {
  const { lines, truth, vary } = study;
  const plain = lines.find(({ id }) => id === "none")?.points ?? [];
  const least = (plain.at(-1)?.size ?? 0) / 2;
  const withGain = (line: Line): Line => {
    const pairs = line.points.flatMap((point) => {
      const other = plain.find(({ size }) => size === point.size);
      return other && point.size >= least ? { ...point, plain: other.price } : [];
    });
    const gain = truth && pairs.length > 0 ? gainOver(pairs, truth) : undefined;
    const over = { field: vary, from: pairs[0]?.size ?? 0, to: pairs.at(-1)?.size ?? 0 };
    return { ...line, gain: gain && { ...gain, over } };
  };
  return { ...study, lines: lines.map((line) => (line.id === "none" ? line : withGain(line))) };
}

export interface Brief {
  catalogue: Catalogue;
  /** The offer for the request's own method, which must have a size. */
  offer: MethodOffer;
  request: Request;
  settings: ViewSettings;
  measure?: Measure;
  skipsGains?: boolean;
}

export function variablesOf(offer: MethodOffer): string[] {
  return [...new Set([offer.size ?? "", ...otherVariables.filter((name) => choicesFor(offer, name))])];
}

export async function runStudy(
  engine: EngineClient,
  { catalogue, offer, request, settings, measure, skipsGains }: Brief,
  report: Report<Study>,
): Promise<Study> {
  const size = offer.size ?? "";
  const variables = variablesOf(offer);
  const vary = variables.find((name) => name === settings.vary) ?? size;
  const timed = settings.against === "time" && !measure;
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
    const isVoid = (point: Result) => voidingWarning(point, truth) !== undefined;
    const lines = runs.map(({ series, points }) => ({
      ...series,
      points: inOrder(points.filter((point) => !isVoid(point))),
    }));
    return {
      request,
      offered,
      variables,
      vary,
      timed,
      measure,
      truth,
      voided: runs.flatMap(({ points }) => points.filter(isVoid)),
      lines: lines.filter(({ points }) => points.length > 0),
    };
  };
  const tell = () => report(runs.reduce((sum, { share }) => sum + share, 0) / runs.length, soFar);
  const run = (line: (typeof runs)[number]) =>
    (timed ? sweepTimed : sweep)(
      engine,
      line.series.request,
      vary,
      sizes,
      (points, share) => {
        line.points.push(...points);
        line.share = share;
        tell();
      },
      measure?.pointsAt,
    );

  const keep = (result: Result | undefined) => {
    truth = result;
  };
  const found = (measure?.truth(engine, request) ?? sharpenedPrice(engine, request, keep)).then(keep);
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
  if (measure) return { ...withGainsAlongLines(soFar()), isWhole: true };
  report(undefined, soFar);
  // Before the true price is sharpened, so that the gains are the headline's.
  const gains = new Map<string, Gain | undefined>();
  await inLanes(engine, skipsGains ? [] : runs, async ({ series, points }) => {
    const options = { field: size, known: vary === size ? points : [] };
    gains.set(series.id, await gainOf(engine, series, request, truth, options));
  });
  if (truth && isTooCoarse(truth, prices)) truth = await sharpen(engine, request, truth, 1e-6);
  const study = soFar();
  return {
    ...study,
    lines: study.lines.map((line) => ({ ...line, gain: gains.get(line.id) })),
    skipsGains,
    isWhole: true,
  };
}

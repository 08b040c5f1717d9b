import type {
  Catalogue,
  MethodKind,
  MethodOffer,
  Request,
  Result,
} from "../../../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { steadied } from "../../../../core/engine/stopwatch.js";
import { resolution, sharpen, truePrice } from "../../../../core/engine/truth.js";
import { clamp } from "../../../../core/math/arithmetic.js";
import { choicesFor, controlOf, methodKind } from "../../../../core/request/fields.js";
import {
  controlsToTry,
  isOwnControl,
  withControl,
  withPlainMethod,
} from "../../../../core/request/methods.js";
import { valueAt, withValue } from "../../../../core/request/paths.js";
import { choiceLabel, controlLabel } from "../../../../core/text/labels.js";
import { voidingWarning } from "../../../../core/text/warnings.js";
import type { Report } from "../../../../ui/task.js";

/** A method stops doubling its size once a price takes this long, and twice as long as its first did. */
const longestSeconds = 0.015;
/** Past this it stops whatever its first price took. */
const hopelessSeconds = 0.5;
const mostDoublings = 16;
const mostAccuracies = 10;
const firstSizes: Record<string, number> = { steps: 16, points: 32, paths: 1000 };

export interface Run {
  request: Request;
  size?: number;
  result: Result;
  seconds: number;
}

export interface Entrant {
  kind: MethodKind;
  /** Its control or formula. */
  variant: string;
  control: string;
  sizeField?: string;
  request: Request;
  runs: Run[];
}

export interface Race {
  request: Request;
  truth?: Result;
  entrants: readonly Entrant[];
  /** False while some have still to run. */
  isWhole?: boolean;
}

/** The request's own method keeps its settings. The others run as they usually do. */
function entrantsOf(catalogue: Catalogue, own: Request, offer: MethodOffer): Entrant[] {
  const base = offer.kind === methodKind(own) ? own : withPlainMethod(catalogue, own, offer);
  const enter = (request: Request, variant: string): Entrant => ({
    kind: offer.kind,
    variant,
    control: controlOf(request),
    sizeField: offer.size || undefined,
    request,
    runs: [],
  });
  const formulas = choicesFor(offer, "formula");
  if (formulas)
    return formulas.map((formula) => enter(withValue(base, "method.formula", formula), choiceLabel(formula)));
  if (!offer.size) return [enter(base, "")];
  return controlsToTry(base, offer)
    .filter((control) => !isOwnControl(base, control))
    .map((control) =>
      enter(control === controlOf(base) ? base : withControl(base, control), controlLabel(control)),
    );
}

/** The request at another size. A grid's price steps keep their ratio to its time steps. */
function resized({ request, kind, sizeField }: Entrant, size: number, catalogue: Catalogue): Request {
  const sized = withValue(request, `method.${sizeField}`, size);
  if (kind !== "finite-difference") return sized;
  const fields = catalogue.methods.find((method) => method.kind === kind)?.fields;
  const own = (name: string) =>
    Number(valueAt(request, `method.${name}`) ?? fields?.find((field) => field.name === name)?.default);
  return withValue(sized, "method.points", Math.max(Math.round((size * own("points")) / own("steps")), 2));
}

/**
 * The distance from the true value, but no less than the run's own error: a simulation can land close by
 * luck, and `auto` is its own judge. A simulation's bar alone would leave out its bias.
 */
export function errorOf({ result }: Run, truth: Result): number {
  return Math.max(Math.abs(result.price - truth.price), result.error ?? 0, resolution(truth));
}

/** A tree's error swings between odd and even sizes, so it is judged by the worse of the two. */
async function unluckier(engine: EngineClient, run: Run, truth: Result): Promise<Run> {
  if (methodKind(run.request) !== "tree" || !run.size) return run;
  const size = run.size + 1;
  const request = withValue(run.request, "method.steps", size);
  const result = await unlessRefused(engine.price(request));
  const neighbour = result && { ...run, request, size, result };
  return neighbour && errorOf(neighbour, truth) > errorOf(run, truth) ? neighbour : run;
}

/** Powers of ten, from about a tenth of the price down to the least that the true value can judge. */
export function accuraciesFor(truth: Result): number[] {
  const finest = Math.ceil(Math.log10(resolution(truth)));
  const coarsest = Math.max(Math.floor(Math.log10(Math.abs(truth.price))) - 1, finest);
  const length = Math.min(coarsest - finest + 1, mostAccuracies);
  return Array.from({ length }, (_, index) => Number(`1e${coarsest - index}`));
}

/** An entrant's requests from the roughest to the finest: by size, or for `auto` by tolerance. */
function ladderOf(entrant: Entrant, catalogue: Catalogue, truth: Result): Pick<Run, "request" | "size">[] {
  const { kind, request, sizeField = "" } = entrant;
  if (kind === "auto")
    return accuraciesFor(truth).map((each) => ({ request: withValue(request, "method.tolerance", each) }));
  const first = firstSizes[sizeField];
  if (!first) return [{ request }];
  const sizes = Array.from({ length: mostDoublings + 1 }, (_, doubling) => first * 2 ** doubling);
  return sizes.map((size) => ({ request: resized(entrant, size, catalogue), size }));
}

async function runEntrant(
  engine: EngineClient,
  catalogue: Catalogue,
  entrant: Entrant,
  truth: Result,
): Promise<void> {
  let quickest = Infinity;
  for (const rung of ladderOf(entrant, catalogue, truth)) {
    const timed = await unlessRefused(engine.timePrice(rung.request));
    if (!timed) continue;
    const run = await unluckier(engine, { ...rung, result: timed.value, seconds: timed.seconds }, truth);
    // `auto` often gives one answer for several tolerances.
    const isRepeat = entrant.kind === "auto" && run.result.error === entrant.runs.at(-1)?.result.error;
    if (!isRepeat && !voidingWarning(run.result, truth)) entrant.runs.push(run);
    quickest = Math.min(quickest, run.seconds);
    const limit = clamp(longestSeconds, 2 * quickest, hopelessSeconds);
    if (run.seconds > limit || errorOf(run, truth) <= resolution(truth)) return;
  }
}

/** Times every method that suits the request, one at a time so that they do not slow one another. */
export async function runRace(engine: EngineClient, request: Request, report: Report<Race>): Promise<Race> {
  const [catalogue, offers, usualTruth] = await Promise.all([
    engine.catalogue(),
    engine.offer(request),
    truePrice(engine, request),
  ]);
  if (!usualTruth) return { request, entrants: [] };
  // A race outruns the usual tolerance.
  const truth = await sharpen(engine, request, usualTruth, 1e-2);
  const entrants = offers
    .filter(({ suits }) => suits)
    .sort((a, b) => Number(!a.size) - Number(!b.size))
    .flatMap((offer) => entrantsOf(catalogue, request, offer));
  const soFar = (): Race => ({
    request,
    truth,
    entrants: entrants
      .filter(({ runs }) => runs.length > 0)
      .map((entrant) => ({ ...entrant, runs: steadied(entrant.runs) })),
  });
  for (const [index, entrant] of entrants.entries()) {
    await runEntrant(engine, catalogue, entrant, truth);
    report((index + 1) / entrants.length, soFar);
  }
  return { ...soFar(), isWhole: true };
}

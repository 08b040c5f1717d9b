// What a control buys. The headline and every chart take the figure from here.

import type { ConvergencePoint, Request, Result } from "../../../wasm/library/index.js";
import { rootMeanSquare } from "../math/arithmetic.js";
import { fieldsOf } from "../request/fields.js";
import { valueAt } from "../request/paths.js";
import { voidingWarning } from "../text/warnings.js";
import { type EngineClient, unlessRefused } from "./client.js";
import { resolution } from "./truth.js";

export interface Gain {
  /** A simulation is judged by its error bar, as the actual error of one run is luck. */
  measure: "error" | "error bar";
  /** The error without the control over the error with it. */
  ratio: number;
  /** Whether the smaller error is too small to measure, so that the change is at least this large. */
  isBound: boolean;
  /** The sizes that were averaged, where there were several. */
  over?: { field: string; from: number; to: number };
}

const pairsOfSizes = 8;
const quickSeconds = 0.002;

/** The ratio of root-mean-square errors. Undefined where both are too small to measure. */
export function gainOver(results: readonly Result[], truth: Result): Gain | undefined {
  const least = 2 * resolution(truth);
  const before = rootMeanSquare(results.map(({ plain = Number.NaN }) => plain - truth.price));
  const after = rootMeanSquare(results.map(({ price }) => price - truth.price));
  if (!(Math.max(before, after) > least)) return undefined;
  const ratio = Math.max(before, least) / Math.max(after, least);
  return { measure: "error", ratio, isBound: Math.min(before, after) < least };
}

/** The gain in one run. For a simulation it is typical. Elsewhere it may be luck. */
export function gainInRun(result: Result, truth: Result | undefined): Gain | undefined {
  if (result.errorKind !== "statistical") return truth && gainOver([result], truth);
  const varianceRatio = result.varianceRatio ?? result.control?.varianceRatio;
  return varianceRatio
    ? { measure: "error bar", ratio: Math.sqrt(varianceRatio), isBound: false }
    : undefined;
}

/** Sizes across the last doubling, each with its neighbour, as errors swing between odd and even. */
export function nearbySizes(size: number): number[] {
  const half = Math.ceil(size / 2);
  const pairs = Array.from({ length: pairsOfSizes }, (_, pair) => {
    const lower = Math.round(half * (Math.max(size - 1, 1) / half) ** (pair / (pairsOfSizes - 1)));
    return [lower, lower + 1];
  });
  return [...new Set(pairs.flat())].filter((each) => each <= size);
}

/** The prices at growing sizes. Undefined if the first takes longer than `mostSeconds`. */
async function priceSizes(
  engine: EngineClient,
  request: Request,
  [smallest = 1, ...larger]: readonly number[],
  mostSeconds: number,
): Promise<ConvergencePoint[] | undefined> {
  const pricesAt = async (sizes: readonly number[]) =>
    (await unlessRefused(engine.converge(request, { sizes, reference: false })))?.points ?? [];
  const priced = [...(await pricesAt([smallest]))];
  const seconds = priced[0]?.seconds;
  if (seconds !== undefined && seconds > mostSeconds) return undefined;
  // Quick prices go in one call, as a message to a worker costs more than they do.
  if (seconds !== undefined && seconds < quickSeconds && larger.length > 0)
    priced.push(...(await pricesAt(larger)));
  // Otherwise one at a time, so that a size which the method refuses is left out, and the work can be stopped.
  if (priced.length <= 1) for (const size of larger) priced.push(...(await pricesAt([size])));
  return priced;
}

export interface GainOptions {
  /** The field that is the method's size. */
  field: string | undefined;
  /** The request's prices at some sizes, which may be all that is needed. */
  known?: readonly ConvergencePoint[];
  /** It gives up if the first and smallest price takes longer. */
  mostSeconds?: number;
}

/** The gain of the request's control over the sizes from half its own up to its own. Not for a simulation. */
export async function typicalGain(
  engine: EngineClient,
  request: Request,
  truth: Result,
  { field, known = [], mostSeconds = Infinity }: GainOptions,
): Promise<Gain | undefined> {
  if (!field) return undefined;
  const usual = fieldsOf(await engine.catalogue(), request, "method").find(
    ({ name }) => name === field,
  )?.default;
  const sizes = nearbySizes(Number(valueAt(request, `method.${field}`) ?? usual));
  const found = sizes.flatMap((size) => known.find((point) => point.size === size) ?? []);
  const priced =
    found.length === sizes.length ? found : await priceSizes(engine, request, sizes, mostSeconds);
  if (!priced) return undefined;
  const points = priced.filter((point) => !voidingWarning(point, truth));
  const gain = gainOver(points, truth);
  const [from = 0, to = 0] = [points[0]?.size, points.at(-1)?.size];
  return gain && from < to ? { ...gain, over: { field, from, to } } : gain;
}

// The little statistics that reading a chain needs.

import { sum } from "../math/arithmetic.js";

/** NaN if there are no values. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** The items of each key, in the order in which the keys first come. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** At most `count` of the items, evenly spaced from the first to the last. */
export function thin<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const placeOf = (step: number) => Math.round((items.length - 1) * (count > 1 ? step / (count - 1) : 0.5));
  return Array.from({ length: count }, (_, step) => items[placeOf(step)] as Item);
}

export interface Point {
  x: number;
  y: number;
  /** How uncertain y is, up to a factor that all the points share. */
  spread: number;
}

export interface Line {
  /** The weighted mean of the points that were kept. A line of any other slope is best put through it too. */
  centre: { x: number; y: number };
  slope: number;
  /** Infinite if the points do not determine it. */
  slopeError: number;
}

/** Siegel's repeated median, which half the points can be wrong without moving far. */
function medianSlope(points: readonly Point[]): number {
  const slopesFrom = (from: Point) =>
    points.filter(({ x }) => x !== from.x).map(({ x, y }) => (y - from.y) / (x - from.x));
  return median(points.map((point) => median(slopesFrom(point))).filter(Number.isFinite)) || 0;
}

/** With this, Tukey's biweight is 95% as efficient as least squares on normal errors. */
const biweightReach = 4.685;
const deviationsPerMedian = 1.4826;
const reweightings = 8;
/** Fewer points cannot show their own scatter. */
export const fewestForScatter = 5;

/**
 * A line through points of which some may be far off, by Tukey's biweight from a repeated-median start.
 * `leastError` is what rounding alone puts in a y. With `isFlat` the slope is held at 0.
 */
export function fitLine(points: readonly Point[], leastError: number, isFlat = false): Line {
  let slope = isFlat ? 0 : medianSlope(points);
  let centre = { x: 0, y: median(points.map(({ x, y }) => y - slope * x)) };
  const residuals = () => points.map(({ x, y, spread }) => (y - centre.y - slope * (x - centre.x)) / spread);
  const leastScatter = Math.max(
    leastError / median(points.map(({ spread }) => spread)),
    // The true price is then taken to be anywhere in the spread.
    points.length < fewestForScatter ? 1 / Math.sqrt(3) : 0,
  );
  let [scatter, leverage] = [leastScatter, 0];
  for (let round = 0; round < reweightings; round++) {
    const misses = residuals();
    const smallSample = 1 + 5 / Math.max(1, points.length - 2);
    scatter = Math.max(leastScatter, deviationsPerMedian * smallSample * median(misses.map(Math.abs)));
    const weights = points.map(
      ({ spread }, index) =>
        (Math.max(0, 1 - ((misses[index] ?? 0) / (biweightReach * scatter)) ** 2) / spread) ** 2,
    );
    const total = (termOf: (point: Point) => number) =>
      sum(points.map((point, index) => (weights[index] ?? 0) * termOf(point)));
    const [x, y] = [total((point) => point.x) / sum(weights), total((point) => point.y) / sum(weights)];
    centre = { x, y };
    const hasRange =
      !isFlat && new Set(points.filter((_, index) => weights[index]).map((point) => point.x)).size > 1;
    leverage = hasRange ? total((point) => (point.x - x) ** 2) : 0;
    slope = hasRange ? total((point) => (point.x - x) * (point.y - y)) / leverage : 0;
  }
  return { centre, slope, slopeError: scatter / Math.sqrt(leverage) };
}

// The break-evens of a profit curve, and its greatest gain and loss.

import { type Evaluate, findEdge, findRoot, findTurn, type Sample } from "../math/roots.js";

export interface Point extends Sample {
  /** Within this of 0, `y` cannot be told from 0. */
  error: number;
}

/** One spot, or a stretch over which the profit is 0. A stretch may start at 0 or end at Infinity. */
export type BreakEven = readonly [from: number, to: number];

export interface Landmarks {
  breakEvens: BreakEven[];
  /** The highest and lowest profit: infinite if unlimited, and undefined if it may lie where there is no price. */
  highest?: number;
  lowest?: number;
}

const isZero = ({ y, error }: Point) => Math.abs(y) <= error;
const differ = (first: Point, second: Point) => Math.abs(first.y - second.y) > first.error + second.error;

/** 1 or −1 if a tail's last three points, in equal ratios, rise or fall without slowing. Otherwise 0. */
function trendOf([near, far, last]: readonly Point[]): number {
  if (!near || !far || !last || !differ(far, last)) return 0;
  return Math.abs(last.y - far.y) >= 0.99 * Math.abs(far.y - near.y) ? Math.sign(last.y - far.y) : 0;
}

/** The true top or bottom of each hump that could be the greatest, or could hide two break-evens. */
async function turnsOf(evaluate: Evaluate<Point>, points: readonly Point[]): Promise<Point[]> {
  const heights = points.map(({ y }) => y).filter(Number.isFinite);
  const turns = points.flatMap((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after || !(differ(before, point) || differ(point, after))) return [];
    const sign = Math.sign(2 * point.y - before.y - after.y);
    const [rise, fall] = [sign * (point.y - before.y), sign * (point.y - after.y)];
    if (sign === 0 || !(rise >= 0 && fall >= 0)) return [];
    const reach = sign * point.y + Math.max(rise, fall);
    const matters =
      reach >= Math.max(...heights.map((y) => sign * y)) || (sign * point.y <= point.error && reach > 0);
    return matters ? findTurn(evaluate, [before, point, after], sign) : [];
  });
  return Promise.all(turns);
}

async function breakEvensOf(evaluate: Evaluate<Point>, points: readonly Point[]): Promise<BreakEven[]> {
  const edge = (inside: Point, outside: Point) =>
    findEdge(async (x) => isZero(await evaluate(x)), inside.x, outside.x);
  const found = points.map(async (point, index): Promise<BreakEven[]> => {
    const before = points[index - 1];
    if (!isZero(point)) {
      if (!before || isZero(before) || !(before.y * point.y < 0)) return [];
      const root = await findRoot(evaluate, before, point, ({ y, error }) => Math.abs(y) <= error / 10);
      return [[root, root]];
    }
    if (before && isZero(before)) return [];
    const beyond = points.findIndex((other, place) => place > index && !isZero(other));
    const [last = point, after] = beyond < 0 ? [points.at(-1)] : [points[beyond - 1], points[beyond]];
    // A level tail is not at 0 merely because its error has outgrown it.
    if (before && !after && point.error > before.error && !differ(before, point)) return [];
    if (before && last.x - point.x < 1e-3 * point.x) return [[point.x, point.x]];
    return [[before ? await edge(point, before) : 0, after ? await edge(last, after) : Infinity]];
  });
  return (await Promise.all(found)).flat();
}

/** `samples` rise, hold every corner, and begin and end with three that run far out in equal ratios. */
export async function landmarksOf(evaluate: Evaluate<Point>, samples: readonly Point[]): Promise<Landmarks> {
  const trends = [trendOf(samples.slice(0, 3).reverse()), trendOf(samples.slice(-3))];
  const [far, last] = samples.slice(-2);
  const further = await turnsOf(evaluate, samples);
  // A line that is still heading for 0 crosses it further out.
  if (far && last && (trends[1] ?? 0) * last.y < 0) {
    further.push(await evaluate(last.x + (2 * last.y * (last.x - far.x)) / (far.y - last.y)));
  }
  const points = [...new Set([...samples, ...further])].sort((a, b) => a.x - b.x);

  const greatest = (sign: number) => {
    if (trends.includes(sign)) return sign * Infinity;
    const priced = points.filter(({ y }) => !Number.isNaN(y));
    // Far out, the error is as large as the spot. So the greatest is the one that is sure to be.
    const [best] = priced.sort((a, b) => sign * (b.y - a.y) - (b.error - a.error));
    if (!best) return undefined;
    // The curve may go further where it has no price, unless it is level on the way there.
    const index = points.indexOf(best);
    const sides = [points[index - 1], points[index + 1]].filter((side) => side !== undefined);
    const isOpen = sides.some(({ y }) => Number.isNaN(y)) && sides.some((side) => differ(side, best));
    if (isOpen) return undefined;
    return isZero(best) ? 0 : best.y;
  };
  return { breakEvens: await breakEvensOf(evaluate, points), highest: greatest(1), lowest: greatest(-1) };
}

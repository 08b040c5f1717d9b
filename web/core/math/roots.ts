// Searches along one variable. Each step may need the engine, so they are asynchronous.

export interface Sample {
  x: number;
  y: number;
}

export type Evaluate<Found extends Sample> = (x: number) => Promise<Found>;

const precision = 1e-9;
const mostSteps = 100;

/**
 * Where a function changes sign between two samples, by the Illinois method. Every third step bisects, so that
 * a jump is found too.
 */
export async function findRoot<Found extends Sample>(
  evaluate: Evaluate<Found>,
  from: Sample,
  to: Sample,
  isZero: (sample: Found) => boolean,
): Promise<number> {
  let [kept, latest] = [from, to];
  for (let step = 1; step <= mostSteps && Math.abs(latest.x - kept.x) > precision * latest.x; step++) {
    const share = step % 3 === 0 ? 0.5 : latest.y / (latest.y - kept.y);
    const next = await evaluate(latest.x + share * (kept.x - latest.x));
    if (Number.isNaN(next.y)) break;
    if (isZero(next)) return next.x;
    kept = next.y * latest.y < 0 ? latest : { x: kept.x, y: kept.y / 2 };
    latest = next;
  }
  return (kept.x + latest.x) / 2;
}

/** The last place on the way from `inside` to `outside` at which something holds, to five digits. */
export async function findEdge(
  holds: (x: number) => Promise<boolean>,
  inside: number,
  outside: number,
): Promise<number> {
  let [last, beyond] = [inside, outside];
  for (let step = 0; step < mostSteps && Math.abs(beyond - last) > 1e-6 * last; step++) {
    const middle = (last + beyond) / 2;
    if (await holds(middle)) last = middle;
    else beyond = middle;
  }
  return last;
}

/** The top (`sign` 1) or bottom (−1) near a sample that is beyond both its neighbours, by golden section. */
export async function findTurn<Found extends Sample>(
  evaluate: Evaluate<Found>,
  around: readonly [Sample, Found, Sample],
  sign: number,
): Promise<Found> {
  let [{ x: low }, best, { x: high }] = around;
  for (let step = 0; step < 24; step++) {
    const far = high - best.x > best.x - low ? high : low;
    const next = await evaluate(best.x + 0.382 * (far - best.x));
    const isBetter = sign * next.y > sign * best.y;
    if (isBetter === next.x > best.x) low = isBetter ? best.x : next.x;
    else high = isBetter ? best.x : next.x;
    if (isBetter) best = next;
  }
  return best;
}

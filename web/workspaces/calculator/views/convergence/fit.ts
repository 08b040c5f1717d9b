// The order of convergence of a line of errors, whose sizes rise.

export interface Sample {
  size: number;
  error: number;
}

/** error = scale × size^−order */
export interface PowerLaw {
  order: number;
  scale: number;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function rootMeanSquare(samples: readonly Sample[]): number {
  return Math.sqrt(mean(samples.map(({ error }) => error ** 2)));
}

/** Pools each doubling of the size, as an error that zigzags through zero would wreck a fit of logarithms. */
function pooled(samples: readonly Sample[]): [x: number, y: number][] {
  const largest = Math.max(...samples.map(({ size }) => size));
  const groups = new Map<number, Sample[]>();
  for (const sample of samples) {
    const doubling = Math.floor(Math.log2(largest / sample.size) + 1e-9);
    groups.set(doubling, [...(groups.get(doubling) ?? []), sample]);
  }
  return [...groups.values()].map((group) => [
    mean(group.map(({ size }) => Math.log(size))),
    Math.log(rootMeanSquare(group)),
  ]);
}

function regress(points: readonly [x: number, y: number][]): PowerLaw & { explained: number } {
  const [meanX, meanY] = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
  const moment = (a: number, b: number) => mean(points.map(([x, y]) => (x - meanX) ** a * (y - meanY) ** b));
  const order = -moment(1, 1) / moment(2, 0);
  const explained = moment(1, 1) ** 2 / (moment(2, 0) * moment(0, 2));
  return { order, scale: Math.exp(meanY + order * meanX), explained };
}

/** Whether the two halves of a line differ in slope, as they do where the error falls exponentially or stalls. */
function isCurved(points: readonly [x: number, y: number][]): boolean {
  const half = Math.floor(points.length / 2) + 1;
  const orders = [points.slice(0, half), points.slice(-half)].map((part) => regress(part).order);
  const [gentle, steep] = [Math.min(...orders), Math.max(...orders)];
  return steep > 1.4 * gentle && steep > gentle + 0.9;
}

/** Fitted to the errors above `floor`. Undefined where no one falling power describes the line. */
export function fitPowerLaw(samples: readonly Sample[], floor: number): PowerLaw | undefined {
  const points = pooled(samples.filter(({ error }) => error > 2 * floor));
  if (points.length < 3 || isCurved(points)) return undefined;
  const { order, scale, explained } = regress(points);
  return explained >= 0.75 && order >= 0.2 ? { order, scale } : undefined;
}

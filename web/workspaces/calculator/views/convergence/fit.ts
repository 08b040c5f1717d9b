// Summaries of a line of errors, for the chart's labels.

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

/** Fitted to the errors above `floor`. Undefined where no falling power fits. */
export function fitPowerLaw(samples: readonly Sample[], floor: number): PowerLaw | undefined {
  const points = pooled(samples.filter(({ error }) => error > 2 * floor));
  if (points.length < 3) return undefined;
  const [meanX, meanY] = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
  const moment = (a: number, b: number) => mean(points.map(([x, y]) => (x - meanX) ** a * (y - meanY) ** b));
  const order = -moment(1, 1) / moment(2, 0);
  const explained = moment(1, 1) ** 2 / (moment(2, 0) * moment(0, 2));
  return explained >= 0.75 && order >= 0.2 ? { order, scale: Math.exp(meanY + order * meanX) } : undefined;
}

/**
 * How many times smaller the controlled errors are, over the last three doublings at which the plain
 * error can be measured. `atLeast` says that some controlled ones are too small to measure.
 */
export function errorRatio(
  plain: readonly Sample[],
  controlled: readonly Sample[],
  floor: number,
): { ratio: number; atLeast: boolean } | undefined {
  const sizes = new Set(controlled.map(({ size }) => size));
  const measured = plain.filter(({ size, error }) => error > 2 * floor && sizes.has(size));
  if (measured.length === 0) return undefined;
  const largest = Math.max(...measured.map(({ size }) => size));
  const before = measured.filter(({ size }) => size > largest / 8);
  const after = controlled.filter(({ size }) => before.some((sample) => sample.size === size));
  const level = (samples: readonly Sample[]) => mean(pooled(samples).map(([, y]) => y));
  return {
    ratio: Math.exp(level(before) - level(after)),
    atLeast: after.some(({ error }) => error <= floor),
  };
}

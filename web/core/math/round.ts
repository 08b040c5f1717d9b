/** The greatest of 1, 2 or 5 times a power of ten that is no more than `most`. */
export function roundStep(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most) + 1e-9);
  const multiple = [5, 2].find((each) => each * decade <= most * (1 + 1e-9)) ?? 1;
  return Number((multiple * decade).toPrecision(1));
}

/** The multiple of `step` that is `count` steps from the one nearest to `value`. */
export function stepsFrom(value: number, step: number, count = 0): number {
  return Number(((Math.round(value / step) + count) * step).toPrecision(12));
}

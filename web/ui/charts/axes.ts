import type { ScaleOptions } from "@observablehq/plot";
import { count, duration, powerOfTen, significant } from "../../core/text/numbers.js";

/** The least and greatest of the finite values, or undefined if there are none. */
export function extent(values: Iterable<number | undefined>): [number, number] | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === undefined || !Number.isFinite(value)) continue;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : undefined;
}

function positiveExtent(values: readonly number[]): [number, number] {
  return extent(values.filter((value) => value > 0)) ?? [1, 10];
}

/** A logarithmic axis labelled by decades, for errors and times. */
export function decadeAxis(
  label: string,
  values: readonly number[],
  format = (value: number) => powerOfTen(Math.round(Math.log10(value))),
  mostTicks = 7,
): ScaleOptions {
  const [low, high] = positiveExtent(values);
  const [bottom, top] = [Math.log10(low), Math.log10(high)];
  const padding = 0.03 * (top - bottom) + 0.05;
  // Short of two labelled decades, the axis grows to whole ones.
  const isShort = Math.floor(top + padding) - Math.ceil(bottom - padding) < 1;
  const [first, last] = isShort
    ? [Math.floor(bottom - 0.01), Math.ceil(top + 0.01)]
    : [bottom - padding, top + padding];
  const stride = Math.ceil((last - first) / mostTicks);
  const ticks = [];
  for (let exponent = Math.ceil(first / stride) * stride; exponent <= last; exponent += stride)
    ticks.push(10 ** exponent);
  return { type: "log", label, domain: [10 ** first, 10 ** last], ticks, tickFormat: format };
}

/** A logarithmic axis that just holds the values, for sizes. */
export function sizeAxis(label: string, values: readonly number[]): ScaleOptions {
  const [low, high] = positiveExtent(values);
  const domain: [number, number] = low < high ? [low, high] : [low / 2, high * 2];
  const span = domain[1] / domain[0];
  const multiples = span > 300 ? [1] : span > 60 ? [1, 3] : span > 4 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const ticks = [];
  for (let exponent = Math.floor(Math.log10(domain[0])); 10 ** exponent <= domain[1]; exponent++) {
    ticks.push(...multiples.map((multiple) => multiple * 10 ** exponent));
  }
  const tickFormat = (value: number) => {
    if (domain[1] >= 1e6 && span > 300) return powerOfTen(Math.round(Math.log10(value)));
    return value >= 1000 ? count(value) : significant(value);
  };
  const isCount = values.every(Number.isInteger);
  return {
    type: "log",
    label,
    domain,
    tickFormat,
    ticks: ticks.filter(
      (tick) => tick >= domain[0] && tick <= domain[1] && (!isCount || Number.isInteger(tick)),
    ),
  };
}

/** A linear axis, and the margin that its labels need if it is the vertical one. */
export function linearAxis(
  label: string,
  [low, high]: readonly [number, number],
): { axis: ScaleOptions; margin: number } {
  const size = Math.max(Math.abs(low), Math.abs(high)) || 1;
  const padding = Math.max(0.04 * (high - low), high > low ? 1e-11 * size : 0.01 * size);
  const domain = [low - padding, high + padding] as const;
  const step = (domain[1] - domain[0]) / 10;
  const decimals = Math.max(0, -Math.floor(Math.log10(2 * step)));
  const plain = size >= 1e-4 && size < 1e9;
  const characters = plain ? size.toFixed(decimals).length + (low < 0 ? 1 : 0) : 11;
  const tickFormat = plain ? undefined : (value: number) => significant(value, 4);
  return { axis: { label, domain, ticks: 6, tickFormat }, margin: Math.max(40, 16 + 7 * characters) };
}

export function timeAxis(seconds: readonly number[]): ScaleOptions {
  return decadeAxis("Computing time", seconds, duration, 6);
}

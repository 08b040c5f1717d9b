import type { Request, Result } from "../../../../../wasm/library/index.js";
import { rootMeanSquare } from "../../../../core/math/arithmetic.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import type { ViewName, ViewSettings } from "../view.js";

/** A number that follows from the results of some requests. */
export interface Quantity {
  requests: readonly Request[];
  from(results: readonly Result[]): number | undefined;
}

export interface Cell {
  /** As the source has it. Its last digit sets how close counts as the same. */
  printed?: string;
  quantity: Quantity;
  /** The same, with the slip that the source is thought to have made. */
  withSlip?: Quantity;
}

export interface Row {
  labels: readonly string[];
  cells: readonly Cell[];
  /** What the row opens in the calculator. */
  request: Request;
  view?: ViewName;
  /** What is chosen within that view, and a market price for it. */
  settings?: ViewSettings;
  quote?: number;
}

/** A result, and the time that it took. */
export interface Timed {
  price: number;
  seconds: number;
}

export interface Figure {
  requests: readonly Request[];
  /** Whether the chart reads `seconds`, which are costly to measure. */
  timed: boolean;
  chart(outcomeOf: (request: Request) => Timed): Chart;
}

/** One table or figure of a source. */
export interface Exhibit {
  /** Stable, for links. */
  name: string;
  title: string;
  caption: string;
  /** Misprints and what does not reproduce, or the steps to an answer, a line each. */
  notes: readonly string[];
  /** For one that waits to be asked for, the work that it needs. */
  cost?: string;
  /** The significant digits of values that have nothing printed beside them. 3 if left out. */
  digits?: number;
  labels: readonly string[];
  columns: readonly string[];
  rows(): Row[];
  figures?(): Figure[];
}

export interface Paper {
  name: string;
  citation: string;
  exhibits: readonly [Exhibit, ...Exhibit[]];
}

export function quantity(
  request: Request,
  read: (result: Result) => number | undefined = ({ price }) => price,
): Quantity {
  return { requests: [request], from: ([result]) => result && read(result) };
}

/** The root of the mean square of the ratios' distances from 1, in basis points. */
export function rmsBasisPoints(ratios: readonly number[]): number {
  return 1e4 * rootMeanSquare(ratios.map((ratio) => ratio - 1));
}

/** The relative error of estimates against their true prices, in basis points. */
export function rmsError(cases: readonly { estimate: Request; truth: Request }[]): Quantity {
  return {
    requests: cases.flatMap(({ estimate, truth }) => [estimate, truth]),
    from(results) {
      const price = (index: number) => results[index]?.price ?? Number.NaN;
      return rmsBasisPoints(cases.map((_, index) => price(2 * index) / price(2 * index + 1)));
    },
  };
}

/** The words of each line of a printed table. */
export function linesOf(table: string): string[][] {
  return table
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
}

export function range(first: number, last: number, step: number): number[] {
  return Array.from({ length: Math.round((last - first) / step) + 1 }, (_, index) => first + index * step);
}

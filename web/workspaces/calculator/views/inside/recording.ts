import type {
  Recording as EngineRecording,
  RecordedSeries,
  Request,
  Result,
} from "../../../../../wasm/library/index.js";

/** A method's working, with the request that it came from. */
export interface Recording extends EngineRecording {
  request: Request;
  /** The true price, where a picture needs it. */
  truth?: Result;
}

export interface Point {
  x: number;
  y: number;
}

/** What happens to the option at a node of a tree or grid, as the engine numbers it. */
const states = ["held", "exercised", "past the barrier"] as const;
export type State = (typeof states)[number];

export interface Node {
  time: number;
  price: number;
  value: number;
  state: State;
}

export function stateOf(code: number | undefined): State {
  return states[code ?? 0] ?? "held";
}

/** Two series as points. Empty if either was not recorded. */
export function pointsOf({ series }: Recording, x: RecordedSeries, y: RecordedSeries): Point[] {
  const heights = series[y];
  return heights ? (series[x] ?? []).map((x, index) => ({ x, y: heights[index] ?? Number.NaN })) : [];
}

/** The rows of a row-major series. */
export function rowsOf(values: readonly number[], length: number): number[][] {
  const count = length > 0 ? values.length / length : 0;
  return Array.from({ length: count }, (_, row) => values.slice(row * length, (row + 1) * length));
}

import type { Result } from "./result.js";

// Each method's page of the manual says what its names hold.

type TreeNumber =
  | "steps"
  | "branches"
  | "timeStep"
  | "up"
  | "down"
  | "upProbability"
  | "middleProbability"
  | "downProbability"
  | "discount"
  | "startsEarly"
  | "stageStep"
  | "averages";
type FftNumber = "damping" | "spacing";
type ConvolutionNumber = "fixing" | "fixings";

type ControlNumber = "repeatPaths" | "fitsPremium";

export type RecordedNumber = TreeNumber | ControlNumber | FftNumber | ConvolutionNumber;

type TreeSeries =
  | `node${"Step" | "Index" | "Time" | "Price" | "Value" | "Continuation" | "State" | "Lognormal"}`
  | `carried${"Step" | "Index" | "Level" | "Value" | "Weight"}`;
type GridSeries = "time" | "price" | "variance" | "secondPrice" | "value" | "state" | "equation" | "solved";
/** Trees and grids. */
type LatticeSeries = `boundary${"Time" | "Price" | "FarPrice"}` | `fit${"Size" | "Target" | "Control"}`;
type MonteCarloSeries =
  | `level${"Steps" | "Paths" | "Mean" | "Variance" | "PayoffVariance" | "Cost"}`
  | "pointX"
  | "pointY"
  | "piEstimate"
  | "pathTime"
  | "pathPrice"
  | "sampleTarget"
  | "sampleControl";
/** A simulation's short runs, its hedge and its exercise rule. */
type ControlSeries =
  | `repeat${"Price" | "Error" | "Plain" | "PlainError"}`
  | "sampleHedge"
  | `regression${"Time" | "Price" | "Payoff" | "Later" | "Fit"}`;
/** The FFT and convolution. */
type TransformSeries = "frequency" | "integrand" | "x" | "density" | "proxy" | "residual";

export type RecordedSeries =
  TreeSeries | GridSeries | LatticeSeries | MonteCarloSeries | ControlSeries | TransformSeries;

/** A method's working, under the names that the methods use. NaN in a series marks a gap. */
export interface Recording {
  result: Result;
  numbers: Partial<Record<RecordedNumber, number>>;
  series: Partial<Record<RecordedSeries, number[]>>;
}

/** A `Recording` that may also be indexed by any string. Read it as a `Recording` to have misspelt names caught. */
export interface Inside extends Recording {
  numbers: Recording["numbers"] & Record<string, number | undefined>;
  series: Recording["series"] & Record<string, number[] | undefined>;
}

export interface InsideOptions {
  /** Convolution: the fixing whose density is kept, from 1. */
  fixing?: number;
}

export interface Warning {
  code: string;
  field: string;
  message: string;
}

/** Theta is per year. Vega and rho are per unit (1.00 = 100%). */
export interface Greeks {
  /** Absent for a basket, as are gamma and vega: see `assetGreeks`. */
  delta?: number;
  gamma?: number;
  theta: number;
  /** Absent where the model has no volatility. */
  vega?: number;
  rho: number;
}

/** price = plain + coefficient·(exact − numerical). */
export interface ControlReport {
  exact: number;
  numerical: number;
  coefficient: number;
  correlation?: number;
  /** Monte Carlo: the variance without the control over the variance with it. */
  varianceRatio?: number;
}

/** One of several controls. */
export interface ListedControl {
  kind: string;
  exact: number;
  numerical: number;
  coefficient: number;
  /** Its part in the logarithm of their variance ratio. The shares add up to 1. */
  share: number;
}

export interface Result {
  price: number;
  /** With a control: the same run's answer without it. */
  plain?: number;
  control?: ControlReport;
  /** With a list of controls, in place of `control`. `varianceRatio` is their joint one. */
  controls?: ListedControl[];
  varianceRatio?: number;
  /** FFT: the Merton process that stood in for the model. */
  proxy?: { drift: number; volatility: number; jumpRate: number; jumpMean: number; jumpStdDev: number };
  /** A bound that the true error stays under, or half a 95% interval: see `errorKind`. */
  error?: number;
  errorKind?: "bound" | "statistical";
  /** Beside a bound: true if it is a proof, and false if it is read from refinement. */
  proven?: boolean;
  standardError?: number;
  /** A 95% interval that allows for the bias of simulated early exercise. */
  interval?: { lower: number; upper: number };
  /** What `auto` chose. */
  algorithm?: string;
  greeks?: Greeks;
  /** With a control: the same run's Greeks without it. */
  plainGreeks?: Greeks;
  /** The standard errors of simulated Greeks. */
  greekErrors?: Partial<Greeks>;
  assetGreeks?: { delta: number; gamma: number; vega: number }[];
  warnings: Warning[];
}

export interface VolatilityRange {
  lowest: number;
  highest: number;
}

export interface ConvergeOptions {
  sizes?: readonly number[];
  /** The method field to run through, if not its size. */
  vary?: string;
  /** False skips the true price. */
  reference?: boolean;
}

export interface ConvergencePoint extends Result {
  size: number;
  seconds: number;
}

export interface Convergence {
  vary: string;
  /** `auto`'s answer. */
  reference?: Result;
  points: ConvergencePoint[];
}

/** A `lower` of 0 reaches zero, and no `upper` means no upper end. The two may be equal. */
export interface PriceInterval {
  lower: number;
  upper?: number;
}

/** The prices at which exercise is better than waiting, at one time. They are in order, and never none. */
export interface ExerciseSlice {
  time: number;
  intervals: PriceInterval[];
}

/**
 * A run of times over which the exercise region moves continuously. Its last slice is the limit as that time nears.
 * A span of one slice is a single date: a Bermudan date, or the moment before a dividend.
 */
export interface ExerciseSpan {
  slices: ExerciseSlice[];
}

export interface ExerciseBoundary {
  /** In order of time. Empty if early exercise never pays. With two factors it is the section at today's level. */
  spans: ExerciseSpan[];
  /** With two factors: the region at today's variance, or second asset's price, and at a few other levels, in order. */
  sections?: { level: number; spans: ExerciseSpan[] }[];
}

/** One part of a Monte Carlo run. Only `joinParts` reads it. */
export type SimulationPart = readonly number[];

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

export interface Result {
  price: number;
  /** With a control: the same run's answer without it. */
  plain?: number;
  control?: ControlReport;
  /** FFT: the Merton process that stood in for the model. */
  proxy?: { drift: number; volatility: number; jumpRate: number; jumpMean: number; jumpStdDev: number };
  /** A bound that the true error stays under, or half a 95% interval: see `errorKind`. */
  error?: number;
  errorKind?: "bound" | "statistical";
  /** Beside a bound: true if it is a proof, and false if it is read from refinement. */
  proven?: boolean;
  standardError?: number;
  /** What `auto` chose. */
  algorithm?: string;
  greeks?: Greeks;
  assetGreeks?: { delta: number; gamma: number; vega: number }[];
  warnings: Warning[];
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

export interface InsideOptions {
  /** Convolution: the fixing whose density is kept, from 1. */
  fixing?: number;
}

/** A method's working. NaN in a series marks a gap. */
export interface Inside {
  result: Result;
  numbers: Record<string, number | undefined>;
  series: Record<string, number[] | undefined>;
}

/** One part of a Monte Carlo run. Only `joinParts` reads it. */
export type SimulationPart = readonly number[];

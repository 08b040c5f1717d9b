/** Times are years from today. Rates and volatilities are decimals: 0.05 is 5%. */
export interface Request {
  contract: Contract;
  market: Market | BasketMarket;
  model: Model;
  /** `auto` if left out. */
  method?: Method;
  greeks?: boolean;
}

export type Right = "call" | "put";

/** A list gives Bermudan times. Maturity is always one of them. */
export type Exercise = "european" | "american" | readonly number[];

interface Option {
  right: Right;
  strike: number;
  maturity: number;
}

export interface Vanilla extends Option {
  kind: "vanilla";
  exercise?: Exercise;
}

export interface Digital extends Option {
  kind: "digital";
  pays?: "cash" | "asset";
  cash?: number;
}

export interface Barrier extends Option {
  kind: "barrier";
  barrier: "up-and-out" | "up-and-in" | "down-and-out" | "down-and-in";
  level: number;
  rebate?: number;
  /** Equally spaced dates, the last at maturity. Continuous if left out. */
  observations?: number;
}

export interface Asian extends Option {
  kind: "asian";
  average?: "arithmetic" | "geometric";
  /** Equally spaced dates after today, the last at maturity. */
  fixings: number;
  /** Whether today's price is one more term. True if left out. */
  includeSpot?: boolean;
  past?: { count: number; average: number };
}

export interface Lookback extends Omit<Option, "strike"> {
  kind: "lookback";
  /** Floating if left out. */
  strike?: number;
  observations?: number;
}

export interface Basket extends Option {
  kind: "basket";
  combine?: "sum" | "max" | "min";
  weights?: readonly number[];
  exercise?: Exercise;
}

export interface Formula {
  kind: "formula";
  /** An expression in S, such as `max(S^2 - 100, 0)`. */
  payoff: string;
  maturity: number;
  exercise?: Exercise;
}

/** A bond with no coupons or default, which the holder may exchange for shares at any time. */
export interface Convertible {
  kind: "convertible";
  face: number;
  shares: number;
  maturity: number;
  /** The share price at which the issuer forces the exchange. Never, if left out. */
  trigger?: number;
}

export type Contract = Vanilla | Digital | Barrier | Asian | Lookback | Basket | Formula | Convertible;

/** One number, or zero rates or implied volatilities to increasing times. */
export type Curve = number | readonly { time: number; value: number }[];

export type Dividend = { time: number; amount: number } | { time: number; fraction: number };

export interface Market {
  spot: number;
  rate: Curve;
  yield?: Curve;
  dividends?: readonly Dividend[];
  /** What is lognormal when there are cash dividends. */
  dividendModel?: "escrowed" | "forward" | "spot";
}

export interface BasketMarket {
  rate: Curve;
  assets: readonly { spot: number; yield?: Curve }[];
}

interface NormalJumps {
  jumpRate: number;
  jumpMean: number;
  jumpStdDev: number;
}

/** `v0` and `theta` are variances. */
interface SquareRootVariance {
  v0: number;
  kappa: number;
  theta: number;
  xi: number;
  rho: number;
}

export type Model =
  | { kind: "black-scholes"; volatility: Curve }
  | ({ kind: "merton"; volatility: number } & NormalJumps)
  | {
      kind: "kou";
      volatility: number;
      jumpRate: number;
      upProbability: number;
      upRate: number;
      downRate: number;
    }
  | { kind: "variance-gamma"; sigma: number; nu: number; theta: number }
  | { kind: "nig"; alpha: number; beta: number; delta: number }
  | { kind: "cgmy"; c: number; g: number; m: number; y: number }
  | ({ kind: "heston" } & SquareRootVariance)
  | ({ kind: "bates" } & SquareRootVariance & NormalJumps)
  | { kind: "hull-white"; v0: number; xi: number }
  | { kind: "correlated"; volatilities: readonly number[]; correlation: readonly (readonly number[])[] }
  | { kind: "cev"; sigma: number; beta: number };

export type Coefficient = number | "optimal";

export interface AutoMethod {
  kind?: "auto";
  /** The absolute error wanted. */
  tolerance?: number;
}

export interface AnalyticMethod {
  kind: "analytic";
  formula?: "exact" | "barone-adesi-whaley" | "omberg" | "black" | "hull-white-series";
}

interface LatticeSettings {
  steps?: number;
  coefficient?: Coefficient;
  fitFrom?: number;
  fitTo?: number;
  hedgeDates?: number;
}

export interface TreeMethod extends LatticeSettings {
  kind: "tree";
  lattice?:
    | "crr"
    | "crr-moments"
    | "equal-probability"
    | "tian"
    | "leisen-reimer"
    | "trinomial"
    | "adaptive-mesh";
  control?: "none" | "european" | "per-step" | "omberg" | "terminal" | "static-hedge";
  smoothing?: boolean;
  extrapolate?: boolean;
  extended?: boolean;
}

export interface FiniteDifferenceMethod extends LatticeSettings {
  kind: "finite-difference";
  points?: number;
  scheme?: "crank-nicolson" | "implicit" | "explicit" | "hopscotch";
  grid?: "log" | "price";
  control?: "none" | "european" | "per-step" | "terminal" | "static-hedge";
  maxSpot?: number;
  textbook?: boolean;
}

export interface MonteCarloMethod {
  kind: "monte-carlo";
  paths?: number;
  control?: "none" | "underlying" | "european" | "geometric" | "black-scholes";
  coefficient?: Coefficient;
  sampling?: "random" | "stratified" | "sobol" | "tree";
  antithetic?: boolean;
  momentMatching?: boolean;
  importance?: boolean;
  steps?: number;
  seed?: number;
}

export interface FftMethod {
  kind: "fft";
  points?: number;
  control?: "none" | "merton" | "black-scholes";
  spacing?: number;
  damping?: number;
  quadrature?: "trapezoid" | "simpson";
  terms?: number;
}

export interface ConvolutionMethod {
  kind: "convolution";
  points?: number;
  control?: "none" | "normal";
  interpolation?: "linear" | "cubic";
}

export type Method =
  | AutoMethod
  | AnalyticMethod
  | TreeMethod
  | FiniteDifferenceMethod
  | MonteCarloMethod
  | FftMethod
  | ConvolutionMethod;

export type MethodKind = NonNullable<Method["kind"]>;

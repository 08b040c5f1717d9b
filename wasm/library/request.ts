/** Times are years from today, and in a `Request<Time>` they may be dates. Rates and volatilities are decimals: 0.05 is 5%. */
export interface Request<When = number> {
  contract: Contract<When>;
  market: Market<When> | BasketMarket<When>;
  model: Model<When>;
  /** `auto` if left out. */
  method?: Method;
  greeks?: boolean;
}

/** Years from today, or a date such as "2027-03-15": its days after `market.date`, over 365. */
export type Time = number | string;

export type Right = "call" | "put";

/** A list gives Bermudan times. Maturity is always one of them. */
export type Exercise<When = number> = "european" | "american" | readonly When[];

interface Option<When = number> {
  right: Right;
  strike: number;
  maturity: When;
}

export interface Vanilla<When = number> extends Option<When> {
  kind: "vanilla";
  exercise?: Exercise<When>;
}

export interface Digital<When = number> extends Option<When> {
  kind: "digital";
  pays?: "cash" | "asset";
  cash?: number;
}

/** A count of equally spaced dates, the last at maturity, or a list that need not include maturity. */
export type Dates<When = number> = number | readonly When[];

interface Observed<When = number> {
  /** Continuous if left out. */
  observations?: Dates<When>;
  /** Whether today's price can breach a discrete barrier. If left out, true with a count and false with a list. */
  observeToday?: boolean;
}

export interface Barrier<When = number> extends Option<When>, Observed<When> {
  kind: "barrier";
  barrier: "up-and-out" | "up-and-in" | "down-and-out" | "down-and-in";
  level: number;
  rebate?: number;
  /** An in cannot be exercised until it is knocked in. */
  exercise?: Exercise<When>;
}

/** Knocked out, or in, at the first breach of either level. */
export interface DoubleBarrier<When = number> extends Option<When>, Observed<When> {
  kind: "double-barrier";
  barrier?: "out" | "in";
  lower: number;
  upper: number;
  rebate?: number;
  exercise?: Exercise<When>;
}

/** Pays cash according to whether a level is touched. It has one level, or both. */
export interface Touch<When = number> extends Observed<When> {
  kind: "touch";
  pays?: "at-touch" | "at-maturity" | "if-untouched";
  cash?: number;
  maturity: When;
  lower?: number;
  upper?: number;
}

export interface Asian<When = number> extends Omit<Option<When>, "strike"> {
  kind: "asian";
  /** With "average", a call pays the final price less the average. */
  strike: number | "average";
  average?: "arithmetic" | "geometric";
  fixings: Dates<When> | "continuous";
  /** Whether today's price is one more term. If left out, true with a count and false with a list. */
  includeSpot?: boolean;
  /** A continuous average has `time`: how long it has run, or the date on which it began. */
  past?: { count: number; average: number } | { time: When; average: number };
}

export interface Lookback<When = number> extends Omit<Option<When>, "strike"> {
  kind: "lookback";
  /** Floating if left out. */
  strike?: number;
  observations?: Dates<When>;
  /** The highest price so far for a fixed call or a floating put, and otherwise the lowest. The spot, if left out. */
  extreme?: number;
}

export interface Basket<When = number> extends Option<When> {
  kind: "basket";
  combine?: "sum" | "max" | "min";
  weights?: readonly number[];
  exercise?: Exercise<When>;
}

export interface Formula<When = number> {
  kind: "formula";
  /** An expression in S, such as `max(S^2 - 100, 0)`. */
  payoff: string;
  maturity: When;
  exercise?: Exercise<When>;
}

/** A bond with no coupons or default, which the holder may exchange for shares at any time. */
export interface Convertible<When = number> {
  kind: "convertible";
  face: number;
  shares: number;
  maturity: When;
  /** The share price at which the issuer forces the exchange. Never, if left out. */
  trigger?: number;
}

/** The right to buy or sell, at `maturity`, a European that matures later. */
export interface Compound<When = number> extends Option<When> {
  kind: "compound";
  option: Option<When>;
}

/** At the time `choice`, the holder picks the European call or put with this strike and maturity. */
export interface Chooser<When = number> extends Omit<Option<When>, "right"> {
  kind: "chooser";
  choice: When;
}

/** A European whose strike is set, at the time `start`, to `moneyness` times the price. */
export interface ForwardStart<When = number> extends Omit<Option<When>, "strike"> {
  kind: "forward-start";
  start: When;
  moneyness?: number;
}

export type Contract<When = number> =
  | Vanilla<When>
  | Digital<When>
  | Barrier<When>
  | Asian<When>
  | Lookback<When>
  | Basket<When>
  | Formula<When>
  | Convertible<When>
  | DoubleBarrier<When>
  | Touch<When>
  | Compound<When>
  | Chooser<When>
  | ForwardStart<When>;

/** One number, or zero rates or implied volatilities to increasing times. */
export type Curve<When = number> = number | readonly { time: When; value: number }[];

export type Dividend<When = number> = { time: When; amount: number } | { time: When; fraction: number };

export interface Market<When = number> {
  /** Only "futures" changes a number: it has no drift, and its rho holds the futures price. */
  underlying?: "stock" | "index" | "currency" | "futures";
  spot: number;
  rate: Curve<When>;
  yield?: Curve<When>;
  /** Forward or futures prices, in place of `yield`. The yield that they imply is flat between them. */
  forwards?: readonly { time: When; value: number }[];
  dividends?: readonly Dividend<When>[];
  /** What is lognormal when there are cash dividends. */
  dividendModel?: "escrowed" | "forward" | "spot";
  /** Today, as in "2026-12-22". Needed if any time is a date. */
  date?: string;
}

export interface BasketMarket<When = number> {
  rate: Curve<When>;
  assets: readonly { spot: number; yield?: Curve<When> }[];
  date?: string;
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

export type Model<When = number> =
  | { kind: "black-scholes"; volatility: Curve<When> }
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
  formula?:
    | "exact"
    | "barone-adesi-whaley"
    | "omberg"
    | "black"
    | "hull-white-series"
    | "geske-johnson"
    | "moment-matching";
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
  control?:
    | "none"
    | "european"
    | "per-step"
    | "omberg"
    | "terminal"
    | "static-hedge"
    | "geometric"
    | "black-scholes";
  smoothing?: boolean;
  extrapolate?: boolean;
  extended?: boolean;
  /** The averages that each node of an Asian's tree carries. By default 10 more than the steps. */
  averages?: number;
}

export interface FiniteDifferenceMethod extends LatticeSettings {
  kind: "finite-difference";
  points?: number;
  /** Intervals in the variance [a quarter of `points`], or for a second asset [half]. */
  secondPoints?: number;
  scheme?: "crank-nicolson" | "implicit" | "explicit" | "hopscotch";
  grid?: "log" | "price";
  control?: "none" | "european" | "per-step" | "terminal" | "static-hedge" | "black-scholes";
  minSpot?: number;
  maxSpot?: number;
  textbook?: boolean;
}

export type MonteCarloControl =
  "none" | "underlying" | "european" | "geometric" | "black-scholes" | "delta-hedge" | "conditional";

export interface MonteCarloMethod {
  kind: "monte-carlo";
  paths?: number;
  /** A list is fitted together, by regression. It may not hold "none". */
  control?: MonteCarloControl | readonly MonteCarloControl[];
  coefficient?: Coefficient;
  sampling?: "random" | "stratified" | "sobol" | "tree" | "latin-hypercube";
  antithetic?: boolean;
  momentMatching?: boolean;
  importance?: boolean;
  /** With early exercise: adds a dual bound, and gives an `interval` between the two. */
  upperBound?: boolean;
  steps?: number;
  seed?: number;
  /** How a path takes one step. The best is exact wherever the model allows. */
  scheme?: "best" | "euler" | "milstein";
  /** Giles (2008). `paths` then counts the coarsest level's, and `steps` the finest level's. */
  multilevel?: boolean;
  greekEstimator?: "bump" | "pathwise" | "likelihood-ratio";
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

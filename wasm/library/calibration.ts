import type { Market, Model, Right } from "./request.js";
import type { Warning } from "./result.js";

/** A European's price, or its Black-Scholes volatility: one of the two. */
export type Quote<When = number> = {
  right: Right;
  strike: number;
  maturity: When;
  /** 1 if left out. A quote of weight 0 is reported but not fitted. */
  weight?: number;
} & ({ price: number; volatility?: never } | { volatility: number; price?: never });

/** The models that have a characteristic function. */
export type CalibratedKind = Exclude<Model["kind"], "hull-white" | "correlated" | "cev">;

/** A model's `kind`, and any of its fields as the starting point. */
export type StartingModel = {
  [Kind in CalibratedKind]: { kind: Kind } & {
    [Field in Exclude<keyof Extract<Model, { kind: Kind }>, "kind">]?: number;
  };
}[CalibratedKind];

export interface CalibrationRequest<When = number> {
  market: Market<When>;
  model: StartingModel;
  quotes: readonly Quote<When>[];
  /** The names of the model's fields that stay as given. */
  fixed?: readonly string[];
}

export interface FittedQuote {
  marketVolatility: number;
  modelVolatility: number;
  /** The model's volatility less the market's. */
  miss: number;
  marketPrice: number;
  modelPrice: number;
}

export interface Calibration {
  /** Ready for `price`. */
  model: Extract<Model, { kind: CalibratedKind }>;
  /** The weighted root-mean-square miss in volatility: 0.01 is one point. */
  error: number;
  /** One for each quote, in order. */
  quotes: FittedQuote[];
  warnings: Warning[];
}

import type { BasketMarket, Contract, Exercise, Market, Method, Model, Right } from "./request.js";
import type { Result } from "./result.js";

/** What an `InputError` would say of one entry of a batch. Its field is a path within that entry. */
export interface Refused {
  refused: { field: string; message: string };
}

/** The asset itself, valued at the spot. So is a futures contract, whose value then moves as its margin account does. */
export interface UnderlyingAsset {
  kind: "underlying";
  /** In a basket's market, and only there: its place in `assets`, from 0. */
  asset?: number;
}

export interface Leg<When = number> {
  /** Negative if short. */
  quantity: number;
  contract: Contract<When> | UnderlyingAsset;
  /** In place of the position's. */
  model?: Model<When>;
}

export interface Position<When = number> {
  legs: readonly Leg<When>[];
  market: Market<When> | BasketMarket<When>;
  /** May be left out if every option has its own. */
  model?: Model<When>;
  method?: Method;
  greeks?: boolean;
}

/**
 * The whole has a figure only if every leg that is held has it. Errors add by the size of each quantity, standard
 * errors too: simulated legs share a seed, and that sum holds at any correlation.
 */
export interface PositionResult extends Result {
  /** What `price` gives for one unit of each. */
  legs: Result[];
}

/** A call or put, and its price. */
export interface PriceQuote<When = number> {
  right: Right;
  strike: number;
  maturity: When;
  price: number;
  exercise?: Exercise<When>;
}

export interface OptionChain<When = number> {
  market: Market<When>;
  quotes: readonly PriceQuote<When>[];
  method?: Method;
}

import type { Contract, Market, Model } from "../../../wasm/library/index.js";
import type { Leg, Position } from "../../../web/core/position/position.js";
import { engine } from "../local-engine.js";

export const market = { spot: 100, rate: 0.05 };
export const model = { kind: "black-scholes", volatility: 0.2 } as const;
export const heston = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.5, rho: -0.6 } as const;

export const option = (right: "call" | "put", strike: number, maturity = 1) =>
  ({ kind: "vanilla", right, strike, maturity }) as const;
export const leg = (quantity: number, contract: Leg["contract"], paid?: number): Leg => ({
  quantity,
  contract,
  paid,
});
export const holding = (...legs: Leg[]): Position => ({ legs, market, model });
export const priceOf = (contract: Contract, own: Partial<Market> = {}, under: Model = model) =>
  engine.price({ contract, market: { ...market, ...own }, model: under }).price;

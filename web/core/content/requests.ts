import type { Market, Method, Model, Request, Right } from "../../../wasm/library/request.js";

/** A request that still needs its method. */
export type Problem = Omit<Request, "method">;

export function by(problem: Problem, method: Method): Request {
  return { ...problem, method };
}

export function blackScholes(volatility: number): Model {
  return { kind: "black-scholes", volatility };
}

export function american(
  right: Right,
  strike: number,
  maturity: number,
  market: Market,
  volatility: number,
): Problem {
  return {
    contract: { kind: "vanilla", right, strike, maturity, exercise: "american" },
    market,
    model: blackScholes(volatility),
  };
}

export function european(
  right: Right,
  strike: number,
  maturity: number,
  market: Market,
  model: Model,
): Problem {
  return { contract: { kind: "vanilla", right, strike, maturity }, market, model };
}

/** Hull's Example 17.1. */
export const hullPut = american("put", 50, 5 / 12, { spot: 50, rate: 0.1 }, 0.4);

/** Hull's Example 17.5. */
export const hullDividendPut = american(
  "put",
  50,
  5 / 12,
  { spot: 52, rate: 0.1, dividends: [{ time: 0.2917, amount: 2.06 }] },
  0.4,
);

/** The grid of Hull's Tables 17.4 and 17.5. */
export function hullGrid(scheme: "implicit" | "explicit", control: "none" | "european" = "none"): Method {
  return { kind: "finite-difference", scheme, grid: "price", maxSpot: 100, points: 20, steps: 10, control };
}

/** Chung and Shackleton's Table 5. */
export const upAndOutCall: Problem = {
  contract: { kind: "barrier", right: "call", strike: 100, maturity: 1, barrier: "up-and-out", level: 120 },
  market: { spot: 100, rate: Math.log(1.1), yield: Math.log(1.05) },
  model: blackScholes(0.25),
};

/** Chiu, Dai and Lin's figure 3. */
export const longPut = american("put", 35, 3, { spot: 40, rate: 0.05 }, 0.2);

/** The three calls of Chiu, Dai and Lin's figure 4. */
export const varianceGammaCall = european(
  "call",
  100,
  1 / 3,
  { spot: 100, rate: 0 },
  { kind: "variance-gamma", sigma: 0.1213, nu: 0.1686, theta: -0.1436 },
);
export const hestonCall = european(
  "call",
  100,
  1 / 3,
  { spot: 100, rate: 0 },
  { kind: "heston", v0: 0.0262, kappa: 1.49, theta: 0.0671, xi: 0.742, rho: -0.571 },
);
export const kouCall = european(
  "call",
  98,
  0.5,
  { spot: 100, rate: 0.05 },
  { kind: "kou", volatility: 0.16, jumpRate: 1, upProbability: 0.4, upRate: 10, downRate: 5 },
);

export const market = { spot: 100, rate: 0.05 };

export const asianCall: Problem = {
  contract: { kind: "asian", right: "call", strike: 100, maturity: 1, fixings: 50 },
  market,
  model: blackScholes(0.5),
};

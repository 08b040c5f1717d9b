import type { Request } from "../../../wasm/library/index.js";

/** The put of Hull's chapter 17. */
export const put = {
  contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.4 },
} satisfies Request;

export const european: Request = { ...put, contract: { ...put.contract, exercise: "european" } };
export const fiveSteps: Request = { ...put, method: { kind: "tree", steps: 5, control: "european" } };
export const grid: Request = {
  ...put,
  method: {
    kind: "finite-difference",
    steps: 10,
    points: 20,
    scheme: "implicit",
    grid: "price",
    maxSpot: 100,
  },
};

export const ranges = {
  "contract.maturity": { from: 0.25, to: 1, step: 1 / 12 },
  "market.spot": { from: 45, to: 55, step: 0.5 },
  "model.volatility": { from: 0.2, to: 0.45, step: 0.01 },
};

import { describe, expect, test } from "vitest";
import { engine, errorFrom } from "./support.js";

const simulate = (request, settings = {}) =>
  engine.price({ ...request, method: { kind: "monte-carlo", paths: 8192, sampling: "sobol", ...settings } });

/** Within four standard errors, which are small enough for that to mean something. */
function expectNear({ price, standardError }, truth, otherError = 0) {
  expect(Math.abs(price - truth)).toBeLessThanOrEqual(4 * Math.hypot(standardError, otherError) + 1e-9);
  expect(standardError).toBeLessThan(0.03 * truth);
}

const flat = { spot: 100, rate: 0.05, yield: 0.02 };
const blackScholes = { kind: "black-scholes", volatility: 0.3 };
const models = [
  blackScholes,
  { kind: "merton", volatility: 0.15, jumpRate: 1, jumpMean: -0.1, jumpStdDev: 0.15 },
  { kind: "variance-gamma", sigma: 0.2, nu: 0.4, theta: -0.15 },
  { kind: "heston", v0: 0.04, kappa: 2, theta: 0.05, xi: 0.5, rho: -0.7 },
  { kind: "hull-white", v0: 0.06, xi: 1 },
  { kind: "cev", sigma: 3, beta: 0.5 },
];
const withDividends = (dividendModel) => ({
  spot: 100,
  rate: [
    { time: 0.4, value: 0.02 },
    { time: 0.9, value: 0.05 },
  ],
  dividendModel,
  dividends: [
    { time: 0.2, amount: 2 },
    { time: 0.6, fraction: 0.02 },
    { time: 0.7, amount: 3 },
  ],
});
const option = (right) => ({ right, strike: 95, maturity: 1 });
const vanilla = (right, market, model) =>
  engine.price({ contract: { kind: "vanilla", ...option(right) }, market, model }).price;

describe("under Black-Scholes, simulation agrees with the true price", () => {
  const call = { right: "call", strike: 100, maturity: 1 };
  const corridor = { lower: 80, upper: 130, maturity: 1 };
  test.each([
    { kind: "double-barrier", ...call, ...corridor, rebate: 3 },
    { kind: "double-barrier", ...call, ...corridor, barrier: "in", rebate: 3 },
    { kind: "touch", lower: 99, upper: 102, maturity: 1 },
    { kind: "touch", ...corridor, pays: "if-untouched" },
    { kind: "asian", ...call, average: "geometric", fixings: "continuous", past: { time: 0.5, average: 90 } },
    { kind: "asian", ...call, average: "geometric", strike: "average", fixings: [0.1, 0.15, 0.8] },
    { kind: "lookback", right: "put", maturity: 1, extreme: 115 },
    { kind: "compound", right: "put", strike: 9, maturity: 0.4, option: call },
    { kind: "chooser", strike: 105, choice: 0.3, maturity: 1 },
    { kind: "forward-start", right: "put", start: 0.3, moneyness: 1.1, maturity: 1 },
  ])("%j", (contract) => {
    const request = { contract, market: flat, model: blackScholes };
    expectNear(simulate(request), engine.price(request).price);
  });
});

describe.each(models)("under $kind, with a curve and dividends", (model) => {
  const market = withDividends("forward");

  test.each(["call", "put"])("a free compound is its %s", (right) => {
    const contract = { kind: "compound", right: "call", strike: 1e-9, maturity: 0.5, option: option(right) };
    expectNear(simulate({ contract, market, model }), vanilla(right, market, model));
  });

  test("a choice just before maturity is a straddle", () => {
    const contract = { kind: "chooser", strike: 95, choice: 1 - 1e-6, maturity: 1 };
    const straddle = vanilla("call", market, model) + vanilla("put", market, model);
    expectNear(simulate({ contract, market, model }), straddle);
  });

  test("a strike that is set very soon makes a vanilla", () => {
    const contract = { kind: "forward-start", right: "put", start: 1e-6, moneyness: 0.95, maturity: 1 };
    expectNear(simulate({ contract, market, model }), vanilla("put", market, model));
  });

  test("a double barrier with one level out of reach is a single one", () => {
    const terms = { ...option("put"), rebate: 2 };
    const price = (contract) => simulate({ contract, market, model }, { paths: 2048, steps: 16 });
    const single = price({ kind: "barrier", ...terms, barrier: "down-and-out", level: 80 });
    const double = price({ kind: "double-barrier", ...terms, lower: 80, upper: 1e5 });
    expect(double.price).toBeCloseTo(single.price, 2);
  });
});

test("the two-sided bridge is exact under a normal model, on one step as on many", () => {
  // Brownian motion from the middle stays within ±a with chance (4/π)·Σ (−1)^k·exp(−n²π²σ²/8a²)/n.
  const stays = [1, 3, 5].reduce(
    (sum, n, k) =>
      sum + ((4 / Math.PI) * (-1) ** k * Math.exp(-((n * Math.PI * 12) ** 2) / (8 * 15 ** 2))) / n,
    0,
  );
  const request = {
    contract: { kind: "touch", lower: 85, upper: 115, maturity: 1, pays: "if-untouched" },
    market: { spot: 100, rate: 0 },
    model: { kind: "cev", sigma: 12, beta: 0 },
  };
  for (const steps of [1, 8]) expectNear(simulate(request, { steps }), stays);
});

test("a discrete barrier that the spot has passed between its dates is alive", () => {
  const terms = { right: "call", strike: 50, maturity: 0.5, barrier: "down-and-out", level: 49 };
  const request = {
    contract: { kind: "barrier", ...terms, observations: 6, observeToday: false },
    market: { spot: 48.9, rate: 0.04 },
    model: blackScholes,
  };
  expectNear(simulate(request), 2.47417);
});

test("a compound needs the exact value of its second option", () => {
  const contract = { kind: "compound", right: "call", strike: 1e-9, maturity: 0.5, option: option("call") };
  const market = withDividends("spot");
  expectNear(simulate({ contract, market, model: blackScholes }), vanilla("call", market, blackScholes));
  expect(errorFrom(() => simulate({ contract, market, model: models[3] })).field).toBe("method.kind");
});

import { describe, expect, test } from "vitest";
import { engine } from "./support.js";

const market = { spot: 100, rate: 0.04, yield: 0.01 };
const heston = { kind: "heston", v0: 0.0262, kappa: 1.49, theta: 0.0671, xi: 0.742, rho: -0.571 };
const jumpModels = [
  { kind: "merton", volatility: 0.15, jumpRate: 1, jumpMean: -0.15, jumpStdDev: 0.2 },
  { kind: "kou", volatility: 0.16, jumpRate: 1, upProbability: 0.4, upRate: 10, downRate: 5 },
  { kind: "variance-gamma", sigma: 0.2, nu: 0.1, theta: -0.15 },
  { kind: "nig", alpha: 15, beta: -5, delta: 0.5 },
];

describe("a smile from one transform", () => {
  const strikes = Array.from({ length: 400 }, (_, index) => 50 + 0.37 * index);
  const methods = [
    { kind: "fft" },
    { kind: "fft", control: "merton" },
    { kind: "fft", points: 50000, spacing: 0.01 },
    { kind: "auto", tolerance: 1e-9 },
  ];

  test.each(methods)("loses nothing between the strikes: %o", (method) => {
    for (const kind of ["vanilla", "digital"]) {
      const contract = { kind, right: "put", strike: 100, maturity: 1 / 3 };
      const smile = engine.priceStrikes({ contract, market, model: heston, method }, strikes);
      for (const [index, strike] of strikes.entries()) {
        const alone = engine.price({
          contract: { ...contract, strike },
          market,
          model: heston,
          method: { kind: "auto", tolerance: 1e-11 },
        });
        expect(Math.abs(smile[index].price - alone.price)).toBeLessThan(1e-9);
        expect(smile[index].warnings).toEqual([]);
      }
    }
  });
});

test("a damping past the moment limit is refused with the limit", () => {
  const request = {
    contract: { kind: "vanilla", right: "call", strike: 100, maturity: 1 },
    market,
    model: { ...jumpModels[1], upRate: 2 },
    method: { kind: "fft", damping: 1.5 },
  };
  expect(() => engine.price(request)).toThrow(/method\.damping must be below 1:/);
});

describe.each(jumpModels)("under $kind, simulation agrees with the transform", (model) => {
  const terms = { strike: 100, maturity: 1 };
  const barrier = { ...terms, kind: "barrier", rebate: 1, observations: 8 };

  test.each([
    { ...terms, kind: "asian", right: "call", average: "geometric", fixings: 8 },
    { ...barrier, right: "call", barrier: "down-and-out", level: 90 },
    { ...barrier, right: "put", barrier: "up-and-in", level: 110 },
  ])("on a $kind $right", (contract) => {
    const exact = engine.price({ contract, market, model });
    const method = { kind: "monte-carlo", paths: 200000 };
    const simulated = engine.price({ contract, market, model, method });
    expect(exact.errorKind).toBe("bound");
    expect(exact.warnings).toEqual([]);
    expect(Math.abs(exact.price - simulated.price)).toBeLessThan(4 * simulated.standardError);
  });
});

import { describe, expect, test } from "vitest";
import { engine, errorFrom } from "./support.js";

const market = { spot: 100, rate: 0.05, yield: 0.02 };
const model = { kind: "black-scholes", volatility: 0.3 };
const call = { kind: "vanilla", right: "call", strike: 100, maturity: 1 };
const put = { ...call, right: "put" };
const underlying = { kind: "underlying" };
const leg = (quantity, contract, rest) => ({ quantity, contract, ...rest });
const priced = (legs, rest) => engine.pricePosition({ legs, market, model, greeks: true, ...rest });

describe("the whole", () => {
  test("a call, a short put and a short share make a loan, with its Greeks", () => {
    const loan = 100 * Math.exp(-0.05);
    const whole = priced([leg(1, call), leg(-1, put), leg(-1, underlying)], {
      market: { spot: 100, rate: 0.05 },
    });
    expect(Math.abs(whole.price + loan)).toBeLessThanOrEqual(whole.error);
    const exact = { delta: 0, gamma: 0, vega: 0, theta: -0.05 * loan, rho: loan };
    for (const [name, value] of Object.entries(exact)) expect(whole.greeks[name]).toBeCloseTo(value, 11);
    expect(whole).toMatchObject({ errorKind: "bound", proven: true, algorithm: "closed form", warnings: [] });
  });

  test("each leg is what price gives, with dates and a model of its own", () => {
    const dated = { ...market, date: "2026-01-02" };
    const american = { ...put, maturity: "2026-06-19", exercise: "american" };
    const own = { kind: "black-scholes", volatility: [{ time: "2026-03-20", value: 0.2 }] };
    const whole = priced([leg(2, call), leg(-3, american, { model: own })], { market: dated });
    const [first, second] = whole.legs;
    expect(first).toEqual(engine.price({ contract: call, market: dated, model, greeks: true }));
    expect(second).toEqual(engine.price({ contract: american, market: dated, model: own, greeks: true }));
    expect(whole.price).toBe(2 * first.price - 3 * second.price);
    expect(whole.error).toBe(2 * first.error + 3 * second.error);
    expect(whole.proven).toBe(false);
  });

  test("it lacks what a held leg lacks, but a leg that is not held takes nothing away", () => {
    const nig = { model: { kind: "nig", alpha: 15, beta: -5, delta: 0.5 } };
    expect(priced([leg(1, call), leg(1, put, nig)]).greeks).not.toHaveProperty("vega");
    const cev = { model: { kind: "cev", sigma: 2, beta: 0.5 } };
    expect(priced([leg(1, call), leg(1, put, cev)]).greeks).not.toHaveProperty("vega");
    expect(priced([leg(1, underlying), leg(1, put, cev)]).greeks.vega).toBeGreaterThan(0);
    expect(priced([leg(1, call), leg(0, put, nig)]).greeks).toEqual(priced([leg(1, call)]).greeks);
    expect(priced([leg(1, call), leg(1, underlying)], { method: { kind: "tree" } })).not.toHaveProperty(
      "error",
    );
  });

  test("its plain figures are those of the method without its control", () => {
    const legs = [leg(2, { ...put, exercise: "american" }), leg(1, underlying)];
    const controlled = priced(legs, { method: { kind: "tree", steps: 20, control: "european" } });
    const plain = priced(legs, { method: { kind: "tree", steps: 20 } });
    expect(controlled.plain).toBeCloseTo(plain.price, 12);
    for (const [name, value] of Object.entries(plain.greeks)) {
      expect(controlled.plainGreeks[name]).toBeCloseTo(value, 8);
    }
    expect(plain).not.toHaveProperty("plain");
  });

  test("a basket's legs add asset by asset", () => {
    const assets = { rate: 0.05, assets: [{ spot: 90 }, { spot: 110 }] };
    const exchange = { kind: "basket", right: "call", strike: 0, maturity: 1, weights: [1, -1] };
    const correlation = [
      [1, 0.3],
      [0.3, 1],
    ];
    const shared = { market: assets, model: { kind: "correlated", volatilities: [0.2, 0.3], correlation } };
    const shares = [leg(-1, { ...underlying, asset: 0 }), leg(1, { ...underlying, asset: 1 })];
    const nothing = priced([leg(1, exchange), leg(-1, { ...exchange, right: "put" }), ...shares], shared);
    expect(nothing.price).toBeCloseTo(0, 9);
    expect(Object.keys(nothing.greeks)).toEqual(["theta", "rho"]);
    for (const value of nothing.assetGreeks.flatMap(Object.values)) expect(value).toBeCloseTo(0, 5);
    for (const contract of [underlying, { ...underlying, asset: 2 }]) {
      expect(errorFrom(() => priced([leg(1, contract)], shared)).field).toBe("legs[0].contract.asset");
    }
    expect(errorFrom(() => priced([leg(1, call)], shared)).field).toBe("legs[0].contract.kind");
  });
});

describe("simulated legs", () => {
  test("cover the truth, though they move together", () => {
    const legs = [90, 95, 100, 105, 110].map((strike) => leg(1, { ...call, strike }));
    const truth = priced(legs).price;
    const runs = Array.from({ length: 200 }, (_, seed) =>
      priced(legs, { greeks: false, method: { kind: "monte-carlo", paths: 1000, seed } }),
    );
    // Errors added in squares would cover it about 125 times.
    expect(runs.filter(({ price, error }) => Math.abs(price - truth) <= error).length).toBeGreaterThan(180);
    expect(runs[0].errorKind).toBe("statistical");
    expect(runs[0]).not.toHaveProperty("proven");
  });

  test("turn their interval round when short, and keep their errors positive", () => {
    const method = { kind: "monte-carlo", paths: 2000, upperBound: true };
    const whole = priced([leg(-2, { ...put, exercise: [0.5] }), leg(1, underlying)], { method });
    const [{ interval, standardError, greekErrors }] = whole.legs;
    expect(whole.interval).toEqual({ lower: 100 - 2 * interval.upper, upper: 100 - 2 * interval.lower });
    expect(whole.standardError).toBe(2 * standardError);
    expect(whole.greekErrors.delta).toBe(2 * greekErrors.delta);
  });
});

describe("what is said of a leg names it", () => {
  test.each([
    ["legs[1].contract.strike", leg(1, { ...call, strike: -1 })],
    ["legs[1].contract.strike", leg(0, { ...call, strike: "x" })],
    ["legs[1].contract.kind", leg(1, { kind: "share" })],
    ["legs[1].contract.strike", leg(1, { ...underlying, strike: 1 })],
    ["legs[1].contract.asset", leg(1, { ...underlying, asset: 0 })],
    ["legs[1].contract.payoff", leg(1, { kind: "formula", payoff: "S +", maturity: 1 })],
    ["legs[1].model.volatility", leg(1, call, { model: { ...model, volatility: -1 } })],
    ["legs[1].model.kind", leg(1, call, { model: { volatility: 0.2 } })],
    ["legs[1].quantity", leg(Number.NaN, call)],
    ["legs[1].quantity", { contract: call }],
    ["legs[1]", null],
    ["market.date", leg(1, { ...call, maturity: "2027-01-15" })],
  ])("%s", (field, bad) => {
    const error = errorFrom(() => priced([leg(1, call), bad]));
    expect(error.field).toBe(field);
    expect(error.message).toContain("legs[1]");
  });

  test("a method that does not suit it", () => {
    const legs = [leg(1, call), leg(1, { ...put, exercise: "american" })];
    const error = errorFrom(() => priced(legs, { method: { kind: "fft" } }));
    expect(error.message).toMatch(/^legs\[1\]: The FFT/);
  });

  test("its warnings, while the market's come once", () => {
    const crossed = { ...call, kind: "barrier", barrier: "up-and-out", level: 90 };
    const legs = [
      leg(1, call),
      leg(1, crossed),
      leg(0, crossed),
      leg(1, put, { model: { ...model, volatility: 30 } }),
    ];
    const { warnings } = priced(legs, { market: { spot: 100, rate: 5 } });
    expect(warnings.map(({ field }) => field)).toEqual([
      "market.rate",
      "legs[1].contract.level",
      "legs[3].model.volatility",
    ]);
  });

  test("but a fault in what the legs share is no leg's", () => {
    const error = errorFrom(() => priced([leg(1, underlying)], { market: { spot: -1, rate: 0 } }));
    expect(error.message).toMatch(/^market\.spot must/);
    expect(errorFrom(() => priced([])).field).toBe("legs");
    expect(errorFrom(() => priced([leg(1, call)], { model: undefined })).field).toBe("model");
  });
});

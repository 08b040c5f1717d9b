import { describe, expect, test } from "vitest";
import { draws, randomRequest } from "./random-requests.js";
import { changed, engine, errorFrom } from "./support.js";

const call = {
  contract: { kind: "vanilla", right: "call", strike: 100, maturity: 1 },
  market: { spot: 100, rate: 0.05 },
  model: { kind: "black-scholes", volatility: 0.3 },
};
const americanPut = changed(call, { "contract.right": "put", "contract.exercise": "american" });

const codes = (result) => result.warnings.map((warning) => warning.code);
const withoutJumps = (volatility) => ({
  kind: "merton",
  volatility,
  jumpRate: 0,
  jumpMean: 0,
  jumpStdDev: 0,
});

describe("Greeks", () => {
  test.each([
    { kind: "tree" },
    { kind: "finite-difference", grid: "price" },
    { kind: "monte-carlo", paths: 1000 },
    { kind: "fft" },
  ])("at zero volatility are a forward's, by $kind", (method) => {
    const { greeks } = engine.price({ ...changed(call, { "model.volatility": 0 }), method, greeks: true });
    expect(greeks.delta).toBeCloseTo(1, 8);
    expect(greeks.vega).toBeCloseTo(0, 6);
    expect(greeks.rho).toBeCloseTo(100 * Math.exp(-0.05), 6);
  });

  test("of an American that is never exercised early are the European's", () => {
    const model = { kind: "hull-white", v0: 0.04, xi: 0.5 };
    const request = { ...changed(americanPut, { "market.rate": 0 }), model, greeks: true };
    const european = engine.price(changed(request, { "contract.exercise": "european" }));
    expect(engine.price(request).greeks.rho).toBeCloseTo(european.greeks.rho, 4);
  });

  test.each([99.9, 100, 100.1])("of a lookback at %d do not straddle the kink at its strike", (spot) => {
    // With one observation it is a call struck at the higher of spot and strike, plus cash.
    const vanilla = { ...changed(call, { "market.spot": spot }), greeks: true };
    const result = engine.price(
      changed(vanilla, { "contract.kind": "lookback", "contract.observations": 1 }),
    );
    const { delta, gamma } =
      spot > 100
        ? { delta: engine.price(call).price / 100 + Math.exp(-0.05), gamma: 0 }
        : engine.price(vanilla).greeks;
    expect(result.greeks.delta).toBeCloseTo(delta, 5);
    expect(result.greeks.gamma).toBeCloseTo(gamma, 5);
    expect(codes(result)).toEqual(spot === 100 ? ["rough-greeks"] : []);
  });

  test("from auto's simulation are good to two digits", () => {
    const asian = { ...changed(call, { "contract.kind": "asian", "contract.fixings": 12 }), greeks: true };
    const model = { kind: "heston", v0: 0.09, kappa: 0, theta: 0.09, xi: 1e-6, rho: 0 };
    const { greeks } = engine.price({ ...asian, model, method: { tolerance: 0.1 } });
    for (const [name, value] of Object.entries(engine.price(asian).greeks)) {
      expect(Math.abs(greeks[name] / value - 1), name).toBeLessThan(0.01);
    }
  });

  test.each([
    { kind: "monte-carlo", paths: 2000 },
    { kind: "finite-difference", textbook: true },
  ])("of a digital by $kind are marked as rough", (method) => {
    const request = { ...changed(call, { "contract.kind": "digital" }), method, greeks: true };
    expect(codes(engine.price(request))).toContain("rough-greeks");
  });
});

describe("an American under jumps", () => {
  // The usual benchmark puts for these two models.
  test.each([
    [{ kind: "merton", jumpMean: -0.9, jumpStdDev: 0.45 }, 3.241251],
    [{ kind: "kou", upProbability: 0.3445, upRate: 3.0465, downRate: 3.0775 }, 2.807879],
  ])("has the known price under $kind", (jumps, known) => {
    const model = { volatility: 0.15, jumpRate: 0.1, ...jumps };
    const { price, errorKind } = engine.price(changed(americanPut, { "contract.maturity": 0.25, model }));
    expect(errorKind).toBe("bound");
    expect(price).toBeCloseTo(known, 4);
  });

  test("has a bound that holds against Black-Scholes when no jumps come", () => {
    const draw = draws(6);
    const nearBoundary = changed(americanPut, {
      "contract.maturity": 0.609,
      market: { spot: 94.95, rate: 0.0442 },
      "model.volatility": 0.0817,
    });
    for (const request of [
      nearBoundary,
      ...Array.from({ length: 40 }, () => randomRequest(draw, "american")),
    ]) {
      const truth = engine.price(request);
      const model = withoutJumps(request.model.volatility);
      const { price, error } = engine.price({ ...request, model, method: { tolerance: 0.01 } });
      expect(Math.abs(price - truth.price), JSON.stringify(request)).toBeLessThanOrEqual(error + truth.error);
    }
  });
});

test("a simulated American with a cap allows for missing the cap between steps", () => {
  // It is exercised on reaching the cap, so it is a knock-out with a rebate.
  const knockOut = { ...call.contract, kind: "barrier", barrier: "up-and-out", level: 120, rebate: 20 };
  const contract = { kind: "formula", payoff: "min(max(S - 100, 0), 20)", maturity: 1, exercise: "american" };
  const method = { tolerance: 1 };
  const { price, error } = engine.price({ ...call, contract, model: withoutJumps(0.3), method });
  expect(Math.abs(price - engine.price({ ...call, contract: knockOut }).price)).toBeLessThan(error);
});

test("a quote within rounding of the discounted intrinsic value implies no volatility", () => {
  const request = changed(call, { "contract.strike": 105 });
  expect(engine.impliedVolatility(request, 100 - 105 * Math.exp(-0.05) - 3e-14)).toBe(0);
});

test("a long list of strikes comes back whole and in order", () => {
  const strikes = Array.from({ length: 600 }, (_, index) => 70 + index / 10);
  const smile = engine.priceStrikes({ ...call, method: { kind: "fft" } }, strikes);
  const exact = engine.priceStrikes(call, strikes);
  expect(smile).toHaveLength(600);
  for (const [index, { price }] of smile.entries()) expect(price).toBeCloseTo(exact[index].price, 7);
  expect(exact[599].price).toBeCloseTo(engine.price(changed(call, { "contract.strike": 129.9 })).price, 10);
});

test("a long formula on many dates is refused at once", () => {
  const exercise = Array.from({ length: 5000 }, (_, index) => (index + 1) / 5000);
  const contract = { kind: "formula", payoff: `0${"+abs(S - 90)".repeat(40)}`, maturity: 1, exercise };
  expect(errorFrom(() => engine.price({ ...call, contract }))?.field).toBe("contract.exercise");
});

import { describe, expect, test } from "vitest";
import { draws, randomRequest } from "./random-requests.js";
import { changed, engine, errorFrom, hullPut } from "./support.js";

const priceAt = (request, volatility) => engine.price(changed(request, { "model.volatility": volatility }));

describe("on a lattice, whose price is a sawtooth in the volatility", () => {
  const digital = {
    contract: { kind: "digital", right: "put", strike: 106, maturity: 0.05 },
    market: { spot: 100, rate: 0.05 },
    model: { kind: "black-scholes", volatility: 0.25 },
    method: { kind: "tree" },
  };

  test("a digital inverts to its own volatility, not to one of 871%", () => {
    expect(engine.impliedVolatility(digital, engine.price(digital).price)).toBeCloseTo(0.25, 6);
  });

  test("a price between two teeth is refused with the volatility of the jump", () => {
    const trueQuote = engine.price({ ...digital, method: {} }).price;
    const error = errorFrom(() => engine.impliedVolatility(digital, trueQuote));
    expect(error.field).toBe("price");
    expect(error.message).toMatch(/jumps past .* near 2\d\.?\d?%/);
  });

  test.each([
    ["digital", { kind: "tree", steps: 50 }],
    ["digital", { kind: "tree", lattice: "trinomial" }],
    ["barrier", { kind: "tree", steps: 100 }],
    ["barrier", { kind: "finite-difference", steps: 30, points: 60, textbook: true }],
  ])("a %s by %j never inverts to more than the volatility that priced it", (family, method) => {
    const draw = draws(5);
    for (let trial = 0; trial < 40; trial++) {
      const request = { ...randomRequest(draw, family), method };
      const { price } = engine.price(request);
      // A price that is only rounding says nothing of the volatility.
      if (price < 1e-12) continue;
      const volatility = engine.impliedVolatility(request, price);
      const label = JSON.stringify(request);
      expect(volatility, label).toBeLessThan(request.model.volatility + 1e-4);
      expect(priceAt(request, volatility).price, label).toBeCloseTo(price, 5);
    }
  });
});

describe("the range of volatilities that fit", () => {
  const deep = changed(hullPut, { "market.spot": 40 });

  test.each([{}, { kind: "tree", steps: 500 }, { kind: "finite-difference" }])(
    "ends, for an American at its exercise value by %j, where it is first worth holding",
    (method) => {
      const request = { ...deep, method };
      const { lowest, highest } = engine.impliedVolatilityRange(request, 10);
      expect(lowest).toBe(0);
      expect(priceAt(request, 0.999 * highest).price).toBeCloseTo(10, 10);
      expect(priceAt(request, 1.01 * highest).price).toBeGreaterThan(10);
      // A perpetual put is exercised at 40 up to σ² = 2r(K/S − 1), and a shorter one for longer.
      expect(highest).toBeGreaterThan(Math.sqrt(0.05));
    },
  );

  test("is one volatility for any other price", () => {
    const { lowest, highest } = engine.impliedVolatilityRange(deep, engine.price(deep).price);
    expect(lowest).toBeCloseTo(0.4, 5);
    expect(highest).toBe(lowest);
  });
});

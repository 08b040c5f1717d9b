import { describe, expect, test } from "vitest";
import { engine, errorFrom, readCases } from "./support.js";

const flat = { spot: 100, rate: 0.05, yield: 0.02 };

function requestOf(market, { price, ...terms }, volatility = 0.2) {
  return { contract: { kind: "vanilla", ...terms }, market, model: { kind: "black-scholes", volatility } };
}

const quoted = (market, terms, volatility) => ({
  ...terms,
  price: engine.price(requestOf(market, terms, volatility)).price,
});

describe("a European", () => {
  const market = { spot: 100, rate: 0 };

  test("is good to the last digits that its price determines", () => {
    const cases = readCases("black-prices");
    const quotes = cases.map(({ right, strike, price }) => ({ right, strike, maturity: 1, price }));
    const volatilities = engine.impliedVolatilities({ market, quotes });
    for (const [index, { volatility }] of cases.entries()) {
      const miss = Math.abs(volatilities[index] / volatility - 1);
      expect(miss, JSON.stringify(cases[index])).toBeLessThan(6 * Number.EPSILON);
    }
  });

  test("has no volatility at its intrinsic value, and is refused past its bounds", () => {
    const quotes = [0, 20, 19.99, 100.01].map((price) => ({ right: "call", strike: 80, maturity: 1, price }));
    quotes[0].right = "put";
    const [worthless, intrinsic, ...outside] = engine.impliedVolatilities({ market, quotes });
    expect([worthless, intrinsic]).toEqual([0, 0]);
    for (const { refused } of outside) expect(refused.message).toMatch(/^price must be from 20 to 100,/);
  });
});

describe("an American", () => {
  test("gives back its price, from far out of the money to the exercise boundary", () => {
    for (const market of [flat, { ...flat, yield: 0.09 }, { spot: 100, rate: -0.01, yield: -0.04 }]) {
      const terms = [0.02, 0.5, 8].flatMap((maturity) =>
        [60, 80, 100, 115, 125, 140, 200].flatMap((strike) =>
          ["call", "put"].map((right) => ({ right, strike, maturity, exercise: "american" })),
        ),
      );
      const quotes = terms.map((contract) => quoted(market, contract, 0.25));
      for (const [index, volatility] of engine.impliedVolatilities({ market, quotes }).entries()) {
        const label = JSON.stringify([market, quotes[index]]);
        const { price, greeks } = engine.price({ ...requestOf(market, quotes[index], 0.25), greeks: true });
        expect(quoted(market, terms[index], volatility).price, label).toBeCloseTo(price, 5);
        if (greeks.vega > 0.1) expect(volatility, label).toBeCloseTo(0.25, 6);
      }
    }
  });

  test("is refused under its exercise value, though a European would not be", () => {
    const quote = { right: "put", strike: 130, maturity: 1, price: 29.5 };
    const quotes = [quote, { ...quote, exercise: "american" }];
    const [european, american] = engine.impliedVolatilities({ market: flat, quotes });
    expect(european).toBeGreaterThan(0);
    expect(american.refused.message).toMatch(/^price must be from 30 to/);
  });
});

describe("a chain", () => {
  const points = (...values) => values.map((value, index) => ({ time: 0.3 * (index + 1), value }));
  const dividends = [{ time: 0.2, amount: 2 }];

  test.each([
    flat,
    { spot: 100, rate: 0.05, underlying: "futures" },
    { spot: 100, rate: points(0.03, 0.04), forwards: points(100.5, 101.2) },
    { ...flat, dividends },
    { ...flat, dividends, dividendModel: "forward" },
    { ...flat, dividends, dividendModel: "spot" },
  ])("gives back the volatility of each price in %j", (fields) => {
    const market = { ...fields, date: "2026-01-02" };
    const quotes = [
      { right: "call", strike: 110, maturity: 0.5 },
      { right: "put", strike: 110, maturity: "2026-09-18", exercise: "european" },
      { right: "put", strike: 95, maturity: 0.5, exercise: "american" },
      { right: "call", strike: 95, maturity: 0.1, exercise: "american" },
      { right: "put", strike: 100, maturity: 0.5, exercise: [0.25] },
    ].map((terms) => quoted(market, terms, 0.3));
    const volatilities = engine.impliedVolatilities({ market, quotes });
    expect(volatilities).toHaveLength(quotes.length);
    for (const [index, quote] of quotes.entries()) {
      expect(volatilities[index]).toBeCloseTo(0.3, 5);
      expect(volatilities[index]).toBe(engine.impliedVolatility(requestOf(market, quote), quote.price));
    }
  });

  test("refuses a bad quote in its place, however long the list", () => {
    const good = quoted(flat, { right: "call", strike: 100, maturity: 1 }, 0.2);
    const wide = [];
    wide.push(...Array(100).fill(wide));
    const faults = [
      ["quote", null],
      ["strike", { ...good, strike: -1 }],
      ["strike", { ...good, strike: "100" }],
      ["right", { ...good, right: "C" }],
      ["price", { ...good, price: 101 }],
      ["price", { ...good, price: Number.NaN }],
      ["maturity", { ...good, maturity: -1 }],
      ["exercise", { ...good, exercise: null }],
      ["bid", { ...good, bid: 1 }],
      ["market.date", { ...good, maturity: "2027-01-15" }],
      ["request", { ...good, price: wide }],
    ];
    const quotes = Array(12_000).fill(good);
    for (const [index, [, quote]] of faults.entries()) quotes[999 * index] = quote;
    const answers = engine.impliedVolatilities({ market: flat, quotes });
    expect(faults.map((_, index) => answers[999 * index].refused.field)).toEqual(
      faults.map(([field]) => field),
    );
    expect(answers.filter((answer) => Math.abs(answer - 0.2) < 1e-14)).toHaveLength(12_000 - faults.length);
  });

  test.each([
    ["chain", undefined],
    ["quotes", { market: flat }],
    ["market", { quotes: [] }],
    ["market.spot", { market: { ...flat, spot: 0 }, quotes: [] }],
    ["model", { market: flat, model: {}, quotes: [] }],
  ])("throws for a bad %s", (field, chain) => {
    expect(errorFrom(() => engine.impliedVolatilities(chain)).field).toBe(field);
  });
});

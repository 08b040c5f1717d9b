import { describe, expect, test } from "vitest";
import { codesOf, engine, groupBy, readCases } from "./support.js";

const simulate = (request, settings) =>
  engine.price({ ...request, method: { kind: "monte-carlo", ...settings } });

const market = { spot: 100, rate: 0.05 };
const model = { kind: "black-scholes", volatility: 0.5 };
const call = { contract: { kind: "vanilla", right: "call", strike: 100, maturity: 1 }, market, model };
const asian = { contract: { ...call.contract, kind: "asian", fixings: 12 }, market, model };
const asianValue = 12.1126098687;

describe("the 95% interval covers the true price for 92% to 98% of 400 seeds", () => {
  function expectCoverage(request, settings, truth) {
    let covered = 0;
    for (let seed = 0; seed < 400; seed++) {
      const { price, error } = simulate(request, { paths: 4096, seed, ...settings });
      if (Math.abs(price - truth) <= error) covered++;
    }
    expect(covered / 400).toBeGreaterThanOrEqual(0.92);
    expect(covered / 400).toBeLessThanOrEqual(0.98);
  }

  test.each([
    {},
    { antithetic: true },
    { momentMatching: true },
    { momentMatching: true, antithetic: true },
    { importance: true },
    { sampling: "stratified" },
    { sampling: "sobol" },
    { control: "underlying" },
    { control: "underlying", coefficient: 1 },
  ])("a call and an Asian, with %j", (settings) => {
    expectCoverage(call, settings, engine.price(call).price);
    expectCoverage(asian, settings, asianValue);
  });

  test.each([
    { control: "european" },
    { control: "geometric" },
    { control: "geometric", sampling: "sobol" },
    { control: "geometric", sampling: "stratified", antithetic: true, importance: true },
  ])("an Asian, with %j", (settings) => expectCoverage(asian, settings, asianValue));

  test("a call sampled through a tree", () => {
    expectCoverage(call, { sampling: "tree", paths: 1024 }, engine.price(call).price);
  });

  test("a call under Heston, with the Black-Scholes twin", () => {
    const heston = { kind: "heston", v0: 0.09, kappa: 2, theta: 0.09, xi: 0.4, rho: -0.6 };
    const request = { ...call, model: heston };
    expectCoverage(request, { control: "black-scholes", paths: 1024 }, engine.price(request).price);
  });
});

describe("Sobol sampling is within its error of each reference price, or warns", () => {
  const cases = readCases("independent").filter(({ family }) => family !== "cgmy");
  test.each(groupBy(cases, ({ family }) => family))("%s", (_, members) => {
    const judged = members.flatMap(({ id, request, value, accuracy }, seed) => {
      const result = simulate(request, { sampling: "sobol", paths: 4096, seed });
      const miss = Math.abs(result.price - value) > 2.5 * result.error + accuracy;
      return result.warnings.length > 0 ? [] : [{ id, miss }];
    });
    expect(judged.filter(({ miss }) => miss)).toEqual([]);
    expect(judged.length).toBeGreaterThan(members.length / 2);
  });
});

describe("auto's simulation", () => {
  const bestOfFive = {
    contract: { kind: "basket", right: "call", strike: 100, maturity: 3, combine: "max" },
    market: { rate: 0.05, assets: Array(5).fill({ spot: 100, yield: 0.1 }) },
    model: {
      kind: "correlated",
      volatilities: Array(5).fill(0.2),
      correlation: Array.from({ length: 5 }, (_, row) =>
        Array.from({ length: 5 }, (_, column) => (row === column ? 1 : 0)),
      ),
    },
  };

  test("stops at the tolerance", () => {
    // The best of independent assets exceeds a level unless each stays under it.
    const chanceUnder = (strike) =>
      Math.exp(0.15) *
      engine.price({
        contract: { kind: "digital", right: "put", strike, maturity: 3 },
        market: { spot: 100, rate: 0.05, yield: 0.1 },
        model: { kind: "black-scholes", volatility: 0.2 },
      }).price;
    let truth = 0;
    for (let level = 100.05; level < 900; level += 0.1) {
      truth += 0.1 * Math.exp(-0.15) * (1 - chanceUnder(level) ** 5);
    }
    for (const tolerance of [0.1, 0.01]) {
      const result = engine.price({ ...bestOfFive, method: { kind: "auto", tolerance } });
      expect(result).toMatchObject({ errorKind: "statistical", warnings: [] });
      expect(result.error).toBeLessThanOrEqual(tolerance);
      expect(result.error).toBeGreaterThan(tolerance / 10);
      expect(Math.abs(result.price - truth)).toBeLessThan(2 * result.error);
    }
  });

  test("allows for Longstaff-Schwartz's low bias: Andersen and Broadie's best of five", () => {
    const exercise = Array.from({ length: 9 }, (_, date) => (date + 1) / 3);
    const result = engine.price({ ...bestOfFive, contract: { ...bestOfFive.contract, exercise } });
    // The interval commonly given for this benchmark is 26.109 to 26.292.
    expect(result.price + result.error).toBeGreaterThan(26.109);
    expect(result.price).toBeLessThan(26.292);
    expect(result.error).toBeLessThan(0.15);
    expect(codesOf(result)).toEqual(["exercise-bias", "tolerance"]);
  });

  test("prices Ikonen and Toivanen's American put under Heston", () => {
    const result = engine.price({
      contract: { kind: "vanilla", right: "put", strike: 10, maturity: 0.25, exercise: "american" },
      market: { spot: 10, rate: 0.1 },
      model: { kind: "heston", v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: 0.1 },
    });
    expect(Math.abs(result.price - 0.52)).toBeLessThan(result.error + 5e-5);
    expect(result.error).toBeLessThan(0.005);
  });
});

import { describe, expect, test } from "vitest";
import { engine } from "./support.js";

const tree = (request, settings) => engine.price({ ...request, method: { kind: "tree", ...settings } }).price;

/** The root-mean-square of relative errors, in basis points. */
function rmsError(cases, priceOf) {
  const squares = cases.reduce((sum, item) => sum + (priceOf(item) / item.truth - 1) ** 2, 0);
  return 1e4 * Math.sqrt(squares / cases.length);
}

/** Every way of taking one entry from each list. */
const combinations = (...lists) =>
  lists.reduce((partial, list) => partial.flatMap((start) => list.map((entry) => [...start, entry])), [[]]);

/** Chung and Shackleton's 243 American puts. */
const puts = combinations(
  [35, 40, 45],
  [0.2, 0.3, 0.4],
  [1, 4, 7],
  [0.03, 0.05, 0.07],
  [0.02, 0.05, 0.08],
).map(([strike, volatility, months, rate, dividendYield]) => ({
  contract: { kind: "vanilla", right: "put", strike, maturity: months / 12, exercise: "american" },
  market: { spot: 40, rate, yield: dividendYield },
  model: { kind: "black-scholes", volatility },
}));

describe("Chung and Shackleton's Table 3, against BBSR at 10,000 steps", () => {
  const bbsr = { smoothing: true, extrapolate: true };
  const cases = puts.map((request) => ({ request, truth: tree(request, { steps: 10000, ...bbsr }) }));
  const fitted = { control: "european", coefficient: "optimal", fitFrom: 20, fitTo: 100 };

  // The first three rows are as printed. The last two come from an independent implementation.
  test.each([
    ["no control", {}, [174, 146, 63.8, 23.8, 18.8, 8.11]],
    ["c = 1", { control: "european" }, [11.4, 6.86, 5.26, 1.83, 0.998, 0.645]],
    ["the fitted c", fitted, [7.43, 4.36, 3.8, 1.19, 0.782, 0.477]],
    ["Omberg's control", { control: "omberg" }, [10.5, 6.34, 4.63, 1.49, 0.864, 0.535]],
    ["BBSR", bbsr, [6.13, 3.45, 1.85, 0.658, 0.234, 0.139]],
  ])("%s", (_name, settings, errors) => {
    for (const [column, steps] of [30, 50, 80, 200, 400, 600].entries()) {
      const error = rmsError(cases, ({ request }) => tree(request, { steps, ...settings }));
      // Three printed digits.
      expect(error / errors[column]).toBeCloseTo(1, 2);
    }
  });
});

describe("the per-step control on the same puts", () => {
  const cases = puts.map((request) => ({ request, truth: engine.price(request).price }));

  test.each([
    [50, 3.1, 1.6],
    [200, 0.68, 0.29],
    [800, 0.16, 0.05],
  ])("at %i steps errs by %f bp, or %f extrapolated", (steps, plain, extrapolated) => {
    const errorOf = (settings) => rmsError(cases, ({ request }) => tree(request, { steps, ...settings }));
    const perStep = errorOf({ control: "per-step" });
    expect(perStep / plain).toBeCloseTo(1, 1);
    expect(errorOf({ control: "per-step", extrapolate: true }) / extrapolated).toBeCloseTo(1, 1);
    expect(perStep).toBeLessThan(errorOf({ control: "european" }) / 2);
  });
});

describe("Chung and Shackleton's up-and-out call, at 500 to 600 steps", () => {
  const request = {
    contract: { kind: "barrier", right: "call", strike: 100, maturity: 1, barrier: "up-and-out", level: 120 },
    market: { spot: 100, rate: Math.log(1.1), yield: Math.log(1.05) },
    model: { kind: "black-scholes", volatility: 0.25 },
  };
  const cases = Array.from({ length: 51 }, (_, index) => ({ steps: 500 + 2 * index, truth: 0.657858 }));

  test.each([
    [{ control: "none" }, 1034],
    [{ control: "european" }, 1091],
    [{ control: "terminal" }, 469],
    [{ control: "static-hedge" }, 89],
    [{ control: "static-hedge", hedgeDates: 12 }, 117],
    [{ control: "static-hedge", coefficient: "optimal" }, 112],
  ])("%o errs by %i bp", (settings, error) => {
    expect(rmsError(cases, ({ steps }) => tree(request, { steps, ...settings }))).toBeCloseTo(error, 0);
  });
});

test("auto gives Andersen and Broadie's Bermudan call on the larger of two prices", () => {
  const asset = { spot: 100, yield: 0.1 };
  const exercise = Array.from({ length: 9 }, (_, date) => (date + 1) / 3);
  const { price, error } = engine.price({
    contract: { kind: "basket", right: "call", combine: "max", strike: 100, maturity: 3, exercise },
    market: { rate: 0.05, assets: [asset, asset] },
    model: {
      kind: "correlated",
      volatilities: [0.2, 0.2],
      correlation: [
        [1, 0],
        [0, 1],
      ],
    },
  });
  expect(error).toBeLessThan(2e-3);
  expect(price).toBeCloseTo(13.902, 3);
});

test("at a rate of zero no node of a put is marked as exercised", () => {
  const { series } = engine.inside({
    contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
    market: { spot: 50, rate: 0 },
    model: { kind: "black-scholes", volatility: 0.4 },
    method: { kind: "tree", steps: 5 },
  });
  expect(new Set(series.nodeState)).toEqual(new Set([0]));
});

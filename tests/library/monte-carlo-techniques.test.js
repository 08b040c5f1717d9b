import { describe, expect, test } from "vitest";
import { codesOf, engine, errorFrom } from "./support.js";

const withMethod = (request, settings) => ({ ...request, method: { kind: "monte-carlo", ...settings } });
const simulate = (request, settings) => engine.price(withMethod(request, settings));
const levelsOf = (request, settings) =>
  engine.inside(withMethod(request, { multilevel: true, ...settings })).series;

const terms = { right: "call", strike: 100, maturity: 1 };
const blackScholes = { kind: "black-scholes", volatility: 0.3 };
/** Its variance often reaches 0. */
const heston = { kind: "heston", v0: 0.04, kappa: 1, theta: 0.04, xi: 0.8, rho: -0.7 };
const merton = { kind: "merton", volatility: 0.15, jumpRate: 1, jumpMean: -0.1, jumpStdDev: 0.15 };
const varianceGamma = { kind: "variance-gamma", sigma: 0.2, nu: 0.2, theta: -0.15 };
const hullWhite = { kind: "hull-white", v0: 0.06, xi: 1 };
const cev = { kind: "cev", sigma: 2.5, beta: 0.5 };
const job = (contract, model = blackScholes, market = { spot: 100, rate: 0.05, yield: 0.02 }) => ({
  contract: { ...terms, ...contract },
  market,
  model,
});
const call = job({ kind: "vanilla" });
const digital = job({ kind: "digital" });
const asian = job({ kind: "asian", fixings: 4, includeSpot: true });
const continuousAsian = job({ kind: "asian", fixings: "continuous" });
const hestonCall = job({ kind: "vanilla" }, heston);
const american = job({ kind: "vanilla", right: "put", exercise: "american" });
const basket = job(
  { kind: "basket", weights: [0.5, 0.5] },
  {
    kind: "correlated",
    volatilities: [0.2, 0.3],
    correlation: [
      [1, 0.4],
      [0.4, 1],
    ],
  },
  { rate: 0.05, assets: [{ spot: 100 }, { spot: 95 }] },
);

/** The p of y ∝ x^−p, from the two ends. */
const orderOf = (xs, ys) => Math.log(ys[0] / ys.at(-1)) / Math.log(xs.at(-1) / xs[0]);

function expectCoverage(request, settings) {
  const truth = engine.price(request).price;
  let covered = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { price, error } = simulate(request, { seed, ...settings });
    if (Math.abs(price - truth) <= error) covered++;
  }
  expect(covered / 300).toBeGreaterThanOrEqual(0.92);
  expect(covered / 300).toBeLessThanOrEqual(0.98);
}

describe("Euler's and Milstein's steps", () => {
  test("one Euler step is Bachelier's model, at simple interest", () => {
    const { price, standardError } = simulate(job({ kind: "vanilla", strike: 103 }), {
      scheme: "euler",
      steps: 1,
      sampling: "sobol",
      paths: 16384,
    });
    expect(Math.abs(price - (Math.exp(-0.05) * 30) / Math.sqrt(2 * Math.PI))).toBeLessThan(4 * standardError);
  });

  describe.each(["euler", "milstein"])("%s", (scheme) => {
    test.each([blackScholes, cev])("has weak order 1 under $kind, and warns of its bias", (model) => {
      const request = job({ kind: "vanilla", strike: 150 }, model, { spot: 100, rate: 0.2 });
      const truth = engine.price(request).price;
      const steps = [4, 16];
      const results = steps.map((steps) =>
        simulate(request, { scheme, steps, sampling: "sobol", paths: 16384 }),
      );
      const biases = results.map(({ price }) => Math.abs(price - truth));
      expect(Math.abs(orderOf(steps, biases) - 1)).toBeLessThan(0.15);
      expect(codesOf(results[1])).toEqual(["step-bias"]);
    });

    // The variance between two levels is the square of a strong error.
    test.each([
      ["a lognormal price", call],
      ["a basket", basket],
      ["a local volatility", job({ kind: "vanilla" }, cev)],
      ["a jump diffusion", job({ kind: "vanilla" }, merton)],
    ])("has its strong order for %s", (_name, request) => {
      const { levelSteps, levelVariance } = levelsOf(request, { scheme, steps: 256, paths: 4096 });
      const order = orderOf(levelSteps.slice(2), levelVariance.slice(2)) / 2;
      expect(Math.abs(order - (scheme === "euler" ? 0.5 : 1))).toBeLessThan(0.12);
    });

    test.each([call, job({ kind: "vanilla" }, hullWhite), job({ kind: "vanilla" }, { ...heston, xi: 0.3 })])(
      "is right and quiet on its default steps under $model.kind",
      (request) => {
        const result = simulate(request, { scheme, paths: 8192 });
        expect(Math.abs(result.price - engine.price(request).price)).toBeLessThan(2 * result.error);
        expect(codesOf(result)).toEqual([]);
      },
    );
  });
});

describe("a Latin hypercube", () => {
  const sampling = "latin-hypercube";

  test("has one point in each interval of each coordinate", () => {
    const { pointX, pointY } = engine.inside(withMethod(call, { paths: 100 })).series;
    const size = pointX.length / 4;
    const intervals = (values) => new Set(values.slice(2 * size, 3 * size).map((u) => Math.floor(u * size)));
    expect([intervals(pointX).size, intervals(pointY).size]).toEqual([size, size]);
  });

  test("beats random points, at every size of a convergence study", () => {
    const errors = (settings) =>
      engine
        .converge(withMethod(asian, settings), { sizes: [2000, 16000] })
        .points.map(({ standardError }) => standardError);
    const plain = errors({});
    for (const [size, error] of errors({ sampling }).entries()) expect(error).toBeLessThan(0.4 * plain[size]);
  });

  test.each([{}, { antithetic: true, control: "geometric" }])("has an honest interval, with %j", (settings) =>
    expectCoverage(asian, { sampling, paths: 1000, ...settings }),
  );
});

describe("a multilevel run", () => {
  describe.each([
    ["a continuous Asian", continuousAsian],
    ["a call under Heston", hestonCall],
  ])("on %s", (_name, request) => {
    test("has a cost near the inverse square of its error", () => {
      const runs = [4000, 128000].map((paths) =>
        engine.inside(withMethod(request, { multilevel: true, paths })),
      );
      const costs = runs.map(({ series: { levelPaths, levelCost } }) =>
        levelPaths.reduce((sum, paths, level) => sum + paths * levelCost[level], 0),
      );
      const errors = runs.map(({ result }) => result.standardError);
      expect(Math.abs(orderOf(errors, costs) - 2)).toBeLessThan(0.2);
    });

    test("has variances that fall with the square of the step", () => {
      const { levelSteps, levelVariance } = levelsOf(request, { steps: 256, paths: 20000 });
      expect(Math.abs(orderOf(levelSteps.slice(2), levelVariance.slice(2)) - 2)).toBeLessThan(0.3);
    });

    test("has an honest interval", () => expectCoverage(request, { multilevel: true, paths: 1000 }));
  });

  test("counts the bias of too few steps in its error", () => {
    const request = job({ kind: "vanilla", strike: 150 });
    const result = simulate(request, { multilevel: true, scheme: "euler", steps: 4, paths: 200000 });
    const miss = Math.abs(result.price - engine.price(request).price);
    expect(miss).toBeGreaterThan(5 * result.standardError);
    expect(miss).toBeLessThan(1.5 * result.error);
    expect(codesOf(result)).toEqual(["step-bias"]);
  });

  test("gives the same digits in parts, and in a convergence study", () => {
    const request = withMethod(job({ kind: "asian", fixings: "continuous" }, merton), {
      multilevel: true,
      paths: 5000,
    });
    const whole = engine.price(request);
    const parts = Array.from({ length: engine.countParts(request) }, (_, part) =>
      engine.simulateParts(request, part, 1),
    ).flat();
    expect(engine.joinParts(request, parts)).toEqual(whole);
    expect(engine.joinParts(request, parts.slice(0, 1)).error).toBeGreaterThan(whole.error);
    expect(errorFrom(() => engine.joinParts(request, parts.slice(1))).field).toBe("parts[0]");
    expect(engine.converge(request, { sizes: [1000, 5000] }).points[1]).toMatchObject(whole);
  });
});

describe("Greeks", () => {
  const dividends = {
    spot: 100,
    rate: 0.05,
    dividendModel: "spot",
    dividends: [{ time: 0.4, amount: 3 }],
  };
  const both = [
    ["a call", call],
    ["an Asian with two controls", asian, { control: ["geometric", "underlying"] }],
    ["a barrier", job({ kind: "barrier", barrier: "down-and-out", level: 85 })],
    ["a lookback", job({ kind: "lookback", right: "put", extreme: 90, observations: 3 })],
    ["a call with a cash dividend", job({ kind: "vanilla" }, blackScholes, dividends), { sampling: "sobol" }],
    ["a call under Heston", job({ kind: "vanilla" }, { ...heston, xi: 0.3 })],
    ["a call under Merton", job({ kind: "vanilla" }, merton)],
    ["a call under variance gamma", job({ kind: "vanilla" }, varianceGamma)],
    ["a basket", basket],
  ];
  test.each(
    [
      ...both.flatMap((entry) => [
        ["pathwise", ...entry],
        ["likelihood-ratio", ...entry],
      ]),
      ["pathwise", "a multilevel Asian", continuousAsian, { multilevel: true }],
      ["likelihood-ratio", "a digital", digital, { steps: 5 }],
      [
        "likelihood-ratio",
        "a discrete barrier",
        job({ kind: "barrier", barrier: "up-and-in", level: 120, observations: 3 }),
      ],
      ["bump", "a call", call],
      [
        "bump",
        "a compound that expires tomorrow",
        job({ kind: "compound", strike: 13, maturity: 1 / 365, option: terms }),
      ],
    ].map(([estimator, name, request, settings = {}]) => [estimator, name, request, settings]),
  )("by %s, for %s, are within their errors of the truth", (greekEstimator, _name, request, settings) => {
    const truth = engine.price({ ...request, greeks: true }).greeks;
    const { greeks, greekErrors } = simulate(
      { ...request, greeks: true },
      { greekEstimator, paths: 4096, ...settings },
    );
    for (const [name, value] of Object.entries(truth)) {
      expect(Math.abs(greeks[name] - value), name).toBeLessThan(4 * greekErrors[name]);
    }
    expect(greekErrors.rho).toBeLessThan(0.15 * Math.abs(truth.rho));
  });

  test("the two estimators are the textbook's, path by path", () => {
    const { pathPrice } = engine.inside(withMethod(call, { paths: 30 })).series;
    const finals = pathPrice.filter((_, index) => index % 2 === 1);
    const mean = (term) => (Math.exp(-0.05) * finals.reduce((sum, price) => sum + term(price), 0)) / 30;
    const normal = (price) => (Math.log(price / 100) - (0.03 - 0.045)) / 0.3;
    const greeksBy = (greekEstimator) =>
      simulate({ ...call, greeks: true }, { paths: 30, greekEstimator }).greeks;
    expect(greeksBy("pathwise").delta).toBeCloseTo(
      mean((price) => (price > 100 ? price / 100 : 0)),
      8,
    );
    const scored = (score) => mean((price) => Math.max(price - 100, 0) * score(normal(price)));
    const { delta, vega } = greeksBy("likelihood-ratio");
    expect(delta).toBeCloseTo(
      scored((z) => z / 30),
      3,
    );
    expect(vega).toBeCloseTo(
      scored((z) => (z * z - 1) / 0.3 - z),
      3,
    );
  });

  test.each(["bump", "pathwise", "likelihood-ratio"])(
    "by %s, the plain ones are those with no control",
    (greekEstimator) => {
      const run = (control) => simulate({ ...asian, greeks: true }, { paths: 2048, greekEstimator, control });
      const [plain, controlled] = [run("none"), run("geometric")];
      expect(plain.plainGreeks).toBeUndefined();
      expect(controlled.plainGreeks).toEqual(plain.greeks);
      expect(controlled.greekErrors.vega).toBeLessThan(0.3 * plain.greekErrors.vega);
    },
  );
});

test.each([
  ["scheme", job({ kind: "vanilla" }, varianceGamma), { scheme: "euler" }],
  ["multilevel", call, { multilevel: true }],
  ["multilevel", american, { multilevel: true, scheme: "euler" }],
  ["multilevel", continuousAsian, { multilevel: true, control: "geometric" }],
  ["greekEstimator", digital, { greekEstimator: "pathwise" }],
  [
    "greekEstimator",
    job({ kind: "barrier", barrier: "down-and-out", level: 85 }, merton),
    { greekEstimator: "pathwise" },
  ],
  ["greekEstimator", american, { greekEstimator: "likelihood-ratio" }],
  ["greekEstimator", job({ kind: "vanilla" }, cev), { greekEstimator: "likelihood-ratio" }],
])("method.%s is refused where it does not apply (%#)", (field, request, settings) => {
  expect(errorFrom(() => simulate(request, settings)).field).toBe(`method.${field}`);
});

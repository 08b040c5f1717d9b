// Each claim in a lesson's prose, checked on the numbers that the lesson computes.

import { describe, expect, test } from "vitest";
import { by, hestonCall, hullPut } from "../../web/core/content/requests.js";
import { withValue } from "../../web/core/request/paths.js";
import { course } from "../../web/workspaces/lessons/course.js";
import { call, deepPut } from "../../web/workspaces/lessons/problems.js";
import { client, engine } from "./local-engine.js";

const errorOf = (problem, method) => engine.price(by(problem, method)).price - engine.price(problem).price;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const flatten = (parts) => parts.flatMap((part) => [part, ...flatten(part.answer ?? [])]);

function expectBetween(value, least, most) {
  expect(value).toBeGreaterThan(least);
  expect(value).toBeLessThan(most);
}

/** Each gives the right choice of every prediction, in order, having checked it. */
const claims = {
  tree(n) {
    expect(n.high).toBeCloseTo(n.spot * Math.exp(n.volatility), 10);
    expect(n.low).toBeLessThan(n.strike);
    expect(n.shares * n.high - n.owed).toBeCloseTo(n.high - n.strike, 10);
    expect(n.shares * n.spot - n.loan).toBeCloseTo(n.price, 10);
    expect(Math.exp(-n.rate) * n.probability * n.payoff).toBeCloseTo(n.price, 10);
    expect(n.wilder).toBeGreaterThan(n.price);
    expect(Math.abs(errorOf(call, { kind: "tree", steps: 1000 }))).toBeLessThan(0.005);
    return ["It rises"];
  },

  zigzag(n) {
    for (const steps of range(1, 60))
      expect(Math.sign(errorOf(call, { kind: "tree", steps }))).toBe(steps % 2 ? 1 : -1);
    expectBetween(-n.odd / n.even, 0.75, 1);
    expect(n.even / n.doubled).toBeCloseTo(2, 1);
    expect(Math.abs(n.odd / n.centred)).toBeGreaterThan(100);
    // A straight payoff has no error, and off the money the swings come and go.
    expect(errorOf(withValue(call, "contract.strike", 1), { kind: "tree", steps: 5 })).toBeCloseTo(0, 10);
    const away = (steps) => errorOf(withValue(call, "contract.strike", 110), { kind: "tree", steps });
    const swings = range(10, 60).map((steps) => Math.abs(away(steps + 1) - away(steps)) * steps);
    expect(Math.min(...swings)).toBeLessThan(Math.max(...swings) / 10);
    return ["Too high, by nearly as much", "It halves"];
  },

  control(n) {
    // Hull's Example 17.1 and section 17.3.
    expect([n.plain, n.numerical, n.exact, n.controlled].map((value) => value.toFixed(2))).toEqual([
      "4.49",
      "4.32",
      "4.08",
      "4.25",
    ]);
    expect(Math.abs(n.controlled - n.truth)).toBeLessThan((n.plain - n.truth) / 4);
    expect(n.typicalControlled).toBeLessThan(0.6 * n.typicalPlain);
    // The figures' own prices, and what the second's slider shows.
    const gainAt = (problem, steps) =>
      Math.abs(
        errorOf(problem, { kind: "tree", steps }) /
          errorOf(problem, { kind: "tree", steps, control: "european" }),
      );
    expect(gainAt(hullPut, n.from + 1)).toBeGreaterThan(1);
    expect(gainAt(deepPut, n.to)).toBeLessThan(1);
    const atStrike = withValue(deepPut, "market.spot", n.deepStrike);
    const typical = (control) =>
      Math.hypot(...range(n.from, n.to).map((steps) => errorOf(atStrike, { kind: "tree", steps, control })));
    expect(typical("european")).toBeLessThan(typical("none"));
    expect(n.deepControlled).toBeGreaterThan(1.2 * n.deepPlain);
    expectBetween(n.coefficient, 0, 0.5);
    expect(n.deepFitted).toBeLessThan(n.deepPlain / 2);
    return ["About 4.25", "It makes it larger"];
  },

  grids(n) {
    const warningsAt = (points, steps, scheme = "explicit") =>
      engine
        .price(by(hullPut, { kind: "finite-difference", scheme, grid: "price", maxSpot: 100, points, steps }))
        .warnings.map(({ code }) => code);
    const leastStable = (points) =>
      range(1, 200).find((steps) => !warningsAt(points, steps).includes("unstable"));
    expect(Math.abs(n.explicit - n.truth)).toBeLessThan(0.1);
    expect(Math.abs(n.unstable - n.truth)).toBeGreaterThan(n.truth / 2);
    expectBetween(leastStable(2 * n.points) / leastStable(n.points), 3.8, 4.2);
    expect(Math.abs(n.implicit - n.truth)).toBeLessThan(0.1);
    expect(warningsAt(200, 2, "implicit")).not.toContain("unstable");
    expect(n.implicitGain).toBeCloseTo(2, 1);
    expect(n.averagedGain).toBeCloseTo(4, 1);

    // The weights as printed give the exercise's node, where only the price below pays.
    const [step, node] = [n.months / 12 / n.steps, n.points / 2];
    const below = (step / 2) * (n.volatility ** 2 * node ** 2 - n.rate * node);
    const { series } = engine.inside(course.find(({ name }) => name === "grids").exercises[0].request);
    const values = series.value.filter(
      (value) => Math.abs(value - (5 * below) / (1 + n.rate * step)) < 1e-12,
    );
    expect(values).toHaveLength(1);

    const sized = { kind: "finite-difference", grid: "price", maxSpot: 300, points: 30, steps: 40 };
    const [explicit, implicit, averaged] = ["explicit", "implicit", "crank-nicolson"].map((scheme) =>
      errorOf(call, { ...sized, scheme }),
    );
    expect((explicit - averaged) * (implicit - averaged)).toBeLessThan(0);
    return ["It goes badly wrong"];
  },

  simulation(n) {
    expect(Math.abs(n.price - n.truth)).toBeLessThan(n.bar);
    expect(n.bar / n.longerBar).toBeCloseTo(2, 1);
    expect(n.ratio * (1 - n.correlation ** 2)).toBeCloseTo(1, 2);
    expect((n.bar / n.controlledBar) ** 2).toBeCloseTo(n.ratio, 1);
    expectBetween(n.farRatio, 1, n.ratio / 4);
    for (const strike of [90, 100, 110]) {
      const problem = withValue(call, "contract.strike", strike);
      const { control } = engine.price(
        by(problem, { kind: "monte-carlo", paths: 20_000, control: "underlying" }),
      );
      expect(
        Math.abs(control.coefficient - engine.price({ ...problem, greeks: true }).greeks.delta),
      ).toBeLessThan(0.06);
    }
    expect(1 / (1 - n.closeCorrelation ** 2)).toBeCloseTo(50, 0);
    return ["Four times as many", "Less", "About fifty"];
  },

  "early-exercise"(n) {
    expect(n.lowEuropean).toBeLessThan(n.strike - n.lowSpot);
    expect(n.premium).toBeGreaterThan(0.1);
    const levels = engine
      .exerciseBoundary(hullPut)
      .spans[0].slices.map(({ intervals }) => intervals[0].upper);
    expect(levels).toEqual(levels.toSorted((first, second) => first - second));
    expect(levels.at(-1)).toBeCloseTo(n.strike, 6);
    expectBetween(n.calmerBoundary, n.boundary, n.strike);
    expect(engine.exerciseBoundary(withValue(hullPut, "market.rate", 0)).spans).toEqual([]);
    expect(n.callPremium).toBeCloseTo(0, 10);
    expect(n.yieldPremium).toBeGreaterThan(0.05);
    const americanCall = withValue(hullPut, "contract.right", "call");
    expect(errorOf(americanCall, { kind: "tree", steps: 5, control: "european" })).toBeCloseTo(0, 10);
    return ["Up: exercise sooner", "Nothing"];
  },

  fourier(n) {
    expectBetween(n.coarse / n.halved, 80, 125);
    const digits = (spacing) =>
      -Math.log10(errorOf(hestonCall, { kind: "fft", spacing, damping: n.damping }) / n.spot);
    expect(digits(1) / digits(2)).toBeCloseTo(2, 1);
    expect(digits(0.5) / digits(1)).toBeCloseTo(2, 1);
    expectBetween(n.alias / n.coarse, 0.95, 1.05);
    expect(Math.abs(n.controlled)).toBeLessThan(1e-4 * n.coarse);
    const swingsAt = (strike) => {
      const { integrand } = engine.inside(
        by(withValue(hestonCall, "contract.strike", strike), { kind: "fft" }),
      ).series;
      return integrand.slice(1, 100).filter((value, index) => value * integrand[index] < 0).length;
    };
    expect(Math.min(swingsAt(50), swingsAt(200))).toBeGreaterThan(swingsAt(100));
    return ["It falls about a hundredfold", "Nearly all"];
  },

  convolution(n) {
    expectBetween(n.truth / n.vanilla, 0.5, 0.6);
    expect(n.plain / n.doubled).toBeCloseTo(4, 1);
    expect(n.plain / n.controlled).toBeGreaterThan(100);
    expect(n.controlled / n.controlledDoubled).toBeCloseTo(4, 0);
    expect(n.varianceRatio).toBeGreaterThan(100);
    const [{ request }] = course.find(({ name }) => name === "convolution").exercises;
    const sure = Math.exp(-n.rate) * ((n.spot * (Math.exp(n.rate / 2) + Math.exp(n.rate))) / 2 - 40);
    expect(engine.price(withValue(request, "contract.strike", 40)).price).toBeCloseTo(sure, 4);
    return ["A little over half as much", "It is far smaller, and falls at the same rate"];
  },
};

test("links to lessons keep their names", () => {
  expect(course.map(({ name }) => name)).toEqual(Object.keys(claims));
});

describe.each(course)("$title", (lesson) => {
  test("says only what is true", async () => {
    const numbers = await lesson.compute(client);
    expect(Object.values(numbers).every(Number.isFinite)).toBe(true);
    const predictions = lesson.write(numbers).filter((part) => part.predict);
    expect(predictions.map(({ choices, right }) => choices[right])).toEqual(claims[lesson.name](numbers));
  });

  test("has no number written into its prose", () => {
    const parts = flatten([
      ...lesson.write(new Proxy({}, { get: () => Number.NaN })),
      ...(lesson.reminder ?? []),
    ]);
    const prose = parts.flatMap((part) =>
      typeof part === "string" ? part : [part.predict, part.caption, ...(part.choices ?? [])],
    );
    expect(prose.join(" ").replace(/\$[^$]*\$|95%/g, "")).not.toMatch(/\d/);
  });
});

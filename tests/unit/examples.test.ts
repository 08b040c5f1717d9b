import { load } from "variate-lab";
import { describe, expect, test } from "vitest";
import type { Method, Request } from "../../wasm/library/index.js";
import { accountsOf } from "../../web/core/content/choose-accounts.js";
import { examples } from "../../web/core/content/examples.js";

const engine = await load();

const changed = (request: Request, changes: object): Request => ({
  ...request,
  method: { ...request.method, ...changes } as Method,
});
const priceWith = (request: Request, changes: object = {}) => engine.price(changed(request, changes)).price;
const truthOf = (request: Request) => engine.price({ ...request, method: { kind: "auto" } }).price;
const errorWith = (request: Request, changes: object = {}) =>
  Math.abs(priceWith(request, changes) - truthOf(request));
const none = { control: "none" };

/** The errors at each number of steps from `first` to `last`. */
function errorsOver(request: Request, first: number, last: number, changes: object = {}): number[] {
  const truth = truthOf(request);
  return Array.from(
    { length: last - first + 1 },
    (_, index) => priceWith(request, { ...changes, steps: first + index }) - truth,
  );
}

const rms = (values: number[]) => Math.hypot(...values) / Math.sqrt(values.length);
const zigzag = (errors: number[]) => rms(errors.slice(1).map((error, index) => error - (errors[index] ?? 0)));
const peak = (values: number[] = []) => Math.max(...values.map(Math.abs));

/** How many times smaller the control makes Monte Carlo's standard error. */
function simulationGain(request: Request): number {
  return (
    (engine.price(changed(request, none)).standardError ?? 0) / (engine.price(request).standardError ?? 0)
  );
}

/** Each example's lesson, put to the engine. */
const lessons: Record<string, (request: Request) => void> = {
  "american-put"(request) {
    const [plain, controlled] = [errorsOver(request, 50, 100, none), errorsOver(request, 50, 100)];
    expect(zigzag(controlled)).toBeLessThan(zigzag(plain) / 2);
    expect(rms(controlled)).toBeLessThan(rms(plain));
  },
  "five-steps"(request) {
    const { plain, control, price } = engine.price(request);
    const figures = [plain, control?.numerical, control?.exact, price];
    expect(figures.map((figure) => figure?.toFixed(2))).toEqual(["4.49", "4.32", "4.08", "4.25"]);
  },
  "per-step"(request) {
    expect(zigzag(errorsOver(request, 50, 100))).toBeLessThan(
      zigzag(errorsOver(request, 50, 100, none)) / 20,
    );
  },
  "control-hurts"(request) {
    expect(rms(errorsOver(request, 20, 100))).toBeGreaterThan(rms(errorsOver(request, 20, 100, none)));
    expect(errorWith(request)).toBeGreaterThan(errorWith(request, none));
  },
  "fitted-coefficient"(request) {
    expect(engine.price(request).control?.coefficient).toBeCloseTo(0.38, 2);
    const plain = { ...request, method: { kind: "tree" } } as const;
    expect(rms(errorsOver(request, 20, 100))).toBeLessThan(rms(errorsOver(plain, 20, 100)) / 2);
  },
  dividend(request) {
    const { nodeTime = [], nodeState = [] } = engine.inside(request).series;
    const exercised = nodeTime.filter((_, node) => nodeState[node] === 1);
    expect(exercised.filter((time) => time > 0.2917 - 1 / 12 && time < 0.2917)).toEqual([]);
    expect(exercised.some((time) => time > 0.2917 && time < 0.31)).toBe(true);
  },
  "static-hedge"(request) {
    const plain = errorWith(request, none);
    expect(errorWith(request, { control: "european" })).toBeGreaterThan(plain / 2);
    expect(errorWith(request)).toBeLessThan(plain / 4);
  },
  "implicit-grid"(request) {
    const { plain, price } = engine.price(request);
    expect([plain, truthOf(request), price].map((figure) => figure?.toFixed(2))).toEqual([
      "4.07",
      "4.28",
      "4.23",
    ]);
  },
  "explicit-blow-up"(request) {
    const lowest = (steps: number) =>
      Math.min(...(engine.inside(changed(request, { steps })).series.value ?? []));
    expect(lowest(10)).toBeLessThan(-0.1);
    expect(lowest(30)).toBeCloseTo(0, 12);
    expect(engine.price(changed(request, { steps: 30 })).warnings).toEqual([]);
  },
  "crank-nicolson"(request) {
    const error = (size: number) => errorWith(request, { steps: size, points: size });
    for (const size of [50, 100]) expect(Math.log2(error(size) / error(2 * size))).toBeCloseTo(2, 0);
  },
  "own-payoff"(request) {
    const { price = [], state = [] } = engine.inside(request).series;
    const exercisedToday = price.filter((_, index) => state[index] === 1);
    expect(Math.min(...exercisedToday)).toBeLessThan(100);
    expect(Math.max(...exercisedToday)).toBeGreaterThan(100);
  },
  "asian-monte-carlo": (request) => expect(simulationGain(request)).toBeGreaterThan(10),
  "weak-control": (request) => expect(simulationGain(request)).toBeCloseTo(2, 0),
  sobol(request) {
    const error = (sampling: string) =>
      rms([1, 2, 3, 4, 5, 6].map((seed) => errorWith(request, { sampling, seed })));
    expect(error("sobol")).toBeLessThan(error("random") / 10);
  },
  basket: (request) => expect(simulationGain(request)).toBeGreaterThan(5),
  "heston-fft"(request) {
    expect(errorWith(request, none)).toBeCloseTo(0.008, 3);
    expect(priceWith(request)).toBeCloseTo(3.74102239529, 8);
  },
  "kou-residual"(request) {
    const { integrand, residual } = engine.inside(request).series;
    expect(peak(residual)).toBeLessThan(peak(integrand) / 100);
  },
  "asian-convolution"(request) {
    expect(errorWith(request, none) / errorWith(request)).toBeGreaterThan(100);
  },
  race(request) {
    const methods: Method[] = [{ kind: "tree" }, { kind: "finite-difference" }, { kind: "monte-carlo" }];
    for (const method of methods) expect(errorWith({ ...request, method })).toBeLessThan(0.05);
  },
  smile(request) {
    const implied = (strike: number) => {
      const option = { ...request, contract: { ...request.contract, strike } };
      return engine.impliedVolatility(
        { ...option, model: { kind: "black-scholes", volatility: 0.2 } },
        engine.price(option).price,
      );
    };
    expect(implied(80)).toBeGreaterThan(implied(90));
    expect(implied(90)).toBeGreaterThan(implied(100));
  },
  approximation(request) {
    expect(errorWith(request)).toBeLessThan(0.01);
    expect(errorWith(request)).toBeGreaterThan(1e-4);
  },
  "hull-white-1988": (request) =>
    expect(errorWith(request)).toBeLessThan(errorWith(request, { ...none, steps: 100 })),
};

describe.each(examples)("$name", ({ name, request, controls = [] }) => {
  test("its lesson is true", () => {
    expect.hasAssertions();
    lessons[name]?.(request);
  });

  test("it warns only where a flaw is its point", () => {
    expect(engine.price(request).warnings.length > 0).toBe(name === "explicit-blow-up");
    for (const control of controls) expect(priceWith(request, { control })).toBeGreaterThan(0);
  });
});

test("the examples have distinct names, and cover every method and contract", () => {
  const { methods, contracts } = engine.catalogue();
  const kinds = (list: ({ kind?: string } | undefined)[]) => new Set(list.map((entry) => entry?.kind));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
  expect(kinds(examples.map(({ request }) => request.method))).toEqual(kinds(methods));
  expect(kinds(examples.map(({ request }) => request.contract))).toEqual(kinds(contracts));
});

test("every method, control and formula has its account", () => {
  for (const { kind, fields } of engine.catalogue().methods) {
    expect(accountsOf({ kind } as Method)).toHaveLength(1);
    for (const { name, choices = [] } of fields.filter(
      ({ name }) => name === "control" || name === "formula",
    )) {
      for (const choice of choices.filter((choice) => choice !== "none" && choice !== "exact")) {
        expect(accountsOf({ kind, [name]: choice } as Method), `${kind} ${choice}`).toHaveLength(2);
      }
    }
  }
});

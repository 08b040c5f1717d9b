import { describe, expect, test } from "vitest";
import type { Market, Method, Request } from "../../wasm/library/index.js";
import { american, blackScholes, by, european, hullPut } from "../../web/core/content/requests.js";
import { boundaryOf } from "../../web/workspaces/calculator/views/inside/boundary.js";
import { nodeArithmetic } from "../../web/workspaces/calculator/views/inside/node-arithmetic.js";
import { scatterOf } from "../../web/workspaces/calculator/views/inside/scatter.js";
import { explainDividends } from "../../web/workspaces/calculator/views/inside/tree-dividends.js";
import { greekArithmetic } from "../../web/workspaces/calculator/views/inside/tree-greeks.js";
import { successors, treeOf } from "../../web/workspaces/calculator/views/inside/tree-nodes.js";
import { engine } from "./local-engine.js";

function simulate(settings: object) {
  const call = european("call", 100, 1, { spot: 100, rate: 0.05 }, blackScholes(0.3));
  const request = by(call, {
    kind: "monte-carlo",
    paths: 1000,
    control: "underlying",
    ...settings,
  } as Method);
  const recording = { request, ...engine.inside(request) };
  return { scatter: scatterOf(recording), coefficient: recording.result.control?.coefficient };
}

test.each([{}, { antithetic: true }, { antithetic: true, importance: true }])(
  "the scatter's line is the regression on its dots: %j",
  (settings) => {
    const { scatter, coefficient } = simulate(settings);
    const points = scatter?.points ?? [];
    const mean = (term: (x: number, y: number) => number) =>
      points.reduce((sum, { x, y }) => sum + term(x, y), 0) / points.length;
    const covariance = mean((x, y) => x * y) - mean((x) => x) * mean((_, y) => y);
    expect(scatter?.fitsLine).toBe(true);
    expect(covariance / (mean((x) => x * x) - mean((x) => x) ** 2)).toBeCloseTo(coefficient ?? 0, 6);
  },
);

test.each([
  { sampling: "sobol" },
  { sampling: "stratified" },
  { sampling: "latin-hypercube" },
  { momentMatching: true },
])("a coefficient fitted to batches draws no line: %j", (settings) =>
  expect(simulate(settings).scatter?.fitsLine).toBe(false),
);

describe("a call on a stock with two dividends", () => {
  const dividends = [2, 5].map((months) => ({ time: months / 12, amount: 0.5 }));
  function record(method: Method, changes: Partial<Market> = {}) {
    const request = by(
      american("call", 40, 0.5, { spot: 40, rate: 0.09, dividends, ...changes }, 0.3),
      method,
    );
    return { request, ...engine.inside(request) };
  }

  test.each<Method>([
    { kind: "tree", steps: 100 },
    { kind: "finite-difference", steps: 100, points: 100 },
    { kind: "finite-difference", steps: 1000, points: 200 },
  ])("has a boundary of one point and no line: %j", (method) => {
    const { lines, dates } = boundaryOf(record(method));
    expect(lines).toEqual([]);
    expect(dates).toHaveLength(1);
    expect(dates[0]?.x).toBeCloseTo(5 / 12, 2);
  });

  test("has its first move written out, with Hull's present value of 0.9742", () => {
    const explain = (changes?: Partial<Market>) => {
      const recording = record({ kind: "tree", steps: 5 }, changes);
      return explainDividends(treeOf(recording), recording);
    };
    expect(explain()).toContain("(40 − 0.9742) × 1.0995 + 0.983 = 43.89");
    expect(explain({ dividendModel: "spot" })).toMatch(/^The nodes do not drop/);
    expect(explain({ dividends: [{ time: 0.2, fraction: 0.02 }] })).toMatch(/^A dividend that is a share/);
    expect(explain({ dividends: [{ time: 0.6, amount: 1 }] })).toBe("");
  });
});

describe("a small tree's arithmetic", () => {
  function work(request: Request) {
    const recording = { request, ...engine.inside(request) };
    const tree = treeOf(recording);
    const lines = tree.flat().map((node) => nodeArithmetic(node, successors(tree, node, 2), recording));
    return { lines, greeks: greekArithmetic(tree, recording).map(({ text }) => text) };
  }

  test("gives the Greeks of Hull's example 17.2", () => {
    const [delta, gamma, theta] = work(by(hullPut, { kind: "tree", steps: 5 })).greeks;
    expect(delta).toMatch(/^\(2\.16\d+ − 6\.9\d+\) \/ \(56\.12\d* − 44\.5\d+\) = −0\.41/);
    expect(gamma).toMatch(/= 0\.034/);
    expect(theta).toMatch(/= −4\.3\d+ a year/);
  });

  test("splits a price into its lognormal part and its dividends: problem 17.12", () => {
    const market = { spot: 20, rate: 0.03, dividends: [{ time: 0.125, amount: 2 }] };
    const { lines } = work(by(american("call", 20, 0.25, market, 0.25), { kind: "tree", steps: 3 }));
    expect(lines[0]?.[0]?.text).toBe("18.0075 lognormal + 1.9925 of dividends to come");
    expect(lines.at(-1)?.[0]?.text).toBe("All of it is lognormal");
  });

  test.each<Request["contract"]>([
    { kind: "asian", right: "call", strike: "average", maturity: 1, fixings: 4 },
    { kind: "asian", right: "put", strike: 50, maturity: 1, fixings: 2, includeSpot: false },
    { kind: "asian", right: "call", strike: 50, maturity: 1, fixings: 4, average: "geometric" },
    { kind: "lookback", right: "put", maturity: 1, observations: 2 },
  ])("follows an average or extreme to the engine's value at every node: %j", (contract) => {
    const { lines } = work({ ...hullPut, contract, method: { kind: "tree", steps: 4 } } as Request);
    expect(lines.map(([first]) => first?.name)).toEqual([
      ...Array(10).fill("Next"),
      ...Array(5).fill("Payoff"),
    ]);
  });
});

test("a put's boundary is a line", () => {
  const request = by(hullPut, { kind: "tree", steps: 100 });
  const { lines, dates } = boundaryOf({ request, ...engine.inside(request) });
  expect([lines.length, dates.length]).toEqual([1, 0]);
});

import { expect, test } from "vitest";
import type { Method } from "../../wasm/library/index.js";
import { blackScholes, by, european } from "../../web/core/content/requests.js";
import { scatterOf } from "../../web/workspaces/calculator/views/inside/scatter.js";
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

test.each([{ sampling: "sobol" }, { sampling: "stratified" }, { momentMatching: true }])(
  "a coefficient fitted to batches draws no line: %j",
  (settings) => expect(simulate(settings).scatter?.fitsLine).toBe(false),
);

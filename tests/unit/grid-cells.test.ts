import { expect, test } from "vitest";
import type { Method } from "../../wasm/library/index.js";
import { by, hullPut } from "../../web/core/content/requests.js";
import { cellArithmetic } from "../../web/workspaces/calculator/views/inside/cell-arithmetic.js";
import { columnsOf } from "../../web/workspaces/calculator/views/inside/grid-columns.js";
import { engine } from "./local-engine.js";

/** Hull's tables 17.4 and 17.5. */
function hullGrid(settings: object) {
  const method = {
    kind: "finite-difference",
    grid: "price",
    steps: 10,
    points: 20,
    maxSpot: 100,
    ...settings,
  };
  const request = by(hullPut, method as Method);
  const recording = { request, ...engine.inside(request) };
  const columns = columnsOf(recording);
  const textAt = (step: number, index: number) =>
    cellArithmetic({ step, index }, columns, recording)
      .lines.map(({ name, text }) => `${name}: ${text}`)
      .join("\n");
  return { columns, textAt };
}

test("an explicit cell has Hull's coefficients a*, b* and c*", () => {
  // At j = 10: (½σ²j²Δt ∓ ½rjΔt)/(1 + rΔt), and (1 − σ²j²Δt)/(1 + rΔt).
  expect(hullGrid({ scheme: "explicit" }).textAt(0, 10)).toMatch(
    /^Hold: 0\.3112 × 6\.\d+ \+ 0\.332 × 4\.\d+ \+ 0\.3527 × 2\.\d+ = 4\.25\d+\n.*\nValue: .*by holding on$/,
  );
});

test("an implicit cell has Hull's equation, and is exercised after it", () => {
  const { textAt } = hullGrid({ scheme: "implicit" });
  expect(textAt(0, 10)).toMatch(
    /^Equation: −0\.3125 × 6\.\d+ \+ 1\.671 × f − 0\.3542 × 2\.\d+ = 3\.\d+\nHold: f = 4\.06/,
  );
  expect(textAt(0, 6)).toMatch(/f = 19\.\d+, from its neighbours before exercise\nExercise: 50 − 30 = 20/);
  expect(textAt(10, 6)).toMatch(/^Payoff: 50 − 30 = 20/);
});

test.each([
  { scheme: "explicit" },
  { scheme: "implicit" },
  { scheme: "crank-nicolson" },
  { scheme: "crank-nicolson", textbook: false },
])("every inner cell's equation gives its value: %j", (settings) => {
  const { columns, textAt } = hullGrid(settings);
  for (let step = 0; step + 1 < columns.length; step++) {
    for (let index = 1; index < 20; index++)
      expect(textAt(step, index)).toMatch(/Hold: .*by (holding|exercising)/s);
  }
});

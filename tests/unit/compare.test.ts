import fc from "fast-check";
import { expect, test } from "vitest";
import { by, hullPut } from "../../web/core/content/requests.js";
import { leaderEnd, overlap, placeLabels } from "../../web/ui/charts/place-labels.js";
import { type Entrant, errorOf, runRace } from "../../web/workspaces/calculator/views/compare/race.js";
import {
  chosenAccuracy,
  rank,
  worthCharting,
} from "../../web/workspaces/calculator/views/compare/ranking.js";
import { client, engine } from "./local-engine.js";

const truth = { price: 1, error: 1e-9, warnings: [] };

/** A tree's runs, as pairs of seconds and error. */
function entrant(control: string, ...runs: [number, number][]): Entrant {
  return {
    kind: "tree",
    variant: control,
    control,
    request: hullPut,
    runs: runs.map(([seconds, error]) => ({
      request: hullPut,
      seconds,
      result: { price: 1 + error, warnings: [] },
    })),
  };
}

test("the quickest, and the control that is charted, depend on the accuracy", () => {
  const entrants = [
    entrant("none", [1, 1e-1], [100, 1e-2]),
    entrant("early", [1, 1e-3], [100, 1e-5]),
    entrant("late", [2, 1e-1], [20, 1e-7]),
  ];
  const charted = (accuracy: number) =>
    worthCharting(rank(entrants, truth, accuracy)).map(({ control }) => control);
  expect(charted(2e-3)).toEqual(["early", "none"]);
  expect(charted(1e-4)).toEqual(["late", "none"]);
  const [first, second, third] = rank(entrants, truth, 1e-4);
  expect(first?.seconds).toBeCloseTo(2 * Math.sqrt(10), 5);
  expect(second?.seconds).toBeCloseTo(10, 5);
  expect(third?.seconds).toBeUndefined();
});

test("a lucky size does not count", () => {
  const [standing] = rank([entrant("none", [1, 1e-6], [4, 1e-2], [16, 1e-4])], truth, 1e-3);
  expect(standing?.run.seconds).toBe(16);
});

test("an accuracy that the true value cannot judge is not taken", () => {
  expect(chosenAccuracy(truth, 1e-6)).toBe(1e-6);
  for (const asked of [1e-12, "0.1", undefined]) expect(chosenAccuracy(truth, asked)).toBe(1e-3);
  expect(chosenAccuracy({ price: 0, warnings: [] }, undefined)).toBeGreaterThan(0);
});

test("a race counts a simulation's bias, and a tree's worse parity", async () => {
  const request = by(hullPut, { kind: "monte-carlo", steps: 4, control: "european" });
  const { entrants, truth: found = truth } = await runRace(client, request, () => {});
  const runsOf = (kind: string) =>
    entrants.find((each) => each.kind === kind && each.control === "european")?.runs ?? [];

  const simulated = runsOf("monte-carlo").at(-1);
  const miss = 4.28422 - (simulated?.result.price ?? 0);
  expect(miss).toBeGreaterThan(3 * (simulated?.result.error ?? 1));
  expect(simulated && errorOf(simulated, found)).toBeCloseTo(miss, 4);

  const errorAt = (control: "none" | "european", steps: number) =>
    Math.abs(engine.price(by(hullPut, { kind: "tree", steps, control })).price - found.price);
  for (const control of ["none", "european"] as const) {
    const run = entrants.find((each) => each.kind === "tree" && each.control === control)?.runs[0];
    expect(run && errorOf(run, found)).toBe(Math.max(errorAt(control, 16), errorAt(control, 17)));
  }
});

test("end labels all find room, and none overlaps another", () => {
  const bounds = { left: 40, right: 360, top: 26, bottom: 280 };
  const end = fc.record({
    x: fc.integer({ min: 240, max: 296 }),
    y: fc.integer({ min: 200, max: 278 }),
    label: fc.constantFrom("Tree", "Grid", "Monte Carlo"),
  });
  const property = fc.property(fc.array(end, { maxLength: 6 }), (ends) => {
    const lines = ends.map((point) => [{ x: 40, y: 30 }, point]);
    const boxes = placeLabels(ends, lines, bounds).map(({ box }) => box);
    expect(boxes).toHaveLength(ends.length);
    for (const box of boxes) expect(boxes.filter((other) => overlap(box, other))).toEqual([box]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("no leader runs through another's label", () => {
  const bounds = { left: 40, right: 360, top: 26, bottom: 280 };
  const end = fc.record({ x: fc.integer({ min: 240, max: 296 }), y: fc.integer({ min: 60, max: 90 }) });
  const property = fc.property(fc.array(end, { minLength: 3, maxLength: 3 }), (points) => {
    const ends = points.map((point, index) => ({
      ...point,
      label: ["Tree", "Grid", "Monte Carlo"][index] ?? "",
    }));
    const placed = placeLabels(
      ends,
      ends.map((point) => [{ x: 40, y: 30 }, point]),
      bounds,
    );
    for (const own of placed) {
      const tip = leaderEnd(own, own.box);
      for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
        const [x, y] = [own.x + share * (tip.x - own.x), own.y + share * (tip.y - own.y)];
        // A box has a little empty room around its letters.
        const struck = placed.filter(
          ({ box }) =>
            box !== own.box && x > box.left + 2 && x < box.right - 2 && y > box.top + 2 && y < box.bottom - 2,
        );
        expect(struck).toEqual([]);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

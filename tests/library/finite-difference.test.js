import { describe, expect, test } from "vitest";
import { changed, codesOf, engine, errorFrom, hullPut, readCases } from "./support.js";

const families = /^(european|digital|american|bermudan|dividends|curves|formula|barrier-)/;
const cases = readCases("independent").filter(({ family }) => families.test(family));
const grid = (settings) => ({ kind: "finite-difference", ...settings });

function scaleOf({ contract, market }) {
  const isCash = contract.kind === "digital" && contract.pays !== "asset";
  return isCash ? (contract.cash ?? 1) : market.spot;
}

describe("the named grids on the reference cases", () => {
  test("the default grid is within 0.2%, and has nothing to warn of", () => {
    for (const { id, request, value } of cases) {
      const { price, warnings } = engine.price({ ...request, method: grid() });
      const allowed = 2e-3 * Math.abs(value) + 1e-4 * scaleOf(request);
      expect(Math.abs(price - value), id).toBeLessThan(allowed);
      expect(warnings, id).toEqual([]);
    }
  });

  test.each([
    { scheme: "implicit" },
    { scheme: "explicit", steps: 500 },
    { scheme: "hopscotch" },
    { textbook: true },
    { grid: "price" },
    { grid: "price", textbook: false },
  ])("%j is within 2% or warns", (settings) => {
    for (const { id, request, value } of cases) {
      let result;
      try {
        result = engine.price({ ...request, method: grid(settings) });
      } catch (error) {
        expect(error.message, id).toMatch(/explicit scheme is unstable/);
        continue;
      }
      if (result.warnings.length > 0) continue;
      const allowed = 0.02 * Math.abs(value) + 1e-3 * scaleOf(request);
      expect(Math.abs(result.price - value), id).toBeLessThan(allowed);
    }
  });

  test("the explicit scheme is sound at the size that its warning names", () => {
    const explicit = (request, steps) =>
      engine.price({ ...request, method: grid({ scheme: "explicit", points: 100, steps }) });
    for (const { id, request, value } of cases) {
      const unstable = explicit(request, 5).warnings.find(({ code }) => code === "unstable");
      if (!unstable) continue;
      const result = explicit(request, Number(/from (\d+)/.exec(unstable.message)[1]));
      expect(codesOf(result), id).not.toContain("unstable");
      expect(Math.abs(result.price - value), id).toBeLessThan(0.01 * (Math.abs(value) + scaleOf(request)));
    }
  });
});

describe("auto on an American put with cash dividends", () => {
  const dividends = [
    { time: 0.1, amount: 1 },
    { time: 0.3, amount: 1.5 },
  ];

  test.each(["escrowed", "forward", "spot"])("%s: each bound holds against a tighter run", (model) => {
    const request = changed(hullPut, { "market.dividends": dividends, "market.dividendModel": model });
    const within = (tolerance) => engine.price({ ...request, method: { kind: "auto", tolerance } });
    const tight = within(3e-7);
    for (const tolerance of [1e-3, 1e-5, 2e-6]) {
      const { price, error } = within(tolerance);
      expect(error).toBeLessThanOrEqual(tolerance);
      expect(Math.abs(price - tight.price)).toBeLessThanOrEqual(error + tight.error);
    }
    const tree = engine.price({ ...request, method: { kind: "tree", steps: 2000 } });
    expect(Math.abs(tree.price - tight.price)).toBeLessThan(2e-3);
  });
});

test("jumps too large for any mesh are refused", () => {
  const model = { kind: "merton", volatility: 1.4, jumpRate: 0.1, jumpMean: 0, jumpStdDev: 5 };
  const request = changed(hullPut, { model, method: { kind: "finite-difference" } });
  expect(errorFrom(() => engine.price(request)).field).toBe("method.kind");
});

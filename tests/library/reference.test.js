import { describe, expect, test } from "vitest";
import { codesOf, engine, groupBy, promisedTolerance, readCases } from "./support.js";

describe("published numbers", () => {
  test.each(groupBy(readCases("published-lattice"), (entry) => entry.source))("%s", (_source, cases) => {
    for (const { id, request, field, value, tolerance } of cases) {
      const found = field.split(".").reduce((object, key) => object[key], engine.price(request));
      expect(Math.abs(found - value), id).toBeLessThanOrEqual(tolerance);
    }
  });
});

describe("auto's bound holds against independent prices", () => {
  const independent = ["independent", "exotics"].flatMap((name) => readCases(name));
  test.each(groupBy(independent, (entry) => entry.family))("%s", (_family, cases) => {
    const missed = [];
    for (const { id, request, value, accuracy, greeks, greeksAccuracy } of cases) {
      const result = engine.price({ ...request, greeks: greeks !== undefined });
      expect(result.errorKind, id).toBe("bound");
      expect(Math.abs(result.price - value), id).toBeLessThanOrEqual(result.error + accuracy);
      if (codesOf(result).includes("tolerance")) missed.push(id);
      for (const [name, expected] of Object.entries(greeks ?? {})) {
        const allowed = greeksAccuracy[name] + 1e-4 * Math.abs(expected);
        expect(Math.abs(result.greeks[name] - expected), `${id} ${name}`).toBeLessThanOrEqual(allowed);
      }
    }
    expect(missed).toEqual([]);
  });
});

describe("beyond Black-Scholes, auto meets the tolerance that each family is promised", () => {
  test.each(groupBy(readCases("models"), (entry) => entry.family))("%s", (family, cases) => {
    for (const { id, request, value, accuracy } of cases) {
      const tolerance = promisedTolerance({ family, request });
      const { price, error, errorKind } = engine.price({ ...request, method: { kind: "auto", tolerance } });
      expect([errorKind, error <= tolerance], id).toEqual(["bound", true]);
      expect(Math.abs(price - value), id).toBeLessThanOrEqual(error + accuracy);
    }
  });
});

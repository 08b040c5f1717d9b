import fc from "fast-check";
import { InputError } from "variate-lab";
import { describe, expect, test } from "vitest";
import { changed, engine, errorFrom, hullPut } from "./support.js";

const european = changed(hullPut, { "contract.exercise": "european" });
const basket = {
  contract: { kind: "basket", right: "call", strike: 100, maturity: 1 },
  market: { rate: 0.05, assets: [{ spot: 50 }, { spot: 50 }] },
  model: {
    kind: "correlated",
    volatilities: [0.2, 0.3],
    correlation: [
      [1, 0.5],
      [0.5, 1],
    ],
  },
};
const cyclic = { time: 1 };
cyclic.value = cyclic;
const curve = (...pairs) => pairs.map(([time, value]) => ({ time, value }));

describe("an InputError names the field and what is allowed", () => {
  test.each([
    ["model.volatility", { "model.volatility": Number.NaN }, "from 0 to"],
    ["model.volatility", { "model.volatility": -0.1 }, "not -0.1"],
    ["market.spot", { "market.spot": Number.POSITIVE_INFINITY }, "must be a number"],
    ["market.spot", { "market.spot": "50" }, "must be a number"],
    ["market.rate", { "market.rate": null }, "list of { time, value }"],
    ["market.rate", { "market.rate": [] }, "at least one"],
    ["market.rate[0].value", { "market.rate": [cyclic] }, "must be a number"],
    ["market.rate[1].time", { "market.rate": curve([2, 0.1], [1, 0.1]) }, "later"],
    ["model.volatility[1].value", { "model.volatility": curve([1, 0.4], [4, 0.1]) }, "at least 0.2"],
    ["contract.strike", { "contract.strike": undefined }, "is required"],
    ["contract.strik", { "contract.strike": undefined, "contract.strik": 50 }, '"strike"'],
    ["contract.größe", { "contract.größe": 1 }, "is not a field"],
    ["contract.right", { "contract.right": "Put" }, '"call" or "put"'],
    ["contract.kind", { "contract.kind": "swap" }, '"vanilla"'],
    ["contract.exercise[1]", { "contract.exercise": [0.2, 0.1] }, "later"],
    ["contract.exercise[0]", { "contract.exercise": [1] }, "maturity"],
    ["contract.exercise", { "contract.exercise": new Array(1e5).fill(0.1) }, "at most 10000"],
    ["market.dividends[0]", { "market.dividends": [{ time: 0.1 }] }, "amount and fraction"],
    ["market.dividends", { "market.dividends": [{ time: 0.1, amount: 60 }] }, "less than the spot"],
    ["method.steps", { method: { kind: "tree", steps: 2.5 } }, "whole number"],
    ["method.steps", { method: { kind: "tree", steps: 1e12 } }, "from 1 to"],
    ["method.control", { method: { kind: "tree", control: "geometric" } }, '"per-step"'],
    ["method.coefficient", { method: { kind: "tree", control: "per-step", coefficient: 1 } }, "per-step"],
    ["method.kind", { method: { kind: "convolution" } }, '"tree"'],
    ["greeks", { greeks: 1 }, "true or false"],
    [
      "contract.payoff",
      { contract: { kind: "formula", payoff: "S+".repeat(5000), maturity: 1 } },
      "at most 1000",
    ],
  ])("%s %#", (field, changes, advice) => {
    const error = errorFrom(() => engine.price(changed(european, changes)));
    expect(error).toBeInstanceOf(InputError);
    expect(error.field).toBe(field);
    expect(error.message).toContain(advice);
    expect(engine.price(european).price).toBeCloseTo(4.07598, 5);
  });

  test.each([
    ["model.correlation", { "model.correlation.0.1": 0.4 }],
    ["model.volatilities", { "model.volatilities": [0.2] }],
    ["market.spot", { "market.spot": 1 }],
    ["model.kind", { model: european.model }],
  ])("basket %s", (field, changes) => {
    expect(errorFrom(() => engine.price(changed(basket, changes))).field).toBe(field);
  });

  test("in the other calls' arguments", () => {
    const tree = { ...hullPut, method: { kind: "tree" } };
    expect(errorFrom(() => engine.price()).field).toBe("request");
    expect(errorFrom(() => engine.priceStrikes(european, [50, -1])).field).toBe("strikes[1]");
    expect(errorFrom(() => engine.impliedVolatility(european, Number.NaN)).field).toBe("price");
    expect(errorFrom(() => engine.converge(tree, { sizes: [10, 0] })).field).toBe("sizes[1]");
    expect(errorFrom(() => engine.converge(tree, { vary: "spacing" })).field).toBe("vary");
    expect(errorFrom(() => engine.converge(tree, { size: [10] })).field).toBe("size");
  });
});

test("a percentage typed as a decimal is priced, with a warning", () => {
  const { warnings } = engine.price(changed(european, { "model.volatility": 30, "market.rate": 5 }));
  expect(warnings.map(({ field }) => field)).toEqual(["market.rate", "model.volatility"]);
  expect(warnings[1].message).toContain("3000%");
});

test("any value in any place gives a finite price or an InputError", () => {
  const paths = ["contract", "market", "model", "method", "greeks"];
  for (const part of ["contract", "market", "model"]) {
    paths.push(...Object.keys(european[part]).map((key) => `${part}.${key}`));
  }
  paths.push("market.yield", "market.dividends", "market.dividendModel");
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSparseArray: true,
    withTypedArray: true,
    withUnicodeString: true,
  });
  const property = fc.property(fc.constantFrom(...paths), fc.oneof(fc.double(), anything), (path, value) => {
    const error = errorFrom(() => {
      expect(Number.isFinite(engine.price(changed(european, { [path]: value })).price)).toBe(true);
    });
    if (error) expect(error).toBeInstanceOf(InputError);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("100,000 calls, half of them failures, leave the heap the same size", () => {
  const rate = curve([0.1, 0.05], [1, 0.06]);
  const requests = [
    changed(european, { "market.rate": rate }),
    changed(european, { "market.rate": rate, "model.volatility": -1 }),
    changed(hullPut, { method: { kind: "tree", steps: 10 } }),
    changed(european, { contract: { kind: "formula", payoff: `${"S + ".repeat(50)}?`, maturity: 1 } }),
  ];
  const before = engine.heapBytes();
  let failures = 0;
  for (let call = 0; call < 100_000; call++) {
    if (errorFrom(() => engine.price(requests[call % 4]))) failures++;
  }
  expect(failures).toBe(50_000);
  expect(engine.heapBytes()).toBe(before);
});

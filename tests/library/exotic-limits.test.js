import { InputError } from "variate-lab";
import { describe, expect, test } from "vitest";
import { codesOf, engine, errorFrom } from "./support.js";

const flat = { spot: 100, rate: 0.06, yield: 0.01 };
const eventful = {
  spot: 100,
  rate: [
    { time: 0.4, value: 0.02 },
    { time: 2, value: 0.07 },
  ],
  dividends: [{ time: 0.7, fraction: 0.04 }],
};
const call = { right: "call", strike: 95, maturity: 1 };
const option = { ...call, maturity: 2 };
const corridor = { kind: "double-barrier", ...call, lower: 90, upper: 104, rebate: 2 };
const geometric = { kind: "asian", ...call, average: "geometric" };

function priceOf(contract, volatility, market = flat, method = { kind: "auto" }) {
  return engine.price({ contract, market, model: { kind: "black-scholes", volatility }, method });
}

describe("zero volatility is the limit of a small one", () => {
  const momentMatching = { kind: "analytic", formula: "moment-matching" };
  const arithmetic = { ...geometric, average: "arithmetic" };
  test.each([
    [corridor, flat],
    [{ ...corridor, barrier: "in" }, flat],
    [{ ...corridor, observations: [0.3, 0.69, 0.9], upper: 102.5 }, eventful],
    [{ ...corridor, observations: 4, exercise: [0.5, 0.9] }, flat],
    [{ ...corridor, observations: [0.5], lower: 101, barrier: "in" }, flat],
    [{ kind: "touch", maturity: 1, upper: 103, cash: 100 }, flat],
    [{ kind: "lookback", ...call, extreme: 103 }, flat],
    [{ kind: "lookback", ...call, extreme: 120 }, flat],
    [{ kind: "lookback", right: "call", maturity: 1, extreme: 80 }, flat],
    [{ ...geometric, fixings: [0.1, 0.7, 0.8] }, eventful],
    [{ ...geometric, fixings: "continuous", past: { time: 0.5, average: 110 } }, eventful],
    [{ ...geometric, fixings: "continuous", strike: "average" }, flat],
    [{ ...arithmetic, fixings: "continuous", past: { time: 0.5, average: 110 } }, eventful, momentMatching],
    [{ ...arithmetic, fixings: [0.1, 0.5], strike: "average" }, flat, momentMatching],
    [{ kind: "compound", right: "call", strike: 3, maturity: 1, option }, eventful],
    [{ kind: "compound", right: "put", strike: 30, maturity: 1, option }, eventful],
    [{ kind: "chooser", strike: 120, choice: 0.5, maturity: 1 }, eventful],
    [{ kind: "forward-start", right: "call", start: 0.7, maturity: 2, moneyness: 0.9 }, eventful],
  ])("%j", (contract, market, method) => {
    const certain = priceOf(contract, 0, market);
    expect(certain.algorithm).toBe("certain outcome");
    expect(certain.price).toBeGreaterThan(1);
    expect(certain.price).toBeCloseTo(priceOf(contract, 1e-6, market, method).price, 5);
  });
});

test.each([
  [{ ...corridor, maturity: 0 }, 5],
  [{ ...corridor, maturity: 0, barrier: "in" }, 2],
  [{ ...corridor, maturity: 0, upper: 99, observations: 3, observeToday: false }, 2],
  [{ kind: "touch", maturity: 0, upper: 103, pays: "if-untouched" }, 1],
  [{ kind: "lookback", ...call, maturity: 0, extreme: 120 }, 25],
  [{ ...geometric, maturity: 0, fixings: "continuous" }, 5],
  [{ ...geometric, maturity: 0, fixings: "continuous", past: { time: 1, average: 110 } }, 15],
  [{ kind: "chooser", strike: 120, choice: 0, maturity: 0 }, 20],
  [{ kind: "forward-start", right: "call", start: 0, maturity: 0, moneyness: 0.9 }, 10],
])("at maturity, %j pays %d", (contract, payment) => {
  const model = { kind: "black-scholes", volatility: 0.3 };
  expect(engine.price({ contract, market: flat, model, greeks: true }).price).toBeCloseTo(payment, 10);
});

test("a first stage that ends today is decided today", () => {
  const value = (contract) => priceOf(contract, 0.3, eventful).price;
  const vanilla = value({ kind: "vanilla", ...option });
  expect(value({ kind: "compound", right: "call", strike: 3, maturity: 0, option })).toBeCloseTo(
    vanilla - 3,
    10,
  );
  expect(value({ kind: "compound", right: "put", strike: 3, maturity: 0, option })).toBe(0);
  expect(value({ kind: "chooser", strike: 95, choice: 0, maturity: 2 })).toBeCloseTo(vanilla, 10);
  expect(value({ kind: "forward-start", right: "call", start: 0, maturity: 2, moneyness: 0.95 })).toBeCloseTo(
    vanilla,
    10,
  );
});

test.each([
  [{ ...corridor, upper: 100 }, 2],
  [{ ...corridor, upper: 100, exercise: "american" }, 5],
  [{ ...corridor, lower: 101, observations: 4 }, 2],
  [{ ...corridor, lower: 101, barrier: "in" }, priceOf({ kind: "vanilla", ...call }, 0.3).price],
  [{ kind: "touch", maturity: 1, lower: 101 }, 1],
  [{ kind: "touch", maturity: 1, lower: 101, pays: "at-maturity" }, Math.exp(-0.06)],
  [{ kind: "touch", maturity: 1, lower: 101, pays: "if-untouched" }, 0],
])("breached today, %j is worth %d", (contract, value) => {
  const result = priceOf(contract, 0.3);
  expect(result.price).toBeCloseTo(value, 10);
  expect(codesOf(result)).toEqual(["barrier-crossed"]);
  expect(result.warnings[0].message.includes("observeToday")).toBe("observations" in contract);
});

test.each([
  ["contract.upper", { ...corridor, upper: 80 }],
  ["contract.upper", { kind: "touch", maturity: 1, lower: 110, upper: 110 }],
  ["contract.lower", { kind: "touch", maturity: 1 }],
  ["contract.observations[1]", { ...corridor, observations: [0.5, 1.5] }],
  ["contract.fixings[1]", { ...geometric, fixings: [0.5, 0.2] }],
  ["contract.past.time", { ...geometric, fixings: "continuous", past: { count: 3, average: 100 } }],
  ["contract.choice", { kind: "chooser", strike: 100, choice: 2, maturity: 1 }],
  ["contract.start", { kind: "forward-start", right: "call", start: 2, maturity: 1 }],
  ["contract.option.maturity", { kind: "compound", right: "call", strike: 3, maturity: 3, option }],
  ["contract.extreme", { kind: "lookback", ...call, extreme: 99 }],
  ["contract.extreme", { kind: "lookback", right: "call", maturity: 1, extreme: 101 }],
  ["contract.maturity", { ...corridor, maturity: "2027-02-29" }],
])("%s is named as the fault in %j", (field, contract) => {
  const error = errorFrom(() => priceOf(contract, 0.3, { ...flat, date: "2026-12-22" }));
  expect(error).toBeInstanceOf(InputError);
  expect(error.field).toBe(field);
});

test("an exchange option on assets with no yield is never exercised early, and with one it is", () => {
  const withYield = (first) => ({
    contract: {
      kind: "basket",
      right: "call",
      strike: 0,
      maturity: 1,
      weights: [1, -1],
      exercise: "american",
    },
    market: { rate: 0.1, assets: [{ spot: 50, yield: first }, { spot: 50 }] },
    model: {
      kind: "correlated",
      volatilities: [0.4, 0.4],
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    },
  });
  expect(engine.exerciseBoundary(withYield(0)).spans).toEqual([]);
  expect(engine.exerciseBoundary(withYield(0.1)).spans).not.toEqual([]);
});

test("a small tree warns when the end of a first stage falls between its steps", () => {
  const request = {
    contract: { kind: "forward-start", right: "put", maturity: 1, start: 0.5 },
    market: { spot: 50, rate: 0.1 },
    model: { kind: "black-scholes", volatility: 0.4 },
  };
  const codesAt = (steps) =>
    engine.price({ ...request, method: { kind: "tree", steps } }).warnings.map(({ code }) => code);
  expect([codesAt(5), codesAt(6)]).toEqual([["dates"], []]);
});

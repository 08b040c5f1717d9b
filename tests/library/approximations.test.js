import { expect, test } from "vitest";
import { draws } from "./random-requests.js";
import { codesOf, engine } from "./support.js";

/** How far a formula is from the true price, in units of the margin beyond which it must warn. */
function judge(problem, formula, share) {
  const truth = engine.price({ ...problem, method: { tolerance: 1e-4 } }).price;
  const result = engine.price({ ...problem, method: { kind: "analytic", formula } });
  const margins = Math.abs(result.price - truth) / (share * truth + 0.01);
  return { truth, price: result.price, margins, warned: codesOf(result).includes("approximation") };
}

test("Black's approximation warns where it is above the true price", () => {
  const dividends = [
    { time: 1.05, amount: 3.7 },
    { time: 1.16, amount: 2.63 },
  ];
  const call = {
    contract: { kind: "vanilla", right: "call", strike: 114, maturity: 1.21, exercise: "american" },
    market: { spot: 100, rate: 0.006, dividends },
    model: { kind: "black-scholes", volatility: 0.2 },
  };
  const { price, truth, warned } = judge(call, "black", 0.02);
  expect(price).toBeGreaterThan(1.05 * truth);
  expect(warned).toBe(true);
});

test("Black's approximation is within 2% or warns", () => {
  const { between, logBetween, pick } = draws(7);
  for (let trial = 0; trial < 300; trial++) {
    const maturity = logBetween(0.2, 4);
    const paid = () => ({ time: between(0, maturity), amount: between(0.2, 4) });
    const call = {
      contract: {
        kind: "vanilla",
        right: "call",
        strike: logBetween(70, 130),
        maturity,
        exercise: "american",
      },
      market: { spot: 100, rate: between(0, 0.1), dividends: Array.from({ length: pick(1, 2, 4) }, paid) },
      model: { kind: "black-scholes", volatility: logBetween(0.1, 0.7) },
    };
    const { margins, warned } = judge(call, "black", 0.02);
    if (!warned) expect(margins, JSON.stringify(call)).toBeLessThan(1);
  }
});

test("Barone-Adesi and Whaley's warns where it is about 1% out, and only there", () => {
  const { between, logBetween, pick } = draws(8);
  for (let trial = 0; trial < 1000; trial++) {
    const terms = { right: pick("call", "put"), strike: logBetween(60, 160), maturity: logBetween(0.03, 15) };
    const american = {
      contract: { kind: "vanilla", ...terms, exercise: "american" },
      market: { spot: 100, rate: between(0, 0.15), yield: pick(0, between(0, 0.15)) },
      model: { kind: "black-scholes", volatility: logBetween(0.05, 0.9) },
    };
    // The rule that it is judged by is itself up to 0.3% under the true price.
    const { margins, warned } = judge(american, "barone-adesi-whaley", 0.01);
    if (warned) expect(margins, JSON.stringify(american)).toBeGreaterThan(0.7);
    else expect(margins, JSON.stringify(american)).toBeLessThan(1.3);
  }
});

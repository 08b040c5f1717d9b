import { expect, test } from "vitest";
import { examples } from "../../web/core/content/examples.js";
import { choiceLabel, inSentence } from "../../web/core/text/labels.js";
import { subjectOf } from "../../web/core/text/subject.js";

test("a saved picture's subject gives each input in the form's words and units", () => {
  const dividends = [
    { time: 2 / 12, amount: 0.5 },
    { time: 0.25, fraction: 0.02 },
  ];
  expect(
    subjectOf({
      contract: { kind: "formula", payoff: "S < 40", maturity: 0.5, exercise: "american" },
      market: { spot: 40, rate: [{ time: 1, value: 0.09 }], dividends },
      model: { kind: "black-scholes", volatility: 0.3 },
      method: { kind: "tree", steps: 5, lattice: "crr" },
    }),
  ).toBe(
    "Payoff formula: S < 40, maturity 0.5y, American. " +
      "Market: spot 40, rate (9% at 1y), dividends (0.5 at 2m and 2% at 0.25y). " +
      "Black-Scholes: volatility 30%. Tree: steps 5, lattice Cox-Ross-Rubinstein.",
  );
});

test.each(examples)("every value of $name is written out", ({ request }) => {
  expect(subjectOf(request)).not.toMatch(/undefined|object|NaN| ,|\(\)/i);
});

test("a name keeps its capital within a sentence, and a plain word does not", () => {
  const choices = ["heston", "kou", "sobol", "crr", "crank-nicolson", "variance-gamma", "per-step"];
  expect(choices.map((choice) => inSentence(choiceLabel(choice))).join(", ")).toBe(
    "Heston, Kou, Sobol, Cox-Ross-Rubinstein, Crank-Nicolson, variance gamma, per-step",
  );
});

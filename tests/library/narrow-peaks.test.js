import { expect, test } from "vitest";
import { engine } from "./support.js";

const setting = { market: { spot: 100, rate: 0.05 }, model: { kind: "black-scholes", volatility: 0.3 } };
const priceOf = (payoff, exercise, method) =>
  engine.price({ ...setting, contract: { kind: "formula", payoff, maturity: 1, exercise }, method });

/** The value of a payoff that is nil away from 105, by the trapezoid rule. */
function expected(payoff, width, spot, time) {
  const step = width / 100;
  let sum = 0;
  for (let price = 105 - 6 * width; price < 105 + 6 * width; price += step) {
    const z = (Math.log(price / spot) - 0.005 * time) / (0.3 * Math.sqrt(time));
    sum += (payoff(price) * Math.exp(-0.5 * z * z)) / price;
  }
  return (sum * step * Math.exp(-0.05 * time)) / (0.3 * Math.sqrt(2 * Math.PI * time));
}

test.each([
  ["exp(-((S - 105) / 0.3)^2)", 0.3],
  ["1 / exp(((S - 105) / 0.05)^2)", 0.05],
  ["2.718281828459045^(-((S - 105) / 0.01)^2)", 0.01],
])("auto does not step over the smooth peak of %s", (text, width) => {
  const payoff = (price) => Math.exp(-(((price - 105) / width) ** 2));
  const premium = (price) => Math.max(payoff(price) - expected(payoff, width, price, 0.5), 0);
  const european = expected(payoff, width, 100, 1);
  const bermudan = european + expected(premium, width, 100, 0.5);
  expect(priceOf(text, "european").price).toBeCloseTo(european, 10);
  const { price, error } = priceOf(text, [0.5]);
  // The trapezoid rule is good to about 1e-8 across the premium's kinks.
  expect(Math.abs(price - bermudan)).toBeLessThan(error + 1e-8);
});

test.each([
  ["exp(-((S - 105) / 0.3)^2)", "american", true],
  ["100 * exp(-((S - 105) / 0.3)^2)", "european", true],
  ["100 * max(1 - abs(S - 105) / 0.2, 0)", "european", true],
  ["max(10 - abs(S - 105), 0)", "european", false],
])("a tree's warning on %s, %s, is %s", (text, exercise, warns) => {
  const codes = priceOf(text, exercise, { kind: "tree" }).warnings.map(({ code }) => code);
  expect(codes.includes("jump-between-nodes")).toBe(warns);
});

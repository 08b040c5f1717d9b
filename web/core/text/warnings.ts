// Which of the engine's warnings leave a price with no meaning. And which are shown beside a price.

import type { Result, Warning } from "../../../wasm/library/index.js";

/** The method has broken down, though it may not have gone far wrong yet, as on Hull's explicit grid. Causes come first. */
const breakdowns = ["unstable", "arbitrage", "negative"];
/** Within this share of the true value, the price of a method that has broken down still stands. */
const nearEnough = 0.05;

/** The warning, if there is one, by which the price must not be headlined. */
export function voidingWarning({ price, warnings }: Result, truth: Result | undefined): Warning | undefined {
  const isConfirmed =
    truth !== undefined && Math.abs(price - truth.price) <= nearEnough * Math.abs(truth.price);
  const withCode = (wanted: string) => warnings.find(({ code }) => code === wanted);
  return (
    withCode("probability") ??
    warnings.find(({ message }) => /meaningless/.test(message)) ??
    (isConfirmed ? undefined : breakdowns.map(withCode).find(Boolean))
  );
}

/** Once a method has broken down, its other warnings are symptoms, and would point away from the cause. */
export function shownWarnings(result: Result, truth: Result | undefined): readonly Warning[] {
  const cause = voidingWarning(result, truth);
  if (cause) return [cause];
  // The engine judges a control without the true value, which the page may have.
  const { price, plain = price, warnings } = result;
  const isHelped = truth !== undefined && Math.abs(price - truth.price) < Math.abs(plain - truth.price);
  return isHelped ? warnings.filter(({ code }) => code !== "harmful-control") : warnings;
}

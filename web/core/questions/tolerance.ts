import type { Question, Tolerance } from "./question.js";

const usualTolerance = { relative: 0.005 };

export function toleranceOf({ tolerance }: Question): Tolerance {
  return tolerance ?? usualTolerance;
}

/** How far from a value an answer may be. The floor lets 0 stand for a value that is only rounding. */
export function marginOf(question: Question, value: number): number {
  const tolerance = toleranceOf(question);
  const margin = "absolute" in tolerance ? tolerance.absolute : tolerance.relative * Math.abs(value);
  return Math.max(margin, 1e-12);
}

/** An answer on the very edge counts, whichever way its decimal was rounded to a double. */
export function isNear(question: Question, answer: number, value: number): boolean {
  return Math.abs(answer - value) <= marginOf(question, value) * (1 + 1e-9);
}

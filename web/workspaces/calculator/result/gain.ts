import type { Result } from "../../../../wasm/library/index.js";
import { resolution } from "../../../core/engine/truth.js";
import { times } from "../../../core/text/numbers.js";

/** Ratios nearer to 1 than this are noise. */
export const leastGain = 1.15;

/** "14× smaller", "2× larger" or "about the same", of an error that a control divides by `ratio`. */
export function changeInError(ratio: number): string {
  if (ratio >= leastGain) return `${times(ratio)} smaller`;
  return ratio <= 1 / leastGain ? `${times(1 / ratio)} larger` : "about the same";
}

export interface Gain {
  /** What is compared: the error, or a simulation's error bar. */
  measure: string;
  words: string;
}

/** What the control did for this one result, where that can be told. */
export function gainOf(result: Result, truth: Result | undefined): Gain | undefined {
  const varianceRatio = result.control?.varianceRatio;
  // One run's actual error is luck.
  if (result.errorKind === "statistical") {
    return varianceRatio
      ? { measure: "error bar", words: changeInError(Math.sqrt(varianceRatio)) }
      : undefined;
  }
  if (result.plain === undefined || !truth) return undefined;
  const floor = resolution(truth);
  const [before, after] = [Math.abs(result.plain - truth.price), Math.abs(result.price - truth.price)];
  if (before <= 2 * floor && after <= 2 * floor) return undefined;
  const words = changeInError(Math.max(before, floor) / Math.max(after, floor));
  return { measure: "error", words: Math.min(before, after) < floor ? `over ${words}` : words };
}

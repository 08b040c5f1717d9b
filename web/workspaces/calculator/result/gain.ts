// A control's gain, in words.

import type { Result } from "../../../../wasm/library/index.js";
import { type Gain, gainInRun } from "../../../core/engine/gain.js";
import { count, times } from "../../../core/text/numbers.js";
import type { Pricing } from "./pricing.js";

/** Ratios nearer to 1 than this are noise. */
export const leastGain = 1.15;

/** "14× smaller", "over 2× larger" or "about the same". */
export function changeInError({ ratio, isBound }: Pick<Gain, "ratio" | "isBound">): string {
  if (ratio < leastGain && ratio > 1 / leastGain) return "about the same";
  const change = ratio > 1 ? `${times(ratio)} smaller` : `${times(1 / ratio)} larger`;
  return isBound ? `over ${change}` : change;
}

/** "26 to 51 steps" */
export function sizesOf({ field, from, to }: NonNullable<Gain["over"]>): string {
  return `${count(from)} to ${count(to)} ${field}`;
}

/** With no control there is no plain price, and the gain is that of the upper bound's martingale. */
function causeOfGain({ plain, controls = [] }: Result): string {
  if (plain === undefined) return "The martingale makes";
  return controls.length > 1 ? "The controls make" : "The control makes";
}

/** The typical gain first, and under it this run's. Where the typical one is slow to find, this run's alone. */
export function gainOf({ result, truth, gain }: Pricing) {
  const here = gainInRun(result, truth);
  const lead = gain === "coming" ? undefined : (gain ?? here);
  if (!lead) return undefined;
  const [name, figure] = [`${causeOfGain(result)} the ${lead.measure}`, changeInError(lead)];
  if (result.plain === undefined) return { name, figure, under: "it comes with the upper bound" };
  if (!lead.over)
    return { name, figure, under: lead.measure === "error" ? "at this one size, which may be luck" : "" };
  const isUntypical = here && Math.max(here.ratio / lead.ratio, lead.ratio / here.ratio) >= leastGain;
  const aside = isUntypical ? ` · here ${changeInError(here)}` : "";
  return { name, figure, under: `typical of ${sizesOf(lead.over)}${aside}` };
}

// A textbook gives a price grid's step, where a request gives the number of steps.

import type { Request } from "../../../wasm/library/index.js";
import { spotOf } from "../request/kinds.js";
import { isSame, valueAt } from "../request/paths.js";
import { significant } from "../text/numbers.js";
import { type Draft, requestOf, setAside, Typed, withEntries } from "./draft.js";

/** No field of a request, but typed into as if it were. */
export const priceStepPath = "method.priceStep";

function numberAt(request: Request, path: string): number | undefined {
  const value = valueAt(request, path);
  return typeof value === "number" ? value : undefined;
}

export function hasPriceGrid({ method }: Request): boolean {
  return method?.kind === "finite-difference" && method.grid === "price";
}

/** The default top is the engine's: four times the larger of the spot and the strike. */
function rangeOf(request: Request): [lowest: number, highest: number] {
  const usual = 4 * Math.max(spotOf(request), numberAt(request, "contract.strike") ?? 0);
  return [numberAt(request, "method.minSpot") ?? 0, numberAt(request, "method.maxSpot") ?? usual];
}

function typedStep({ aside }: Draft): Typed | undefined {
  return [aside[priceStepPath]].find((entry) => entry instanceof Typed);
}

export function withPriceStep(draft: Draft, text: string): Draft {
  return setAside(draft, priceStepPath, new Typed(text, "plain"));
}

/** Keeps the number of steps in line with a typed step, until the number is changed some other way. */
export function withPointsForStep(before: Draft, draft: Draft): Draft {
  const request = requestOf(draft);
  const step = typedStep(draft)?.value;
  if (!typedStep(draft) || !hasPriceGrid(request)) return draft;
  const pointsIn = ({ entries }: Draft) => valueAt(entries, "method.points");
  if (hasPriceGrid(requestOf(before)) && !isSame(pointsIn(before), pointsIn(draft))) {
    return setAside(draft, priceStepPath, undefined);
  }
  const [lowest, highest] = rangeOf(request);
  const points = Math.round((highest - lowest) / (step ?? Number.NaN));
  return points >= 2 && Number.isFinite(points) ? withEntries(draft, { "method.points": points }) : draft;
}

/** What the box shows. The note says so whenever the grid's step is not the one typed. */
export function priceStepOf(draft: Draft, usualPoints: number): { text: string; note?: string } {
  const request = requestOf(draft);
  const [lowest, highest] = rangeOf(request);
  const points = numberAt(request, "method.points") ?? usualPoints;
  const step = (highest - lowest) / points;
  const typed = typedStep(draft);
  if (!(step > 0)) return { text: typed?.text ?? "" };
  if (!typed) return { text: significant(step, 6) };
  if (Math.abs((typed.value ?? 0) / step - 1) < 1e-9) return { text: typed.text };
  const span = `${significant(lowest, 6)} to ${significant(highest, 6)}`;
  return {
    text: typed.text,
    note: `The step is ${significant(step, 4)}, so that ${points} steps span ${span}.`,
  };
}

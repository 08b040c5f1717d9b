// What may be shown as true of the inputs on screen. Every result passes through here on its way to the
// reader or to a script, and is labelled or withheld if it was made from other inputs.

import type { Request, Result } from "../../../wasm/library/index.js";
import type { Example } from "../content/examples.js";
import { requestOf } from "../draft/draft.js";
import { describeDisplacement } from "../draft/method.js";
import { inYears } from "../request/dates.js";
import { withoutGreeks } from "../request/fields.js";
import { isSame, isWithin, withValue } from "../request/paths.js";
import type { CalculatorState } from "./calculator.js";
import { findExample } from "./job.js";
import { belongsTo, earlierInputs, type Made } from "./made.js";
import { exampleOf, isAccepted, isRefused, jobOf, problemsOf, quoteOf, toPrice } from "./standing.js";

export interface Shown<Value> {
  value: Value;
  /** Says that the value is not for the inputs on screen. It must be shown with the value. */
  caveat?: string;
}

/** Whether a result is for the draft as it was before the text that is being typed. */
export function isCommitted(state: CalculatorState, pricing: Made<unknown> | undefined): boolean {
  return belongsTo(pricing, { request: state.committed, opening: state.openings });
}

/**
 * `earlier` is the last result that `isCommitted`. A refused draft falls back on it, as a link does, since
 * the latest may be for half a number: 5, on the way from 50 to nothing.
 */
export function headlineOf<Value>(
  state: CalculatorState,
  pricing: Made<Value> | undefined,
  earlier?: Made<Value>,
): Shown<Value> | undefined {
  if (!pricing || quoteOf(state)?.isUnknown) return undefined;
  if (belongsTo(pricing, toPrice(state))) return { value: pricing.value };
  if (!isRefused(state)) return { value: pricing.value, caveat: earlierInputs };
  const good = [pricing, earlier].find((result) => isCommitted(state, result));
  const isLinked = isSame(state.committed, inYears(jobOf(state).request));
  return good && { value: good.value, caveat: isLinked ? "This is the last good result." : earlierInputs };
}

/** What the last choices did to the job, besides what was chosen. */
export function sideEffectsOf({ dropped, draft }: CalculatorState): string | undefined {
  return [dropped, describeDisplacement(draft)].filter(Boolean).join(" ") || undefined;
}

/** What a script may read. It cannot see a label, or that the job on screen is not the one that it set. */
export function resultOf(
  state: CalculatorState,
  pricing: Made<{ result: Result }> | undefined,
): Result | undefined {
  return !state.turnedAway && belongsTo(pricing, toPrice(state)) ? pricing?.value.result : undefined;
}

/** The request that the views draw. */
export function chartedOf(state: CalculatorState): Shown<Request> | undefined {
  if (!state.accepted) return undefined;
  const request = state.typing && isRefused(state) ? state.committed : state.accepted.value;
  return {
    value: "greeks" in request ? withoutGreeks(request) : request,
    caveat: isAccepted(state) ? undefined : earlierInputs,
  };
}

function holds(state: CalculatorState, request: Request): boolean {
  return !isRefused(state) && isSame(withoutGreeks(requestOf(state.draft)), withoutGreeks(request));
}

/** Whether Reset has anything to undo. */
export function isAwayFromHome(state: CalculatorState): boolean {
  const { request, pins = [] } = state.home.job;
  const { entries, tableTexts } = state.draft;
  // An author's job may be one that the engine will not price.
  const isUntouched = entries === request && Object.keys(tableTexts).length === 0;
  const hasLostPin = pins.some((pin) => !state.pins?.some((kept) => isSame(kept, pin)));
  return !state.arriving && (hasLostPin || (!isUntouched && !holds(state, inYears(request))));
}

/** An example's text quotes its own numbers, so it is true only of its own inputs. */
export function lessonOf(state: CalculatorState): string | undefined {
  const example = exampleOf(state);
  return example && !state.arriving && holds(state, example.request) ? example.lesson : undefined;
}

/** The example that Reset would bring back whole, with its text. */
export function homeExampleOf({ example: name, home }: CalculatorState): Example | undefined {
  const example = findExample(name);
  return example && isSame(example.request, home.job.request) ? example : undefined;
}

/** What to solve for an implied volatility. The volatility is the unknown, so it alone may be empty or bad. */
export function toImply(state: CalculatorState): { request: Request; price: number } | undefined {
  const price = quoteOf(state)?.price;
  const isReady =
    !state.arriving &&
    !state.isFitting &&
    problemsOf(state).every(({ path }) => isWithin(path, "model.volatility"));
  if (!isReady || price === undefined) return undefined;
  // The engine replaces the volatility, but wants one.
  return { request: withValue(withoutGreeks(requestOf(state.draft)), "model.volatility", 0.2), price };
}

// Where the draft stands with the engine: what to ask next, what is wrong, and what job a link may hold.

import type { Request } from "../../../wasm/library/index.js";
import type { Example } from "../content/examples.js";
import { type Draft, requestOf, statedOf, Typed, withDatesOf } from "../draft/draft.js";
import { formOf, type Problem } from "../draft/form.js";
import { withOwnMethod } from "../draft/method.js";
import type { EngineClient } from "../engine/client.js";
import { type Objection, review } from "../engine/review.js";
import { datesIn } from "../request/dates.js";
import { kindOf, sections } from "../request/fields.js";
import { fieldPathOf, isSame } from "../request/paths.js";
import { inPageWords } from "../text/messages.js";
import type { CalculatorState, Verdict } from "./calculator.js";
import { findExample, type LabState } from "./job.js";
import { withinLocks } from "./locked-advice.js";
import { belongsTo, type Made, made } from "./made.js";

/** What the engine should look over. `own` has the reader's own method, while the method is being fitted. */
export function toReview({ arriving, draft, isFitting }: CalculatorState): {
  request: Request;
  own?: Request;
  isArriving?: true;
} {
  // Only the engine reads an arriving request, which may hold dates or be anything at all.
  if (arriving) return { request: arriving.job.request as Request, isArriving: true };
  return { request: requestOf(draft), own: isFitting ? requestOf(withOwnMethod(draft)) : undefined };
}

export async function askForVerdict(
  engine: Pick<EngineClient, "catalogue" | "offer">,
  state: CalculatorState,
): Promise<Made<Verdict>> {
  const question = toReview(state);
  const sound = question.isArriving ? undefined : state.committed;
  const catalogue = await engine.catalogue();
  const [present, own] = await Promise.all([
    review(engine, catalogue, question.request, sound),
    question.own && review(engine, catalogue, question.own, sound),
  ]);
  return made({ catalogue, review: present, ownOffers: own?.mended?.offers }, question);
}

function formProblems({ catalogue, draft }: CalculatorState): readonly Problem[] {
  return catalogue ? formOf(catalogue, draft).problems : [];
}

/** What to price, or undefined while the draft is not ready for it. */
export function toPrice(state: CalculatorState): { request: Request; opening: number } | undefined {
  if (state.arriving || state.isFitting || formProblems(state).length > 0) return undefined;
  return { request: requestOf(state.draft), opening: state.openings };
}

/** Whether the engine has looked over the draft as it is now. */
export function isReviewed(state: CalculatorState): boolean {
  return !state.arriving && belongsTo(state.review, requestOf(state.draft));
}

/** The first reason, if one is known, that the draft as it is now has no price. */
export function objectionOf(state: CalculatorState): Objection | undefined {
  if (!isReviewed(state)) return undefined;
  const [problem] = formProblems(state);
  const refusal = belongsTo(state.refusal, requestOf(state.draft)) ? state.refusal?.value : undefined;
  return (
    state.review?.value.objections[0] ??
    (problem ? { field: problem.path, message: problem.message } : refusal)
  );
}

export function isRefused(state: CalculatorState): boolean {
  return !state.arriving && (formProblems(state).length > 0 || objectionOf(state) !== undefined);
}

export function isAccepted(state: CalculatorState): boolean {
  return !isRefused(state) && belongsTo(state.accepted, toPrice(state)?.request);
}

/** The market price that is typed, where the model has one volatility for it to imply. */
export function quoteOf({ quote, draft }: CalculatorState): LabState["quote"] {
  const { value: price = Number.NaN } = new Typed(quote, "plain");
  const { model } = requestOf(draft);
  if (model.kind !== "black-scholes" || !Number.isFinite(price)) return undefined;
  return { price, isUnknown: model.volatility === undefined };
}

/** Whether the reader has something to put right. A volatility left empty to be implied is no fault. */
export function needsMending(state: CalculatorState): boolean {
  return isRefused(state) && (!quoteOf(state)?.isUnknown || problemsOf(state).length > 0);
}

/** What the form finds wrong with a draft, and then the engine's objections to its other fields. */
export function withObjections(
  draft: Draft,
  found: readonly Problem[],
  objections: readonly Objection[],
): Problem[] {
  const problems = [...found];
  // Without a valuation date no date has a time, which is not that date's fault.
  const lacksDate = problems.some(({ path }) => path === "market.date");
  const undated = lacksDate ? datesIn(statedOf(draft)).map(([path]) => path) : [];
  for (const objection of objections) {
    if (problems.some(({ path }) => fieldPathOf(path) === fieldPathOf(objection.field))) continue;
    if (undated.includes(objection.field)) continue;
    problems.push({ path: objection.field, message: inPageWords(requestOf(draft), objection) });
  }
  return problems;
}

/**
 * Everything that is wrong with the draft. The engine's objections stay until it has seen the next
 * keystroke, or their messages would flicker.
 */
export function problemsOf(state: CalculatorState): Problem[] {
  const refusal = toPrice(state) && state.refusal ? [state.refusal.value] : [];
  const objections = [...(state.review?.value.objections ?? []), ...refusal];
  const advised = objections.map((objection) => withinLocks(state, objection));
  const problems = withObjections(state.draft, formProblems(state), advised);
  return quoteOf(state)?.isUnknown ? problems.filter(({ path }) => path !== "model.volatility") : problems;
}

/** The example that the draft began as, while it has the same kinds. */
export function exampleOf({ example: name, draft }: CalculatorState): Example | undefined {
  const example = findExample(name);
  const isAlike = (other: Request) =>
    sections.every((section) => kindOf(other, section) === kindOf(requestOf(draft), section));
  return example && isAlike(example.request) ? example : undefined;
}

/** A refused value never reaches a link: the field has the value from before it was typed. */
function soundRequest(state: CalculatorState): Request {
  if (!isRefused(state)) return requestOf(state.draft);
  const mended = isReviewed(state) ? state.review?.value.mended?.request : undefined;
  return mended && !isSame(mended, requestOf(state.draft)) ? mended : state.committed;
}

/** The job as a link, a snippet or a handout holds it. */
export function jobOf(state: CalculatorState): LabState {
  const { arriving, view, settings, units, pins } = state;
  if (arriving) return arriving.job;
  const quote = quoteOf(state);
  const job = {
    request: withDatesOf(state.draft, soundRequest(state)),
    example: exampleOf(state)?.name,
    view,
    settings,
    units,
    ...(pins?.length ? { pins } : {}),
  };
  return quote ? { ...job, quote } : job;
}

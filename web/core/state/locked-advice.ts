// The engine ends a refusal with the choices that would suit. They are no help to a reader who cannot make them.

import { requestOf } from "../draft/draft.js";
import { isLocked } from "../draft/locks.js";
import type { Objection } from "../engine/review.js";
import type { CalculatorState } from "./calculator.js";

const alternatives = / Here (method\.\w+) may be .*$/;

/** The objection, advising only what the locks let the reader do. */
export function withinLocks({ restrictions, draft, home }: CalculatorState, objection: Objection): Objection {
  const path = alternatives.exec(objection.message)?.[1];
  if (!path || !isLocked(restrictions.inputs, path)) return objection;
  const turned = (["contract", "model"] as const).filter(
    (section) => requestOf(draft)[section].kind !== home.job.request[section].kind,
  );
  const way = turned.length > 0 ? `choose another ${turned.join(" or ")}` : "change another input";
  return {
    ...objection,
    message: objection.message.replace(alternatives, ` Here ${path} is fixed, so ${way}.`),
  };
}

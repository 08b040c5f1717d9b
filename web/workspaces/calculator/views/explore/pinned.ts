// The pinned jobs' profiles and exercise boundaries.

import type { Catalogue, ExerciseBoundary } from "../../../../../wasm/library/index.js";
import { InputError } from "../../../../../wasm/library/input-error.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { hasEarlyExercise } from "../../../../core/request/fields.js";
import { isSame } from "../../../../core/request/paths.js";
import { inSentence } from "../../../../core/text/labels.js";
import { inPageWords } from "../../../../core/text/messages.js";
import { roles } from "../../../../ui/charts/roles.js";
import { type Pinned, pinLabel } from "../pins/names.js";
import { type Input, inputsOf } from "./inputs.js";
import { type Point, type Question, quantitiesOf, trace } from "./profile.js";
import type { Cut } from "./sections.js";

export interface PinnedProfile extends Pinned {
  /** At the same places as the job's own. */
  points: readonly Point[];
}

/** A pin's profile, or a remark on why it has none. */
export async function tracePin(
  engine: EngineClient,
  catalogue: Catalogue,
  own: { question: Question; input: Input; points: readonly Point[] },
  pin: Pinned,
): Promise<PinnedProfile | string> {
  const { request } = pin;
  const { question, input } = own;
  const leftOut = (reason: string) => `“${pinLabel(pin.name)}” is not drawn. ${reason}`;
  try {
    await engine.offer(request);
  } catch (error) {
    if (error instanceof InputError) return leftOut(inPageWords(request, error));
    throw error;
  }
  if (!inputsOf(catalogue, request).some(({ path }) => path === input.path))
    return leftOut(`It has no ${inSentence(input.label)}.`);
  const points: Point[] = own.points.map(({ x }) => ({ x }));
  if (quantitiesOf(request).includes(question.quantity))
    await trace(engine, { ...question, request, withTruth: false }, points, () => {});
  return points.some(({ y }) => y !== undefined) ? { ...pin, points } : leftOut("It has no values here.");
}

/** The boundaries that differ from the job's, as one that differs only in its spot or method does not. */
export async function pinnedCuts(
  engine: EngineClient,
  pins: readonly Pinned[],
  own: ExerciseBoundary,
): Promise<Cut[]> {
  const cuts = pins.map(async ({ request, name, role }) => {
    const { contract, market, model } = request;
    if (!hasEarlyExercise(request)) return [];
    const { spans = [] } = (await unlessRefused(engine.exerciseBoundary({ contract, market, model }))) ?? {};
    if (spans.length === 0 || isSame(spans, own.spans)) return [];
    return { name: pinLabel(name), boundary: { spans }, stroke: roles[role] };
  });
  return (await Promise.all(cuts)).flat();
}

// A question tried on made-up students, so that its author hears of its faults before a class does.

import type { EngineClient } from "../engine/client.js";
import { methodKind } from "../request/fields.js";
import { count, percent } from "../text/numbers.js";
import { countValues } from "./draw.js";
import { type Posed, type Prepared, pose, varies } from "./pose.js";
import { writeAnswer } from "./statement.js";
import { isNear, marginOf } from "./tolerance.js";

const sampleSize = 20;

export interface Survey {
  sample: Posed;
  summary: string;
  cautions: string[];
}

function redrawn(samples: readonly Posed[]): string | false {
  const reasons = samples.flatMap(({ passedOver }) => passedOver);
  const share = percent(reasons.length / (reasons.length + samples.length), 1);
  return (
    reasons.length > 0 && `About ${share} of the draws have no answer, and are drawn again. ${reasons[0]}`
  );
}

function cautionsOf(samples: readonly Posed[], { question, request, answer, result }: Posed): string[] {
  const share = (test: (posed: Posed) => boolean) => samples.filter(test).length / samples.length;
  const takesZero = share((posed) => isNear(question, 0, posed.answer));
  const isAlike = varies(question) && share((posed) => isNear(question, answer, posed.answer)) === 1;
  const isNoisy =
    methodKind(request) === "monte-carlo" &&
    (question.ask.kind !== "price" || (result.error ?? 0) > marginOf(question, answer));
  return [
    redrawn(samples),
    question.ask.kind === "implied-volatility" &&
      !question.ranges?.["model.volatility"] &&
      "Draw the volatility too. Otherwise every answer is about the job's own, which the snippet holds.",
    takesZero > 0 && `An answer of 0 is right for about ${percent(takesZero, 1)} of students.`,
    isAlike && "One answer is right for every student tried. Widen a range, or narrow the tolerance.",
    isNoisy &&
      "The answer is that of this seed's paths. A student's own simulation may miss it by more than the tolerance.",
    ...result.warnings
      .filter(({ code }) => code === "rough-greeks" && question.ask.kind === "greek")
      .map(() => "The method's Greeks are unreliable for this job. The answer is still the method's own."),
  ].filter((caution) => caution !== false);
}

/** It throws as `pose` does, if any of the students is left without numbers. */
export async function survey(
  engine: EngineClient,
  prepared: Prepared,
  onProgress?: (done: number) => void,
): Promise<Survey> {
  const { question } = prepared;
  const sample = await pose(engine, prepared, { round: 0 });
  const samples = [sample];
  while (varies(question) && samples.length < sampleSize) {
    onProgress?.(samples.length / sampleSize);
    samples.push(await pose(engine, prepared, { round: samples.length }));
  }
  const sets = Object.values(question.ranges ?? {}).reduce(
    (product, range) => product * countValues(range),
    1,
  );
  const answers = samples.map(({ answer }) => answer);
  const [lowest, highest] = [Math.min(...answers), Math.max(...answers)].map((end) =>
    writeAnswer(sample, end),
  );
  const summary = varies(question)
    ? `The ranges give ${count(sets)} sets of numbers. In ${sampleSize} draws the answer ran from ${lowest} to ${highest}.`
    : `Every student has the same numbers, and the answer is ${lowest}.`;
  return { sample, summary, cautions: cautionsOf(samples, sample) };
}

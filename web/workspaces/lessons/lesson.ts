// A lesson is plain data: its prose, and the options of the figures and questions that any author can embed.

import type { Request } from "../../../wasm/library/index.js";
import type { EngineClient } from "../../core/engine/client.js";
import type { Question } from "../../core/questions/question.js";
import type { LabState } from "../../core/state/job.js";

/** The options of a `<variate-lab>` in the figure layout. */
export interface Figure extends Partial<Pick<LabState, "settings" | "pins">> {
  request: Request;
  chart: string;
  inputs: readonly string[];
  caption: string;
}

export interface Prediction {
  predict: string;
  choices: readonly string[];
  /** Which choice is right, from 0. */
  right: number;
  /** This and the rest of the lesson are shown once the reader has chosen. */
  answer: readonly Part[];
}

/** A string is a paragraph, in which `$…$` is a formula and `*…*` a new term. */
export type Part = string | { heading: string } | { formulas: readonly string[] } | Figure | Prediction;

export interface Exercise {
  request: Request;
  /** Shown with the solution. */
  chart: string;
  question: Question;
}

export interface Lesson<Numbers extends Record<string, number> = Record<string, number>> {
  /** Stable, for links. */
  name: string;
  title: string;
  summary: string;
  /** Every number that the prose quotes. */
  compute(engine: EngineClient): Promise<Numbers>;
  write(numbers: Numbers): readonly Part[];
  /** What the exercises need that the lesson has not taught. */
  reminder?: readonly Part[];
  exercises: readonly Exercise[];
  reading: string;
}

/** Ties the names that `write` reads to those that `compute` gives. */
export function lesson<Numbers extends Record<string, number>>(given: Lesson<Numbers>): Lesson<Numbers> {
  return given;
}

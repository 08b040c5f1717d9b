// A student's work on one question. `update` is the only way that it changes.

import { isSame } from "../request/paths.js";
import { draw, studentKey, type Taker } from "./draw.js";
import type { Mark } from "./mark.js";
import type { Posed, Prepared } from "./pose.js";
import type { AnswerDetail } from "./question.js";

/** The work on one set of numbers. */
export interface Sheet {
  typed: string;
  /** Why the text could not be checked. */
  problem?: string;
  marks: readonly Mark[];
  /** Whether the solution is shown, after which nothing more is marked. */
  isOpen: boolean;
}

export interface Sitting {
  name: string;
  round: number;
  /** Whether a student with a name has turned to practice numbers. */
  isPractising: boolean;
  /** By `sheetName`, so that retyping a name does not wipe its attempts. */
  sheets: Readonly<Record<string, Sheet>>;
}

export type SittingAction =
  | { type: "name"; name: string }
  | { type: "practise"; prepared: Prepared }
  | { type: "own-numbers" }
  | { type: "type"; text: string }
  | { type: "unread"; problem: string }
  /** A mark may come after the student has turned to other numbers. */
  | { type: "marked"; taker: Taker; mark: Mark }
  | { type: "open" };

export const newSitting: Sitting = { name: "", round: 0, isPractising: false, sheets: {} };

export function takerOf({ name, round, isPractising }: Sitting): Taker {
  const student = studentKey(name);
  return student && !isPractising ? { student } : { round };
}

const sheetName = (taker: Taker) => JSON.stringify(taker);

export function sheetOf(sitting: Sitting, taker = takerOf(sitting)): Sheet {
  return sitting.sheets[sheetName(taker)] ?? { typed: "", marks: [], isOpen: false };
}

/** The next round whose numbers differ from those on show, if the ranges have any. */
function nextRound(sitting: Sitting, { seed, question: { ranges = {} } }: Prepared): number {
  const shown = draw(seed, ranges, takerOf(sitting));
  const rounds = Array.from({ length: 50 }, (_, later) => sitting.round + later + 1);
  return rounds.find((round) => !isSame(draw(seed, ranges, { round }), shown)) ?? sitting.round + 1;
}

export function update(sitting: Sitting, action: SittingAction): Sitting {
  const taker = action.type === "marked" ? action.taker : takerOf(sitting);
  const sheet = sheetOf(sitting, taker);
  const write = (changes: Partial<Sheet>): Sitting =>
    sheet.isOpen
      ? sitting
      : { ...sitting, sheets: { ...sitting.sheets, [sheetName(taker)]: { ...sheet, ...changes } } };
  switch (action.type) {
    case "name":
      return action.name === sitting.name ? sitting : { ...sitting, name: action.name, isPractising: false };
    case "practise":
      return { ...sitting, round: nextRound(sitting, action.prepared), isPractising: true };
    case "own-numbers":
      return { ...sitting, isPractising: false };
    case "type":
      return write({ typed: action.text, problem: undefined });
    case "unread":
      return write({ problem: action.problem });
    case "marked": {
      const { mark } = action;
      return write({
        marks: [...sheet.marks, mark],
        isOpen: mark.correct,
        ...(mark.correct && { typed: mark.typed }),
      });
    }
    case "open":
      return write({
        isOpen: sheet.marks.length > 0,
        typed: sheet.marks.at(-1)?.typed ?? sheet.typed,
        problem: undefined,
      });
  }
}

/** What the host is told of a mark that has not yet been added to the sheet. */
export function detailOf(sitting: Sitting, { seed, inputs }: Posed, mark: Mark): AnswerDetail {
  const { typed, answer, correct, slip } = mark;
  return {
    question: seed,
    student: sitting.name.trim(),
    practice: "round" in takerOf(sitting),
    answer,
    typed,
    correct,
    ...(slip && { slip: slip.name }),
    attempt: sheetOf(sitting).marks.length + 1,
    inputs: { ...inputs },
  };
}

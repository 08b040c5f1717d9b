import type { EngineClient } from "../engine/client.js";
import { readNumber } from "../typing/read-number.js";
import { type Reading, refuse } from "../typing/reading.js";
import type { Posed } from "./pose.js";
import type { Ask } from "./question.js";
import { findSlip, type Slip } from "./slips.js";
import { isNear, marginOf } from "./tolerance.js";

/** A wrong answer within this many tolerances has probably been rounded too soon. */
const closeMargins = 3;

/** What a typed answer may mean, the likeliest first. */
export type Readings = [number, ...number[]];

export interface Mark {
  typed: string;
  answer: number;
  correct: boolean;
  slip?: Slip;
  isClose?: boolean;
  /** Whether it is the right answer, with too few digits. */
  isRounded?: boolean;
}

/** A volatility with no % may be a decimal or a percentage: 0.23 and 23 are both 23%. */
export function readAnswer(ask: Ask, typed: string): Reading<Readings> {
  if (typed.trim() === "") return refuse("Type your answer first.");
  const plain = readNumber(typed, "plain");
  if (!plain.ok) return plain;
  const percentage = readNumber(typed, "percent");
  if (ask.kind !== "implied-volatility" || !percentage.ok) return { ok: true, value: [plain.value] };
  const isDecimal = Math.abs(plain.value) < 2;
  return { ok: true, value: isDecimal ? [plain.value, percentage.value] : [percentage.value, plain.value] };
}

/** Whether a reading is the answer to as many significant digits as were typed. */
function isRounding(typed: string, reading: number, answer: number): boolean {
  const digits = typed.replace(/\D/g, "").replace(/^0+/, "").length;
  if (digits === 0 || digits > 15) return false;
  return Number(answer.toPrecision(digits)) === Number(reading.toPrecision(15));
}

export async function mark(
  engine: EngineClient,
  posed: Posed,
  typed: string,
  readings: Readings,
): Promise<Mark> {
  const { question } = posed;
  const right = readings.find((reading) => isNear(question, reading, posed.answer));
  if (right !== undefined) return { typed, answer: right, correct: true };
  const rounded = readings.find((reading) => isRounding(typed, reading, posed.answer));
  if (rounded !== undefined) return { typed, answer: rounded, correct: false, isRounded: true };
  const [answer] = readings;
  const isClose = Math.abs(answer - posed.answer) <= closeMargins * marginOf(question, posed.answer);
  // The answer is wrong whether or not the engine lives to say why.
  const slip = await findSlip(engine, posed, answer).catch(() => undefined);
  return { typed, answer, correct: false, slip, isClose };
}

export function verdictOf({ correct, slip, isClose, isRounded }: Mark): string {
  if (correct) return "Correct.";
  if (isRounded) return "Nearly. That is the answer rounded too far: give more digits.";
  if (slip) return `Not right. ${slip.words}`;
  return isClose
    ? "Not right. That is close: keep more digits in your working."
    : "That is not right for these numbers.";
}

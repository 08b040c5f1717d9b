// A question from a tag or a link, which may be anything at all.

import { isObject } from "../request/paths.js";
import { greekNames } from "../text/greeks.js";
import { isNearly, whyNotAnObject } from "../text/spelling.js";
import { type Reading, refuse } from "../typing/reading.js";
import { countValues } from "./draw.js";
import type { Ask, Question, Range } from "./question.js";

const mostValues = 1e6;

/** Says what a value must be, if it is not that. */
type Rule = (value: unknown) => string | false;

const optional =
  (rule: Rule): Rule =>
  (value) =>
    value !== undefined && rule(value);
const text: Rule = (value) => typeof value !== "string" && "text";
const truth: Rule = (value) => typeof value !== "boolean" && "true or false";
const object: Rule = (value) => !isObject(value) && "a JSON object";
const number: Rule = (value) => !Number.isFinite(value) && "a number";
const positive: Rule = (value) => !(Number.isFinite(value) && Number(value) > 0) && "a number above 0";
const upTo =
  (most: number): Rule =>
  (value) =>
    !(Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most) &&
    `a whole number from 0 to ${most}`;
const oneOf =
  (choices: readonly string[]): Rule =>
  (value) =>
    !choices.some((choice) => choice === value) && `one of ${choices.join(", ")}`;

const askRules: Record<Ask["kind"], Record<string, Rule>> = {
  price: { plain: optional(truth) },
  greek: { greek: oneOf(greekNames), units: optional(oneOf(["textbook", "engine"])) },
  node: { step: upTo(1000), index: upTo(1000) },
  "implied-volatility": { decimals: optional(upTo(8)) },
};

const questionRules: Record<keyof Question, Rule> = {
  prompt: optional(text),
  ranges: optional(object),
  ask: object,
  tolerance: optional(object),
  practice: optional(truth),
  id: optional(text),
};

/** An unknown field is a fault, or a misspelt tolerance would be ignored. */
function faultIn(given: object, rules: Record<string, Rule>, prefix = ""): string | undefined {
  const names = Object.keys(rules);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const meant = names.find((name) => isNearly(stray, name));
    const advice = meant ? `Did you mean ${meant}?` : `The fields are ${names.join(", ")}.`;
    return `It has no field “${prefix}${stray}”. ${advice}`;
  }
  return Object.entries(rules).flatMap(([name, rule]) => {
    const wanted = rule(Reflect.get(given, name));
    return wanted ? `“${prefix}${name}” must be ${wanted}.` : [];
  })[0];
}

function faultInAsk(ask: Ask): string | undefined {
  const kind = oneOf(Object.keys(askRules));
  return (
    faultIn({ kind: ask.kind }, { kind }, "ask.") ?? faultIn(ask, { kind, ...askRules[ask.kind] }, "ask.")
  );
}

function faultInTolerance(tolerance: object): string | undefined {
  const fault = faultIn(
    tolerance,
    { absolute: optional(positive), relative: optional(positive) },
    "tolerance.",
  );
  if (fault) return fault;
  const { absolute, relative } = tolerance as { absolute?: number; relative?: number };
  if ((absolute === undefined) === (relative === undefined))
    return "The tolerance must be either absolute or relative.";
  return (relative ?? 0) >= 1 ? "A relative tolerance must be under 1: 0.01 is 1%." : undefined;
}

/** What is wrong with a range of three numbers. */
export function faultInRange(range: Range): string | undefined {
  if (!(range.step > 0)) return "The step must be above 0.";
  if (range.to < range.from) return "The range must not end below its start.";
  return countValues(range) > mostValues
    ? "The step is too small: it gives over a million values."
    : undefined;
}

function faultInRanges(ranges: Record<string, Range>): string | undefined {
  return Object.entries(ranges).flatMap(([path, range]) => {
    if (!isObject(range)) return `The range of “${path}” must have from, to and step.`;
    const unread = faultIn(range, { from: number, to: number, step: number }, `ranges.${path}.`);
    const fault = unread ? undefined : faultInRange(range);
    return unread ?? (fault ? `In “${path}”: ${fault}` : []);
  })[0];
}

/** Its paths have still to be checked against the job. */
export function readQuestion(given: unknown): Reading<Question> {
  if (!isObject(given)) return refuse(whyNotAnObject(given));
  const question = given as unknown as Question;
  const fault =
    faultIn(given, questionRules) ??
    faultInAsk(question.ask) ??
    faultInRanges(question.ranges ?? {}) ??
    (question.tolerance && faultInTolerance(question.tolerance));
  return fault ? refuse(fault) : { ok: true, value: question };
}

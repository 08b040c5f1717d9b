// A question as its author has typed it, good or bad.

import { roundStep } from "../math/round.js";
import { type GreekName, greekNames } from "../text/greeks.js";
import { readNumber, type Unit } from "../typing/read-number.js";
import { writeNumber } from "../typing/write-number.js";
import type { Numeric } from "./givens.js";
import type { Ask, Question, Range } from "./question.js";
import { faultInRange } from "./read.js";
import { toleranceOf } from "./tolerance.js";

export type Wanted = "price" | "plain" | GreekName | "node" | "implied-volatility";
export type RangeDraft = Record<keyof Range, string>;
export const rangeParts = ["from", "to", "step"] as const;

export interface QuestionDraft {
  prompt: string;
  wanted: Wanted;
  units: "textbook" | "engine";
  step: string;
  index: string;
  decimals: string;
  /** By path. One whose input the job lacks is kept, in case the job changes back. */
  ranges: Readonly<Record<string, RangeDraft>>;
  tolerance: string;
  isRelative: boolean;
  practice: boolean;
  id: string;
}

export type DraftAction =
  | { type: "change"; changes: Partial<QuestionDraft> }
  | { type: "want"; wanted: Wanted; numbers: readonly Numeric[] }
  | { type: "measure-tolerance"; isRelative: boolean }
  | { type: "add-range"; input: Numeric }
  | { type: "type-range"; path: string; part: keyof Range; text: string }
  | { type: "remove-range"; path: string };

/** Round values about an input's own, which keep its sign. */
function rangeAround({ value, unit }: Numeric): Range {
  const size = Math.abs(value);
  const steps = {
    percent: size >= 0.15 ? 0.01 : 0.005,
    time: size >= 2 ? 0.25 : size >= 1 / 6 ? 1 / 12 : 1 / 365,
    count: Math.max(roundStep(size / 20 || 1), 1),
    plain: size === 0 ? 0.5 : roundStep(size / 50),
  };
  const step = steps[unit];
  const middle = Math.round(value / step);
  const reach = unit === "time" || unit === "count" ? 2 : 5;
  const lowest = value < 0 ? middle - reach : Math.max(middle - reach, value > 0 ? 1 : 0);
  return { from: lowest * step, to: (middle + reach) * step, step };
}

function writeRange(range: Range, unit: Unit): RangeDraft {
  const inMonths = (years: number) => Number((12 * years).toFixed(9));
  const isMonthly =
    unit === "time" && Object.values(range).every((years) => Number.isInteger(inMonths(years)));
  const write = (value: number) => (isMonthly ? `${inMonths(value)}m` : writeNumber(value, unit));
  return { from: write(range.from), to: write(range.to), step: write(range.step) };
}

function withRange(draft: QuestionDraft, input: Numeric | undefined): QuestionDraft {
  if (!input || input.path in draft.ranges) return draft;
  return { ...draft, ranges: { ...draft.ranges, [input.path]: writeRange(rangeAround(input), input.unit) } };
}

/** A volatility's absolute tolerance is typed in percentage points. */
export function toleranceUnit({ isRelative, wanted }: Pick<QuestionDraft, "isRelative" | "wanted">): Unit {
  return isRelative || wanted === "implied-volatility" ? "percent" : "plain";
}

function usualToleranceText({ isRelative, wanted }: QuestionDraft): string {
  return isRelative ? "0.5" : wanted === "implied-volatility" ? "0.1" : "0.01";
}

export function draftOf(question: Question, numbers: readonly Numeric[]): QuestionDraft {
  const { prompt = "", ranges = {}, ask, practice = false, id = "" } = question;
  const wanted = ask.kind === "greek" ? ask.greek : ask.kind === "price" && ask.plain ? "plain" : ask.kind;
  const tolerance = toleranceOf(question);
  const isRelative = "relative" in tolerance;
  const unitAt = (path: string) => numbers.find((number) => number.path === path)?.unit ?? "plain";
  return {
    prompt,
    wanted,
    units: (ask.kind === "greek" && ask.units) || "textbook",
    step: String(ask.kind === "node" ? ask.step : 1),
    index: String(ask.kind === "node" ? ask.index : 0),
    decimals: String(ask.kind === "implied-volatility" ? (ask.decimals ?? 2) : 2),
    ranges: Object.fromEntries(
      Object.entries(ranges).map(([path, range]) => [path, writeRange(range, unitAt(path))]),
    ),
    tolerance: writeNumber(
      isRelative ? tolerance.relative : tolerance.absolute,
      toleranceUnit({ isRelative, wanted }),
    ),
    isRelative,
    practice,
    id,
  };
}

/** A question that already works: the price, with the spot and the volatility drawn. */
export function firstDraft(numbers: readonly Numeric[]): QuestionDraft {
  const usual = /^(market\.(assets\[0\]\.)?spot|model\.volatility)$/;
  return numbers
    .filter(({ path }) => usual.test(path))
    .reduce(withRange, draftOf({ ask: { kind: "price" } }, numbers));
}

export function updateDraft(draft: QuestionDraft, action: DraftAction): QuestionDraft {
  switch (action.type) {
    case "change":
      return { ...draft, ...action.changes };
    case "want": {
      const next = { ...draft, wanted: action.wanted };
      const tolerance =
        toleranceUnit(next) === toleranceUnit(draft) ? draft.tolerance : usualToleranceText(next);
      // Otherwise every student's implied volatility would be the same.
      const volatility = action.numbers.find(({ path }) => path === "model.volatility");
      return withRange(
        { ...next, tolerance },
        action.wanted === "implied-volatility" ? volatility : undefined,
      );
    }
    case "measure-tolerance": {
      const next = { ...draft, isRelative: action.isRelative };
      return { ...next, tolerance: usualToleranceText(next) };
    }
    case "add-range":
      return withRange(draft, action.input);
    case "type-range": {
      const range = draft.ranges[action.path];
      if (!range) return draft;
      return {
        ...draft,
        ranges: { ...draft.ranges, [action.path]: { ...range, [action.part]: action.text } },
      };
    }
    case "remove-range": {
      const { [action.path]: _, ...ranges } = draft.ranges;
      return { ...draft, ranges };
    }
  }
}

/** The range that was probably meant, where percentages were typed as decimals. Rates as low as 0.25% are real. */
export function likelyRange({ ranges }: QuestionDraft, { path, unit }: Numeric): RangeDraft | undefined {
  const texts = ranges[path];
  if (!texts || unit !== "percent" || /[%a-df-z]/i.test(texts.to)) return undefined;
  const [from = 0, to = 0, step = 0] = rangeParts.map((part) => {
    const reading = readNumber(texts[part], unit);
    return reading.ok ? reading.value : Number.NaN;
  });
  const isTiny = to > 0 && (path.startsWith("model") ? to < 0.01 : to <= 0.002);
  if (!isTiny || !(from <= to && step > 0)) return undefined;
  // The step may still be the one that was offered, in percent.
  return writeRange({ from: 100 * from, to: 100 * to, step: step < to ? 100 * step : step }, unit);
}

export interface DraftReading {
  /** Undefined while anything is wrong. */
  question?: Question;
  /** By the draft's field, or as `market.spot from` for a range's box. */
  problems: Record<string, string>;
}

export function readDraft(draft: QuestionDraft, numbers: readonly Numeric[]): DraftReading {
  const problems: Record<string, string> = {};
  const read = (key: string, text: string, unit: Unit, faultIn?: (value: number) => string | false) => {
    const reading = readNumber(text, unit);
    const problem = reading.ok ? faultIn?.(reading.value) : reading.message;
    if (problem) problems[key] = problem;
    return reading.ok ? reading.value : Number.NaN;
  };
  const whole = (key: "step" | "index" | "decimals", most: number) =>
    read(
      key,
      draft[key],
      "count",
      (value) => (value < 0 || value > most) && `Type a whole number from 0 to ${most}.`,
    );

  const readAsk = ({ wanted, units }: QuestionDraft): Ask => {
    const greek = greekNames.find((name) => name === wanted);
    if (greek) return { kind: "greek", greek, ...(units === "engine" && { units }) };
    if (wanted === "node") return { kind: wanted, step: whole("step", 1000), index: whole("index", 1000) };
    if (wanted === "implied-volatility") return { kind: wanted, decimals: whole("decimals", 8) };
    return { kind: "price", ...(wanted === "plain" && { plain: true }) };
  };
  const readRange = ({ path, unit }: Numeric): [string, Range][] => {
    const texts = draft.ranges[path];
    if (!texts) return [];
    const [from = 0, to = 0, step = 0] = rangeParts.map((part) => read(`${path} ${part}`, texts[part], unit));
    const fault = !Number.isNaN(from + to + step) && faultInRange({ from, to, step });
    if (fault) problems[`${path} ${step > 0 && to < from ? "to" : "step"}`] = fault;
    return [[path, { from, to, step }]];
  };

  const ranges = numbers.flatMap(readRange);
  const size = read("tolerance", draft.tolerance, toleranceUnit(draft), (value) =>
    value <= 0
      ? "The tolerance must be above 0."
      : draft.isRelative && value >= 1 && "It must be under 100%.",
  );
  const [prompt, id] = [draft.prompt.trim(), draft.id.trim()];
  const question: Question = {
    ...(prompt && { prompt }),
    ...(ranges.length > 0 && { ranges: Object.fromEntries(ranges) }),
    ask: readAsk(draft),
    tolerance: draft.isRelative ? { relative: size } : { absolute: size },
    ...(draft.practice && { practice: true }),
    ...(id && { id }),
  };
  return Object.keys(problems).length > 0 ? { problems } : { question, problems };
}

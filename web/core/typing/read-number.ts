import { readNumeral, toAscii } from "./numeral.js";
import { type Reading, refuse } from "./reading.js";

export type Unit = "plain" | "percent" | "time" | "count";

/** A suffix, and the power of ten or the parts of a year that it stands for. */
type Suffixes = readonly (readonly [RegExp, number])[];

const proportions: Suffixes = [
  [/^(%|pct|per ?cent)$/, -2],
  [/^(bps?|basis points?)$/, -4],
];
const multiples: Suffixes = [
  [/^(k|thousand)$/, 3],
  [/^(m|million)$/, 6],
];
const periods: Suffixes = [
  [/^(y|yrs?|years?)$/, 1],
  [/^(m|mos?|mths?|months?)$/, 12],
  [/^(w|wks?|weeks?)$/, 365 / 7],
  [/^(d|days?)$/, 365],
  [/^(h|hrs?|hours?)$/, 365 * 24],
  [/^(mins?|minutes?)$/, 365 * 24 * 60],
];

const advice: Record<Unit, string> = {
  plain: "Type a number, such as 50, 0.25 or 1/3.",
  percent: "Type a percentage, such as 5, 5% or 25bp.",
  time: "Type a time in years, or with a unit: 0.5, 5/12, 5m or 90d.",
  count: "Type a whole number, such as 200, 1e5 or 10k.",
};

const ordinaryNumber = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const calendarDate = /^\d{1,4}([./-])(\d{1,2}|[a-z]{3})\1\d{2,4}\b/;
const currency = /^(?:\p{Sc}|usd|eur|gbp|jpy|chf) ?| ?(?:\p{Sc}|usd|eur|gbp|jpy|chf)$/u;

function lookUp(suffixes: Suffixes, suffix: string): number | undefined {
  return suffixes.find(([pattern]) => pattern.test(suffix))?.[1];
}

/** Moves the decimal point, so that 4.88% is the same double as 0.0488. */
function shift(value: number, places: number): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa}e${Number(exponent) + places}`);
}

/** A numeral, a fraction (5/12), a mixed number (1 1/2) or a power (2^12). */
function readAmount(text: string, wantsWhole: boolean): Reading<number> | undefined {
  const [, whole, above, below] = /^(\d+) (\d{1,2})\/(\d+)$/.exec(text) ?? [];
  if (whole) return { ok: true, value: Number(whole) + Number(above) / Number(below) };

  const [, left = "", operator, right = ""] = /^(.+?) ?([/^]) ?(.+)$/.exec(text) ?? [];
  if (!operator) return readNumeral(text, wantsWhole);
  const first = readNumeral(left, wantsWhole);
  if (!first?.ok) return first;
  const second = readNumeral(right, wantsWhole);
  if (!second?.ok) return second;
  if (operator === "^") return { ok: true, value: first.value ** second.value };
  return second.value === 0
    ? refuse("A fraction cannot have 0 below the line.")
    : { ok: true, value: first.value / second.value };
}

/** One amount, or several that each have a period, as in 1y 6m. */
function readYears(text: string): Reading<number> | undefined {
  const terms = [...text.matchAll(/(.+?) ?([ymwdh][a-z]*) ?/gy)];
  if (terms.length === 0) return readAmount(text, false);
  if (terms.map(([term]) => term).join("") !== text) return undefined;
  let years = 0;
  for (const [, digits = "", period = ""] of terms) {
    const amount = readAmount(digits, false);
    const perYear = lookUp(periods, period);
    if (perYear === undefined) return undefined;
    if (!amount?.ok) return amount;
    years += amount.value / perYear;
  }
  return { ok: true, value: years };
}

function readScaled(text: string, unit: Unit): Reading<number> | undefined {
  const [, digits = "", suffix = ""] = /^(.*?) ?([a-z%][a-z ]*)?$/.exec(text) ?? [];
  const unmarked = unit === "percent" ? -2 : 0;
  const places = suffix === "" ? unmarked : lookUp(unit === "count" ? multiples : proportions, suffix);
  if (places === undefined) return undefined;
  const amount = readAmount(digits, unit === "count" && suffix === "");
  return amount?.ok ? { ok: true, value: shift(amount.value, places) } : amount;
}

/** A minus may lead, follow a currency sign, or be an accountant's brackets. */
function splitSign(text: string, unit: Unit): [sign: number, rest: string] {
  const bare = (part: string) => (unit === "plain" ? part.replace(currency, "") : part);
  const [, bracketed] = /^\( ?(.*?) ?\)$/.exec(bare(text)) ?? [];
  if (bracketed !== undefined) return [-1, bare(bracketed)];
  const [, sign, rest = ""] = /^([+-]?) ?(.*)$/.exec(bare(text)) ?? [];
  return [sign === "-" ? -1 : 1, bare(rest)];
}

function describe(value: number, unit: Unit): string {
  const rounded = (number: number, digits: number) => Number(number.toPrecision(digits));
  if (unit === "percent") return `${rounded(value * 100, 10)}%`;
  if (unit === "time") return `${rounded(value, 4)} ${value === 1 ? "year" : "years"}`;
  return `${rounded(value, unit === "count" ? 16 : 10)}`;
}

function explain(text: string, value: number, unit: Unit): string | undefined {
  // Someone who types 0.05 for a rate may well mean 5%.
  const looksDecimal = unit === "percent" && /^[+-]?0?[.,]\d+$/.test(text) && value !== 0;
  if (looksDecimal) return `${describe(value, unit)}, not ${describe(value * 100, unit)}`;
  const ordinary = ordinaryNumber.test(unit === "percent" ? text.replace(/ ?%$/, "") : text);
  return ordinary ? undefined : describe(value, unit);
}

/**
 * Reads a number as people type it. The value is in the request's units: a percentage becomes a
 * decimal, with or without its sign, and a time becomes years, of 365 days.
 */
export function readNumber(typed: string, unit: Unit): Reading<number> {
  const text = toAscii(typed).toLowerCase().replace(/^= ?/, "");
  if (unit === "time" && calendarDate.test(text)) {
    return refuse("That is not a whole date, or a time. Type 2027-03-15, or 0.5, 6m or 90d.");
  }
  const [sign, unsigned] = splitSign(text, unit);
  const size = unit === "time" ? readYears(unsigned) : readScaled(unsigned, unit);
  if (!size) return refuse(advice[unit]);
  if (!size.ok) return size;
  if (!Number.isFinite(size.value)) return refuse("That number is too large.");
  if (unit === "count" && !Number.isInteger(size.value)) return refuse(advice.count);

  const value = size.value === 0 ? 0 : sign * size.value;
  const readAs = explain(text, value, unit);
  return readAs === undefined ? { ok: true, value } : { ok: true, value, readAs };
}

// A chain small enough for a link: a few expiries, and a few volatilities of each.

import { outOfTheMoney, rightOutOfTheMoney } from "../chain/fit-inputs.js";
import { thin } from "../chain/statistics.js";
import type { Analysis, ExerciseStyle, Fact, Smile, UsableQuote } from "../chain/types.js";
import { isObject } from "../request/paths.js";
import { dayOfIso, isIsoDate } from "../typing/read-date.js";
import { quoteAtTheMoney, strikesWithin } from "./smiles.js";

const mostExpiries = 8;
const mostQuotes = 96;
/** Volatilities are written in hundredths of a point. */
const steps = 1e4;

export interface Thinned {
  date: string;
  spot: number;
  exercise: ExerciseStyle;
  /** How many quotes with a volatility the whole chain had. */
  total: number;
  /**
   * Each is the expiry, its years, forward and rate, then four numbers a quote: the strike, the volatility, and
   * how far below and above it the bid's and the ask's are, or −1 where there is none.
   */
  smiles: [expiry: string, maturity: number, forward: number, rate: number, ...quotes: number[]][];
}

const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));

function thinSmile(smile: Smile, most: number): Thinned["smiles"][number] {
  const [low, high] = strikesWithin(smile, 4);
  const inner = outOfTheMoney(smile).filter(({ strike }) => strike >= low && strike <= high);
  const kept = new Set([...thin(inner, most - 1), quoteAtTheMoney(smile)]);
  const quotes = outOfTheMoney(smile)
    .filter((quote) => kept.has(quote))
    .flatMap(({ strike, volatility, bidVolatility, askVolatility }) => {
      const gap = (other: number | undefined) =>
        other === undefined ? -1 : Math.round(steps * Math.abs(other - volatility));
      return [strike, Math.max(1, Math.round(steps * volatility)), gap(bidVolatility), gap(askVolatility)];
    });
  return [
    smile.expiry,
    rounded(smile.maturity, 6),
    rounded(smile.forward, 7),
    Number(smile.rate.toFixed(6)),
    ...quotes,
  ];
}

/** Undefined if the chain has no volatilities. The expiries in `wanted` are kept. */
export function thinChain(analysis: Analysis, wanted: readonly (string | undefined)[]): Thinned | undefined {
  const { date, spot, exercise, smiles } = analysis;
  if (!date || !spot || smiles.length === 0) return undefined;
  const evenly = thin(smiles, mostExpiries);
  const kept = smiles.filter((smile) => evenly.includes(smile) || wanted.includes(smile.expiry));
  return {
    date: date.value,
    spot: rounded(spot.value, 8),
    exercise: exercise.value,
    total: smiles.reduce((sum, { quotes }) => sum + quotes.length, 0),
    smiles: kept.map((smile) => thinSmile(smile, Math.floor(mostQuotes / kept.length))),
  };
}

export function countOf({ smiles }: Thinned): number {
  return smiles.reduce((sum, [, , , , ...numbers]) => sum + numbers.length / 4, 0);
}

const isDay = (value: unknown): value is string => isIsoDate(value) && Number.isFinite(dayOfIso(value));
const isPositive = (value: unknown): value is number => Number.isFinite(value) && Number(value) > 0;

function isSmile(given: unknown, after: unknown): boolean {
  if (!Array.isArray(given)) return false;
  const [expiry, maturity, forward, rate, ...numbers] = given;
  const isSound = (value: unknown, index: number) => {
    if (index % 4 === 0) return isPositive(value) && value >= (numbers[index - 4] ?? 0);
    return index % 4 === 1 ? isPositive(value) : Number.isFinite(value);
  };
  const hasQuotes = numbers.length > 0 && numbers.length % 4 === 0 && numbers.every(isSound);
  return (
    isDay(expiry) &&
    expiry > String(after) &&
    [maturity, forward].every(isPositive) &&
    Number.isFinite(rate) &&
    hasQuotes
  );
}

export function isThinned(given: unknown): given is Thinned {
  if (!isObject(given)) return false;
  const { date, spot, exercise, total, smiles } = given;
  const hasFacts = isDay(date) && isPositive(spot) && isPositive(total);
  if (!hasFacts || (exercise !== "european" && exercise !== "american") || !Array.isArray(smiles))
    return false;
  return smiles.length > 0 && smiles.every((smile, index) => isSmile(smile, smiles[index - 1]?.[0] ?? ""));
}

function smileOf([expiry, maturity, forward, rate, ...numbers]: Thinned["smiles"][number]): Smile {
  const quotes = Array.from({ length: numbers.length / 4 }, (_, index): UsableQuote => {
    const [strike = 0, middle = 0, below = -1, above = -1] = numbers.slice(4 * index, 4 * index + 4);
    return {
      line: 0,
      expiry,
      strike,
      forward,
      right: rightOutOfTheMoney(strike, forward),
      volatility: middle / steps,
      bidVolatility: below < 0 ? undefined : (middle - below) / steps,
      askVolatility: above < 0 ? undefined : (middle + above) / steps,
    };
  });
  const discount = Math.exp(-rate * maturity);
  return {
    expiry,
    maturity,
    forward,
    discount,
    rate,
    forwardFrom: "file",
    rateFrom: "file",
    pairs: 0,
    quotes,
  };
}

export function analysisOf(thinned: Thinned): Analysis {
  const stated = <Value>(value: Value): Fact<Value> => ({ value, origin: "stated", source: "from the link" });
  const smiles = thinned.smiles.map(smileOf);
  return {
    date: stated(thinned.date),
    spot: stated(thinned.spot),
    exercise: stated(thinned.exercise),
    expiries: stated(smiles.map(({ expiry }) => expiry)),
    questions: [],
    notes: [],
    columns: [],
    isPricedInUnderlying: false,
    quotes: smiles.flatMap(({ quotes }) => quotes),
    smiles,
  };
}

// A chain in words, for the page and the command.

import { counted } from "../text/grammar.js";
import { count } from "../text/numbers.js";
import { listFew } from "../typing/paste.js";
import { dayOfIso, writeDay } from "../typing/read-date.js";
import { groupBy } from "./statistics.js";
import type { ColumnRole, ExerciseStyle, Fact, Quote, Reason, Understanding } from "./types.js";

export const reasonLabels: Record<Reason, string> = {
  unreadable: "unreadable",
  "no-bid": "no bid",
  "no-ask": "no ask",
  crossed: "crossed",
  expired: "expired",
  repeat: "repeated",
  bounds: "outside the no-arbitrage bounds",
  "no-time-value": "no time value",
  "not-chosen": "of another day, expiry or underlying",
  incomplete: "waiting for an answer",
};

export const roleLabels: Record<ColumnRole, string> = {
  strike: "Strike",
  bid: "Bid",
  ask: "Ask",
  mid: "Mid price",
  settlement: "Settlement price",
  last: "Last price",
  volatility: "Volatility",
  right: "Call or put",
  symbol: "Option symbol",
  expiry: "Expiry",
  days: "Days to expiry",
  years: "Years to expiry",
  date: "Date of the quote",
  traded: "Date of the last trade",
  spot: "Spot",
  forward: "Forward",
  moneyness: "Moneyness",
  rate: "Rate",
  exercise: "Exercise style",
  underlying: "Underlying",
  ignored: "Not used",
};

export const styleLabels: Record<ExerciseStyle, string> = { european: "European", american: "American" };

export const writeIso = (date: string) => writeDay(dayOfIso(date));
export const writePrice = (price: number) => String(Number(price.toPrecision(price < 1000 ? 6 : 8)));
export const writePercent = (rate: number, digits = 4) => `${Number((100 * rate).toPrecision(digits))}%`;

/** A line for each fact that is known: "Date: 10 Mar 2025, inferred from the file's name." */
export function describeFacts(known: Understanding): string[] {
  const line = <Value>(name: string, fact: Fact<Value> | undefined, write: (value: Value) => string) => {
    const isUnsure = fact?.origin === "inferred" || fact?.origin === "assumed";
    return fact ? [`${name}: ${write(fact.value)}, ${isUnsure ? `${fact.origin} ` : ""}${fact.source}.`] : [];
  };
  return [
    ...line("Underlying", known.underlying, String),
    ...line("Date", known.date, writeIso),
    ...line(known.expiries?.value.length === 1 ? "Expiry" : "Expiries", known.expiries, (dates) =>
      listFew(dates.map(writeIso)),
    ),
    ...line("Spot", known.spot, writePrice),
    ...line("Rate", known.rate, writePercent),
    ...line("Yield", known.yield, writePercent),
    ...line("Exercise", known.exercise, (style) => styleLabels[style]),
  ];
}

/** "742 quotes read, 60 left out: 52 no bid, 8 crossed." */
export function describeCounts(quotes: readonly Quote[]): string {
  const reasons = quotes.flatMap(({ leftOut }) => leftOut?.reason ?? []);
  const counts = [...groupBy(reasons, (reason) => reasonLabels[reason])].map(
    ([label, { length }]) => `${count(length)} ${label}`,
  );
  const read = `${counted(quotes.length, "quote")} read`;
  return reasons.length > 0
    ? `${read}, ${count(reasons.length)} left out: ${counts.join(", ")}.`
    : `${read}.`;
}

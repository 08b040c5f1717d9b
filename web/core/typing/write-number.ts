import type { Unit } from "./read-number.js";

/** A typed number is short, and is kept whole. A computed one, such as ln 1.1, is rounded. */
function digits(value: number): string {
  if (Number.isInteger(value)) return String(value);
  const typed = Number(value.toPrecision(11));
  return String(typed === Number(value.toPrecision(14)) ? typed : Number(value.toPrecision(6)));
}

/** Five months is 0.41666… years, and reads better as 5m. */
function writeTime(years: number): string {
  if (Number(years.toFixed(4)) === years) return digits(years);
  for (const [perYear, suffix] of [
    [12, "m"],
    [365, "d"],
  ] as const) {
    const periods = Number((years * perYear).toFixed(2));
    if (Math.abs(periods - years * perYear) < 1e-10) return `${periods}${suffix}`;
  }
  return digits(years);
}

/** The text of a field that holds this value: what `readNumber` reads back, to six digits at least. */
export function writeNumber(value: number | undefined, unit: Unit): string {
  if (value === undefined || Number.isNaN(value)) return "";
  if (unit === "time") return writeTime(value);
  if (unit === "count" && Number.isInteger(value) && value >= 10_000) return value.toLocaleString("en-US");
  return digits(unit === "percent" ? value * 100 : value);
}

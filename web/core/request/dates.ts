// A stored request may give any time as a date. The page works in years, and puts the dates back to store one.

import type { Request, Time } from "../../../wasm/library/index.js";
import { counted } from "../text/grammar.js";
import { significant } from "../text/numbers.js";
import { dayOfIso, daysPerYear, isIsoDate, writeDay } from "../typing/read-date.js";
import { isObject, valueAt } from "./paths.js";

/** A copy in which `change` has replaced each time that is a date. Whatever holds none is not copied. */
function mapDates(value: unknown, change: (date: string, path: string) => unknown, path = ""): unknown {
  // A formula may look like a date.
  if (path === "market.date" || path === "contract.payoff") return value;
  if (isIsoDate(value)) return change(value, path);
  if (!isObject(value) && !Array.isArray(value)) return value;
  const pathTo = (key: string) => (Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
  const entries = Object.entries(value);
  const changed = entries.map(([key, inner]) => [key, mapDates(inner, change, pathTo(key))] as const);
  if (changed.every(([, inner], index) => Object.is(inner, entries[index]?.[1]))) return value;
  return Array.isArray(value) ? changed.map(([, inner]) => inner) : Object.fromEntries(changed);
}

/** The paths of the times that are dates, with the dates. */
export function datesIn(request: Request<Time>): [path: string, date: string][] {
  const found: [string, string][] = [];
  mapDates(request, (date, path) => found.push([path, date]) && date);
  return found;
}

/** The valuation date in days since 1970, or NaN. */
export function valuationDay(request: Request<Time>): number {
  const date = valueAt(request, "market.date");
  return isIsoDate(date) ? dayOfIso(date) : Number.NaN;
}

/** The one time that counts back from today: how long an average has run. */
export function countsBack(path: string): boolean {
  return path === "contract.past.time";
}

/** The request with each date as years, as the engine counts them. They are NaN if there is no valuation date. */
export function inYears(request: Request<Time>): Request {
  const today = valuationDay(request);
  const years = (date: string, path: string) =>
    (countsBack(path) ? today - dayOfIso(date) : dayOfIso(date) - today) / daysPerYear;
  return mapDates(request, years) as Request;
}

/** A time in words, as a date if it falls on one and the request has a valuation date. */
export function describeTime(request: Request, years: number): string {
  const day = valuationDay(request) + years * daysPerYear;
  if (Math.abs(day - Math.round(day)) < 1e-6) return `on ${writeDay(Math.round(day))}`;
  return `at ${counted(significant(years, 3), "year")}`;
}

/** The last time that matters to a contract. */
export function horizonOf({ contract }: Request): number {
  return contract.kind === "compound" ? contract.option?.maturity : contract.maturity;
}

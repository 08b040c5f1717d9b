// Calendar dates, as days since 1970. Whether the day or the month comes first is never guessed.

import { type Reading, refuse } from "./reading.js";

export const millisecondsPerDay = 86_400_000;
export const daysPerYear = 365;
/** Two times this close, in years, are the same date, as they are to the engine. */
export const sameDate = 1e-10;
const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
export const monthName =
  "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const weekday = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
const dayNumber = String.raw`(\d{1,2})(?:st|nd|rd|th|\.)?`;

/** A date with its month in words, which may hold the spaces and commas that elsewhere part cells. */
export const dateInWords = new RegExp(
  String.raw`\b${weekday}(?:${dayNumber} ${monthName}|${monthName}\.? ${dayNumber})[.,]? (?:19|20)\d\d\b`,
  "gi",
);

const timeOfDay = /[ t]\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|[a-z]{3}|[+-]\d\d(?::?\d\d)?)?$/;
const yearFirst = /^(\d{4})([./-]?)(\d{1,2})\2(\d{1,2})$/;
const yearLast = /^(\d{1,2})([./-])(\d{1,2})\2(\d{4}|\d\d)$/;
const dayThenName = new RegExp(
  String.raw`^${weekday}${dayNumber}[ /-]?(${monthName})[.,]?[ /-]?(\d{4}|\d\d)$`,
);
const nameThenDay = new RegExp(String.raw`^${weekday}(${monthName})\.?[ /-]${dayNumber},?[ /-](\d{4}|\d\d)$`);
const partOfDate = new RegExp(
  String.raw`^(?:\d{1,2}[ ./-]?${monthName}|${monthName}[ ./'-]*\d{1,4}|\d{1,2}/(?:19|20)\d\d|\d{4}-\d\d)$`,
);

/** From 1, or 0 if it is no month's name. */
export function monthOfName(name: string): number {
  return months.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

type Parts = [year: number, month: number, day: number];

/** The date's parts if the day comes first, and if the month does. Most forms leave no choice. */
function partsOf(written: string): [dayFirst: Parts, monthFirst: Parts] | undefined {
  const text = written.toLowerCase().replace(timeOfDay, "");
  const parts = (year = "", month = "", day = ""): Parts => [
    Number(year.length === 2 ? `20${year}` : year),
    Number(month) || monthOfName(month),
    Number(day),
  ];
  const only = (date: Parts): [Parts, Parts] => [date, date];
  let match = yearFirst.exec(text);
  if (match && (match[2] || /^20\d{6}$/.test(text))) {
    return only(
      match[2] ? parts(match[1], match[3], match[4]) : parts(match[1], text.slice(4, 6), text.slice(6)),
    );
  }
  match = dayThenName.exec(text);
  if (match) return only(parts(match[3], match[2], match[1]));
  match = nameThenDay.exec(text);
  if (match) return only(parts(match[3], match[1], match[2]));
  match = yearLast.exec(text);
  if (!match) return undefined;
  const dayFirst = parts(match[4], match[3], match[1]);
  // No country writes the month first between points.
  return match[2] === "." ? only(dayFirst) : [dayFirst, parts(match[4], match[1], match[3])];
}

/** Undefined if there is no such date. */
export function dayOfParts([year, month, day]: Parts): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / millisecondsPerDay : undefined;
}

export function isDate(text: string): boolean {
  return partsOf(text) !== undefined;
}

/** A date that lacks its year or its day, such as 15 Mar or 3/2027. */
export function isPartOfDate(text: string): boolean {
  return partOfDate.test(text.toLowerCase());
}

/** 2/15 and 15/3 are days of the year far more often than fractions of one, but 5/12 and 3/4 are not. */
export function mayBeDayOfYear(text: string): boolean {
  const [, above = "", below = ""] = /^(\d{1,2})[/-](\d{1,2})$/.exec(text) ?? [];
  const [first, second] = [Number(above), Number(below)];
  if (first === 0 || Math.min(first, second) > 12 || Math.max(first, second) > 31) return false;
  return /^0/.test(above) || /^0/.test(below) || !(second === 12 || (second <= 4 && first < second));
}

/** The day that a moment falls on, on this device's calendar. */
export function dayOf(moment: Date): number {
  return Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate()) / millisecondsPerDay;
}

/** Whether a value is a date as requests write it. */
export function isIsoDate(value: unknown): value is string {
  return typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);
}

export function dayOfIso(date: string): number {
  return Date.parse(date) / millisecondsPerDay;
}

export function isoOfDay(day: number): string {
  return new Date(day * millisecondsPerDay).toISOString().slice(0, 10);
}

export function writeDay(day: number): string {
  const format = { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" } as const;
  return new Date(day * millisecondsPerDay).toLocaleDateString("en-GB", format);
}

export type DateOrder = "day-first" | "month-first";

/** The order that some of these dates show, so that one 3/15 settles every 3/4. */
export function dateOrderOf(texts: Iterable<string>): DateOrder | "mixed" | undefined {
  const choices = [...new Set(texts)].map((text) => partsOf(text)?.map(dayOfParts) ?? []);
  const hasDayFirst = choices.some(([day, month]) => day !== undefined && month === undefined);
  const hasMonthFirst = choices.some(([day, month]) => day === undefined && month !== undefined);
  if (hasDayFirst) return hasMonthFirst ? "mixed" : "day-first";
  return hasMonthFirst ? "month-first" : undefined;
}

/** A time of day is ignored. */
export function readDate(text: string, order: ReturnType<typeof dateOrderOf>): Reading<number> {
  const [dayFirst, monthFirst] = partsOf(text)?.map(dayOfParts) ?? [];
  if (dayFirst === undefined && monthFirst === undefined) return refuse("That date does not exist.");
  const inOrder = order === "day-first" ? dayFirst : order === "month-first" ? monthFirst : undefined;
  const value = dayFirst === monthFirst ? dayFirst : inOrder;
  if (value !== undefined) return { ok: true, value };
  if (dayFirst !== undefined && monthFirst !== undefined) {
    return refuse(`That could be ${writeDay(dayFirst)} or ${writeDay(monthFirst)}. Which is it?`);
  }
  if (order)
    return refuse("Some dates here have the day first, and some the month. Write them as 2027-03-15.");
  return readDate(text, dateOrderOf([text]));
}

/** Dates written alike, read together. */
export function readDates(texts: readonly string[]): Reading<number>[] {
  const order = dateOrderOf(texts);
  return texts.map((text) => readDate(text, order));
}

/** The day that a spreadsheet's serial number stands for, if it is one from 1982 to 2119. */
export function dayOfSerial(serial: number): number | undefined {
  const serialOf1970 = 25_569;
  return serial >= 30_000 && serial < 80_000 ? Math.floor(serial) - serialOf1970 : undefined;
}

/** One way to read text that could be read in several. */
export interface Rewriting {
  label: string;
  text: string;
}

/** The text with its dates written day first and month first, if nothing in it settles which. */
export function dateOrders(text: string): Rewriting[] {
  const numerical = /(?<![\d/-])\d{1,2}([/-])\d{1,2}\1(?:\d{4}|\d\d)(?![\d/-])/g;
  const dates = text.match(numerical) ?? [];
  const dayIn = (date: string, order: 0 | 1) => partsOf(date)?.map(dayOfParts)[order] ?? Number.NaN;
  const example = dates.find((date) => dayIn(date, 0) !== dayIn(date, 1));
  if (!example || dates.some((date) => Number.isNaN(dayIn(date, 0) + dayIn(date, 1)))) return [];
  return ([0, 1] as const).map((order) => ({
    label: `${order === 0 ? "Day" : "Month"} first: ${writeDay(dayIn(example, order))}`,
    text: text.replace(numerical, (date) => isoOfDay(dayIn(date, order))),
  }));
}

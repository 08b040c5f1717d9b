// Dates inside a chain's cells, title lines and file name, as days since 1970.

import {
  type DateOrder,
  dayOfParts,
  dayOfSerial,
  millisecondsPerDay,
  monthName,
  monthOfName,
  readDate,
} from "../typing/read-date.js";

const year = String.raw`(?:(?:19|20)\d\d|'?\d\d(?![:.]\d))`;
const anyDate = new RegExp(
  [
    String.raw`(?<![\d.])(?:19|20)\d\d([-/._])\d\d?\1\d\d?(?!\d)`,
    String.raw`(?<![\d.])\d\d?([-/.])\d\d?\2(?:\d{4}|\d\d)(?!\d|\.\d)`,
    String.raw`(?<![\d.:])\d\d?(?:st|nd|rd|th|\.)?[ /_-]?${monthName}[.,]?[ /_-]?${year}(?!\d)`,
    String.raw`(?<![a-z])${monthName}\.?[ /_-]?\d\d?(?:st|nd|rd|th)?(?:, ?|[ /_-]|(?='))${year}(?!\d)`,
    String.raw`(?<![\d.])20\d\d[01]\d[0-3]\d(?!\d|\.[1-9])`,
  ].join("|"),
  "gi",
);

export interface FoundDate {
  /** In a form that `readDate` takes. */
  text: string;
  start: number;
  end: number;
}

export function findDates(text: string): FoundDate[] {
  return [...text.matchAll(anyDate)].map(({ 0: found, index }) => ({
    text: found
      .replaceAll("_", "-")
      .replace(/,? ?'|, ?/, " ")
      .replace(/^([a-z]+)\.?(?=\d)/i, "$1 "),
    start: index,
    end: index + found.length,
  }));
}

/** A date that can be read in only one way. */
export function readPlainDate(text: string): number | undefined {
  const reading = readDate(text, undefined);
  return reading.ok ? reading.value : undefined;
}

/** Seconds, or their thousandths or millionths, since 1970; or a spreadsheet's serial number. */
function readStamp(text: string): number | undefined {
  if (/^1\d{9}(?:\d{3}){0,3}(?:\.0+)?$/.test(text)) return Math.floor(Number(text.slice(0, 10)) / 86_400);
  return /^\d{5}(?:[.,]\d+)?$/.test(text) ? dayOfSerial(Number.parseInt(text, 10)) : undefined;
}

/** The first date in a cell. Where it could be read either way, `order` says which. */
export function dayIn(cell: string, order: DateOrder): number | undefined {
  const [found] = findDates(cell);
  if (!found) return readStamp(cell);
  const reading = readDate(found.text, order);
  return reading.ok ? reading.value : readPlainDate(found.text);
}

const monthAndYear = new RegExp(String.raw`^(${monthName})\.?[ /'-]*((?:19|20)\d\d)$`, "i");
const monthAndDay = new RegExp(String.raw`^(?:(\d\d?)[ .-]?)?(${monthName})\.?(?: (\d\d?))?$`, "i");

/** The third Friday of a month such as Mar 2027, 2027-03, 03/2027 or 202703, on which most listed options expire. */
export function thirdFriday(cell: string): number | undefined {
  const named = monthAndYear.exec(cell);
  const [, year, month] = /^(20\d\d)-?(\d\d)$/.exec(cell.replace(/^(\d\d)[/.](\d{4})$/, "$2$1")) ?? [];
  const fifteenth = named
    ? dayOfParts([Number(named[2]), monthOfName(named[1] ?? ""), 15])
    : dayOfParts([Number(year), Number(month), 15]);
  // 2 January 1970 was a Friday.
  return fifteenth === undefined ? undefined : fifteenth + ((((1 - fifteenth) % 7) + 7) % 7);
}

/** The first day, from `start` on, that a date without a year such as Jan 17 can mean. */
export function nextSuchDay(cell: string, start: number): number | undefined {
  const [, before, month = "", after] = monthAndDay.exec(cell) ?? [];
  if (!before === !after) return undefined;
  const year = new Date(start * millisecondsPerDay).getUTCFullYear();
  return [year, year + 1]
    .map((each) => dayOfParts([each, monthOfName(month), Number(before ?? after)]))
    .find((day) => day !== undefined && day >= start);
}

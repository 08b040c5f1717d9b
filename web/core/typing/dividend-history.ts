// A history of dividends says nothing of those to come, so its last year is taken to repeat.

import type { Dividend, Time } from "../../../wasm/library/request.js";
import { giveUp, type Rows } from "./paste.js";
import { describeLines, type Moment } from "./read-column.js";
import { dayOfIso, daysPerYear, isoOfDay, writeDay } from "./read-date.js";

export interface Payment {
  moment: Moment;
  dividend: Dividend<Time>;
}

/** Dates drift by a few days from year to year, so a year back is a little less. */
const yearOfPayments = 0.92;
const mostYears = 30;

function yearsLater(date: Time, years: number): number {
  const [year = 0, month = 1, day = 1] = String(date).split("-").map(Number);
  return dayOfIso(new Date(Date.UTC(year + years, month - 1, day)).toISOString().slice(0, 10));
}

/** `payments` are all past, and in order. Those that come back run to `horizon` years, and number at least one. */
export function repeatLastYear(
  payments: readonly Payment[],
  today: number,
  horizon: number,
): Rows<Dividend<Time>> {
  const [first, last] = [payments[0]?.moment.years ?? 0, payments.at(-1)?.moment.years ?? 0];
  if (last - first < yearOfPayments / 2) {
    giveUp(
      `No date here is after the valuation date, ${writeDay(today)}. Give those to come, or a year of history to repeat.`,
    );
  }
  const lastYear = payments.filter(({ moment }) => moment.years > last - yearOfPayments);
  const lastDay = today + daysPerYear * Math.min(horizon, mostYears);
  const coming = Array.from({ length: Math.ceil(mostYears - last) + 1 }, (_, index) => index + 1)
    .flatMap((years) => lastYear.map(({ dividend }) => ({ dividend, day: yearsLater(dividend.time, years) })))
    .filter(({ day }) => day > today)
    .filter(({ day }, index) => index === 0 || day <= lastDay);
  const lines = describeLines(lastYear.map(({ moment }) => moment));
  return {
    rows: coming.map(({ dividend, day }) => ({ ...dividend, time: isoOfDay(day) })),
    notes: [
      `a history that ends before the valuation date, ${writeDay(today)}, so its last year (${lines}) is repeated each year up to maturity`,
    ],
  };
}

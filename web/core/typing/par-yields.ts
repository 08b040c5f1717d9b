// The US Treasury publishes par yields, one day to a line. A curve holds continuously compounded zero rates.

import { isDate } from "./read-date.js";

export interface Point {
  years: number;
  value: number;
}

/** Whether pasted text says that it holds par yields, or writes its tenors as the Treasury does. */
export function holdsParYields(text: string): boolean {
  if (/\bzeros?\b/i.test(text)) return false;
  // Under a column of dates the Treasury's headings are known in any letter case.
  const flags = /\bdate\b/i.test(text) ? "i" : "";
  const hasItsTenors = ["Mo", "Yr"].every((unit) => new RegExp(`\\d ${unit}\\b`, flags).test(text));
  return hasItsTenors || /\b(par|treasury|cmt)\b/i.test(text);
}

const tenors = "1 Mo,1.5 Mo,2 Mo,3 Mo,4 Mo,6 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr,20 Yr,30 Yr".split(",");
/** Newest first. An older line lacks these. */
const addedTenors = ["1.5 Mo", "4 Mo", "2 Mo"];

/** Gives the Treasury's headings to lines that were copied without them: a date, and 11 to 14 yields. */
export function withTreasuryHeadings(text: string): string | undefined {
  const [first = ""] = text.trim().split(/[\r\n]/, 1);
  const separator = first.includes("\t") ? "\t" : ",";
  const [date = "", ...yields] = first.trim().split(separator);
  const missing = tenors.length - yields.length;
  const isYield = (cell: string) => /^\s*(\d{1,2}\.\d+|\d|N\/A)?\s*$/.test(cell);
  if (!isDate(date) || !yields.every(isYield) || missing < 0 || missing > addedTenors.length)
    return undefined;
  const headings = tenors.filter((tenor) => !addedTenors.slice(0, missing).includes(tenor));
  return `${["Date", ...headings].join(separator)}\n${text.trim()}`;
}

/**
 * The zero rates at which each bond is worth par, with forward rates flat between tenors as the engine has them.
 * Coupons are half-yearly back from maturity, and the first may be short. So up to six months it is simple interest.
 */
export function zeroRatesOf(parYields: readonly Point[]): number[] {
  // The logarithm of the discount factor, negated, at each tenor so far.
  const known: Point[] = [{ years: 0, value: 0 }];
  const discountTo = (years: number) => {
    const index = known.findIndex((point) => point.years >= years);
    const [from, to] = [known[index - 1], known[index]];
    if (!from || !to) return 1;
    return Math.exp(-from.value - ((to.value - from.value) * (years - from.years)) / (to.years - from.years));
  };
  return parYields.map(({ years, value: coupon }) => {
    const point = { years, value: 0 };
    known.push(point);
    // The bond's price falls as the rate rises, so halving finds par.
    let [low, high] = [-1, 2];
    for (let halving = 0; halving < 60; halving++) {
      point.value = (years * (low + high)) / 2;
      let price = discountTo(years);
      for (let due = years; due > 1e-9; due -= 0.5) price += coupon * Math.min(due, 0.5) * discountTo(due);
      if (price > 1) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return point.value / years;
  });
}

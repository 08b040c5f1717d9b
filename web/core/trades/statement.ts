// A request as it is put together from a row's cells, none of which may contradict another.

import { isSame } from "../request/paths.js";
import { dayOfIso, daysPerYear, isIsoDate } from "../typing/read-date.js";
import type { Place, Section } from "./fields.js";
import type { Stated } from "./trade.js";
import { fail } from "./values.js";

type Holder = Record<string | number, unknown>;

/** A date and a time agree if they are within this many days, which allows for a time that was rounded. */
const sameDay = 0.25;

export class Statement {
  readonly stated: Stated = { contract: {}, market: {}, model: {}, method: {} };
  /** Whether any time is a date, and so needs a valuation date. */
  hasDates = false;
  /** Paths and their sources by turns. A map for each row would cost more than all the rest of reading it. */
  readonly #sources: string[] = [];

  /** `source` names the column, for the message. */
  set({ keys }: Pick<Place, "keys">, path: string, value: unknown, source: string): void {
    let holder: Holder = this.stated;
    for (let at = 0; at + 1 < keys.length; at++) {
      const key = keys[at] ?? "";
      holder[key] ??= typeof keys[at + 1] === "number" ? [] : {};
      if (typeof holder[key] !== "object")
        fail(`${source} sets a part of what another column sets whole. Keep one.`);
      holder = holder[key] as Holder;
    }
    const key = keys.at(-1) ?? "";
    const earlier = holder[key];
    if (earlier !== undefined && !this.#agree(earlier, value)) {
      const at = this.#sources.indexOf(path);
      const other = at < 0 ? "Another column" : this.#sources[at + 1];
      const isUnchecked = isIsoDate(earlier) !== isIsoDate(value) && !this.stated.market.date;
      const trouble = isUnchecked ? "cannot be compared without a valuation date" : "differ";
      fail(`${other} and ${source} both give ${path}, and they ${trouble}. Keep one.`);
    }
    if (earlier === undefined || isIsoDate(value)) holder[key] = value;
    this.#sources.push(path, source);
    this.hasDates ||= key !== "date" && hasDates(value);
  }

  /** Sets a field of a section from outside the table. */
  supply({ keys: [section, name = ""] }: Place, value: unknown, wins: boolean): void {
    const holder = this.stated[section as Section];
    if (wins || holder[name] === undefined) holder[name] = value;
    this.hasDates ||= name !== "date" && hasDates(value);
  }

  #agree(first: unknown, second: unknown): boolean {
    const [date, years] = isIsoDate(first) ? [first, second] : [second, first];
    const today = this.stated.market.date;
    if (!isIsoDate(date) || typeof years !== "number" || !isIsoDate(today)) return isSame(first, second);
    return Math.abs(dayOfIso(date) - dayOfIso(today) - years * daysPerYear) <= sameDay;
  }
}

export function hasDates(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return isIsoDate(value);
  return Object.values(value).some(hasDates);
}

// The draft is what the form holds, good or bad. The request is derived from it, and never stored.

import type { Request, Time } from "../../../wasm/library/index.js";
import { datesIn, inYears } from "../request/dates.js";
import { isObject, isSame, valueAt, withValue } from "../request/paths.js";
import { toAscii } from "../typing/numeral.js";
import { isDate, isoOfDay, isPartOfDate, readDates, writeDay } from "../typing/read-date.js";
import { readNumber, type Unit } from "../typing/read-number.js";
import { refuse } from "../typing/reading.js";

/** A number, or a date in place of a time, as it was typed. */
export class Typed {
  /** Undefined if the text is empty, and NaN if it cannot be read. */
  readonly value: number | undefined;
  /** In place of the value, as requests write it. */
  readonly date: string | undefined;
  readonly readAs: string | undefined;
  readonly problem: string | undefined;

  constructor(
    readonly text: string,
    unit: Unit,
    takesDates = false,
  ) {
    const bare = toAscii(text).trim();
    if (bare === "") return;
    const [day] = takesDates && isDate(bare) ? readDates([bare]) : [];
    const isPartial = takesDates && /[a-z]{3}/i.test(bare) && isPartOfDate(bare);
    const reading =
      day ?? (isPartial ? refuse("Give the whole date, as in 15 Mar 2027.") : readNumber(text, unit));
    if (!reading.ok) {
      [this.value, this.problem] = [Number.NaN, reading.message];
    } else if (day) {
      this.date = isoOfDay(reading.value);
      if (bare !== this.date && bare !== writeDay(reading.value)) this.readAs = writeDay(reading.value);
    } else {
      [this.value, this.readAs] = [reading.value, reading.readAs];
    }
  }
}

/** A table as it was pasted or typed whole. */
export interface TableText {
  text: string;
  readAs?: string;
  problem?: string;
  /** The fingerprint of the cells that it made, or failed to replace. It lapses when they change. */
  cells: string | undefined;
  /** The valuation date and horizon for which it was read. It is read again when they change. */
  readFor?: string;
}

export interface Draft {
  /** A request, in which any number or date may be a `Typed`. */
  entries: object;
  /** By the table's path. */
  tableTexts: Readonly<Record<string, TableText | undefined>>;
  /** The entries that a choice took off the form, until the choice that brings them back. */
  aside: Readonly<Record<string, unknown>>;
  /** The reader's own method, while another stands in because it does not suit. */
  displaced?: { method: unknown };
  /** A table's lists from before its last paste, and the fingerprint of the cells that the paste left. */
  beforePaste?: { path: string; lists: Changes; cells: string | undefined };
}

/** New entries, by path. Undefined removes one. */
export type Changes = Readonly<Record<string, unknown>>;

export function draftOf(request: Request<Time>): Draft {
  return { entries: request, tableTexts: {}, aside: {} };
}

/** What an entry means. An empty field is left out, and an empty place in a list is NaN. */
export function meaningOf(entry: unknown): unknown {
  if (entry instanceof Typed) return entry.date ?? entry.value;
  if (Array.isArray(entry)) return entry.map((inner) => meaningOf(inner) ?? Number.NaN);
  if (!isObject(entry)) return entry;
  const fields = Object.entries(entry).map(([name, inner]) => [name, meaningOf(inner)]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

const requests = new WeakMap<object, Request>();

/** The request that a draft makes, sound or not, with its dates as dates. */
export function statedOf({ entries }: Draft): Request<Time> {
  return meaningOf(entries) as Request<Time>;
}

/** That request with its dates as years. It is the same object for as long as the entries are. */
export function requestOf(draft: Draft): Request {
  const request = requests.get(draft.entries) ?? inYears(statedOf(draft));
  requests.set(draft.entries, request);
  return request;
}

/** A request with the draft's dates back in place of the times that they stand for. */
export function withDatesOf(draft: Draft, request: Request): Request<Time> {
  const isUnchanged = (path: string) => valueAt(request, path) === valueAt(requestOf(draft), path);
  if (request.market.date === undefined || !isUnchanged("market.date")) return request;
  return datesIn(statedOf(draft)).reduce<Request<Time>>(
    (dated, [path, date]) => (isUnchanged(path) ? withValue(dated, path, date) : dated),
    request,
  );
}

export function withEntries(draft: Draft, changes: Changes): Draft {
  const entries = Object.entries(changes).reduce(
    (changed, [path, entry]) => withValue(changed, path, entry),
    draft.entries,
  );
  return { ...draft, entries };
}

export function setAside(draft: Draft, key: string, entry: unknown): Draft {
  return { ...draft, aside: { ...draft.aside, [key]: entry } };
}

/** An entry that means `value`, and keeps the text of each number in `entry` that already did. */
export function keepingText(entry: unknown, value: unknown): unknown {
  if (isSame(meaningOf(entry), value)) return entry;
  if (!isObject(entry) || !isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [name, keepingText(entry[name], inner)]),
  );
}

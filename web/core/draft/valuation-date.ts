// Dates count from the valuation date. It is the reader's own day until they give another.

import { datesIn, valuationDay } from "../request/dates.js";
import { valueAt } from "../request/paths.js";
import { dayOf, dayOfIso, isIsoDate, isoOfDay } from "../typing/read-date.js";
import { type Draft, requestOf, setAside, statedOf, withEntries } from "./draft.js";

const path = "market.date";
const readersDay = "the reader's day";

/** The draft knowing the reader's day. The first is kept, so that no price moves at midnight. */
export function withReadersDay(draft: Draft, now: Date | undefined): Draft {
  return now && !draft.aside[readersDay] ? setAside(draft, readersDay, isoOfDay(dayOf(now))) : draft;
}

/** The day from which dates count, in days since 1970. */
export function todayOf(draft: Draft): number {
  const [own, readers] = [valuationDay(requestOf(draft)), draft.aside[readersDay]];
  return Number.isNaN(own) && isIsoDate(readers) ? dayOfIso(readers) : own;
}

/** Fills in the valuation date when the first date is given, and takes it out again with the last. */
export function withValuationDate(before: Draft, draft: Draft): Draft {
  const [entry, readers] = [valueAt(draft.entries, path), draft.aside[readersDay]];
  const hasDates = (some: Draft) => datesIn(statedOf(some)).length > 0;
  if (!readers) return draft;
  if (entry === undefined) return hasDates(draft) ? withEntries(draft, { [path]: readers }) : draft;
  return entry === readers && hasDates(before) && !hasDates(draft)
    ? withEntries(draft, { [path]: undefined })
    : draft;
}

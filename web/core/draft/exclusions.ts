// Fields that another choice rules out. Each is set aside while it is, and comes back when it is not.

import type { Request } from "../../../wasm/library/index.js";
import { valueAt } from "../request/paths.js";
import { type Draft, requestOf, setAside, withEntries } from "./draft.js";

interface Exclusion {
  isRuledOut(request: Request): boolean;
  /** Where a field that is needed starts, the first time that it is let in. */
  start?: number;
}

const isFutures = (request: Request) => valueAt(request, "market.underlying") === "futures";
const isContinuousAverage = (request: Request) => valueAt(request, "contract.fixings") === "continuous";

/** In order, since forwards that come back rule out the yield. */
const exclusions: Record<string, Exclusion> = {
  "market.forwards": { isRuledOut: isFutures },
  "market.yield": {
    isRuledOut: (request) => isFutures(request) || valueAt(request, "market.forwards") !== undefined,
  },
  "market.dividends": { isRuledOut: isFutures },
  "contract.past.count": { isRuledOut: isContinuousAverage, start: 6 },
  "contract.past.time": { isRuledOut: (request) => !isContinuousAverage(request), start: 0.25 },
};

export function isExcluded(request: Request, path: string): boolean {
  return exclusions[path]?.isRuledOut(request) ?? false;
}

/** The draft after a choice, without the entries that it ruled out and with those that it let back in. */
export function withExclusions(given: Draft): Draft {
  return Object.entries(exclusions).reduce((draft, [path, { isRuledOut, start }]) => {
    const parent = path.slice(0, path.lastIndexOf("."));
    if (
      valueAt(draft.entries, parent) === undefined ||
      (parent === "market" && "assets" in requestOf(draft).market)
    )
      return draft;
    const place = `excluded:${path}`;
    const entry = valueAt(draft.entries, path);
    if (isRuledOut(requestOf(draft))) {
      return entry === undefined ? draft : withEntries(setAside(draft, place, entry), { [path]: undefined });
    }
    const returning = draft.aside[place] ?? start;
    if (entry !== undefined || returning === undefined) return draft;
    return withEntries(setAside(draft, place, undefined), { [path]: returning });
  }, given);
}

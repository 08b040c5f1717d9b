import type { Request } from "../../../wasm/library/request.js";
import { listFew } from "./paste.js";
import { sameDate } from "./read-date.js";

/** Names, by row, the dividends that leave the price alone: only those after today and up to maturity count. */
export function uncountedDividends({ market }: Request, horizon: number): string | undefined {
  const dividends = ("dividends" in market && market.dividends) || [];
  const sentence = (when: string, applies: (time: number) => boolean) => {
    const rows = dividends.flatMap(({ time }, index) => (applies(time) ? [String(index + 1)] : []));
    if (rows.length === 0) return [];
    return rows.length === 1
      ? [`Dividend ${rows[0]} is ${when}, so it does not count.`]
      : [`Dividends ${listFew(rows)} are ${when}, so they do not count.`];
  };
  const sentences = [
    ...sentence(market.date ? "not after the valuation date" : "not after today", (time) => time <= 0),
    ...sentence("after maturity", (time) => time > horizon + sameDate),
  ];
  return sentences.join(" ") || undefined;
}

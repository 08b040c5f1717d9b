import { dot, type Markish } from "@observablehq/plot";
import type { Dividend, Request } from "../../../../wasm/library/index.js";
import { horizonOf } from "../../../core/request/dates.js";
import { sameDate } from "../../../core/typing/read-date.js";
import type { LegendEntry } from "../../../ui/charts/chart.js";

const key: LegendEntry = { label: "Dividend", stroke: "var(--muted)", shape: "triangle" };

/** Those that move the price: after today, up to maturity, and not zero. */
export function dividendsOf(request: Request): Dividend[] {
  const { market } = request;
  return (("dividends" in market && market.dividends) || []).filter(
    (each) =>
      each.time > 0 &&
      each.time <= horizonOf(request) + sameDate &&
      ("amount" in each ? each.amount : each.fraction) !== 0,
  );
}

export function isDividendDate(request: Request, date: number): boolean {
  return dividendsOf(request).some(({ time }) => Math.abs(time - date) <= sameDate);
}

/** The dividends' dates on a chart's time axis. */
export function dividendMarks(request: Request): { legend: LegendEntry[]; mark: Markish } {
  const dividends = dividendsOf(request);
  const look = { frameAnchor: "bottom", dy: -3, symbol: "triangle", r: 3.5, fill: key.stroke } as const;
  return dividends.length > 0
    ? { legend: [key], mark: dot(dividends, { x: "time", ...look }) }
    : { legend: [], mark: null };
}

// Chains made from known parameters, by a formula that shares nothing with the engine.

import { readChain } from "../../../web/core/chain/read.js";
import type { Answers, Chain, Right } from "../../../web/core/chain/types.js";
import { readSheet } from "../../../web/core/files/rows.js";

/** By the series in Marsaglia (2004). */
function normal(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let [sum, term] = [x, x];
  for (let odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (x * x) / odd;
    sum += term;
  }
  return 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

export const truth = { date: "2027-01-14", spot: 100, rate: 0.05, yield: 0.02 };
export const yearsTo = (expiry: string) => (Date.parse(expiry) - Date.parse(truth.date)) / 86_400_000 / 365;
export const forwardTo = (expiry: string) =>
  truth.spot * Math.exp((truth.rate - truth.yield) * yearsTo(expiry));
export const smile = (strike: number) => 0.3 - 0.1 * Math.log(strike / truth.spot);

export function black(right: Right, strike: number, expiry: string): number {
  const [forward, sign] = [forwardTo(expiry), right === "call" ? 1 : -1];
  const deviation = smile(strike) * Math.sqrt(yearsTo(expiry));
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const undiscounted = sign * (forward * normal(sign * d1) - strike * normal(sign * (d1 - deviation)));
  return Math.exp(-truth.rate * yearsTo(expiry)) * undiscounted;
}

export interface MadeQuote {
  expiry: string;
  strike: number;
  right: Right;
  bid: number;
  ask: number;
}

export const range = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step);

/** For each expiry and strike, the call and then the put. */
export function makeQuotes(
  expiries: string[],
  strikes: number[],
  { price = black, decimals = 2, halfSpread = 0.05 } = {},
): MadeQuote[] {
  const round = (value: number) => Number(Math.max(0, value).toFixed(decimals));
  return expiries.flatMap((expiry) =>
    strikes.flatMap((strike) =>
      (["call", "put"] as const).map((right) => {
        const middle = price(right, strike, expiry);
        return { expiry, strike, right, bid: round(middle - halfSpread), ask: round(middle + halfSpread) };
      }),
    ),
  );
}

export function plainText(quotes: readonly MadeQuote[]): string {
  const lines = quotes.map(({ expiry, strike, right, bid, ask }) => [expiry, strike, right, bid, ask].join());
  return ["expiry,strike,right,bid,ask", ...lines].join("\n");
}

export function readText(text: string, answers: Answers = {}, fileName = ""): Chain {
  const sheet = readSheet(text);
  if (!sheet.ok) throw new Error(sheet.message);
  return readChain(sheet.value, answers, fileName);
}

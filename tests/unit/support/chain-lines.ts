// One made-up chain, and the pieces from which its files are written.

import { forwardTo, type MadeQuote, makeQuotes, range, yearsTo } from "./chains.js";

export const expiries = ["2027-03-19", "2027-09-17"];
export const quotes = makeQuotes(expiries, range(90, 110, 2.5));

type Cells = (string | number)[];
const months = "January February March April May June July August September".split(" ");

/** Fills in YYYY, YY, MM, DD, Month, Mon and MON. */
export function dated(pattern: string, date: string): string {
  const [YYYY = "", MM = "", DD = ""] = date.split("-");
  const Month = months[Number(MM) - 1] ?? "";
  const parts = {
    YYYY,
    YY: YYYY.slice(2),
    MM,
    DD,
    Month,
    Mon: Month.slice(0, 3),
    MON: Month.slice(0, 3).toUpperCase(),
  };
  return pattern.replace(/YYYY|YY|MM|DD|Month|Mon|MON/g, (part) => parts[part as keyof typeof parts]);
}

export const letter = ({ right }: MadeQuote) => (right === "call" ? "C" : "P");
export const occ = (quote: MadeQuote, root = "XYZ") =>
  `${root}${dated("YYMMDD", quote.expiry)}${letter(quote)}${String(quote.strike * 1000).padStart(8, "0")}`;
export const days = (expiry: string) => Math.round(365 * yearsTo(expiry));
export const only = (expiry?: string, right?: string) =>
  quotes.filter(
    (quote) => quote.expiry === (expiry ?? quote.expiry) && quote.right === (right ?? quote.right),
  );
export const stacked = (cellsOf: (quote: MadeQuote) => Cells, chosen = quotes, separator = ",") =>
  chosen.map((quote) => cellsOf(quote).join(separator));
export const paired = (
  cellsOf: (call: MadeQuote, put: MadeQuote) => Cells,
  expiry?: string,
  separator = ",",
) =>
  only(expiry, "call").map((call, index) =>
    cellsOf(call, only(expiry, "put")[index] as MadeQuote).join(separator),
  );
export const comma = (value: number) => value.toFixed(2).replace(".", ",");

/** Prices in units of the underlying, which is 500 times that of the other chains. */
export const coinLines = [
  "Instrument,Last,Size,IV (Bid),Bid,Mark,Ask,IV (Ask),Size",
  ...makeQuotes(expiries, range(90, 110, 2.5), { decimals: 8 }).map((q) => {
    const inCoins = (price: number) =>
      ((price * Math.exp(0.05 * yearsTo(q.expiry))) / forwardTo(q.expiry)).toFixed(7);
    return [
      `BTC-${dated("DDMONYY", q.expiry)}-${q.strike * 500}-${letter(q)}`,
      "-",
      1,
      29,
      inCoins(q.bid),
      0.1,
      inCoins(q.ask),
      31,
      1,
    ].join();
  }),
];

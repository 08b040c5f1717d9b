// A chain's quotes as a table, for the command and for the page's CSV file.

import type { CsvCell } from "../files/write-csv.js";
import type { Analysis, ValuedQuote } from "./types.js";

const ownColumns = ["expiry", "strike", "right", "bid", "ask", "forward", "volatility"] as const;

/** A row for each quote, in order. `waiting` is the message of those that wait for an answer. */
export function quoteTable(
  { quotes, smiles }: Analysis,
  waiting = "",
): { columns: string[]; rows: CsvCell[][] } {
  const discounts = new Map(smiles.map(({ expiry, discount }) => [expiry, discount]));
  const rowOf = (quote: ValuedQuote) => {
    const { expiry = "", forward, leftOut, price, root, line } = quote;
    const message = (leftOut?.reason === "incomplete" && waiting) || leftOut?.message;
    // Halving a sum leaves noise in the last digit.
    const mid = price && Number(price.toPrecision(15));
    return [
      ...ownColumns.map((name) => quote[name]),
      message,
      mid,
      forward && discounts.get(expiry),
      root,
      line,
    ];
  };
  return {
    columns: [...ownColumns, "message", "price", "discount", "series", "line"],
    rows: quotes.map(rowOf),
  };
}

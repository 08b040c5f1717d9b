import { load } from "../wasm/library/index.js";
import type { ValuedQuote } from "../web/core/chain/types.js";
import { csvLine } from "../web/core/files/write-csv.js";
import { analyseFile, chainOptions, withFlag } from "./chain-file.js";
import type { Command } from "./command.js";
import { write } from "./output.js";

/** The fields of a quote that are printed as they are. */
const fields = ["expiry", "strike", "right", "bid", "ask", "forward", "volatility"] as const;
const headings = [...fields, "message", "price", "discount", "series", "line"];

export const chain: Command = {
  usage: `FILE

Reads an option chain as it was downloaded, and prints each quote as CSV, with its expiry's forward and
its Black-Scholes volatility, or with the reason that it has none.
In a file of several days or expiries, --date and --expiry choose one.`,
  options: chainOptions,
  async run(invocation) {
    const { quotes, smiles, questions } = await analyseFile(await load(), invocation);
    const discounts = new Map(smiles.map(({ expiry, discount }) => [expiry, discount]));
    const waiting = questions
      .filter(({ blocks }) => blocks)
      .map(withFlag)
      .join(" ");
    const lineOf = (quote: ValuedQuote) => {
      const { expiry = "", forward, leftOut, root, line } = quote;
      const message = (leftOut?.reason === "incomplete" && waiting) || leftOut?.message;
      // Halving a sum leaves noise in the last digit.
      const price = quote.price && Number(quote.price.toPrecision(15));
      const discount = forward && discounts.get(expiry);
      return csvLine([...fields.map((field) => quote[field]), message, price, discount, root, line]);
    };
    await write(`${[csvLine(headings), ...quotes.map(lineOf)].join("\n")}\n`);
  },
};

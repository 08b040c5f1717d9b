import { load } from "../wasm/library/index.js";
import type { ValuedQuote } from "../web/core/chain/types.js";
import { csvLine } from "../web/core/files/write-csv.js";
import { analyseFile, chainOptions, withFlag } from "./chain-file.js";
import type { Command } from "./command.js";
import { write } from "./output.js";

const headings = [
  "expiry",
  "strike",
  "right",
  "bid",
  "ask",
  "forward",
  "volatility",
  "message",
  "price",
  "discount",
  "series",
  "line",
];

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
    const lineOf = ({
      expiry,
      strike,
      right,
      bid,
      ask,
      forward,
      volatility,
      leftOut,
      price,
      root,
      line,
    }: ValuedQuote) => {
      const message = (leftOut?.reason === "incomplete" && waiting) || leftOut?.message;
      const discount = forward && discounts.get(expiry ?? "");
      // Halving a sum leaves noise in the last digit.
      return csvLine([
        expiry,
        strike,
        right,
        bid,
        ask,
        forward,
        volatility,
        message,
        price && Number(price.toPrecision(15)),
        discount,
        root,
        line,
      ]);
    };
    await write(`${[csvLine(headings), ...quotes.map(lineOf)].join("\n")}\n`);
  },
};

import { load } from "../wasm/library/index.js";
import { quoteTable } from "../web/core/chain/table.js";
import { csvLine } from "../web/core/files/write-csv.js";
import { analyseFile, chainOptions, withFlag } from "./chain-file.js";
import type { Command } from "./command.js";
import { write } from "./output.js";

export const chain: Command = {
  usage: `FILE

Reads an option chain as it was downloaded, and prints each quote as CSV, with its expiry's forward and
its Black-Scholes volatility, or with the reason that it has none.
In a file of several days or expiries, --date and --expiry choose one.`,
  options: chainOptions,
  async run(invocation) {
    const analysis = await analyseFile(await load(), invocation);
    const waiting = analysis.questions
      .filter(({ blocks }) => blocks)
      .map(withFlag)
      .join(" ");
    const { columns, rows } = quoteTable(analysis, waiting);
    await write(`${[columns, ...rows].map((row) => csvLine(row)).join("\n")}\n`);
  },
};

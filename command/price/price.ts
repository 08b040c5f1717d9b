import { type Engine, load } from "../../wasm/library/index.js";
import { csvLine } from "../../web/core/files/write-csv.js";
import { counted } from "../../web/core/text/grammar.js";
import { count } from "../../web/core/text/numbers.js";
import { resultWriter } from "../../web/core/trades/results.js";
import type { Supplied } from "../../web/core/trades/trade.js";
import { readNumber } from "../../web/core/typing/read-number.js";
import { refuse } from "../../web/core/typing/reading.js";
import type { Command, Invocation } from "../command.js";
import { oneOf, readOption, readProportion } from "../given.js";
import { note, showProgress, write } from "../output.js";
import { contentOf } from "./content.js";
import type { Job, Tally } from "./job.js";
import { Pipeline } from "./pipeline.js";

function suppliedBy({ given, options }: Invocation, engine: Engine): Supplied {
  const values = Object.entries({
    "contract.maturity": given.expiry,
    "contract.exercise": given.exercise,
    "market.date": given.date,
    "market.spot": given.spot,
    "market.rate": given.rate,
    "market.yield": readProportion(options, "yield"),
    "model.kind": readOption(options, "model", oneOf(engine.catalogue().models.map(({ kind }) => kind))),
    "model.volatility": readProportion(options, "volatility", 5),
  });
  return {
    given: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
    dateOrder: given.dateOrder,
  };
}

function readThreads(text: string) {
  const reading = readNumber(text, "count");
  return reading.ok && reading.value >= 1 && reading.value <= 256
    ? reading
    : refuse("Give a whole number from 1 to 256.");
}

function summary({ rows, refused, warned }: Tally, noun: string): string {
  const priced = `${count(rows - refused)} of ${counted(rows, noun)}`;
  return `Priced ${priced}${warned > 0 ? `, ${count(warned)} with a warning` : ""}.`;
}

export const price: Command = {
  usage: `FILE [options]

Prints a table of options as CSV, with price, error, the Greeks and message added to each row.
The results are for one unit. A table needs a line of headings:

  right,strike,maturity,exercise,spot,rate,volatility
  put,50,5/12,american,50,10%,40%

A heading may also be any path of a request, such as contract.kind or model.kappa.
Given JSON, one request to a line, it answers each with a line of JSON.`,
  options: {
    volatility: { value: "VOL", help: "The volatility, as 0.2 or 20%." },
    yield: { value: "RATE", help: "The dividend yield or foreign rate." },
    model: { value: "KIND", help: "The kind of model, such as heston. The table gives its parameters." },
    "no-greeks": { help: "Leave a table's Greeks empty, which is quicker." },
    threads: { value: "N", help: "The most threads to use. The default is one for each core, up to 8." },
  },

  async run(invocation) {
    const { input, options } = invocation;
    const threads = readOption(options, "threads", readThreads);
    const engine = await load();
    const supplied = suppliedBy(invocation, engine);
    const { layout, batches } = await contentOf(input, engine, supplied);
    if (layout) await write(`${csvLine(resultWriter(layout).columns)}\n`);
    const job: Job = { layout, supplied, greeks: !options["no-greeks"] };
    const noun = layout ? "row" : "request";
    let rowsRead = 0;
    const pipeline = new Pipeline(engine, job, threads, ({ rows }) =>
      showProgress(() => {
        const share = input.size && (rows / rowsRead) * (input.bytesRead / input.size);
        return `At ${noun} ${count(rows)}${share ? `, ${Math.floor(100 * share)}%` : ""}`;
      }),
    );
    try {
      for await (const batch of batches) {
        rowsRead += batch.length;
        await pipeline.add(batch);
      }
    } finally {
      await pipeline.finish();
    }
    const { tally } = pipeline;
    if (tally.refused + tally.warned > 0 || tally.rows === 0) note(summary(tally, noun));
  },
};

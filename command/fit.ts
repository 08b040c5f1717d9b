import { load, type StartingModel } from "../wasm/library/index.js";
import { fitInputs, fittedKinds, shortChainWarnings, usualMostQuotes } from "../web/core/chain/fit-inputs.js";
import { pricingMarket } from "../web/core/chain/pricing-market.js";
import { refuseFile } from "../web/core/files/limits.js";
import { readNumber } from "../web/core/typing/read-number.js";
import { type Reading, refuse } from "../web/core/typing/reading.js";
import { analyseFile, chainOptions } from "./chain-file.js";
import type { Command } from "./command.js";
import { oneOf, readOption } from "./given.js";
import { note, write } from "./output.js";

/** What `calibrate` takes in one call. */
const mostQuotes = 50_000;

function readCount(text: string): Reading<number> {
  const count = readNumber(text, "count");
  return count.ok && (count.value < 1 || count.value > mostQuotes)
    ? refuse(`Give a number from 1 to ${mostQuotes}.`)
    : count;
}

/** "kappa=2,rho=-0.7". The engine says which names and values a model allows. */
function readFields(text: string): Reading<Record<string, number>> {
  const fields: [string, number][] = [];
  for (const item of text.split(",")) {
    const [, name, written = ""] = /^ *(?!kind\b)(\w+) *=(.*)$/.exec(item) ?? [];
    const value = readNumber(written, "plain");
    if (!name || !value.ok) return refuse("Give names and values, as in kappa=2,rho=-0.7.");
    fields.push([name, value.value]);
  }
  return { ok: true, value: Object.fromEntries(fields) };
}

export const fit: Command = {
  usage: `FILE --model KIND

Fits a model to an option chain as it was downloaded, and prints as JSON the model, its market, the
root-mean-square miss in volatility, and each quote's miss.
In a file of several days or expiries, --date and --expiry choose one.`,
  options: {
    model: { value: "KIND", help: `${fittedKinds.join(", ")}.` },
    fixed: { value: "LIST", help: "Fields that are not fitted, as kappa=2,rho=-0.7." },
    quotes: { value: "COUNT", help: `The most quotes to fit. The default is ${usualMostQuotes}.` },
    ...chainOptions,
  },
  async run(invocation) {
    const { options } = invocation;
    const kind =
      readOption(options, "model", oneOf(fittedKinds)) ??
      refuseFile(`Give --model, one of ${fittedKinds.join(", ")}.`);
    const [fixed = {}, most] = [
      readOption(options, "fixed", readFields),
      readOption(options, "quotes", readCount),
    ];
    const engine = await load();
    const analysis = await analyseFile(engine, invocation);
    const [inputs, pricing] = [fitInputs(analysis, { most }), pricingMarket(analysis)];
    if (!inputs || !pricing) return refuseFile("No quote has a volatility, so there is nothing to fit.");
    const { quotes, sources } = inputs;
    const { market } = pricing;
    const result = engine.calibrate({
      market,
      quotes,
      model: { ...fixed, kind } as StartingModel,
      fixed: Object.keys(fixed),
    });
    const notes = [
      ...inputs.notes,
      ...(pricing.note ? [pricing.note] : []),
      ...shortChainWarnings(kind, inputs, Object.keys(fixed)).map(({ message }) => message),
    ];
    for (const message of [...notes, ...result.warnings.map((warning) => warning.message)]) note(message);
    const fitted = quotes.map(({ right, strike, maturity, weight }, index) => ({
      expiry: sources[index]?.expiry,
      maturity,
      strike,
      right,
      weight,
      ...result.quotes[index],
    }));
    const { model, error, warnings } = result;
    await write(
      `${JSON.stringify({ model, market, error, warnings, notes, quotes: fitted }, undefined, 2)}\n`,
    );
  },
};

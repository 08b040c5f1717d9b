// What `chain` and `fit` share: a file read as an option chain, with what was understood said on standard error.

import type { Engine } from "../wasm/library/index.js";
import { analyseChain } from "../web/core/chain/analyse.js";
import { readHeading } from "../web/core/chain/headings.js";
import { readChain } from "../web/core/chain/read.js";
import type { Analysis, Answers, Column, Question } from "../web/core/chain/types.js";
import { describeCounts, describeFacts, roleLabels } from "../web/core/chain/words.js";
import { refuseFile } from "../web/core/files/limits.js";
import { quote } from "../web/core/typing/paste.js";
import { dayOfIso, daysPerYear, isoOfDay } from "../web/core/typing/read-date.js";
import { type Reading, refuse } from "../web/core/typing/reading.js";
import type { Invocation, Option } from "./command.js";
import { oneOf, readOption, readProportion } from "./given.js";
import { note, showProgress } from "./output.js";

export const chainOptions: Record<string, Option> = {
  yield: { value: "RATE", help: "The dividend yield, used if no call and put share a strike." },
  right: { value: "RIGHT", help: "call or put, for quotes that the file does not mark." },
  underlying: { value: "NAME", help: "Which to take, in a file of several." },
  columns: { value: "LIST", help: 'What columns hold, counted from 1: "1=strike,2=call bid,3=ignored".' },
};

const flags: Record<keyof Answers, string> = {
  date: "--date YYYY-MM-DD",
  expiry: "--expiry YYYY-MM-DD",
  spot: "--spot",
  rate: "--rate",
  yield: "--yield",
  exercise: "--exercise european or american",
  dateOrder: "--dates day-first or month-first",
  right: "--right call or put",
  underlying: "--underlying",
  columns: '--columns, as in "1=strike,2=call bid,3=call ask"',
};

export function withFlag({ about, text, blocks }: Question): string {
  return `${text} ${blocks ? "Give" : "To change that, give"} ${flags[about]}.`;
}

function readColumns(text: string): Reading<Answers["columns"]> {
  const columns: Answers["columns"] = {};
  for (const item of text.split(",")) {
    const [, place, name = ""] = /^ *([1-9]\d{0,3}) *= *(.+?) *$/.exec(item) ?? [];
    const { role, right } = readHeading(name);
    if (!place || (role === "ignored" && !/^ignored?$/i.test(name))) {
      return refuse(
        `${quote(item)} is not a column's number and what it holds, such as 4=put ask or 5=expiry.`,
      );
    }
    columns[Number(place) - 1] = { role, right };
  }
  return { ok: true, value: columns };
}

function describeColumns(columns: readonly Column[]): string {
  const used = columns
    .filter(({ role }) => role !== "ignored")
    .map(
      ({ index, heading, role, right }) =>
        `${index + 1} ${quote(heading)} ${right ? `${right}s' ` : ""}${roleLabels[role].toLowerCase()}`,
    );
  return `Columns: ${used.join(", ")}.`;
}

/** It ends the command if the file has no quotes. */
export async function analyseFile(engine: Engine, { input, given, options }: Invocation): Promise<Analysis> {
  const answers: Answers = {
    ...given,
    expiry: typeof given.expiry === "string" ? given.expiry : undefined,
    yield: readProportion(options, "yield"),
    right: readOption(options, "right", oneOf(["call", "put"])),
    underlying: readOption(options, "underlying", (value) => ({ ok: true, value })),
    columns: readOption(options, "columns", readColumns),
  };
  const sheet = await input.sheet();
  let chain = readChain(sheet, answers, input.path);
  if (typeof given.expiry === "number" && chain.quotes.length > 0) {
    const today = chain.date?.value ?? refuseFile("An --expiry that is a time needs --date too.");
    if (given.expiry > 200) refuseFile("--expiry is over 200 years. For days, write 90d.");
    const expiry = isoOfDay(dayOfIso(today) + Math.round(given.expiry * daysPerYear));
    chain = readChain(sheet, { ...answers, date: today, expiry }, input.path);
  }
  if (chain.quotes.length === 0) {
    refuseFile(
      chain.questions
        .map((question) => (chain.columns.length > 0 ? withFlag(question) : question.text))
        .join("\n"),
    );
  }
  const onProgress = (done: number) => showProgress(() => `Volatilities: ${Math.round(100 * done)}%`);
  const analysis = await analyseChain(engine, chain, onProgress, false);
  const { columns, notes, quotes, questions } = analysis;
  const inferred = Object.entries({
    date: analysis.date,
    expiry: analysis.expiries,
    spot: analysis.spot,
    rate: analysis.rate,
    exercise: analysis.exercise,
  })
    .filter(([, fact]) => fact?.origin === "inferred")
    .map(([name]) => `--${name}`);
  note(
    [
      describeColumns(columns),
      ...describeFacts(analysis),
      ...(inferred.length > 0 ? [`To correct what was inferred, give ${inferred.join(" or ")}.`] : []),
      ...notes,
      describeCounts(quotes),
      ...questions.map(
        (question) => `${question.blocks || question.matters ? "Warning: " : ""}${withFlag(question)}`,
      ),
    ].join("\n"),
  );
  return analysis;
}

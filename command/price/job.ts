// The work on one batch of a file, which any thread can do: from rows or lines to the text of their answers.

import type { Engine, Request, Time } from "../../wasm/library/index.js";
import type { Row } from "../../web/core/files/rows.js";
import { csvLine } from "../../web/core/files/write-csv.js";
import { isObject, withValue } from "../../web/core/request/paths.js";
import type { Layout } from "../../web/core/trades/layout.js";
import { tradeReader } from "../../web/core/trades/read-row.js";
import { priceTrades, resultWriter } from "../../web/core/trades/results.js";
import type { Supplied, Values } from "../../web/core/trades/trade.js";

/** Plain data, so that it can be sent to a worker. With no layout, the input is lines of JSON. */
export interface Job {
  layout?: Layout;
  supplied: Supplied;
  greeks: boolean;
}

export type Batch = Row[] | string[];

export interface Tally {
  rows: number;
  refused: number;
  warned: number;
}

export interface Answers extends Tally {
  text: string;
}

export type Work = (batch: Batch) => Promise<Answers>;

function tableWork(engine: Engine, { supplied, greeks }: Job, layout: Layout): Work {
  const read = tradeReader(layout, engine.catalogue(), supplied);
  const { row } = resultWriter(layout);
  return async (batch) => {
    const trades = (batch as Row[]).map(read);
    const outcomes = await priceTrades(engine, trades, greeks);
    return {
      text: trades.map((trade, at) => `${csvLine(row(trade, outcomes[at] ?? { message: "" }))}\n`).join(""),
      rows: trades.length,
      refused: outcomes.filter(({ result }) => !result).length,
      warned: outcomes.filter(({ result, message }) => result && message).length,
    };
  };
}

function answerLine(engine: Engine, line: string, given: Values) {
  let request: unknown;
  try {
    request = JSON.parse(line);
  } catch (error) {
    return { refused: { field: "request", message: `This line is not JSON: ${(error as Error).message}.` } };
  }
  if (!isObject(request)) return engine.priceMany([request as Request<Time>])[0];
  const { id, ...terms } = request;
  const whole = Object.entries(given).reduce((own, [path, value]) => withValue(own, path, value), terms);
  const [answer] = engine.priceMany([whole as unknown as Request<Time>]);
  return answer && { id, ...answer };
}

function jsonWork(engine: Engine, { supplied }: Job): Work {
  return async (batch) => {
    const answers = (batch as string[]).flatMap(
      (line) => answerLine(engine, line, supplied.given ?? {}) ?? [],
    );
    return {
      text: answers.map((answer) => `${JSON.stringify(answer)}\n`).join(""),
      rows: answers.length,
      refused: answers.filter((answer) => "refused" in answer).length,
      warned: answers.filter((answer) => "warnings" in answer && answer.warnings.length > 0).length,
    };
  };
}

export function workFor(engine: Engine, job: Job): Work {
  return job.layout ? tableWork(engine, job, job.layout) : jsonWork(engine, job);
}

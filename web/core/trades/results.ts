// Pricing a table's rows, and writing each with its results.

import type { Refused } from "../../../wasm/library/batch.js";
import type { Request, Time } from "../../../wasm/library/request.js";
import type { Result } from "../../../wasm/library/result.js";
import { isMissing, withDecimalPoint } from "../files/cells.js";
import type { CsvCell } from "../files/write-csv.js";
import { isWithin } from "../request/paths.js";
import { type GreekName, greekNames } from "../text/greeks.js";
import { inPageWords } from "../text/messages.js";
import { quote } from "../typing/paste.js";
import { inputPrefix } from "./headings.js";
import type { Layout } from "./layout.js";
import type { Trade } from "./trade.js";

const resultHeadings = ["price", "error", ...greekNames, "message"];

/** Where a table that was priced before has its results. They are not read, and new ones replace them. */
export function earlierResults(headings: readonly string[]): number[] {
  const start = headings.findLastIndex((_, at) =>
    resultHeadings.every((name, offset) => headings[at + offset] === name),
  );
  return start < 0 ? [] : resultHeadings.map((_, offset) => start + offset);
}

export interface Outcome {
  /** For one unit. Absent if the row could not be priced. */
  result?: Result;
  /** Why not, or else its warnings. */
  message: string;
}

type Answer = Result | Refused;

/** The engine, or the page's client. */
export interface Pricer {
  priceMany(requests: readonly Request<Time>[]): Answer[] | Promise<Answer[]>;
}

const isUnderlying = ({ request }: Trade) => String(request?.contract.kind) === "underlying";

/** The underlying is worth its spot, as it is in a position. */
function valueUnderlying({ stated }: Trade, greeks: boolean): Answer {
  const price = stated?.market.spot;
  if (typeof price !== "number" || price <= 0) {
    return { refused: { field: "market.spot", message: "market.spot must be a number above 0." } };
  }
  return {
    price,
    error: 0,
    warnings: [],
    ...(greeks && { greeks: { delta: 1, gamma: 0, theta: 0, vega: 0, rho: 0 } }),
  };
}

function withGreeks({ contract, market, model, method }: Request<Time>, greeks: boolean): Request<Time> {
  return { contract, market, model, method, greeks } as Request<Time>;
}

function stepOf({ steps = [], cells }: Trade, field: string) {
  return steps.find(
    ({ target, column }) => target && isWithin(field, target.path) && !isMissing(cells[column.index] ?? ""),
  );
}

/** The engine knows a field by its path, and the user by its column and cell. */
function describeRefusal(trade: Trade, { refused }: Refused): string {
  const step = stepOf(trade, refused.field);
  if (!step) return refused.message;
  const cell = trade.cells[step.column.index] ?? "";
  return `${step.source} is ${quote(cell)}. ${inPageWords(trade.request as Request, refused)}`;
}

function outcomeOf(trade: Trade, answer: Answer, lead: string[] = []): Outcome {
  const { warnings } = trade;
  if ("refused" in answer) return { result: undefined, message: describeRefusal(trade, answer) };
  if (lead.length + warnings.length + answer.warnings.length === 0) return { result: answer, message: "" };
  const ofEngine = answer.warnings.map(
    ({ code, field, message }) =>
      `${code}: ${message.replace(field, () => stepOf(trade, field)?.source ?? field)}`,
  );
  return { result: answer, message: [...lead, ...warnings, ...ofEngine].join(" ") };
}

/** An outcome for each trade, in order. A row whose Greeks are refused still gets its price. */
export async function priceTrades(
  pricer: Pricer,
  trades: readonly Trade[],
  greeks = true,
): Promise<Outcome[]> {
  const ask = async (asked: readonly Trade[], greeks: boolean) => {
    const requests = asked.map(({ request }) => withGreeks(request as Request<Time>, greeks));
    return requests.length > 0 ? await pricer.priceMany(requests) : [];
  };
  const options = trades.filter((trade) => trade.request && !isUnderlying(trade));
  const answers = await ask(options, greeks);
  const retried = await ask(
    greeks ? options.filter((_, at) => "refused" in (answers[at] as Answer)) : [],
    false,
  );

  let [next, nextRetried] = [0, 0];
  return trades.map((trade) => {
    if (!trade.request) return { result: undefined, message: trade.problem ?? "" };
    if (isUnderlying(trade)) return outcomeOf(trade, valueUnderlying(trade, greeks));
    const answer = answers[next++] as Answer;
    if (!greeks || !("refused" in answer)) return outcomeOf(trade, answer);
    return outcomeOf(trade, retried[nextRetried++] as Answer, [`No Greeks: ${answer.refused.message}`]);
  });
}

/** A basket has a delta, a gamma and a vega for each asset, which are listed in one cell. */
function greekCell(result: Result | undefined, name: GreekName): CsvCell {
  if (!result?.assetGreeks || name === "theta" || name === "rho") return result?.greeks?.[name];
  return JSON.stringify(result.assetGreeks.map((greeks) => greeks[name]));
}

/** The table's own columns, and then the results. It has decimal points, whatever the table had. */
export function resultWriter({ headings, columns, mark }: Layout) {
  const earlier = earlierResults(headings);
  const kept = headings.flatMap((_, index) => (earlier.includes(index) ? [] : index));
  const taken = new Set(headings.map((heading) => heading.toLowerCase()));
  const rename = (heading: string) => {
    if (!resultHeadings.includes(heading.toLowerCase())) return heading;
    let name = inputPrefix + heading;
    while (taken.has(name.toLowerCase())) name = inputPrefix + name;
    return name;
  };
  const isRead = new Set(
    columns
      .filter(({ name }) => !/^(ticker|symbol|payoff|contract\.payoff)$/.test(name))
      .map(({ index }) => index),
  );
  const withPoints = (cell: string, index: number) => {
    const single = withDecimalPoint(cell);
    return isRead.has(index) && !/^[[{]/.test(cell) ? single.replace(/(?<=\d),(?=\d)/g, ".") : single;
  };
  return {
    columns: [...kept.map((index) => rename(headings[index] ?? "")), ...resultHeadings],
    row({ cells }: Trade, { result, message }: Outcome): CsvCell[] {
      const row: CsvCell[] = kept.map((index) =>
        mark === "," ? withPoints(cells[index] ?? "", index) : cells[index],
      );
      row.push(result?.price, result?.error);
      for (const name of greekNames) row.push(greekCell(result, name));
      row.push(message);
      return row;
    },
  };
}

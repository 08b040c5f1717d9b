// A whole table of trades, as the page reads it: row by row, or as the legs of one position.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { refuseFile } from "../files/limits.js";
import { attemptFile, type Sheet } from "../files/rows.js";
import { toCsv } from "../files/write-csv.js";
import { isSame } from "../request/paths.js";
import { type Reading, refuse } from "../typing/reading.js";
import { type Layout, layOut, repeatsHeadings } from "./layout.js";
import { tradeReader } from "./read-row.js";
import { type Outcome, resultWriter } from "./results.js";
import type { Stated, Supplied, Trade } from "./trade.js";

export interface TradeTable {
  layout: Layout;
  trades: Trade[];
  /** The paths of the inputs that some rows need, and that no column holds. Ask for them, as `defaults`. */
  lacks: string[];
}

/** Those of a row's missing inputs that no column holds. */
export function lackedColumns({ columns }: Layout, { lacks = [] }: Trade): string[] {
  const holds = (name: string, path: string) =>
    path === name ||
    path.endsWith(`.${name === "sigma" ? "volatility" : name}`) ||
    (name === "symbol" && /^contract\.(right|strike)$/.test(path)) ||
    (name === "description" && path === "contract.right");
  return lacks.filter((path) => !columns.some(({ name }) => holds(name, path)));
}

export function readTrades(sheet: Sheet, catalogue: Catalogue, supplied: Supplied = {}): Reading<TradeTable> {
  return attemptFile(() => {
    const { layout, body } = layOut(sheet, catalogue, supplied.dateOrder);
    const trades = body
      .filter((row) => !repeatsHeadings(row, layout.headings))
      .map(tradeReader(layout, catalogue, supplied));
    if (trades.length === 0) refuseFile("There are no rows under the headings.");
    return { layout, trades, lacks: [...new Set(trades.flatMap((trade) => lackedColumns(layout, trade)))] };
  });
}

export function writeResults({ layout, trades }: TradeTable, outcomes: readonly Outcome[]): string {
  const { columns, row } = resultWriter(layout);
  return toCsv({
    columns,
    rows: trades.map((trade, at) => row(trade, outcomes[at] ?? { message: "Not priced." })),
  });
}

/** Each is a part of a request, with only the fields that the table states. */
export interface Legs {
  legs: { quantity: number; paid?: number; contract: Stated["contract"]; model?: Stated["model"] }[];
  market: Stated["market"];
  /** The one that the legs state, if they agree. Otherwise each has its own. */
  model?: Stated["model"];
  method?: Stated["method"];
  ticker?: string;
  warnings: string[];
}

/** One section for all the rows, of which any may leave a field empty. Undefined if two of them differ. */
function merged(parts: readonly Stated["market"][]): Stated["market"] | undefined {
  const all = Object.fromEntries(parts.flatMap(Object.entries));
  return parts.every((part) => Object.keys(part).every((name) => isSame(part[name], all[name])))
    ? all
    : undefined;
}

/**
 * The table as one position, or the first row that stands in the way. Undefined if its rows have different
 * tickers, markets or methods, and so can only be priced one by one.
 */
export function legsOf({ trades }: TradeTable): Reading<Legs> | undefined {
  const tickers = new Set(trades.flatMap(({ ticker }) => ticker?.toUpperCase() ?? []));
  const stated = trades.flatMap(({ stated }) => stated ?? []);
  const options = stated.filter(({ contract }) => contract.kind !== "underlying");
  const market = merged(stated.map(({ market }) => market));
  const method = merged(options.map(({ method }) => method));
  if (tickers.size > 1 || !market || !method) return undefined;

  const isStated = (model: Stated["model"]) => Object.keys(model).length > 1;
  const models = options.map(({ model }) => model).filter(isStated);
  const areAlike = models.every((other) => isSame(other, models[0]));
  const model = areAlike ? models[0] : undefined;
  const legs: Legs["legs"] = [];
  for (const { line, stated, lacks = [], problem, holding } of trades) {
    // Another row's model serves only if they all agree, and then only for a row that names no other kind.
    const canBorrow = areAlike && (model?.kind ?? "black-scholes") === stated?.model.kind;
    const isSupplied = (path: string) =>
      path.startsWith("market.") ||
      (path.startsWith("model.") && canBorrow && stated && !isStated(stated.model));
    if (!stated || !lacks.every(isSupplied)) return refuse(`Line ${line}: ${problem}`);
    if (!holding.ok) return refuse(`Line ${line}: ${holding.message}`);
    const hasOwn = stated.contract.kind !== "underlying" && !areAlike;
    legs.push({ ...holding.value, contract: stated.contract, ...(hasOwn && { model: stated.model }) });
  }
  const warnings = trades.flatMap(({ line, warnings }) =>
    warnings.map((warning) => `Line ${line}: ${warning}`),
  );
  const isUsual = isSame(method, { kind: "auto" }) || options.length === 0;
  const ticker = trades.find(({ ticker }) => ticker)?.ticker;
  return { ok: true, value: { legs, market, model, method: isUsual ? undefined : method, ticker, warnings } };
}

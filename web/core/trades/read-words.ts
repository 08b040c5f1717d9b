// The cells of a row that are read first: its kinds, the words that describe it, and how much of it is held.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { isMissing, isSpreadsheetError, unguard } from "../files/cells.js";
import { quote } from "../typing/paste.js";
import { refuse } from "../typing/reading.js";
import { cellReader } from "./cell-reader.js";
import { type Description, matchChoice, readDescription } from "./description.js";
import { type Kinds, kindsIn, type Section, sections } from "./fields.js";
import type { Column, Layout } from "./layout.js";
import type { Statement } from "./statement.js";
import { termsOfSymbol, tickerOf } from "./symbol.js";
import type { Supplied, Trade } from "./trade.js";
import { exerciseOfSwitch, Fault, fail, readAmount, readJson } from "./values.js";

/** A field of a section, and its value. The side of a trade is no part of a request. */
type Saying = readonly [section: Section | "side", name: string, value: unknown, path: string];

const saying = (section: Saying[0], name: string, value: unknown): Saying => [
  section,
  name,
  value,
  `${section}.${name}`,
];

function sayingsOf(catalogue: Catalogue, { name, heading }: Column, cell: string): Saying[] {
  const section = sections.find((section) => name.startsWith(section)) ?? "contract";
  if (section === "market" || (name.endsWith(".kind") && cell.startsWith("{"))) {
    if (!cell.startsWith("{")) fail("Write the market as a JSON object.");
    return Object.entries(readJson(cell) as object).map(([field, value]) => saying(section, field, value));
  }
  const kinds = kindsIn(catalogue, section).map(({ kind }) => kind);
  const adviseKinds = () => fail(`Write one of ${kinds.join(", ")}.`);
  if (section !== "contract") return [saying(section, "kind", matchChoice(kinds, cell) ?? adviseKinds())];

  const exercise = /^(is.?)?american$|early/i.test(heading) ? exerciseOfSwitch(cell) : undefined;
  const description: Description | undefined = exercise ? { exercise } : readDescription(catalogue, cell);
  // Anything else under Exercise is read later, as a Bermudan's times.
  if (name === "contract.exercise" && !description?.exercise) return [];
  if (name === "contract.kind" && !description) adviseKinds();
  if (name === "contract.right" && !description?.right && !description?.kind) fail("Write call or put.");
  if (!description) fail("Write words such as call, put, american, digital, stock, buy or sell.");
  // Under Type, an S may as well be a stock as a sale.
  if (/^[bls]$/i.test(cell) && /type|kind|instrument|product|right/i.test(heading))
    fail("Write the whole word.");
  return Object.entries(description).map(([field, value]) =>
    saying(field === "side" ? "side" : "contract", field, value),
  );
}

type Amounts = Record<"quantity" | "multiplier" | "paid", number[]>;

function readHolding(
  { quantity: quantities, multiplier: multipliers, paid }: Amounts,
  sides: unknown[],
): Trade["holding"] {
  const [quantity = 1] = quantities;
  const [multiplier = 1] = multipliers;
  if (multiplier <= 0 || multipliers.some((other) => other !== multiplier))
    return refuse("Give one multiplier, above 0.");
  if (quantities.some((other) => other !== quantity))
    return refuse("Two columns give the quantity, and they differ.");
  if (paid.some((other) => other !== paid[0]))
    return refuse("Two columns give the price paid, and they differ.");
  if (sides.includes("buy") && (sides.includes("sell") || quantity < 0)) {
    return refuse("This row is marked as both bought and sold. Make the side and the quantity's sign agree.");
  }
  const signed = multiplier * (sides.includes("sell") ? -Math.abs(quantity) : quantity);
  return { ok: true, value: paid.length > 0 ? { quantity: signed, paid: paid[0] } : { quantity: signed } };
}

export interface Words {
  kinds: Kinds;
  /** The columns that were read as words. */
  worded: Column[];
}

export function wordsReader(layout: Layout, catalogue: Catalogue, { given = {} }: Supplied) {
  const { "model.kind": givenModel, "contract.exercise": givenExercise } = given;
  const withReader = <Value>(pattern: RegExp, read: (column: Column, cell: string) => Value) =>
    layout.columns
      .filter(({ name }) => pattern.test(name) && given[name] === undefined)
      .map((column) => ({
        column,
        source: quote(column.heading),
        read: cellReader(column, (cell) => read(column, cell)),
      }));
  const wordColumns = withReader(
    /^(description|market|\w+\.kind|contract\.(right|exercise))$/,
    (column, cell) => {
      const sayings = sayingsOf(catalogue, column, cell);
      return cell.startsWith("{") ? sayings : Object.freeze(sayings);
    },
  );
  const amountColumns = withReader(/^(quantity|multiplier|paid)$/, (column, cell) =>
    readAmount(cell, column.name, column),
  );
  const [symbols] = withReader(/^symbol$/, (column, cell) => Object.freeze(termsOfSymbol(cell, column)));
  // A column of option symbols may stand beside the underlying's.
  const tickers = layout.columns.filter(({ name }) => name === "ticker");
  const ticker = tickers.find(({ heading }) => /underl|root/i.test(heading)) ?? tickers[0];
  const exercised = new Set(
    catalogue.contracts
      .filter(({ fields }) => fields.some(({ name }) => name === "exercise"))
      .map(({ kind }) => kind),
  );
  const sideColumns = wordColumns.filter(({ column }) =>
    /side|b.s|buy|long|l.s|direction|action|way|kauf|k.v|richtung|sens/i.test(column.heading),
  );

  function holdingOf({ cells, warnings }: Trade, sides: unknown[], isUnderlying: boolean): Trade["holding"] {
    const amounts: Amounts = { quantity: [], multiplier: [], paid: [] };
    try {
      for (const { column, source } of sideColumns) {
        if (sides.length === 0 && isMissing(cells[column.index] ?? ""))
          fail(`${source} is empty. Write buy or sell.`);
      }
      for (const { column, source, read } of amountColumns) {
        const cell = unguard(cells[column.index] ?? "");
        if (!isMissing(cell)) amounts[column.name as "paid"].push(read(cell));
        else if (column.name === "quantity" || (column.name === "multiplier" && !isUnderlying))
          fail(`${source} is empty.`);
        else if (isSpreadsheetError(cell)) warnings.push(`${source} is ${cell}, and was taken as empty.`);
      }
    } catch (fault) {
      if (fault instanceof Fault) return refuse(fault.message);
      throw fault;
    }
    const [multiplier = 1] = amounts.multiplier;
    if (isUnderlying && multiplier !== 1)
      warnings.push(
        `The underlying's quantity is multiplied by ${multiplier} too. If it counts shares, leave its multiplier empty.`,
      );
    return readHolding(amounts, sides);
  }

  function readSymbolCell(trade: Trade, statement: Statement): void {
    const cell = symbols && unguard(trade.cells[symbols.column.index] ?? "");
    if (!symbols || !cell) return;
    const { ticker, contract, isAmerican } = symbols.read(cell);
    trade.ticker ??= ticker;
    for (const [name, value] of Object.entries(contract)) {
      const path = `contract.${name}`;
      if (given[path] === undefined) statement.set({ keys: ["contract", name] }, path, value, symbols.source);
    }
    const hasExercise = layout.columns.some(
      ({ name, index }) => name.startsWith("contract.exercise") && !isMissing(trade.cells[index] ?? ""),
    );
    if (isAmerican && !hasExercise) statement.stated.contract.exercise ??= "american";
  }

  return (trade: Trade, statement: Statement): Words => {
    const { stated } = statement;
    const worded: Column[] = [];
    const sides: unknown[] = [];
    const symbol = ticker && unguard(trade.cells[ticker.index] ?? "");
    if (symbol) trade.ticker = tickerOf(symbol);
    for (const { column, source, read } of wordColumns) {
      const cell = unguard(trade.cells[column.index] ?? "");
      // Taken as empty, it would make the row a European vanilla under Black-Scholes.
      if (isSpreadsheetError(cell))
        fail(`${source} is ${cell}, a spreadsheet's error. Correct it, or leave it empty.`);
      if (/^nan$/i.test(cell) && column.name !== "contract.exercise")
        trade.warnings.push(`${source} is ${cell}, and was taken as empty.`);
      const sayings = isMissing(cell) ? [] : read(cell);
      if (sayings.length > 0) worded.push(column);
      for (const [section, name, value, path] of sayings) {
        if (section === "side") sides.push(value);
        else statement.set({ keys: [section, name] }, path, value, source);
      }
    }
    readSymbolCell(trade, statement);
    if (sides.length > 0 || amountColumns.length + sideColumns.length > 0)
      trade.holding = holdingOf(trade, sides, stated.contract.kind === "underlying");

    const contract = String(stated.contract.kind ?? "vanilla");
    const model = String(
      givenModel ?? stated.model.kind ?? (contract === "basket" ? "correlated" : "black-scholes"),
    );
    const method = String(stated.method.kind ?? "auto");
    stated.contract.kind = contract;
    stated.model.kind = model;
    stated.method.kind = method;

    const exercise = givenExercise ?? stated.contract.exercise;
    if (contract === "underlying" && stated.contract.right)
      fail("This row is both the underlying and an option.");
    if (!exercised.has(contract) && exercise) {
      const isMoot = exercise === "european" || contract === "underlying" || contract === "convertible";
      if (!isMoot) fail(`A contract of the kind ${contract} cannot be exercised early.`);
      delete stated.contract.exercise;
    } else if (exercise === "bermudan" && layout.columns.some((column) => isTimes(trade, column, worded))) {
      delete stated.contract.exercise;
    }
    return { kinds: { contract, model, method }, worded };
  };
}

/** Whether a cell lists the times of exercise, which say more than the word Bermudan does. */
function isTimes({ cells }: Trade, column: Column, worded: readonly Column[]): boolean {
  return (
    column.name.startsWith("contract.exercise") &&
    !worded.includes(column) &&
    !isMissing(cells[column.index] ?? "")
  );
}

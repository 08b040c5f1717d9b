// One row of a table as a request. A row that is in any doubt gets a problem or a warning, never a silent guess.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import type { Request, Time } from "../../../wasm/library/request.js";
import { isMissing, unguard } from "../files/cells.js";
import type { Row } from "../files/rows.js";
import { nameOf } from "../request/paths.js";
import { listFew, quote } from "../typing/paste.js";
import { isIsoDate } from "../typing/read-date.js";
import { findPlace, type Kinds } from "./fields.js";
import type { Layout } from "./layout.js";
import { type Plan, planFor, type Step } from "./plan.js";
import { cellReader, type Words, wordsReader } from "./read-words.js";
import { hasDates, Statement } from "./statement.js";
import type { Stated, Supplied, Trade } from "./trade.js";
import { Fault, fail, isBare, readValue } from "./values.js";

/** A bare time of this many years or more was probably meant as days. */
const unusualYears = 20;
/** Under a heading in %, a smaller volatility or rate was probably written as a decimal. */
const unusualPercentages: Record<string, number> = { volatility: 0.02, rate: 0.002, yield: 0.001 };

/** A cell that says that its field does not apply. */
const saysNothing = (cell: string) => /^(0+([.,]0*)?%?|no|false)$/i.test(cell);

function checkShape({ cells, hasStrayQuote }: Row, { headings, widths }: Layout): void {
  if (hasStrayQuote) fail("A quotation mark in this row is not closed, or closes in the middle of a cell.");
  if (cells.length === headings.length) return;
  const extra = cells.slice(headings.length).filter(Boolean);
  if (widths.includes(cells.length) && extra.length === 0) return;
  const counts = `This row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"} under ${headings.length} headings`;
  fail(
    `${counts}, so they may be out of place.${extra.length > 0 ? ` Left over: ${listFew(extra.map(quote))}.` : ""}`,
  );
}

function doubtAbout(cell: string, value: unknown, { column, source, target }: Step): string | undefined {
  if (typeof value !== "number" || !target) return undefined;
  if (target.path === "contract.maturity" && value >= unusualYears && !column.period && isBare(cell)) {
    return `${source} of ${cell} means ${value} years. For days, write ${cell}d.`;
  }
  const isSmall =
    column.scale === "%" && value !== 0 && Math.abs(value) < (unusualPercentages[target.field.name] ?? 0);
  return isSmall && isBare(cell) ? `${source} of ${cell} means ${cell}%.` : undefined;
}

function refuseField(catalogue: Catalogue, source: string, name: string, kinds: Kinds): never {
  const [section] = findPlace(catalogue, name)?.keys ?? [];
  const owner = section === "model" || section === "method" ? section : "contract";
  return fail(
    `${source} does not apply, since ${owner}.kind is ${kinds[owner]}. Leave it empty, or give the kind.`,
  );
}

/** Two assets have one correlation, and more may share one. */
function widenCorrelation({ market, model }: Stated): void {
  const { correlation } = model;
  const [only, ...others] = Array.isArray(correlation) ? correlation.flat() : [];
  const { assets } = market;
  if (only === undefined || others.length > 0 || !Array.isArray(assets) || assets.length > 100) return;
  model.correlation = assets.map((_, row) => assets.map((_, column) => (row === column ? 1 : only)));
}

export function describeLack(paths: readonly string[]): string {
  const words: Record<string, string> = { date: "valuation date", right: "right (call or put)" };
  return listFew(paths.map((path) => words[nameOf(path)] ?? nameOf(path)));
}

/** Gives the function that reads each row under these headings. */
export function tradeReader(
  layout: Layout,
  catalogue: Catalogue,
  supplied: Supplied = {},
): (row: Row) => Trade {
  const readWords = wordsReader(layout, catalogue, supplied);
  const plans = new Map<string, Plan & { readers: ((cell: string) => unknown)[] }>();
  const dateColumns = layout.columns.filter(({ name }) => name === "market.date");
  const dateField = { name: "date", type: "text", required: false } as const;
  const readDates = dateColumns.map((column) =>
    cellReader(column, (cell) => readValue(cell, dateField, column)),
  );

  function planOf(kinds: Kinds) {
    const key = `${kinds.contract} ${kinds.model} ${kinds.method}`;
    let plan = plans.get(key);
    if (!plan) {
      const made = planFor(catalogue, layout.columns, kinds, supplied);
      const readers = made.steps.map(({ column, target }) =>
        cellReader(column, (cell) => target && readValue(cell, target.field, column)),
      );
      plan = { ...made, readers };
      plans.set(key, plan);
    }
    return plan;
  }

  /** Gives the fault, if any, which matters only to a row that has other dates. */
  function readValuationDate({ cells }: Row, statement: Statement): Fault | undefined {
    try {
      for (const [at, { index, heading }] of supplied.given?.["market.date"] ? [] : dateColumns.entries()) {
        const cell = unguard(cells[index] ?? "");
        if (!isMissing(cell))
          statement.set({ keys: ["market", "date"] }, "market.date", readDates[at]?.(cell), quote(heading));
      }
    } catch (fault) {
      if (fault instanceof Fault) return fault;
      throw fault;
    }
    const date =
      supplied.given?.["market.date"] ??
      (dateColumns.length > 0 ? undefined : supplied.defaults?.["market.date"]);
    if (date) statement.stated.market.date = date;
    return undefined;
  }

  function readFields({ cells, warnings }: Trade, { kinds, worded }: Words, statement: Statement): void {
    const { steps, readers } = planOf(kinds);
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at] as Step;
      const { column, source, target, ofAssets } = step;
      const cell = unguard(cells[column.index] ?? "");
      if (worded.includes(column)) continue;
      if (isMissing(cell) && !target?.field.choices?.includes(cell)) {
        const isFailure = target && !target.field.required && /^(#|nan)/i.test(cell);
        if (isFailure) warnings.push(`${source} is ${cell}, and was taken as empty.`);
      } else if (!target) {
        if (!saysNothing(cell)) refuseField(catalogue, source, column.name, kinds);
      } else if (!(target.field.type === "list" && saysNothing(cell))) {
        const value = readers[at]?.(cell);
        if (ofAssets && Array.isArray(value)) {
          for (const [asset, entry] of value.entries()) {
            const keys = [...target.keys, asset, ofAssets];
            statement.set({ keys }, `${target.path}[${asset}].${ofAssets}`, entry, source);
          }
        } else statement.set(target, target.path, value, source);
        const doubt = doubtAbout(cell, value, step);
        if (doubt) warnings.push(doubt);
      }
    }
  }

  function read(trade: Trade): void {
    checkShape(trade, layout);
    const statement = new Statement();
    const { stated } = statement;
    const dateFault = readValuationDate(trade, statement);
    const words = readWords(trade, statement);
    const { kinds } = words;
    readFields(trade, words, statement);

    const plan = planOf(kinds);
    for (const [{ keys }, value] of plan.given) stated[keys[0] as "market"][keys[1] ?? ""] = value;
    for (const [{ keys }, value] of plan.defaults) stated[keys[0] as "market"][keys[1] ?? ""] ??= value;
    if (kinds.contract === "basket") widenCorrelation(stated);
    if (stated.contract.exercise === "bermudan")
      fail("For a Bermudan, list the times of exercise in a column Exercise.");
    for (const index of layout.doubtful) {
      const cell = trade.cells[index] ?? "";
      if (isMissing(cell) || saysNothing(cell)) continue;
      trade.warnings.push(
        `The column ${quote(layout.headings[index] ?? "")} is not understood, and was not used.`,
      );
    }

    const lacks = plan.required
      .filter(({ section, name }) => stated[section][name] === undefined)
      .map(({ path }) => path);
    const needsDate =
      (dateFault || !isIsoDate(stated.market.date)) &&
      hasDates({ ...stated, market: { ...stated.market, date: 0 } });
    if (needsDate && dateFault) throw dateFault;
    if (needsDate) lacks.push("market.date");
    trade.stated = stated;
    if (lacks.length > 0) {
      trade.lacks = lacks;
      fail(`This row has no ${describeLack(lacks).replace(/ and (?!.* and )/, " or ")}.`);
    }
    trade.request = stated as unknown as Request<Time>;
  }

  return ({ line, cells, hasStrayQuote }) => {
    const trade: Trade = {
      line,
      cells,
      hasStrayQuote,
      warnings: [],
      holding: { ok: true, value: { quantity: 1 } },
    };
    try {
      read(trade);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      trade.problem = fault.message;
    }
    return trade;
  };
}

// One row of a table as a request. A row that is in any doubt gets a problem or a warning, never a silent guess.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import type { Request, Time } from "../../../wasm/library/request.js";
import { isMissing, unguard } from "../files/cells.js";
import type { Row } from "../files/rows.js";
import { nameOf } from "../request/paths.js";
import { counted } from "../text/grammar.js";
import { listFew, quote } from "../typing/paste.js";
import { fieldReader } from "./cell-reader.js";
import { findPlace, type Kinds } from "./fields.js";
import type { Layout } from "./layout.js";
import { type Plan, planFor, type Step } from "./plan.js";
import { type Words, wordsReader } from "./read-words.js";
import { Statement } from "./statement.js";
import type { Stated, Supplied, Trade } from "./trade.js";
import { doubtAboutUnread } from "./unread.js";
import { Fault, fail, isBare, saysNothing } from "./values.js";

/** A bare time of this many years or more was probably meant as days. */
const unusualYears = 20;
/** Under a heading in %, a smaller volatility or rate was probably written as a decimal. */
const unusualPercentages: Record<string, number> = { volatility: 0.02, rate: 0.002, yield: 0.001 };

/** More than the catalogue has combinations of kinds. */
const mostPlans = 2000;

const dateField = { name: "date", type: "text", required: false } as const;
const datePlace = { keys: ["market", "date"] };

type ReadyPlan = Plan & { kinds: Kinds; readers: (((cell: string) => unknown) | undefined)[] };

function checkShape({ cells, hasStrayQuote }: Row, { headings, widths }: Layout): void {
  if (hasStrayQuote) fail("A quotation mark in this row is not closed, or closes in the middle of a cell.");
  if (cells.length === headings.length) return;
  const extra = cells.slice(headings.length).filter(Boolean);
  if (widths.includes(cells.length) && extra.length === 0) return;
  const counts = `This row has ${counted(cells.length, "cell")} under ${headings.length} headings`;
  fail(
    `${counts}, so they may be out of place.${extra.length > 0 ? ` Left over: ${listFew(extra.map(quote))}.` : ""}`,
  );
}

function unitWarning(cell: string, value: unknown, { column, source, target }: Step): string | undefined {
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

/** What to write for those of the missing inputs whose names do not say. */
export function adviceOn(catalogue: Catalogue, paths: readonly string[], { contract }: Stated): string {
  const kinds = { contract: String(contract.kind), model: "", method: "" };
  const advise = (path: string) => {
    const { name, type, listable, choices, words = [] } = findPlace(catalogue, path, kinds)?.field ?? {};
    const forms =
      type === "integer" && listable
        ? ["their number, such as 12", "their times, such as 3m 6m 1y", ...words]
        : choices;
    return forms && name !== "right"
      ? ` In a column ${quote(name ?? "")}, write ${forms.join(", or ")}.`
      : "";
  };
  return paths.map(advise).join("");
}

/** Gives the function that reads each row under these headings. */
export function tradeReader(
  layout: Layout,
  catalogue: Catalogue,
  supplied: Supplied = {},
): (row: Row) => Trade {
  const readWords = wordsReader(layout, catalogue, supplied);
  const plans: ReadyPlan[] = [];
  const dateColumns = layout.columns.filter(({ name }) => name === "market.date");
  const dateReaders = dateColumns.map((column) => ({
    ...column,
    source: quote(column.heading),
    read: fieldReader(column, dateField),
  }));
  const givenDate = supplied.given?.["market.date"];
  const suppliedDate = givenDate ?? (dateColumns.length > 0 ? undefined : supplied.defaults?.["market.date"]);

  function makePlan(kinds: Kinds): ReadyPlan {
    const plan = planFor(catalogue, layout.columns, kinds, supplied);
    const readers = plan.steps.map(({ column, target }) => target && fieldReader(column, target.field));
    return { ...plan, kinds, readers };
  }

  function planOf({ contract, model, method }: Kinds): ReadyPlan {
    const known = plans.find(
      ({ kinds }) => kinds.contract === contract && kinds.model === model && kinds.method === method,
    );
    if (known) return known;
    const plan = makePlan({ contract, model, method });
    if (plans.length < mostPlans) plans.push(plan);
    return plan;
  }

  /** Gives the fault, if any, which matters only to a row that has other dates. */
  function readValuationDate({ cells }: Row, statement: Statement): Fault | undefined {
    if (suppliedDate) {
      statement.stated.market.date = suppliedDate;
      return undefined;
    }
    try {
      for (const { index, source, read } of dateReaders) {
        const cell = unguard(cells[index] ?? "");
        if (!isMissing(cell)) statement.set(datePlace, "market.date", read(cell), source);
      }
    } catch (fault) {
      if (fault instanceof Fault) return fault;
      throw fault;
    }
    return undefined;
  }

  function readFields(
    { cells, warnings }: Trade,
    { steps, readers, kinds }: ReadyPlan,
    worded: Words["worded"],
    statement: Statement,
  ): void {
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at] as Step;
      const { column, source, target, ofAssets } = step;
      const cell = unguard(cells[column.index] ?? "");
      if (worded.includes(column)) continue;
      if (isMissing(cell) && !target?.field.choices?.includes(cell)) {
        const isFailure = target ? !target.field.required && /^(#|nan)/i.test(cell) : cell.startsWith("#");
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
        const warning = unitWarning(cell, value, step);
        if (warning) warnings.push(warning);
      }
    }
  }

  function read(trade: Trade): void {
    checkShape(trade, layout);
    const statement = new Statement();
    const { stated } = statement;
    const dateFault = readValuationDate(trade, statement);
    const { kinds, worded } = readWords(trade, statement);
    const plan = planOf(kinds);
    readFields(trade, plan, worded, statement);

    for (const [target, value] of plan.given) statement.supply(target, value, true);
    for (const [target, value] of plan.defaults) statement.supply(target, value, false);
    if (kinds.contract === "basket") widenCorrelation(stated);
    if (stated.contract.exercise === "bermudan")
      fail("For a Bermudan, list the times of exercise in a column Exercise.");
    for (const column of layout.unread) {
      const doubt = doubtAboutUnread(catalogue, column, trade.cells[column.index] ?? "", stated);
      if (doubt) trade.warnings.push(doubt);
    }

    const lacks: string[] = [];
    for (const { section, name, path } of plan.required)
      if (stated[section][name] === undefined) lacks.push(path);
    if (statement.hasDates && dateFault) throw dateFault;
    if (statement.hasDates && !stated.market.date) lacks.push("market.date");
    trade.stated = stated;
    if (lacks.length > 0) {
      trade.lacks = lacks;
      fail(
        `This row has no ${describeLack(lacks).replace(/ and (?!.* and )/, " or ")}.${adviceOn(catalogue, lacks, stated)}`,
      );
    }
    trade.steps = plan.steps;
    trade.request = stated as unknown as Request<Time>;
  }

  return ({ line, cells, hasStrayQuote }) => {
    const trade: Trade = {
      line,
      cells,
      hasStrayQuote,
      request: undefined,
      stated: undefined,
      steps: undefined,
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

// What the reader drops or pastes: a saved position, the legs of one, or a table to price row by row.

import type { Catalogue, Time } from "../../../wasm/library/index.js";
import { readHeading } from "../chain/headings.js";
import { Typed } from "../draft/draft.js";
import { readSheet, readText, type Sheet } from "../files/rows.js";
import { nameOf, valueAt } from "../request/paths.js";
import { readJson } from "../state/link.js";
import { readSavedFile } from "../state/saved-file.js";
import { counted } from "../text/grammar.js";
import { wordingIn } from "../text/labels.js";
import { fieldsIn } from "../text/subject.js";
import { hasDates } from "../trades/statement.js";
import { legsOf, readTrades, type TradeTable } from "../trades/table.js";
import type { Supplied } from "../trades/trade.js";
import { dayOf, isoOfDay } from "../typing/read-date.js";
import { type BroughtTable, mostLegs } from "./job.js";
import type { Position } from "./position.js";
import type { ReaderAction } from "./state.js";

/** The inputs that one answer can supply for a whole table. */
const askable = ["market.date", "market.spot", "market.rate", "model.volatility", "contract.maturity"];

export function tickersIn({ trades }: TradeTable): number {
  return new Set(trades.flatMap(({ ticker }) => ticker?.toUpperCase() ?? [])).size;
}

/** What to ask for, given the table as it reads with no answers. Several underlyings have no one spot. */
export function questionsFor(table: TradeTable, answers: BroughtTable["answers"]): string[] {
  const needsDate =
    answerTo("contract.maturity", answers).date !== undefined && !table.trades[0]?.stated?.market.date;
  const lacks = [...table.lacks, ...(needsDate ? ["market.date"] : [])];
  return askable.filter((path) => lacks.includes(path) && (path !== "market.spot" || tickersIn(table) < 2));
}

export function answerTo(path: string, answers: BroughtTable["answers"]): Typed {
  const { unit = "plain" } = wordingIn("", nameOf(path));
  return new Typed(answers[path] ?? "", unit, unit === "time");
}

export function suppliedBy(answers: BroughtTable["answers"]): Supplied {
  const values = askable.map((path) => {
    const { date, value } = answerTo(path, answers);
    return [path, date ?? (path === "market.date" || Number.isNaN(value) ? undefined : value)] as const;
  });
  return {
    defaults: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
    dateOrder: (["day-first", "month-first"] as const).find((order) => order === answers.dates),
  };
}

/** What was assumed of how much is held, and at what price. */
function holdingNotes({ layout: { columns, unread, hasSides }, trades }: TradeTable): string[] {
  const has = (name: string) => columns.some((column) => column.name === name);
  const isSigned = hasSides || trades.some(({ holding }) => holding.ok && holding.value.quantity < 0);
  const countsContracts =
    has("symbol") ||
    columns.some(({ name, heading }) => name === "quantity" && /[ck]ontra|lots/i.test(heading));
  const price = unread.find(({ heading }) => /^(price|px|preis)$/i.test(heading));
  return [
    !has("quantity") && "No column gives the quantity, so each is taken as 1.",
    !isSigned && "No row is marked as sold, so every leg is taken as bought.",
    countsContracts &&
      !has("multiplier") &&
      "Each option is taken to be on one unit. For contracts on 100 shares, add a column Multiplier.",
    price && !has("paid") && `If “${price.heading}” is what was paid, head it Paid.`,
  ].filter((note) => typeof note === "string");
}

/**
 * The action that opens a table as legs, if it is few enough of them on one underlying. What it does not state
 * is taken from the `present` position, and the reader is told.
 */
export function asLegs(
  read: TradeTable,
  table: BroughtTable,
  present: Position<Time>,
  now: Date,
): ReaderAction | undefined {
  const reading = read.trades.length <= mostLegs && !read.layout.isInDoubt ? legsOf(read) : undefined;
  if (!reading?.ok || reading.value.method || "assets" in reading.value.market) return undefined;
  const { legs, market: stated, model, warnings } = reading.value;
  const { rate, date, forwards, yield: own } = present.market;
  // A table with a spot is about its own underlying, which the present dividends and forwards are not.
  const kept =
    "spot" in stated
      ? { rate }
      : {
          ...present.market,
          ...("yield" in stated && forwards && { forwards: undefined }),
          ...("forwards" in stated && own && { yield: undefined }),
        };
  const isDated = hasDates([legs, stated, kept]);
  const base = { ...kept, date: isDated ? (date ?? isoOfDay(dayOf(now))) : undefined };
  const borrowed = Object.entries(base).filter(([name, value]) => value !== undefined && !(name in stated));
  const haveOwnModels = legs.some((leg) => leg.model);
  const lacking = [
    fieldsIn("market", Object.fromEntries(borrowed)),
    model || haveOwnModels ? "" : fieldsIn(present.model.kind, present.model),
  ].filter(Boolean);
  const told = [
    `Read ${counted(legs.length, "leg")}${table.name ? ` from “${table.name}”` : ""}.`,
    ...read.layout.notes,
    ...holdingNotes(read),
    ...(haveOwnModels
      ? [
          "The legs' volatilities or models differ, so each keeps its own, under ⋯. The shared model moves none of them.",
        ]
      : []),
    ...warnings.slice(0, 5),
    ...(lacking.length > 0 ? [`Check these, which the table does not give: ${lacking.join(", ")}.`] : []),
  ];
  const market = { ...Object.fromEntries(borrowed), ...stated };
  return {
    type: "open-job",
    job: { legs, market, model: model ?? present.model, table },
    told: told.join(" "),
    orTable: table,
  };
}

const chainAdvice = "It looks like an option chain. To see its smiles or fit a model, drop it on Market.";

function hasQuotes({ rows }: Sheet): boolean {
  return rows.slice(0, 50).some(({ cells }) => {
    const roles = cells.map((cell) => readHeading(cell).role);
    return roles.includes("bid") && roles.includes("ask");
  });
}

/** Whether most rows can be priced, once the reader has answered for what they lack. */
function isUsable({ layout, trades }: TradeTable): boolean {
  // With calls and puts side by side, only half of each row would be read.
  if (layout.headings.filter((heading) => readHeading(heading).role === "bid").length > 1) return false;
  const usable = trades.filter(
    ({ request, lacks }) => request || lacks?.every((path) => askable.includes(path)),
  );
  return 2 * usable.length > trades.length;
}

export function actionFor(
  { name, content }: { name?: string; content: Uint8Array | string },
  catalogue: Catalogue,
  present: Position<Time>,
  now: Date,
): ReaderAction {
  const refuse = (message: string): ReaderAction => ({
    type: "notify",
    problem: `${name ? `“${name}”` : "That"} could not be read. ${message}`,
  });
  const text = readText(content);
  if (!text.ok) return refuse(text.message);
  const saved = readSavedFile("position", text.value);
  if (saved && !saved.ok) return refuse(saved.message);
  // A request for `pricePosition` is a job too.
  const job = saved?.value ?? readJson(text.value);
  if (saved || valueAt(job, "legs"))
    return { type: "open-job", job, told: `Opened ${name ? `“${name}”` : "that position"}.` };

  const sheet = readSheet(text.value);
  const read = sheet.ok ? readTrades(sheet.value, catalogue) : sheet;
  const isHeld =
    read.ok &&
    read.value.layout.columns.some(({ name, heading }) => name === "quantity" && !/size/i.test(heading));
  const isChain = sheet.ok && !isHeld && hasQuotes(sheet.value);
  if (isChain && !(read.ok && isUsable(read.value))) return refuse(chainAdvice);
  if (!read.ok) return refuse(read.message);
  const table = { name, text: text.value, answers: {} };
  return (
    asLegs(read.value, table, present, now) ?? {
      type: "open-table",
      table,
      told: isChain ? chainAdvice : undefined,
    }
  );
}

// Turns the cells of each entry into a quote, and leaves out, with the reason, those that cannot be used.

import { quote as inQuotes } from "../typing/paste.js";
import { daysPerYear, isoOfDay } from "../typing/read-date.js";
import type { Calendar } from "./calendar.js";
import type { Entry } from "./entries.js";
import { median } from "./statistics.js";
import type { ColumnRole, Quote, Reason } from "./types.js";

export type NumberReader = (cell: string | undefined) => number | undefined;

/** The engine's limit for a price. */
const largestPrice = 1e15;
/** No asset has had a volatility of 500% across most of its strikes, nor a chain one of 5%, unmarked, as 5. */
const leastPercentage = 5;

export function leaveOut<Item extends Quote>(quote: Item, reason: Reason, message: string): void {
  quote.leftOut ??= { reason, message };
}

/** Which columns give the prices: bid and ask if any quote has both, or else the first kind that any has. */
export function priceRoleOf(entries: readonly Entry[], read: NumberReader): ColumnRole | undefined {
  const has = ({ cells }: Entry, role: ColumnRole) => (read(cells[role]) ?? 0) > 0;
  if (entries.some((entry) => has(entry, "bid") && has(entry, "ask"))) return "bid";
  const single = (["mid", "settlement", "last", "volatility"] as const).find((role) =>
    entries.some((entry) => has(entry, role)),
  );
  return (
    single ??
    (entries.some(({ side }) => side.at.bid !== undefined && side.at.ask !== undefined) ? "bid" : undefined)
  );
}

function screenPrices(quote: Quote, isTwoSided: boolean): void {
  const { bid = 0, ask = 0, price, quotedVolatility } = quote;
  if (!isTwoSided) {
    if (!((price ?? quotedVolatility ?? 0) > 0)) leaveOut(quote, "no-bid", "No price.");
  } else if (bid <= 0) leaveOut(quote, "no-bid", "No bid.");
  else if (ask <= 0) leaveOut(quote, "no-ask", "No ask.");
  else if (bid > ask) leaveOut(quote, "crossed", "Crossed: the bid is above the ask.");
  else quote.price = (bid + ask) / 2;
}

export function quotesOf(
  entries: readonly Entry[],
  calendar: Calendar,
  priceRole: ColumnRole,
  read: NumberReader,
): Quote[] {
  const bare = entries.flatMap(({ cells }) =>
    cells.volatility?.endsWith("%") ? [] : (read(cells.volatility) ?? []),
  );
  const isInPercent = median(bare) > leastPercentage;
  const isoDates = new Map(
    [...new Set(calendar.expiries)].map((day) => [day, day === undefined ? undefined : isoOfDay(day)]),
  );

  return entries.map(({ line, cells, symbol, right, misfit }, index) => {
    const quote: Quote = { line, expiry: isoDates.get(calendar.expiries[index]), right };
    const unreadable = (name: string, cell: string) =>
      leaveOut(quote, "unreadable", `The ${name}, ${inQuotes(cell)}, cannot be read.`);
    const numberIn = (role: ColumnRole, name: string = role) => {
      const [cell, value] = [cells[role], read(cells[role])];
      if (value !== undefined && Math.abs(value) < largestPrice) return value;
      if (cell !== undefined) unreadable(name, cell);
      return undefined;
    };
    if (misfit) return { line, leftOut: { reason: "unreadable", message: misfit } };
    quote.root = (symbol?.root ?? cells.underlying)?.slice(0, 20).toUpperCase();

    const strike = cells.strike === undefined ? symbol?.strike : numberIn("strike");
    // Some databases keep strikes in thousandths, as a symbol spells them.
    const isInThousandths = symbol && strike && Math.abs(strike / symbol.strike - 1000) < 1e-6;
    if (strike !== undefined && strike > 0 && strike < largestPrice)
      quote.strike = isInThousandths ? symbol.strike : strike;
    else unreadable("strike", cells.strike ?? cells.symbol ?? "");
    if (!right && cells.right !== undefined) unreadable("right", cells.right);

    if (priceRole === "bid") {
      [quote.bid, quote.ask] = [numberIn("bid"), numberIn("ask")];
    } else if (priceRole === "volatility") {
      const volatility = numberIn("volatility");
      quote.quotedVolatility =
        volatility && isInPercent && !cells.volatility?.endsWith("%") ? volatility / 100 : volatility;
    } else {
      quote.price = numberIn(priceRole, "price");
    }
    const [forward = 0, years = 0] = [read(cells.forward), read(cells.years)];
    if (forward > 0 && forward < largestPrice) quote.quotedForward = forward;
    const hasOnlyYears =
      (cells.expiry ?? cells.days ?? symbol) === undefined && calendar.expirySource?.origin === "inferred";
    if (hasOnlyYears && years * daysPerYear >= 1) quote.maturity = years;
    screenPrices(quote, priceRole === "bid");
    return quote;
  });
}

/** Keeps the first usable quote of each contract, and counts the repeats whose price is another. */
export function leaveOutRepeats(quotes: readonly Quote[]): number {
  const firsts = new Map<string, Quote>();
  let differing = 0;
  for (const quote of quotes.filter(({ leftOut }) => !leftOut)) {
    const key = [quote.expiry, quote.strike, quote.right, quote.root].join();
    const first = firsts.get(key);
    if (first) leaveOut(quote, "repeat", `A repeat of the contract on line ${first.line}.`);
    else firsts.set(key, quote);
    if (first && first.price !== quote.price) differing++;
  }
  return differing;
}

// A chain's forwards, discount factors and volatilities.

import { dayOfIso, daysPerYear } from "../typing/read-date.js";
import { type ChainEngine, flatMarket, volatilitiesOf } from "./engine.js";
import { type Carry, type Expiry, findForwards } from "./forwards.js";
import { pairsOf, tickOf } from "./pairs.js";
import { fitParity } from "./parity.js";
import { leaveOut } from "./quotes.js";
import { groupBy, median } from "./statistics.js";
import type { Analysis, Chain, ExerciseStyle, Quote, Smile, UsableQuote, ValuedQuote } from "./types.js";
import { writePrice } from "./words.js";

/** An expiry's usable quotes. `unit` turns their prices into the strikes' currency. */
interface Group extends Expiry {
  quotes: ValuedQuote[];
  unit: number;
}

/** Quotes in one call to the engine, so that progress shows, workers share the load, and stopping is quick. */
const quotesPerCall = { european: 2000, american: 100 };

/** With prices in units of the underlying, a call less a put is 1 − K/F. */
function forwardInOwnUnits(quotes: readonly Quote[]): number {
  const near = pairsOf(quotes).sort(
    (first, second) => Math.abs(first.difference) - Math.abs(second.difference),
  );
  return median(near.slice(0, 7).map(({ strike, difference }) => strike / (1 - difference)));
}

function groupOf(expiry: string, quotes: ValuedQuote[], chain: Chain): Group {
  const days = dayOfIso(expiry) - dayOfIso(chain.date?.value ?? "");
  const quotedForward = median(quotes.flatMap((quote) => quote.quotedForward ?? [])) || undefined;
  const unit = chain.isPricedInUnderlying
    ? forwardInOwnUnits(quotes) || quotedForward || chain.spot?.value || 1
    : 1;
  const pairs = pairsOf(quotes).map(({ strike, call, put, difference, spread }) => ({
    strike,
    call: unit * call,
    put: unit * put,
    difference: unit * difference,
    spread: unit * spread,
  }));
  const maturity = quotes[0]?.maturity ?? (days / daysPerYear || 0);
  return { expiry, maturity, quotes, pairs, unit, tick: unit * tickOf(quotes), quotedForward };
}

/** Why a price has no volatility. */
function leaveOutOfBounds(
  quote: ValuedQuote,
  price: number,
  carry: Carry,
  spot: number,
  exercise: ExerciseStyle,
): void {
  const { strike = 0, right } = quote;
  const sign = right === "call" ? 1 : -1;
  const exerciseValue = exercise === "american" ? sign * (spot - strike) : 0;
  const least = Math.max(0, exerciseValue, sign * carry.discount * (carry.forward - strike));
  const most = (right === "call" ? carry.forward : strike) * carry.discount;
  if (Math.abs(price - least) <= 1e-9 * strike) {
    leaveOut(
      quote,
      "no-time-value",
      "No time value: the price is that of exercise, so it implies no volatility.",
    );
  } else {
    const bound =
      price < (least + most) / 2
        ? price < least
          ? `below the least, ${writePrice(least)}`
          : "too low"
        : "too high";
    leaveOut(
      quote,
      "bounds",
      `Outside the no-arbitrage bounds: the ${quote.bid ? "mid price" : "price"}, ${writePrice(price)}, is ${bound}.`,
    );
  }
}

interface Valuation {
  carry: Carry;
  spot: number;
  exercise: ExerciseStyle;
  unit: number;
  hasBands: boolean;
}

async function addVolatilities(
  engine: ChainEngine,
  quotes: readonly ValuedQuote[],
  valuation: Valuation,
): Promise<void> {
  const { carry, spot, exercise, unit, hasBands } = valuation;
  const { forward, rate, maturity } = carry;
  const asked = quotes.flatMap((quote) => {
    const prices = {
      volatility: quote.price,
      ...(hasBands && { bidVolatility: quote.bid, askVolatility: quote.ask }),
    };
    return Object.entries(prices).flatMap(([field, price]) =>
      price === undefined ? [] : [{ quote, field: field as keyof typeof prices, price: unit * price }],
    );
  });
  const found = await volatilitiesOf(engine, {
    market: flatMarket(exercise === "american" ? spot : forward, forward, rate, maturity),
    quotes: asked.map(({ quote: { right = "call", strike = 0 }, price }) => ({
      right,
      strike,
      maturity,
      price,
      exercise,
    })),
  });
  for (const [index, { quote, field, price }] of asked.entries()) {
    const volatility = found[index];
    if (quote.leftOut) continue;
    if (typeof volatility === "number" && volatility > 0) quote[field] = volatility;
    else if (typeof volatility === "object" && volatility.refused.field !== "price")
      leaveOut(quote, "bounds", `Outside the engine's limits: ${volatility.refused.message}`);
    else if (field === "volatility") leaveOutOfBounds(quote, price, carry, spot, exercise);
  }
  for (const quote of quotes) quote.volatility ??= quote.quotedVolatility;
}

/** Without a date there is no discount factor, but near the money parity hardly needs one. */
async function undiscountedForwards(
  engine: ChainEngine,
  groups: readonly Group[],
): Promise<Map<string, number>> {
  const paired = groups.filter(({ pairs }) => pairs.length > 0).map((group) => ({ ...group, maturity: 0 }));
  const fits = await fitParity(engine, paired, { exercise: "european", rate: 0, fallbackRate: 0 });
  return new Map(paired.map(({ expiry }, index) => [expiry, fits[index]?.forward ?? Number.NaN]));
}

const isUsable = (quote: ValuedQuote): quote is UsableQuote =>
  !quote.leftOut && quote.volatility !== undefined;

/** `onProgress` is given the share that is done. Without `hasBands`, bids and asks get no volatility of their own. */
export async function analyseChain(
  engine: ChainEngine,
  chain: Chain,
  onProgress?: (done: number) => void,
  hasBands = true,
): Promise<Analysis> {
  const quotes = chain.quotes.map((quote): ValuedQuote => ({ ...quote }));
  const usable = quotes.filter(({ leftOut }) => !leftOut);
  const groups = [...groupBy(usable, ({ expiry = "" }) => expiry)]
    .sort(([first], [second]) => (first < second ? -1 : 1))
    .map(([expiry, members]) => groupOf(expiry, members, chain));
  const addForwards = (forwards: ReadonlyMap<string, number>) => {
    for (const quote of quotes.filter(({ leftOut }) => leftOut?.reason !== "not-chosen")) {
      const forward = forwards.get(quote.expiry ?? "") ?? 0;
      if (forward > 0) quote.forward = forward;
    }
  };
  const waitFor = (analysis: Analysis): Analysis => {
    const { text = "" } = analysis.questions.find(({ blocks }) => blocks) ?? {};
    for (const quote of usable) leaveOut(quote, "incomplete", text);
    return analysis;
  };

  const blocking = chain.questions.filter(({ blocks }) => blocks);
  if (blocking.length > 0 || groups.length === 0) {
    if (blocking.every(({ about }) => about === "date" || about === "expiry"))
      addForwards(await undiscountedForwards(engine, groups));
    return waitFor({ ...chain, quotes, smiles: [] });
  }

  const { carries, spot, exercise, questions, notes } = await findForwards(engine, groups, chain);
  const analysis: Analysis = {
    ...chain,
    quotes,
    spot,
    exercise,
    smiles: [],
    questions: [...chain.questions, ...questions],
    notes: [...chain.notes, ...notes],
  };
  if (!spot || carries.length === 0) return waitFor(analysis);

  addForwards(new Map(carries.map(({ expiry, forward }) => [expiry, forward])));
  const size = quotesPerCall[exercise.value];
  let done = 0;
  const smiles = await Promise.all(
    carries.map(async (carry, index): Promise<Smile> => {
      const { quotes: members = [], unit = 1 } = groups[index] ?? {};
      for (let start = 0; start < members.length; start += size) {
        const part = members.slice(start, start + size);
        await addVolatilities(engine, part, {
          carry,
          spot: spot.value,
          exercise: exercise.value,
          unit,
          hasBands,
        });
        done += part.length;
        onProgress?.(done / usable.length);
      }
      return {
        ...carry,
        quotes: members.filter(isUsable).sort((first, second) => first.strike - second.strike),
      };
    }),
  );
  return { ...analysis, smiles: smiles.filter((smile) => smile.quotes.length > 0) };
}

// What `calibrate` takes: a market that gives back each expiry's forward and discount factor, and weighted quotes.

import type { CalibratedKind, Quote as CalibrationQuote } from "../../../wasm/library/calibration.js";
import type { Market } from "../../../wasm/library/request.js";
import type { Warning } from "../../../wasm/library/result.js";
import { sum } from "../math/arithmetic.js";
import { listFew } from "../typing/paste.js";
import { daysPerYear } from "../typing/read-date.js";
import { thin } from "./statistics.js";
import type { Analysis, Smile, UsableQuote } from "./types.js";
import { writeIso } from "./words.js";

/** The models that can be fitted, in the order offered. */
export const fittedKinds = [
  "heston",
  "bates",
  "merton",
  "kou",
  "variance-gamma",
  "nig",
  "cgmy",
  "black-scholes",
] as const satisfies readonly CalibratedKind[];

export interface FitInputs {
  market: Market;
  quotes: CalibrationQuote[];
  /** The chain's quote behind each of `quotes`. */
  sources: UsableQuote[];
  notes: string[];
}

export interface FitChoices {
  /** Past this many, each expiry's quotes are thinned evenly. */
  most?: number;
  /** Those to fit. If not given, all but the shortest are. */
  expiries?: readonly string[];
}

export const usualMostQuotes = 400;
/** Nearer than this, the hour of expiry and the days on which markets close move a volatility more than a model does. */
const fewestDays = 7;
/** No model is expected to come closer than this, however tight a quote is. */
const leastMiss = 0.005;

/** Undefined while the chain has no volatilities. */
export function marketOf({
  date,
  spot,
  smiles,
}: Pick<Analysis, "date" | "spot" | "smiles">): Market | undefined {
  const [first] = smiles;
  if (!date || !spot || !first) return undefined;
  const isFlat = smiles.every(({ rate }) => rate === first.rate);
  return {
    date: date.value,
    spot: spot.value,
    rate: isFlat ? first.rate : smiles.map(({ maturity, rate }) => ({ time: maturity, value: rate })),
    forwards: smiles.map(({ maturity, forward }) => ({ time: maturity, value: forward })),
  };
}

export function rightOutOfTheMoney(strike: number, forward: number): UsableQuote["right"] {
  return strike < forward ? "put" : "call";
}

/** Those out of the money, which have the tighter spreads. On a side of the forward that has none, those in it. */
export function outOfTheMoney({ quotes, forward }: Smile): UsableQuote[] {
  const wanted = ({ strike }: UsableQuote) => rightOutOfTheMoney(strike, forward);
  const rights = new Set(quotes.filter((quote) => quote.right === wanted(quote)).map(({ right }) => right));
  return quotes.filter((quote) => quote.right === wanted(quote) || !rights.has(wanted(quote)));
}

/** The inverse of the variance of a quote's volatility, whose half-spread is that of its price over its vega. */
function weightOf(quote: UsableQuote, { forward, discount, maturity }: Smile, unit: number): number {
  const { strike, volatility, bid, ask, price } = quote;
  if (price === undefined) return leastMiss ** -2;
  const deviation = volatility * Math.sqrt(maturity);
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const vega = discount * forward * Math.sqrt(maturity / (2 * Math.PI)) * Math.exp(-(d1 ** 2) / 2);
  // A lone price, or a locked quote, is still uncertain by a basis point of the forward or so.
  const halfSpread = (unit * ((ask ?? 0) - (bid ?? 0))) / 2 || 1e-4 * forward;
  return 1 / (leastMiss ** 2 + (halfSpread / vega) ** 2);
}

/** The same number from each list, as far as it has them, and about `most` in all. */
function share<Item>(lists: readonly Item[][], most: number): Item[][] {
  let [left, waiting] = [most, lists.length];
  const counts = new Map<Item[], number>();
  for (const list of lists.toSorted((first, second) => first.length - second.length)) {
    const count = Math.min(list.length, Math.floor(left / waiting--));
    counts.set(list, count);
    left -= count;
  }
  return lists.map((list) => thin(list, counts.get(list) ?? 0));
}

/** Those that are fitted unless others are chosen. */
export function usualSmiles({ smiles }: Pick<Analysis, "smiles">): Smile[] {
  const long = smiles.filter(({ maturity }) => Math.round(maturity * daysPerYear) >= fewestDays);
  return long.length > 1 ? long : smiles;
}

/** Over less, a variance has hardly begun to revert. */
const fewestLongRunDays = 90;

/** For a model with a long run that the quotes do not reach, unless its parameters for that are held. */
export function shortChainWarnings(
  kind: CalibratedKind,
  { quotes }: FitInputs,
  held: readonly string[],
): Warning[] {
  const free =
    kind === "heston" || kind === "bates"
      ? ["kappa", "theta"].find((name) => !held.includes(name))
      : undefined;
  const days = Math.round(
    daysPerYear * quotes.reduce((most, { maturity }) => Math.max(most, Number(maturity)), 0),
  );
  if (!free || days >= fewestLongRunDays) return [];
  const message = `The longest expiry fitted is ${days} ${days === 1 ? "day" : "days"} away, too short to say much of the long run. The reversion, the long-run variance and the vol of vol may be far from their usual sizes, so do not price longer options with this fit.`;
  return [{ code: "undetermined", field: "quotes", message }];
}

/** Undefined if there is nothing to fit. */
export function fitInputs(
  analysis: Analysis,
  { most = usualMostQuotes, expiries }: FitChoices = {},
): FitInputs | undefined {
  const market = marketOf(analysis);
  const smiles = expiries
    ? analysis.smiles.filter(({ expiry }) => expiries.includes(expiry))
    : usualSmiles(analysis);
  const candidates = smiles.map((smile) =>
    outOfTheMoney(smile)
      .map((source) => ({
        source,
        maturity: smile.maturity,
        weight: weightOf(source, smile, analysis.isPricedInUnderlying ? smile.forward : 1),
      }))
      .filter(({ weight }) => weight > 0),
  );
  const chosen = share(candidates, most).flat();
  if (!market || chosen.length === 0) return undefined;

  const meanWeight = sum(chosen.map(({ weight }) => weight)) / chosen.length;
  const short = expiries
    ? []
    : analysis.smiles.filter((smile) => !smiles.includes(smile)).map(({ expiry }) => writeIso(expiry));
  const count = sum(candidates.map(({ length }) => length));
  return {
    market,
    quotes: chosen.map(({ source: { right, strike, volatility }, maturity, weight }) => ({
      right,
      strike,
      maturity,
      volatility,
      weight: weight / meanWeight,
    })),
    sources: chosen.map(({ source }) => source),
    notes: [
      ...(short.length > 0 ? [`The fit leaves out ${listFew(short)}, under ${fewestDays} days away.`] : []),
      ...(count > chosen.length
        ? [`The fit takes ${chosen.length} of ${count} quotes, evenly across expiries and strikes.`]
        : []),
    ],
  };
}

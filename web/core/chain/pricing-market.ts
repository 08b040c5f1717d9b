// The market in which a fitted model is used.
//
// Theta depends on today's yield, which is the one that takes the spot to the first forward. A spot from another
// moment than the quotes, only 0.1% out, adds 18% to the yield of a two-day expiry, and can turn theta's sign.

import type { Market } from "../../../wasm/library/request.js";
import { impliedYield } from "./engine.js";
import { marketOf, usualSmiles } from "./fit-inputs.js";
import type { Analysis, Smile } from "./types.js";
import { writeIso, writePercent, writePrice } from "./words.js";

export interface PricingMarket {
  market: Market;
  /** The expiries whose forwards and discount factors it gives back. */
  smiles: Smile[];
  /** Why its spot is not the chain's, or why a spot that the user gave is doubtful. */
  note?: string;
}

/** In years. Over less than the first, forwards show no yield. The second spans a quarterly dividend. */
const spans = { least: 0.05, enough: 0.25 };
/** In years. Spread over so long, a stale spot hardly moves the yield. */
const longFirstExpiry = 0.5;
/** The yields that are believed without other evidence. */
const ordinary = { lowest: -0.01, highest: 0.06 };
/** The share of an at-the-money theta that is not worth changing the spot for. */
const thetaTolerance = 0.02;

/** The yield that the forwards show among themselves, and whether they span enough time to average out dividends. */
function laterYield(first: Smile, smiles: readonly Smile[]) {
  const later = smiles.find(({ maturity }) => maturity - first.maturity >= spans.enough) ?? smiles.at(-1);
  const span = (later?.maturity ?? 0) - first.maturity;
  if (!later || span < spans.least) return undefined;
  const value = Math.log((first.forward * first.discount) / (later.forward * later.discount)) / span;
  return { value, isSure: span >= spans.enough || (value >= ordinary.lowest && value <= ordinary.highest) };
}

/** At the money, theta is about 0.2·S·σ/√T, and a yield q adds 0.5·S·q to it. */
function yieldTolerance({ quotes, forward, maturity }: Smile): number {
  const distance = ({ strike }: Smile["quotes"][number]) => Math.abs(strike - forward);
  const { volatility } = quotes.reduce((best, quote) => (distance(quote) < distance(best) ? quote : best));
  return (thetaTolerance * 0.4 * volatility) / Math.sqrt(maturity);
}

/** The yield to use up to the first expiry, if the spot's own is not to be believed. */
function betterYield(own: number, first: Smile, smiles: readonly Smile[], stated: number | undefined) {
  if (first.maturity >= longFirstExpiry) return undefined;
  const later = laterYield(first, smiles);
  const known = later?.value ?? stated;
  // No dividend need fall before the first expiry, so 0 is always believed.
  const [lowest, highest] =
    known === undefined ? [ordinary.lowest, ordinary.highest] : [Math.min(0, known), Math.max(0, known)];
  const tolerance = yieldTolerance(first);
  if (own >= lowest - tolerance && own <= highest + tolerance) return undefined;
  return later?.isSure ? later.value : (stated ?? 0);
}

/**
 * It leaves out the shortest expiries, as a fit does, unless they are among those `wanted`.
 * Undefined while the chain has no volatilities.
 */
export function pricingMarket(analysis: Analysis, wanted: readonly string[] = []): PricingMarket | undefined {
  const usual = usualSmiles(analysis);
  const smiles = analysis.smiles.filter((smile) => usual.includes(smile) || wanted.includes(smile.expiry));
  const [market, first] = [marketOf({ ...analysis, smiles }), smiles[0]];
  if (!market || !first) return undefined;
  const own = impliedYield(first, market.spot);
  const better = betterYield(own, first, smiles, analysis.yield?.value);
  if (better === undefined) return { market, smiles };
  const spot = Number((first.forward * first.discount * Math.exp(better * first.maturity)).toPrecision(7));
  const trouble = `A spot of ${writePrice(market.spot)} needs a yield of ${writePercent(own, 2)} until ${writeIso(first.expiry)}, which distorts theta.`;
  if (analysis.spot?.origin === "given")
    return { market, smiles, note: `${trouble} The forwards imply a spot of ${writePrice(spot)}.` };
  const note = `For pricing, the spot is ${writePrice(spot)}, which the forwards imply. ${trouble}`;
  return { market: { ...market, spot }, smiles, note };
}

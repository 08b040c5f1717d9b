// What a heading over a column of trades stands for, and in what unit.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { isNearly } from "../text/spelling.js";
import { type Period, periodOf, type Scale, scaleOf, wordsOf } from "../typing/headings.js";
import { fieldsIn, findPlace, pathOf, sections, squash } from "./fields.js";

/** The usual headings for each field, or for one of the meanings in `Meaning`. */
const synonyms: Record<string, string> = {
  "contract.strike": "strike, strikes, strike price, strike px, exercise price, k",
  "contract.maturity":
    "maturity, maturities, maturity date, expiry, expiries, expiry date, expiration, expiration date, expires, " +
    "exp, exp date, exercise date, t, ttm, tte, tau, tenor, term, time, time to maturity, time to expiry, time to expiration",
  "contract.right": "right, option right, c/p, p/c, call/put, put/call, call or put, put or call, cp flag",
  "contract.exercise":
    "exercise, exercise style, exercise type, exercise dates, exercise times, ex style, ex type, a/e, e/a, " +
    "american/european, european/american, early exercise, american, is american",
  "contract.kind": "kind, contract kind, option kind",
  "contract.barrier": "barrier, barrier type, barrier kind",
  "contract.level": "barrier level, barrier price",
  "contract.lower": "lower barrier, lower level",
  "contract.upper": "upper barrier, upper level",
  "market.spot":
    "spot, spot price, spot px, spot rate, s, s0, underlying price, underlying spot, underlying px, " +
    "underlying last, und price, stock price, share price, asset price, index level",
  "market.rate":
    "rate, rates, r, rfr, interest, interest rate, int rate, risk free, risk free rate, risk free interest rate, " +
    "rf rate, domestic rate, discount rate, zero rate",
  "market.yield":
    "yield, yld, q, dividend yield, dividend yld, div yield, div yld, dvd yield, dvd yld, dividend rate, div rate, foreign rate",
  "market.dividends": "dividends, dividend, divs, div, cash dividends",
  "market.date":
    "date, valuation date, val date, pricing date, quote date, as of, as of date, today, valuation",
  volatility: "volatility, vol, vols, iv, ivol, implied volatility, implied vol, impl vol, imp vol, σ",
  "model.kind": "model, model kind, model type, model name, pricing model",
  market: "market",
  "method.kind": "method, method kind, pricing method",
  description:
    "type, option type, opt type, style, option style, contract, contract type, product, product type, instrument, " +
    "instrument type, option, flag, side, b/s, buy/sell, long/short, l/s, direction, action, leg, payoff type, structure, way",
  quantity:
    "quantity, qty, position, pos, units, contracts, lots, size, number of contracts, no of contracts",
  multiplier: "multiplier, mult, contract multiplier, contract size, lot size",
  paid: "paid, price paid, premium, premium paid, cost, trade price, entry price, fill price",
  ticker:
    "ticker, symbol, option symbol, contract symbol, underlying, underlier, underlying symbol, underlying ticker, stock, asset, root",
};

/** German and French. No heading is taken for a misspelling of these, since English words lie too near them. */
const translations: Record<string, string> = {
  "contract.strike": "basispreis, ausübungspreis, prix d'exercice",
  "contract.maturity":
    "fälligkeit, faelligkeit, verfall, verfallstag, verfallsdatum, laufzeit, restlaufzeit, échéance, echeance, maturité",
  "contract.exercise": "ausübung, ausuebung, ausübungsart, exercice",
  "contract.barrier": "barriere, barrière",
  "market.spot": "kassakurs, aktienkurs, basiswertkurs, kurs basiswert",
  "market.rate": "zins, zinsen, zinssatz, taux",
  "market.yield": "dividendenrendite, div rendite",
  "market.dividends": "dividende, dividenden, dividendes",
  "market.date": "datum, bewertungstag, bewertungsdatum, stichtag",
  volatility: "vola, volatilität, volatilitaet, implizite volatilität, volatilité",
  description: "typ, art, optionstyp, optionsart, produkt, produit, kauf/verkauf, k/v, richtung, sens",
  quantity: "nominal, stück, stueck, stückzahl, anzahl, menge, kontrakte, quantité",
  multiplier: "multiplikator, kontraktgröße",
  paid: "prämie, praemie, kaufpreis",
  ticker: "basiswert, sous-jacent",
};

const spellingsIn = (lists: Record<string, string>) =>
  Object.entries(lists).flatMap(([name, list]) =>
    list.split(", ").map((spelling) => ({ name, spelling, key: squash(spelling) })),
  );
const spellings = spellingsIn(synonyms);
const names = new Map([...spellings, ...spellingsIn(translations)].map(({ key, name }) => [key, name]));

/** Fields whose names a table may well use for something else. Each counts only in a row whose kind has it. */
const commonWords = new Set(
  `alpha beta delta theta rho c g m y shares cash start face average points terms grid control formula choice level
  moneyness weights assets past scheme importance extended correlation`.split(/\s+/),
);

export const isCommonWord = (name: string) => commonWords.has(name);

/** Marks a column that was renamed to make way for a result. */
export const inputPrefix = "input_";

export interface Meaning {
  /**
   * A request path; or a field's own name, which each row's kinds place; or "quantity", "multiplier", "paid" or "ticker";
   * or "symbol", for options' symbols; or "description", for words such as "short American put"; or "market",
   * for a whole one in JSON.
   */
  name: string;
  scale?: Scale;
  period?: Period;
}

function nameOf(catalogue: Catalogue, heading: string): string | undefined {
  const known = names.get(squash(heading));
  const place = known ? undefined : findPlace(catalogue, heading);
  if (!place) return known;
  return pathOf(squash(heading).startsWith(String(place.keys[0])) ? place.keys : place.keys.slice(1));
}

const filler = /^(in|the|points?|pa|annual|annuali[sz]ed|usd|eur|gbp|jpy|chf|inr|cad|aud|cc|continuous)$/;
const timeLeft = /^(|left|remaining|(to|until)(exp|expiry|expiration|maturity))$/;

export function meaningOf(catalogue: Catalogue, written: string): Meaning | undefined {
  if (written.length > 80) return undefined;
  const heading = written
    .replace(new RegExp(`^'?(${inputPrefix})?`), "")
    .replace(/p\.a\.|per (year|annum)/i, "");
  const scale = scaleOf(heading);
  const whole = nameOf(catalogue, heading);
  if (whole) return { name: whole, scale };

  const isPeriod = (word: string) => ![undefined, "unknown"].includes(periodOf(word));
  const words = wordsOf(heading).filter((word) => !filler.test(word) && !scaleOf(word));
  const [unit, ...moreUnits] = words.filter(isPeriod);
  const rest = words.filter((word) => !isPeriod(word)).join(" ");
  // "Days" is a time to expiry, but "Day" is a part of a date.
  const isTimeLeft = unit && timeLeft.test(squash(rest)) && /s$|^dt|frac$/.test(unit);
  const name = isTimeLeft ? "contract.maturity" : nameOf(catalogue, rest);
  if (!name || moreUnits.length > 0) return undefined;
  if (!unit) return { name, scale };
  return findPlace(catalogue, name)?.field.isTime ? { name, period: periodOf(unit) as Period } : undefined;
}

export function looksLikePath(heading: string): boolean {
  return /^(contract|market|model|method)\.\p{L}/iu.test(heading);
}

/** The heading that an unknown one is one slip away from, with its meaning. */
export function nearestHeading(
  catalogue: Catalogue,
  heading: string,
): { name: string; spelling: string } | undefined {
  if (heading.length > 80) return undefined;
  const key = squash(
    wordsOf(heading)
      .filter((word) => !filler.test(word) && !scaleOf(word))
      .join(""),
  );
  const fields = sections.flatMap((section) =>
    fieldsIn(catalogue, section).flatMap(({ name }) => [
      ...(name.length > 5 && !isCommonWord(name) && name !== "forwards" ? [{ name, spelling: name }] : []),
      { name, spelling: `${section}.${name}` },
    ]),
  );
  const telling = spellings.filter(
    ({ name, key }) => key.length > 4 && !/^(description|market|paid|ticker)$/.test(name),
  );
  return [...telling, ...fields].find(
    ({ spelling }) => spelling[0] === key[0] && isNearly(key, squash(spelling)),
  );
}

/** Words that suggest an input which has a default, and the columns that would state it. */
const hints: readonly (readonly [word: RegExp, names: readonly string[]])[] = [
  [
    /^(div|divs|dvd|divid.*|rendite|rendement|yields?|yld|carry|borrow|repo|foreign|rf)$/,
    ["yield", "dividends", "forwards"],
  ],
  [/^(forwards?|fwd|futures?)$/, ["yield", "forwards", "underlying"]],
  [/^(exercise|exer|american|bermudan)$/, ["exercise"]],
  [/^(barrier|knock|knockout|knockin|ko|ki)$/, ["level", "lower", "upper"]],
];

/** The fields that an unknown heading may have been meant to set. */
export function hintedBy(heading: string): readonly string[] | undefined {
  const words = wordsOf(heading.slice(0, 80));
  return hints.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
}

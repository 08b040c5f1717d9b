// What a heading of an option chain names. Only whole headings match, so "Bid size" is never a bid.

import type { ColumnRole, ColumnUse, Right } from "./types.js";

const price = "(?:price|pric|prc|px|pr|premium|quote|rate|kurs|preis)?";
const date = "(?:date|dt|day|datetime|time|timestamp|ts)";
const expiry = "(?:exp|expir|expiry|expire|expires|expiration|xpry|maturity|mat)";
const underlying =
  "(?:activeunderlying|underlyingasset|underlying|underlier|undrlyg|und|ul|stock|stk|index|spot|share|asset)";
const snapshot = String.raw`(?:\d{4}|eod|close)?`;

/** Headings without spaces, marks or case. Within a role, an earlier pattern is preferred. */
const patterns: readonly (readonly [ColumnRole, string])[] = [
  ["strike", `(?:strikes?|strk)${price}|exercise(?:price|px)|basispreis|prixdexercice|k`],
  ["bid", `(?:best|closing|close|px|market)?(?:bid|geld|achat)${price}${snapshot}|buy${price}`],
  ["ask", `(?:best|closing|close|px|market)?(?:ask|asked|offer|brief|vente)${price}${snapshot}|sell${price}`],
  ["mid", `(?:px)?mid(?:point)?${price}`],
  ["mid", `mark${price}`],
  ["settlement", `(?:daily|px)?(?:settl|settle|settlem|settlement|sett|sttlm|abrechnungs)${price}`],
  ["last", `(?:px)?(?:last|latest)(?:sale|traded?(?=p))?${price}|ltp|letzter|dernier`],
  ["last", `(?:close|closing|cls)${price}`],
  ["last", "(?:market)?(?:price|premium|prem|px|value)"],
  ["volatility", "(?:mid|mark)?(?:iv|ivol|impl?(?:ied)?vol(?:atility)?|volatility|sigma)(?:mid)?"],
  ["right", "(?:right|cp|pc|calls?(?:or)?puts?|puts?(?:or)?calls?)(?:flag|ind|indicator|type|code)?"],
  ["right", "(?:contract|instrument)?(?:type|typ|kind|side|class|flag)|optntp"],
  ["symbol", "(?:contract|instrument|occ|osi|local|security|trading)(?:symbol|name|code|ticker)?"],
  ["symbol", "symbol|ticker|description|name|code|series|"],
  ["expiry", `${expiry}${date}?|exdate|exercisedate|verfall(?:stag|sdatum)?|[eé]ch[eé]ance`],
  ["expiry", "lasttradedateorcontractmonth|lasttradingday|contractmonth|deliverymonth"],
  ["days", `dte|dtm|days(?:left|remaining|(?:to|until|till)${expiry})?|(?:${expiry}|tenor)(?:in)?days`],
  ["years", `t|yte|tte|ttm|tau|tenor|(?:years|time)(?:to${expiry})(?:years)?|years|${expiry}(?:in)?years`],
  ["date", `(?:quote|data|asof|valuation|pricing|snapshot|business|biz|trade|trad|download)${date}|asof`],
  ["date", "date|datum|datetime|timestamp|quotereadtime|updated|today"],
  ["traded", `last(?:traded?|sale)?${date}(?:[a-z]{2,3})?|lasttraded?|time`],
  ["spot", `${underlying}(?:last|close|mid|value|level)?${price}${snapshot}|s|s0`],
  ["forward", `(?:forward|fwd|futures?)${price}`],
  ["moneyness", "moneyness"],
  ["rate", "(?:riskfree|interest|i|rf)rate|rate|r|rf|riskfree"],
  ["exercise", "(?:exercise|ex)(?:style|type)?|style"],
  ["underlying", "root(?:symbol)?|tradingclass"],
  ["underlying", `(?:${underlying}|act|base)(?:symbol|ticker|name)|tckrsymb`],
];
const matchers = patterns.map(([role, pattern]) => ({ role, pattern: new RegExp(`^(?:${pattern})$`) }));

/** In the order in which they serve as a quote's price. */
export const priceRoles = ["bid", "ask", "mid", "settlement", "last", "volatility"] as const;

export function isPriceRole(role: ColumnRole): boolean {
  return (priceRoles as readonly ColumnRole[]).includes(role);
}

export interface Heading extends ColumnUse {
  /** The heading without its right. Two columns with one name are a call's and a put's. */
  name: string;
  /** Lower is preferred. */
  rank: number;
}

export const unknownHeading: Heading = { role: "ignored", name: "", rank: 0 };

const anyHeading = new RegExp(`^(?:${patterns.map(([, pattern]) => pattern).join("|")})$`);

function match(name: string): Heading | undefined {
  if (!anyHeading.test(name)) return undefined;
  const rank = matchers.findIndex(({ pattern }) => pattern.test(name));
  const found = matchers[rank];
  return found && { role: found.role, name, rank };
}

const rightOfWord = (word: string): Right => (word.startsWith("c") ? "call" : "put");

export function readHeading(text: string): Heading {
  const name = text
    .slice(0, 80)
    .toLowerCase()
    // The path of a field in flattened JSON.
    .replace(/^(?:details|last_?quote|quote|data)\./, "")
    // A unit, a time zone, or what pandas and R add to a repeated name.
    .replace(
      /[([]\s*(?:\p{Sc}|%|usd|eur|gbp|inr|btc|eth|[ecmp][sd]?t|utc|gmt|ist)\s*[)\]]|(?:\.+|_)(?:\d{1,2}|[xy])$|_usd$/gu,
      "",
    )
    .replace(/[^\p{L}\d]/gu, "")
    .replace(/^(calls?|puts?)?(?:options?|opt(?!n))/, "$1");
  if (name === "") return /option/i.test(text) ? (match("") ?? unknownHeading) : unknownHeading;
  const whole = match(name);
  if (whole) return whole;
  for (const word of ["calls", "puts", "call", "put", "ce", "pe", "c", "p"]) {
    const rest = name.startsWith(word)
      ? name.slice(word.length)
      : name.endsWith(word) && name.slice(0, -word.length);
    const isTooShort = rest === false || rest.length === 1 || (rest === "" && word.length === 2);
    const found = isTooShort ? undefined : match(rest);
    if (found) return { ...found, right: rightOfWord(word) };
  }
  return unknownHeading;
}

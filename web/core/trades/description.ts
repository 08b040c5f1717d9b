// Cells of words, such as "P", "Sell", "digital" or "long American put", as the things that they state.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { squash } from "./fields.js";

export interface Description {
  kind?: string;
  right?: string;
  exercise?: string;
  barrier?: string;
  side?: "buy" | "sell";
}

const vocabulary: readonly (readonly [RegExp, Description])[] = [
  [/^(c|calls?)$/, { right: "call" }],
  [/^(p|puts?)$/, { right: "put" }],
  [/^ce$/, { right: "call", exercise: "european" }],
  [/^pe$/, { right: "put", exercise: "european" }],
  [/^(e|eu|euro?|european|europäisch)$/, { exercise: "european" }],
  [/^(a|am|amer|american|amerikanisch)$/, { exercise: "american" }],
  [/^bermudan?$/, { exercise: "bermudan" }],
  [/^(b|buy|bought|l|long|bto|kauf|achat)$/, { side: "buy" }],
  [/^(s|sell|sold|short|write|written|sto|verkauf|vente)$/, { side: "sell" }],
  [/^(underlying|stocks?|shares?|equity|spot|aktien?)$/, { kind: "underlying" }],
  [/^binary$/, { kind: "digital" }],
  [/^(options?|opt|plain|style|otc|listed)$/, {}],
];

function meaningsOf(catalogue: Catalogue, word: string): Description | undefined {
  const kind = catalogue.contracts.find(({ kind }) => squash(kind) === word)?.kind;
  const [, direction, effect] = /^(up|down)(?:and)?(in|out)$/.exec(word) ?? [];
  if (direction) return { kind: "barrier", barrier: `${direction}-and-${effect}` };
  return kind ? { kind } : vocabulary.find(([pattern]) => pattern.test(word))?.[1];
}

/** Undefined unless every word is known and none contradicts another. */
export function readDescription(catalogue: Catalogue, cell: string): Description | undefined {
  if (cell.length > 80 || /\d/.test(cell)) return undefined;
  const phrase = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\b(equity|stock) option/, "option");
  const words: string[] = phrase.match(/\p{L}+/gu) ?? ["?"];
  const description: Record<string, string> = {};
  while (words.length > 0) {
    // The longest phrase first: "double barrier" before "double".
    const count = [3, 2, 1].find((count) => meaningsOf(catalogue, words.slice(0, count).join("")));
    if (!count) return undefined;
    for (const [key, value] of Object.entries(meaningsOf(catalogue, words.splice(0, count).join("")) ?? {})) {
      if ((description[key] ?? value) !== value) return undefined;
      description[key] = value;
    }
  }
  return description;
}

/** A word that sets a contract apart from a European vanilla. */
const tellingWord =
  /\b(amer|bermud|binary|digital|asian|barrier|lookback|touch|chooser|compound|basket|convertible|forward.?start|(up|down)\W*(and)?\W*(in|out)\b)/i;

/** The terms that free text mentions, as in "American put, KO 80". A name such as "American Express" has none. */
export function termsIn(catalogue: Catalogue, cell: string): Description | undefined {
  if (cell.length > 200 || !tellingWord.test(cell)) return undefined;
  const whole = readDescription(catalogue, cell);
  if (whole || !/\b(call|put|option)s?\b/i.test(cell)) return whole;
  const words: string[] = cell.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
  const phrases = [1, 2, 3].flatMap((count) => words.map((_, at) => words.slice(at, at + count).join("")));
  const telling = phrases.filter((phrase) => tellingWord.test(phrase));
  return Object.assign({}, ...telling.map((phrase) => meaningsOf(catalogue, phrase)));
}

const otherNames: Record<string, string> = {
  bs: "black-scholes",
  bsm: "black-scholes",
  blackscholesmerton: "black-scholes",
  vg: "variance-gamma",
  mc: "monte-carlo",
  fd: "finite-difference",
  finitedifferences: "finite-difference",
  binomial: "tree",
  future: "futures",
};

/** The choice that a cell names, whatever its capitals and hyphens. */
export function matchChoice(choices: readonly string[], cell: string): string | undefined {
  const key = squash(cell);
  const withoutAnd = (word: string) => word.replace("and", "");
  return choices.find(
    (choice) => withoutAnd(squash(choice)) === withoutAnd(key) || choice === otherNames[key],
  );
}

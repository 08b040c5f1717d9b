// A batch crosses the tape a part at a time, so that the engine's memory does not grow with its length.

import type { CallName } from "#glue";
import type { OptionChain, Refused } from "./batch.js";
import { InputError } from "./input-error.js";
import type { Time } from "./request.js";
import type { Result } from "./result.js";

type Call = <Reply>(name: CallName, ...values: unknown[]) => Reply;

const quotesAtOnce = 1000;

function orRefused<Answer>(answer: () => Answer): Answer | Refused {
  try {
    return answer();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refused: { field: error.field, message: error.message } };
  }
}

export function priceMany(call: Call, requests: unknown): (Result | Refused)[] {
  if (!Array.isArray(requests)) throw new InputError("requests", "requests must be a list.");
  // Unlike `map`, this visits the holes of a sparse list.
  return Array.from(requests, (request) => orRefused(() => call<Result>("price", request)));
}

/** The first of the four numbers that stand for a quote, as `read_chain` reads them. */
const CALL = 0;
const PUT = 1;
const AMERICAN = 2;
const UNPACKED = 4;

/** Writes a quote's four numbers, or returns false if it has anything that they cannot say. */
function packQuote(quote: unknown, numbers: Float64Array, at: number): boolean {
  if (typeof quote !== "object") return false;
  let form = CALL;
  let required = 0;
  // Reading by name is thirty times slower where no two objects share a shape, as after `{ ...quote, price }`.
  for (const key in quote) {
    const value: unknown = (quote as Record<string, unknown>)[key];
    if (key === "exercise") {
      if (value === "american") form += AMERICAN;
      else if (value !== "european" && value !== undefined) return false;
      continue;
    }
    if (key === "right") {
      if (value === "put") form += PUT;
      else if (value !== "call") return false;
    } else {
      const place = key === "strike" ? 1 : key === "maturity" ? 2 : key === "price" ? 3 : 0;
      if (place === 0 || typeof value !== "number") return false;
      numbers[at + place] = value;
    }
    required++;
  }
  numbers[at] = form;
  return required === 4;
}

/** Spelling out a quote's keys costs more than its volatility does, so only unusual quotes cross as objects. */
function pack(quotes: readonly unknown[]): [numbers: Float64Array, unpacked: unknown[]] {
  const numbers = new Float64Array(4 * quotes.length);
  const unpacked: unknown[] = [];
  for (let index = 0; index < quotes.length; index++) {
    if (packQuote(quotes[index], numbers, 4 * index)) continue;
    numbers[4 * index] = UNPACKED;
    unpacked.push(quotes[index]);
  }
  return [numbers, unpacked];
}

export function impliedVolatilities(call: Call, chain: OptionChain<Time>): (number | Refused)[] {
  const quotes: unknown = chain?.quotes;
  if (!Array.isArray(quotes)) return call("impliedVolatilities", chain, null);
  const shared = { ...chain, quotes: undefined };
  const imply = (part: unknown[]) => call<(number | Refused)[]>("impliedVolatilities", shared, ...pack(part));
  const answers: (number | Refused)[] = [];
  let first = 0;
  do {
    const part = quotes.slice(first, first + quotesAtOnce);
    const whole = orRefused(() => imply(part));
    if (Array.isArray(whole)) {
      for (const answer of whole) answers.push(answer);
    } else {
      // Either the shared fields are bad, and this throws, or some quote is too large for the tape.
      imply([]);
      for (const quote of part) answers.push(orRefused(() => imply([quote])[0] as number | Refused));
    }
    first += quotesAtOnce;
  } while (first < quotes.length);
  return answers;
}

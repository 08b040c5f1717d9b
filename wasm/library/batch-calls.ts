// A batch crosses the tape a part at a time, so that the engine's memory does not grow with its length.

import type { CallName } from "#glue";
import type { OptionChain, PriceQuote, Refused } from "./batch.js";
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

function formOf(quote: unknown): number {
  if (typeof quote !== "object" || quote === null) return UNPACKED;
  const { right, strike, maturity, price, exercise } = quote as Record<string, unknown>;
  let fields = 0;
  for (const _ in quote) fields++;
  const isPlain =
    fields === (exercise === undefined ? 4 : 5) &&
    (right === "call" || right === "put") &&
    (exercise === undefined || exercise === "european" || exercise === "american") &&
    typeof strike === "number" &&
    typeof maturity === "number" &&
    typeof price === "number";
  return isPlain ? (right === "put" ? PUT : CALL) + (exercise === "american" ? AMERICAN : 0) : UNPACKED;
}

/** Spelling out a quote's keys costs more than its volatility does, so only unusual quotes cross as objects. */
function pack(quotes: readonly unknown[]): [numbers: Float64Array, unpacked: unknown[]] {
  const numbers = new Float64Array(4 * quotes.length);
  const unpacked: unknown[] = [];
  for (let index = 0; index < quotes.length; index++) {
    const quote = quotes[index] as PriceQuote;
    const form = formOf(quote);
    numbers[4 * index] = form;
    if (form === UNPACKED) {
      unpacked.push(quote);
    } else {
      numbers[4 * index + 1] = quote.strike;
      numbers[4 * index + 2] = quote.maturity;
      numbers[4 * index + 3] = quote.price;
    }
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
      answers.push(...whole);
    } else {
      // Either the shared fields are bad, and this throws, or some quote is too large for the tape.
      imply([]);
      for (const quote of part) answers.push(orRefused(() => imply([quote])[0] as number | Refused));
    }
    first += quotesAtOnce;
  } while (first < quotes.length);
  return answers;
}

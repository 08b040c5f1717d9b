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

export function impliedVolatilities(call: Call, chain: OptionChain<Time>): (number | Refused)[] {
  const quotes: unknown = chain?.quotes;
  if (!Array.isArray(quotes)) return call("impliedVolatilities", chain, quotes);
  const shared = { ...chain, quotes: undefined };
  const imply = (part: unknown[]) => call<(number | Refused)[]>("impliedVolatilities", shared, part);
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

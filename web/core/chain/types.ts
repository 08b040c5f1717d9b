// What an option chain becomes: the quotes that were read, then each expiry's smile. All of it is plain data.

import type { Right } from "../../../wasm/library/request.js";
import type { DateOrder } from "../typing/read-date.js";

export type { DateOrder, Right };
export type ExerciseStyle = "european" | "american";

export const columnRoles = [
  "strike",
  "bid",
  "ask",
  "mid",
  "settlement",
  "last",
  "volatility",
  "right",
  "symbol",
  "expiry",
  "days",
  "years",
  "date",
  "traded",
  "spot",
  "forward",
  "moneyness",
  "rate",
  "exercise",
  "underlying",
  "ignored",
] as const;

/** `days` and `years` run to the expiry, `date` is the quotes' own, and `traded` is that of the last trade. */
export type ColumnRole = (typeof columnRoles)[number];

export interface ColumnUse {
  role: ColumnRole;
  /** Where calls and puts stand side by side, whose column it is. */
  right?: Right;
}

export interface Column extends ColumnUse {
  /** From 0. */
  index: number;
  heading: string;
  /** Its first cell that is not empty. */
  example: string;
}

/** What the user supplies. Each wins over the file. Dates are as in 2027-03-15. */
export interface Answers {
  /** In a file of several days' quotes, it picks the day. */
  date?: string;
  /** In a file of several expiries, it picks one. */
  expiry?: string;
  spot?: number;
  /** Continuously compounded, as a decimal. It then gives every discount factor. */
  rate?: number;
  /** Used only where no call and put share a strike. */
  yield?: number;
  exercise?: ExerciseStyle;
  dateOrder?: DateOrder;
  /** For quotes whose right the file does not give. */
  right?: Right;
  /** In a file of several underlyings, it picks one. */
  underlying?: string;
  /** By `Column.index`. */
  columns?: Record<number, ColumnUse>;
}

export interface Fact<Value> {
  value: Value;
  /** `given` is an answer, and `stated` is in the file. What is `inferred` or `assumed` must be shown as such. */
  origin: "given" | "stated" | "inferred" | "assumed";
  /** Where it came from, to follow the value: "from line 2", "from put-call parity". */
  source: string;
}

export interface Question {
  /** The answer that settles it. */
  about: keyof Answers;
  /** Whole sentences, which name neither a flag nor a box. */
  text: string;
  /** If true, there are no volatilities until it is answered. If false, the text says what was taken meanwhile. */
  blocks: boolean;
  /** Whether another answer is known to change the results much. */
  matters?: boolean;
  choices?: { value: string; label: string }[];
}

export type Reason =
  | "unreadable"
  | "no-bid"
  | "no-ask"
  | "crossed"
  | "expired"
  | "repeat"
  | "bounds"
  | "no-time-value"
  /** Of another day, expiry or underlying than the one chosen. */
  | "not-chosen"
  /** It waits for the answer to a question. */
  | "incomplete";

export interface Quote {
  /** Of the file, from 1. */
  line: number;
  /** These three are absent only from a quote that is left out. */
  expiry?: string;
  strike?: number;
  right?: Right;
  /** Its series, such as SPXW, where the file tells them apart. */
  root?: string;
  bid?: number;
  ask?: number;
  /** Midway between bid and ask. In a file with neither, the mid, settlement or last price. */
  price?: number;
  /** In years, where the file gives that and no expiry. The expiry is then the nearest day. */
  maturity?: number;
  /** The file's own volatility, kept only where it has no prices. */
  quotedVolatility?: number;
  /** The file's own forward, kept for an expiry that parity gives none. */
  quotedForward?: number;
  leftOut?: { reason: Reason; message: string };
}

/** What is known of the market, and what is still to ask. */
export interface Understanding {
  date?: Fact<string>;
  spot?: Fact<number>;
  /** One that is given serves every expiry. Any other serves where parity gives none. */
  rate?: Fact<number>;
  yield?: Fact<number>;
  exercise: Fact<ExerciseStyle>;
  /** Its value lists them all, in order. */
  expiries?: Fact<string[]>;
  underlying?: Fact<string>;
  /** Whether prices are in units of the underlying, as those of options on coins are. */
  isPricedInUnderlying?: boolean;
  questions: Question[];
  /** Sentences on whatever else was inferred or passed over. */
  notes: string[];
}

export interface Chain extends Understanding {
  columns: Column[];
  /** In the file's order. Empty while a question about the columns blocks. */
  quotes: Quote[];
}

export interface ValuedQuote extends Quote {
  forward?: number;
  /** The Black-Scholes volatility of `price`. Present unless the quote is left out. */
  volatility?: number;
  /** Absent where the bid or the ask is itself outside the no-arbitrage bounds. */
  bidVolatility?: number;
  askVolatility?: number;
}

export type UsableQuote = ValuedQuote &
  Required<Pick<ValuedQuote, "expiry" | "strike" | "right" | "forward" | "volatility">>;

export interface Smile {
  expiry: string;
  /** In years. */
  maturity: number;
  forward: number;
  discount: number;
  /** The zero rate of `discount`. */
  rate: number;
  forwardFrom: "parity" | "file" | "other-expiries" | "spot";
  rateFrom: "parity" | "given" | "file" | "other-expiries" | "assumed";
  /** How many strikes parity was fitted to. */
  pairs: number;
  /** By strike, in and out of the money. */
  quotes: UsableQuote[];
}

/** A chain with its volatilities. Its facts, questions and notes include those of the reading. */
export interface Analysis extends Understanding {
  columns: Column[];
  quotes: ValuedQuote[];
  /** By expiry. Only those that have a usable quote. */
  smiles: Smile[];
}

// A question on a calculator job. Course pages store it, so fields may be added but never changed.

/** The values `from`, `from + step`, … up to `to`, in the request's units: 0.2 for 20%, and years. */
export interface Range {
  from: number;
  to: number;
  step: number;
}

export type Ask =
  /** By the job's own method, and with its control unless `plain`. */
  | { kind: "price"; plain?: boolean }
  /** `textbook`, the default, has theta per day, and vega and rho per 1%. */
  | { kind: "greek"; greek: "delta" | "gamma" | "theta" | "vega" | "rho"; units?: "textbook" | "engine" }
  /** The value `step` steps from today, `index` nodes above the lowest: on a binomial tree, the up moves. */
  | { kind: "node"; step: number; index: number }
  /** The job's price, rounded to `decimals`, is shown as the market's, and its volatility is hidden. */
  | { kind: "implied-volatility"; decimals?: number };

/** In the answer's own units, or as a share of it. A volatility's units are decimals. */
export type Tolerance = { absolute: number } | { relative: number };

export interface Question {
  /** Plain text. `{spot}` or `{market.spot}` stands for an input. Those that it does not name are listed. */
  prompt?: string;
  /** By the input's path, such as `market.spot`. */
  ranges?: Record<string, Range>;
  ask: Ask;
  /** 0.5% of the answer if left out. */
  tolerance?: Tolerance;
  /** Whether to leave out the box for a name, as a lesson does. */
  practice?: boolean;
  /** The draws depend on this if it is given, and else on the wording, the ranges, what is asked and the job. */
  id?: string;
}

/** The detail of an `answer` event, and the message to a parent frame. It never holds the right answer. */
export interface AnswerDetail {
  /** The question's `id`, or else a digest of the question. */
  question: string;
  /** As typed. Empty if none was given. */
  student: string;
  /** Whether the numbers were practice ones, and not the student's own. */
  practice: boolean;
  /** As it was read: 0.23 for 23%. */
  answer: number;
  typed: string;
  correct: boolean;
  /** The name of the known slip that a wrong answer matches. */
  slip?: string;
  /** From 1, for these numbers, since the page was opened. */
  attempt: number;
  /** The drawn inputs by path, and for an implied volatility the market price as `quote`. */
  inputs: Record<string, number>;
}

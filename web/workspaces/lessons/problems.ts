// The options that the lessons return to, and what they ask the engine about them.

import type { Method, Request } from "../../../wasm/library/index.js";
import { american, blackScholes, by, european, market, type Problem } from "../../core/content/requests.js";
import type { EngineClient } from "../../core/engine/client.js";
import { rootMeanSquare } from "../../core/math/arithmetic.js";
import { valueAt } from "../../core/request/paths.js";
import { fixed, percent, significant } from "../../core/text/numbers.js";
import type { Part } from "./lesson.js";

export const call = european("call", 100, 1, market, blackScholes(0.2));

/** Chung and Shackleton's figure 1. */
export const deepPut = american("put", 45, 7 / 12, { spot: 40, rate: 0.07, yield: 0.02 }, 0.2);

export const hullChapter = "Hull, Options, Futures, and Other Derivatives (2006), chapter 17";

export const blackScholesReminder: readonly Part[] = [
  "You will need the Black-Scholes prices of a European call, $C$, and put, $P$. Here $N$ is the standard normal distribution function. The call's *delta*, the number of shares that copy it, is $N(d_1)$.",
  {
    formulas: [
      "C = S ~ N(d_1) - K ~ e^{-r T} N(d_2)",
      "P = C - S + K ~ e^{-r T}",
      "d_{1,2} = \\frac{ln(S/K) + (r ± σ^2/2) T}{σ \\sqrt T}",
    ],
  },
];

export type Terms = Record<"spot" | "strike" | "months" | "rate" | "volatility", number>;

export function termsOf(problem: Problem): Terms {
  const at = (path: string) => Number(valueAt(problem, path));
  return {
    spot: at("market.spot"),
    strike: at("contract.strike"),
    months: 12 * at("contract.maturity"),
    rate: at("market.rate"),
    volatility: at("model.volatility"),
  };
}

/** The terms as a sentence. */
export function stated({ spot, strike, months, rate, volatility }: Terms): string {
  return `The share is at ${significant(spot)}, the strike is ${significant(strike)} and ${significant(months)} months are left. The rate is ${percent(rate)} and the volatility ${percent(volatility)}.`;
}

export function cents(value: number): string {
  return fixed(value, 2);
}

/** By `auto`, if there is no method. */
export async function priceOf(engine: EngineClient, problem: Problem, method?: Method): Promise<number> {
  return (await engine.price(method ? by(problem, method) : problem)).price;
}

export async function errorOf(engine: EngineClient, problem: Problem, method: Method): Promise<number> {
  const [price, truth] = await Promise.all([priceOf(engine, problem, method), priceOf(engine, problem)]);
  return price - truth;
}

/** The root mean square of the errors at these sizes, since a tree's error at one size may be luck. */
export async function typicalError(
  engine: EngineClient,
  request: Request,
  from: number,
  to: number,
): Promise<number> {
  const sizes = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const { points, reference } = await engine.converge(request, { sizes });
  const errors = points.map(({ price }) => price - (reference?.price ?? Number.NaN));
  return rootMeanSquare(errors);
}

export function asEuropean(problem: Problem): Problem {
  return { ...problem, contract: { ...problem.contract, exercise: "european" } } as Problem;
}

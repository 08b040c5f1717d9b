import type { Method } from "../../../../wasm/library/index.js";
import { blackScholes, by, market, type Problem } from "../../../core/content/requests.js";
import { withValue } from "../../../core/request/paths.js";
import { count, significant, times } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { call, cents, errorOf, priceOf, stated, termsOf } from "../problems.js";

const [fixings, points] = [50, 1024];

const asian: Problem = {
  contract: { kind: "asian", right: "call", strike: 100, maturity: 1, fixings, includeSpot: false },
  market,
  model: blackScholes(0.2),
};

function grid(size: number, control: "none" | "normal"): Method {
  return { kind: "convolution", points: size, control };
}

export const convolution = lesson({
  name: "convolution",
  title: "The Asian's convolution",
  summary: "Build the distribution of an average one date at a time, and compute only what is not normal.",

  async compute(engine) {
    const simulated = await engine.price(
      by(asian, { kind: "monte-carlo", paths: 10_000, control: "geometric" }),
    );
    return {
      ...termsOf(asian),
      fixings,
      points,
      vanilla: await priceOf(engine, call),
      truth: await priceOf(engine, asian),
      plain: await errorOf(engine, asian, grid(points, "none")),
      doubled: await errorOf(engine, asian, grid(2 * points, "none")),
      controlled: await errorOf(engine, asian, grid(points, "normal")),
      controlledDoubled: await errorOf(engine, asian, grid(2 * points, "normal")),
      varianceRatio: simulated.control?.varianceRatio ?? 1,
    };
  },

  write: (n) => [
    `An *Asian* call pays on the average of the share's price over several dates, its *fixings*. ${stated(n)} The ordinary call is worth ${cents(n.vanilla)}.`,
    {
      predict: `What is the call on the average of ${significant(n.fixings)} evenly spaced fixings worth?`,
      choices: ["A little over half as much", "About the same", "More"],
      right: 0,
      answer: [
        `It is worth ${cents(n.truth)}. The early fixings have had little time to move, so the average varies less than the final price does.`,
      ],
    },
    "It is harder to price. A sum of lognormal prices is not lognormal, so there is no formula. On a tree, paths that reach the same node have different averages.",
    { heading: "One fixing at a time" },
    "Write $U_i$ for the factor by which the share grows in period $i$. The sum of the fixings then nests.",
    { formulas: ["S ~ U_1 (1 + U_2 (1 + … (1 + U_n)))"] },
    "Work from the inside out, keeping the density of the logarithm on a grid. To add one is to change the variable, which needs the density between the grid's points. To multiply by an independent $U_i$ is to add its logarithm, and the density of such a sum is a *convolution*, which the FFT does quickly.",
    {
      request: by(asian, grid(points, "none")),
      chart: "density",
      inputs: ["model.volatility"],
      caption:
        "The density of the log of the whole sum, back at the first fixing. It is nearly normal, and leans as the volatility rises.",
    },
    `Each reading between points makes a small error, and there is one for every fixing. On ${count(n.points)} points the price is out by ${significant(n.plain, 2)}. Doubling the points makes that ${times(n.plain / n.doubled)} smaller.`,
    { heading: "The same idea again" },
    "For a normal density every one of these steps is exact. So take the normal as a control at each step, and put only the *residual*, the density less the normal, on the grid.",
    {
      predict: "What does that do to the error?",
      choices: ["It is far smaller, and falls at the same rate", "It is the same at first, but falls faster"],
      right: 0,
      answer: [
        `The error is now ${significant(n.controlled, 2)}, and doubling the points makes it ${times(n.controlled / n.controlledDoubled)} smaller, as before. The method has not changed. It has been given a smaller job.`,
        {
          request: by(asian, grid(2 * points, "normal")),
          chart: "error",
          inputs: ["model.volatility"],
          caption: "On fine grids the lines are parallel. The gap between them is what the control buys.",
        },
      ],
    },
    `A simulation can do likewise. The geometric average is lognormal, so a call on it has a formula, and as a control it is worth ${times(n.varianceRatio)} the paths.`,
    "Tree, grid, simulation, transform and convolution have all used one idea. Find a problem near yours whose answer is known, and compute only the difference. It works when the two share the method's error, and fails when they only look alike.",
  ],

  exercises: [
    {
      request: withValue(asian, "contract.fixings", 2),
      chart: "profile",
      question: {
        prompt:
          "This Asian call has two fixings, after six months and at maturity. Its strike is so low that it is sure to pay. What is it worth?",
        ranges: {
          "contract.strike": { from: 10, to: 40, step: 5 },
          "market.rate": { from: 0.03, to: 0.1, step: 0.01 },
        },
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
  ],
  reading: "Carverhill and Clewlow (1990). Kemna and Vorst (1990). Chiu, Dai and Lin (2013).",
});

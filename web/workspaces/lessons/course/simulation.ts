import type { Request } from "../../../../wasm/library/index.js";
import { by } from "../../../core/content/requests.js";
import { withValue } from "../../../core/request/paths.js";
import { count, fixed, percent, significant, times } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { blackScholesReminder, call, cents, priceOf, stated, termsOf } from "../problems.js";

const paths = 10_000;
const farStrike = 150;
const closeCorrelation = 0.99;
const crude = by(call, { kind: "monte-carlo", paths });
const controlled = withValue(crude, "method.control", "underlying");

export const simulation = lesson({
  name: "simulation",
  title: "Simulation and its variance",
  summary: "Average the payoff over random futures. Then get a better average from the same ones.",

  async compute(engine) {
    const run = async (request: Request) => {
      const { price, error = 0, control } = await engine.price(request);
      return { price, error, correlation: control?.correlation ?? 0, ratio: control?.varianceRatio ?? 1 };
    };
    const [plain, near] = [await run(crude), await run(controlled)];
    const far = await run(withValue(controlled, "contract.strike", farStrike));
    return {
      ...termsOf(call),
      paths,
      truth: await priceOf(engine, call),
      price: plain.price,
      bar: plain.error,
      longerBar: (await run(withValue(crude, "method.paths", 4 * paths))).error,
      controlledBar: near.error,
      correlation: near.correlation,
      ratio: near.ratio,
      farStrike,
      closeCorrelation,
      farCorrelation: far.correlation,
      farRatio: far.ratio,
    };
  },

  write: (n) => [
    "A price is a discounted expected payoff, so it can be estimated as an average. Draw a standard normal number $Z$, turn it into a final price, and note the payoff. Then do it again, many times.",
    { formulas: ["S_T = S ~ e^{(r - σ^2/2) T + σ \\sqrt T Z}"] },
    `This is *Monte Carlo*. Try it on a call. ${stated(n)} The average of ${count(n.paths)} paths is ${cents(n.price)}, and the true value is ${cents(n.truth)}.`,
    `Other draws would give another average, but the payoffs themselves say how far off it may be. With $n$ paths whose discounted payoffs have standard deviation $s$, the *standard error* is $s / \\sqrt n$. About two of those each way make a 95% interval, here ± ${cents(n.bar)}.`,
    {
      predict: "How many paths does it take to halve that error bar?",
      choices: ["Twice as many", "Four times as many", "Ten times as many"],
      right: 1,
      answer: [
        `Four times: with ${count(4 * n.paths)} paths it is ± ${cents(n.longerBar)}. Each further digit costs a hundred times the work. It is better to shrink $s$.`,
      ],
    },
    { heading: "Measure your luck" },
    "We know what the share's discounted final price should average: today's price. If on our paths it averages more, they were lucky ones, and the call's average is probably too high as well. So the share is a control, $Y$, for the call, $X$. The hats are now averages.",
    { formulas: ["X ≈ \\hat X + c ~ (Y - \\hat Y), ~~~ c = \\frac{Cov(X, Y)}{Var(Y)}"] },
    `That $c$ is the slope of the call's payoff against the share's. It leaves a share $1 - ρ^2$ of the variance, where $ρ$ is their correlation. Here $ρ = ${fixed(n.correlation, 2)}$, and the error bar falls to ± ${cents(n.controlledBar)}. That is worth ${times(n.ratio)} the paths.`,
    {
      request: controlled,
      chart: "convergence",
      inputs: ["method.paths"],
      caption: "The same paths, with and without the control. The bands are 95% intervals.",
    },
    {
      predict: `Move the strike to ${significant(n.farStrike)}, far above the share. Does the control gain more, or less?`,
      choices: ["More", "About the same", "Less"],
      right: 2,
      answer: [
        `Much less. The call now pays nothing on most paths, whatever the share does. The correlation is ${fixed(n.farCorrelation, 2)}, which is worth only ${times(n.farRatio)} the paths. A control removes only what a straight line through these points explains.`,
        {
          request: withValue(controlled, "contract.strike", farStrike),
          chart: "payoffs",
          inputs: ["contract.strike"],
          caption:
            "The call's payoff against the share's. Lower the strike, and the points come closer to a line.",
        },
      ],
    },
    {
      predict: `You find a control with a correlation of ${fixed(n.closeCorrelation, 2)}. How many times the paths is it worth?`,
      choices: ["About ten", "About fifty", "About a hundred"],
      right: 1,
      answer: [
        `It leaves ${percent(1 - n.closeCorrelation ** 2, 1)} of the variance, and the paths that are needed go with the variance. So it is worth ${times(1 / (1 - n.closeCorrelation ** 2))} the paths.`,
      ],
    },
  ],

  reminder: blackScholesReminder,
  exercises: [
    {
      request: by(call, { kind: "analytic" }),
      chart: "profile",
      question: {
        prompt:
          "A simulation of this call is correct. What number will its intervals hold, nineteen times in twenty?",
        ranges: {
          "contract.strike": { from: 90, to: 120, step: 5 },
          "model.volatility": { from: 0.15, to: 0.35, step: 0.05 },
        },
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
    {
      request: by(call, { kind: "analytic" }),
      chart: "profile",
      question: {
        prompt:
          "A control is much like a hedge, and the best coefficient is near the call's delta. What is that delta?",
        ranges: { "contract.strike": { from: 90, to: 110, step: 2 } },
        ask: { kind: "greek", greek: "delta" },
        tolerance: { absolute: 0.005 },
      },
    },
  ],
  reading: "Boyle (1977). Glasserman, Monte Carlo Methods in Financial Engineering (2004), chapter 4.",
});

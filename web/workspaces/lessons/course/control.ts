import type { Method } from "../../../../wasm/library/index.js";
import { by, hullPut } from "../../../core/content/requests.js";
import { valueAt } from "../../../core/request/paths.js";
import { fixed, percent, significant } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import {
  asEuropean,
  blackScholesReminder,
  cents,
  deepPut,
  priceOf,
  stated,
  termsOf,
  typicalError,
} from "../problems.js";

const steps = 5;
const [from, to] = [50, 100];
const plain = { kind: "tree", steps: to } as const;
const controlled = { ...plain, control: "european" } as const;
const fitted = { ...controlled, coefficient: "optimal", fitFrom: 20, fitTo: 50 } as const;
const rates = { "market.rate": { from: 0.06, to: 0.12, step: 0.01 } };

export const control = lesson({
  name: "control",
  title: "A control and its coefficient",
  summary: "Measure a method's error on a problem that you can solve, and take it off one that you cannot.",

  async compute(engine) {
    const small = await engine.price(by(hullPut, { ...controlled, steps }));
    const deepError = (method: Method) => typicalError(engine, by(deepPut, method), from, to);
    const deep = termsOf(deepPut);
    return {
      ...termsOf(hullPut),
      steps,
      plain: small.plain ?? 0,
      numerical: small.control?.numerical ?? 0,
      exact: small.control?.exact ?? 0,
      controlled: small.price,
      truth: await priceOf(engine, hullPut),
      from,
      to,
      typicalPlain: await typicalError(engine, by(hullPut, plain), from, to),
      typicalControlled: await typicalError(engine, by(hullPut, controlled), from, to),
      deepSpot: deep.spot,
      deepStrike: deep.strike,
      deepMonths: deep.months,
      deepRate: deep.rate,
      deepYield: Number(valueAt(deepPut, "market.yield")),
      deepVolatility: deep.volatility,
      deepPlain: await deepError(plain),
      deepControlled: await deepError(controlled),
      deepFitted: await deepError(fitted),
      coefficient: (await engine.price(by(deepPut, fitted))).control?.coefficient ?? 0,
    };
  },

  write: (n) => [
    `An American put may be exercised at any time, and no formula gives its price. A tree does: at each node, take the larger of waiting and exercising. ${stated(n)} A tree of ${significant(n.steps)} steps says ${cents(n.plain)}. How wrong is that?`,
    `Ask the same tree a question whose answer we know. It prices the European put at ${cents(n.numerical)}, where Black-Scholes gives ${cents(n.exact)}. So on that put it is ${cents(n.numerical - n.exact)} too high.`,
    {
      predict: "What is your best guess at the American put's true value?",
      choices: [
        `About ${cents(n.controlled)}`,
        `About ${cents(n.plain)}`,
        `About ${cents(2 * n.plain - n.controlled)}`,
      ],
      right: 0,
      answer: [
        `The two puts have the same nodes and the same kink, so the tree should be too high on both. Taking off the known error gives ${cents(n.controlled)}. The true value is ${cents(n.truth)}.`,
      ],
    },
    "The European put has served as a *control variate*. Write $X$ for what we want, $Y$ for the control, and a hat for what the method makes of each.",
    { formulas: ["X ≈ \\hat X + c ~ (Y - \\hat Y)"] },
    "With the *coefficient* $c = 1$, the method is left to find only the difference $X - Y$, here the value of the right to exercise early. A good control has an exact value, and shares the method's error.",
    {
      request: by(hullPut, { ...controlled, steps: from + 1 }),
      chart: "convergence",
      inputs: ["market.spot"],
      caption: "The put's price against the tree's steps, with and without the control.",
    },
    `At any one number of steps either price may be lucky, so judge by many. From ${significant(n.from)} to ${significant(n.to)} steps the typical error is ${significant(n.typicalPlain, 2)} without the control, and ${significant(n.typicalControlled, 2)} with it.`,
    { heading: "A put deep in the money" },
    `Now take another put. ${stated({ spot: n.deepSpot, strike: n.deepStrike, months: n.deepMonths, rate: n.deepRate, volatility: n.deepVolatility })} The share yields ${percent(n.deepYield)}. This put will probably be exercised early, and the plain tree's typical error on it is ${significant(n.deepPlain, 2)}.`,
    {
      predict: "What does the European control do to that error?",
      choices: ["It shrinks it", "It leaves it alone", "It makes it larger"],
      right: 2,
      answer: [
        `It makes it larger: ${significant(n.deepControlled, 2)}. A put that is exercised early never meets the kink at maturity, so it has only a part of the European's error. Taking off the whole of it overshoots.`,
        {
          request: by(deepPut, controlled),
          chart: "convergence",
          inputs: ["market.spot"],
          caption:
            "The control makes this zigzag wider. Raise the spot towards the strike, and it begins to help.",
        },
      ],
    },
    `The coefficient need not be one. Price both puts on many small trees, plot one against the other, and take the slope. For this put that gives $c = ${fixed(n.coefficient, 2)}$, and a typical error of ${significant(n.deepFitted, 2)}.`,
    {
      request: by(deepPut, fitted),
      chart: "fit",
      inputs: ["market.spot"],
      caption:
        "Each point is one tree's error on both puts. The slope is the share of the error that they have in common.",
    },
    "What no coefficient can remove is the part of the error that the control does not share. So a control is never to be taken on trust: check what it buys.",
  ],

  reminder: blackScholesReminder,
  exercises: [
    {
      request: by(asEuropean(hullPut), { kind: "analytic" }),
      chart: "profile",
      question: {
        prompt: "Find the control's exact value: the Black-Scholes price of this European put.",
        ranges: rates,
        ask: { kind: "price" },
        tolerance: { absolute: 0.01 },
      },
    },
    {
      request: by(hullPut, { ...controlled, steps: 2 }),
      chart: "tree",
      question: {
        prompt: "Price this American put on a tree of two steps, with the European put as a control.",
        ranges: rates,
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
  ],
  reading: "Hull and White (1988). Chung and Shackleton (2005).",
});

import { by } from "../../../core/content/requests.js";
import { withValue } from "../../../core/request/paths.js";
import { significant } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { blackScholesReminder, call, cents, errorOf, priceOf, stated, termsOf } from "../problems.js";

const steps = 20;
const charted = by(call, { kind: "tree", steps: 60 });
const alone = { convergence: { controls: [] } };

export const zigzag = lesson({
  name: "zigzag",
  title: "Why the tree zigzags",
  summary: "How a tree closes in on the true price, and what the strike has to do with it.",

  async compute(engine) {
    const errorAt = (count: number) => errorOf(engine, call, { kind: "tree", steps: count });
    return {
      ...termsOf(call),
      truth: await priceOf(engine, call),
      steps,
      even: await errorAt(steps),
      odd: await errorAt(steps + 1),
      doubled: await errorAt(2 * steps),
      centred: await errorOf(engine, call, { kind: "tree", steps: steps + 1, lattice: "leisen-reimer" }),
    };
  },

  write: (n) => [
    `A European call has an exact price, so we can watch a tree's error. ${stated(n)} The call is worth ${cents(n.truth)}. A tree of ${significant(n.steps)} steps is ${significant(-n.even, 2)} too low.`,
    {
      predict: "Add one more step. What is the error now?",
      choices: ["Too low, by a little less", "Almost nothing", "Too high, by nearly as much"],
      right: 2,
      answer: [
        `It is too high, by ${significant(n.odd, 2)}. Every even tree here is too low, and every odd one too high.`,
        {
          request: charted,
          settings: alone,
          chart: "convergence",
          inputs: ["contract.strike"],
          caption:
            "The tree's price against its steps. Move the strike away from the spot, and the zigzag swells and fades.",
        },
      ],
    },
    { heading: "The kink at the strike" },
    "A tree replaces a smooth spread of final prices by a few nodes. Where the payoff is a straight line that does no harm, as the nodes have the right mean. But the payoff has a kink at the strike, and there it matters where the nodes fall.",
    "With the strike at the spot, an even number of steps puts a node exactly on the kink. That node stands for prices on both sides of the strike, some of which pay, yet it is given nothing. An odd number puts the kink midway between two nodes, and the error goes the other way.",
    { heading: "How fast the error falls" },
    {
      predict: `Go from ${significant(n.steps)} steps to ${significant(2 * n.steps)}. The tree has about four times the nodes. What happens to its error?`,
      choices: ["It halves", "It falls to a quarter", "It falls to a tenth"],
      right: 0,
      answer: [
        `It only halves, from ${significant(-n.even, 2)} to ${significant(-n.doubled, 2)}. An error that falls as $1/n$, in $n$ steps, is of *first order*. Each further digit then takes ten times the steps, and a hundred times the work.`,
      ],
    },
    "Knowing the cause suggests a cure. Leisen and Reimer choose $u$, $d$ and $p$ so that the strike always has the same place among the last nodes. The formula for a step does not change.",
    {
      request: withValue(charted, "method.lattice", "leisen-reimer"),
      pins: [{ method: charted.method }],
      settings: alone,
      chart: "error",
      inputs: ["contract.strike"],
      caption: "Both scales are logarithmic, so the order of convergence is the slope of the line.",
    },
    `At ${significant(n.steps + 1)} steps their tree is out by ${significant(Math.abs(n.centred), 2)}, over a hundred times less. But that cure is made for this payoff. The next lesson has one that works for any method.`,
  ],

  reminder: blackScholesReminder,
  exercises: [
    {
      request: by(call, { kind: "tree", steps: 2 }),
      chart: "tree",
      question: {
        prompt:
          "Price this call on a tree of two steps. Its middle node is on the strike. Do you expect too much, or too little?",
        ranges: { "model.volatility": { from: 0.15, to: 0.45, step: 0.05 } },
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
    {
      request: by(call, { kind: "analytic" }),
      chart: "profile",
      question: {
        prompt: "What price would a tree reach for this call, with more and more steps?",
        ranges: { "contract.strike": { from: 90, to: 115, step: 5 } },
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
  ],
  reading: "Leisen and Reimer (1996).",
});

import { by } from "../../../core/content/requests.js";
import { withValue } from "../../../core/request/paths.js";
import { fixed, percent, significant } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { call, cents, hullChapter, priceOf, stated, termsOf } from "../problems.js";

const oneStep = by(call, { kind: "tree", steps: 1 });
const steps = 4;
const higherVolatility = 0.4;
const spots = { "market.spot": { from: 90, to: 110, step: 2 } };

export const tree = lesson({
  name: "tree",
  title: "One step of a tree",
  summary: "Price a call when the share can go only up or down, and then repeat the step.",

  async compute(engine) {
    const { result, numbers, series } = await engine.inside(oneStep);
    const [, low = 0, high = 0] = series.nodePrice ?? [];
    const [, , payoff = 0] = series.nodeValue ?? [];
    const terms = termsOf(call);
    const shares = payoff / (high - low);
    return {
      ...terms,
      low,
      high,
      payoff,
      shares,
      owed: shares * low,
      loan: shares * low * (numbers.discount ?? 0),
      probability: numbers.upProbability ?? 0,
      price: result.price,
      higherVolatility,
      wilder: (await engine.price(withValue(oneStep, "model.volatility", higherVolatility))).price,
      steps,
      longer: await priceOf(engine, call, { kind: "tree", steps }),
      truth: await priceOf(engine, call),
    };
  },

  write: (n) => [
    `A call lets you buy a share at the strike, on a fixed date. What is that right worth today? ${stated(n)}`,
    "Begin with the simplest future that has any risk in it: the share makes a single move, up or down. The move grows with the volatility $σ$ and the length of the step $Δt$.",
    { formulas: ["u = e^{σ \\sqrt Δt}, ~~~ d = \\frac 1 u"] },
    `So the share ends at ${cents(n.high)} or at ${cents(n.low)}. The call pays ${cents(n.payoff)} in the first case, and nothing in the second.`,
    { heading: "Copy the call" },
    `Buy ${fixed(n.shares, 3)} of a share, and borrow ${cents(n.loan)}, which grows to a debt of ${cents(n.owed)}. If the share falls, your holding just repays the debt. If it rises, you are left with ${cents(n.payoff)}. Either way you have what the call pays, so the call must cost what the copy does: ${cents(n.price)}.`,
    `Nobody had to say how likely a rise is. The same price comes from a short cut: choose the probability $p$ at which the share grows at the rate $r$, take the expected payoff, and discount it. Here this *risk-neutral* probability is ${fixed(n.probability, 4)}.`,
    { formulas: ["p = \\frac{e^{r Δt} - d}{u - d}", "V = e^{-r Δt} [p V_u + (1-p) V_d]"] },
    {
      predict: `Raise the volatility to ${percent(n.higherVolatility)}. The share can now rise further, but also fall further. What happens to the call's price?`,
      choices: ["It rises", "It stays the same", "It falls"],
      right: 0,
      answer: [
        `It rises, to ${cents(n.wilder)}. A larger rise pays more, and a larger fall costs the holder nothing more: the payoff cannot go below zero.`,
        {
          request: oneStep,
          chart: "tree",
          inputs: ["model.volatility"],
          caption: "Each node has the share's price and the call's value. Move the volatility.",
        },
      ],
    },
    { heading: "Repeat the step" },
    "A real share has more futures than that. So cut the time into shorter steps. A rise and then a fall end where a fall and then a rise do, which keeps the tree small. Write the payoff at each last node, and work back with the same formula until you reach today.",
    {
      request: by(call, { kind: "tree", steps }),
      chart: "tree",
      inputs: ["method.steps"],
      caption: "Each value comes from the two nodes to its right. Add steps, and watch the price.",
    },
    `With ${significant(n.steps)} steps the price is ${cents(n.longer)}. As the steps get shorter it closes in on ${cents(n.truth)}, which is what the Black-Scholes formula gives. It does not go there in a straight line, and that is the next lesson.`,
  ],

  exercises: [
    {
      request: oneStep,
      chart: "tree",
      question: {
        prompt: "Price this call on a tree of one step.",
        ranges: { ...spots, "model.volatility": { from: 0.15, to: 0.4, step: 0.05 } },
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
    {
      request: by(call, { kind: "tree", steps: 2 }),
      chart: "tree",
      question: {
        prompt: "On a tree of two steps, what is this call worth after the first move, if that is up?",
        ranges: spots,
        ask: { kind: "node", step: 1, index: 1 },
        tolerance: { absolute: 0.02 },
      },
    },
  ],
  reading: `Cox, Ross and Rubinstein (1979). ${hullChapter}.`,
});

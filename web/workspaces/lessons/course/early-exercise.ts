import { american, by, hullPut, type Problem } from "../../../core/content/requests.js";
import { withValue } from "../../../core/request/paths.js";
import { percent, significant } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { asEuropean, cents, hullChapter, priceOf, stated, termsOf } from "../problems.js";

const lowSpot = 30;
const calmer = 0.2;
const dividendYield = 0.15;
const americanCall = withValue(hullPut, "contract.right", "call");
const inTheMoney = by(american("put", 52, 1, { spot: 48, rate: 0.08 }, 0.3), { kind: "tree", steps: 2 });
const ranges = { "contract.strike": { from: 50, to: 56, step: 1 } };

export const earlyExercise = lesson({
  name: "early-exercise",
  title: "Early exercise",
  summary: "When it pays to stop waiting, and why it never does for some options.",

  async compute(engine) {
    const boundaryOf = async (problem: Problem) =>
      (await engine.exerciseBoundary(problem)).spans[0]?.slices[0]?.intervals[0]?.upper ?? 0;
    const premiumOf = async (problem: Problem) =>
      (await priceOf(engine, problem)) - (await priceOf(engine, asEuropean(problem)));
    return {
      ...termsOf(hullPut),
      lowSpot,
      lowEuropean: await priceOf(engine, asEuropean(withValue(hullPut, "market.spot", lowSpot))),
      american: await priceOf(engine, hullPut),
      premium: await premiumOf(hullPut),
      boundary: await boundaryOf(hullPut),
      calmer,
      calmerBoundary: await boundaryOf(withValue(hullPut, "model.volatility", calmer)),
      callPremium: await premiumOf(americanCall),
      dividendYield,
      yieldPremium: await premiumOf(withValue(americanCall, "market.yield", dividendYield)),
    };
  },

  write: (n) => [
    `You hold a put. ${stated(n)} Suppose that the share falls to ${significant(n.lowSpot)}. If you must wait until maturity, the put is worth ${cents(n.lowEuropean)}. If you could exercise now, you would have ${cents(n.strike - n.lowSpot)}.`,
    "Exercise brings the strike early, and it earns interest. Waiting keeps the choice open, in case the share climbs back above the strike. An *American* option lets you weigh the two at every moment. On a tree, each node takes the larger of the payoff $K - S$ and the value of waiting.",
    { formulas: ["V = max(K - S, ~ e^{-r Δt} [p V_u + (1-p) V_d])"] },
    {
      request: by(hullPut, { kind: "tree", steps: 5 }),
      chart: "tree",
      inputs: ["market.rate"],
      caption:
        "The marked nodes are those at which the put is exercised. Take the rate to zero, and none is left: there is no interest to gain.",
    },
    `With the share at ${significant(n.spot)} the American put is worth ${cents(n.american)}, which is ${cents(n.premium)} more than the European. That difference is the *early-exercise premium*.`,
    { heading: "The boundary" },
    `At each time there is one price below which it is best to exercise. Today it is ${cents(n.boundary)}. This *exercise boundary* rises to the strike as maturity nears, since there is less and less to wait for.`,
    {
      predict: `The volatility drops to ${percent(n.calmer)}. Where does today's boundary go?`,
      choices: ["Up: exercise sooner", "Nowhere", "Down: wait longer"],
      right: 0,
      answer: [
        `Up, to ${cents(n.calmerBoundary)}. A calm share is less likely to climb back, so waiting is worth less. The interest is the same as before.`,
        {
          request: withValue(hullPut, "model.volatility", calmer),
          pins: [{ model: hullPut.model }],
          chart: "boundary",
          inputs: ["model.volatility"],
          caption: "Exercise the put in the shaded region.",
        },
      ],
    },
    { heading: "Calls" },
    {
      predict: "Make it a call, on a share that pays no dividends. How large is its premium?",
      choices: ["Larger than the put's", "About the same", "Nothing"],
      right: 2,
      answer: [
        `It is ${cents(n.callPremium)}. To exercise a call is to pay the strike early, so interest and choice both say wait. Only a dividend argues the other way: with a yield of ${percent(n.dividendYield)} the premium is ${cents(n.yieldPremium)}.`,
      ],
    },
    "This is why the European option is a natural control. It leaves the method only the premium to find. Where there is no premium it removes the whole error, and where early exercise is likely it has least to say.",
  ],

  exercises: [
    {
      request: inTheMoney,
      chart: "tree",
      question: {
        prompt:
          "On a tree of two steps, what is this American put worth after the first move, if that is down?",
        ranges,
        ask: { kind: "node", step: 1, index: 0 },
        tolerance: { absolute: 0.02 },
      },
    },
    {
      request: inTheMoney,
      chart: "tree",
      question: {
        prompt: "Price this American put on a tree of two steps.",
        ranges,
        ask: { kind: "price" },
        tolerance: { absolute: 0.02 },
      },
    },
  ],
  reading: `Merton (1973). ${hullChapter}.`,
});

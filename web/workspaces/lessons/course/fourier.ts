import type { Method } from "../../../../wasm/library/index.js";
import { by, hestonCall } from "../../../core/content/requests.js";
import { fixed, significant } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { blackScholesReminder, call, errorOf, priceOf, termsOf } from "../problems.js";

const [spacing, damping] = [2, 1.5];

function sum(apart: number, control: "none" | "merton" = "none"): Method {
  return { kind: "fft", spacing: apart, damping, control };
}

export const fourier = lesson({
  name: "fourier",
  title: "The Fourier transform",
  summary: "Price under a model whose distribution cannot be written down, by adding up waves.",

  async compute(engine) {
    const { spot, months } = termsOf(hestonCall);
    return {
      spot,
      months,
      truth: await priceOf(engine, hestonCall),
      spacing,
      damping,
      coarse: await errorOf(engine, hestonCall, sum(spacing)),
      halved: await errorOf(engine, hestonCall, sum(spacing / 2)),
      alias: spot * Math.exp((-2 * Math.PI * damping) / spacing),
      controlled: await errorOf(engine, hestonCall, sum(spacing, "merton")),
    };
  },

  write: (n) => [
    "Real prices jump, and their volatility moves. Models that allow for this, such as Heston's, seldom have a formula for the distribution of the final price. But many have one for its *characteristic function*, the Fourier transform of the density of the log price.",
    { formulas: ["φ(v) = E[e^{i v ~ ln S_T}]"] },
    "That is enough. Seen as a function of the log strike $k$, a call's price has a transform too, $ψ$, and it is a simple formula in $φ$. The price does not die away at low strikes, so it is first multiplied by a *damping* factor $e^{α k}$. Adding the waves back up gives the price.",
    { formulas: ["C(k) = \\frac{e^{-α k}}{π} ∫_0^∞ Re[e^{-i v k} ψ(v)] ~ d v"] },
    "A computer takes the integral as a sum, over frequencies a *spacing* $η$ apart. The fast Fourier transform, or FFT, does that sum for thousands of strikes at once.",
    {
      request: by(hestonCall, sum(spacing / 4)),
      chart: "integrand",
      inputs: ["contract.strike"],
      caption:
        "What is summed, under Heston's model. The further the strike is from the spot, the faster it swings.",
    },
    { heading: "The sum's error" },
    `Take a call at the money, on a share at ${significant(n.spot)}, with ${significant(n.months)} months left. Under this model it is worth ${fixed(n.truth, 4)}. With a spacing of ${significant(n.spacing)} and a damping of ${significant(n.damping)}, the sum is ${significant(n.coarse, 2)} too high.`,
    {
      predict: "Halve the spacing. What happens to the error?",
      choices: ["It halves", "It falls to a quarter", "It falls about a hundredfold"],
      right: 2,
      answer: [
        `It falls to ${significant(n.halved, 2)}. Trees and grids gain a fixed factor from each doubling. This sum doubles its number of correct digits.`,
      ],
    },
    `The error is *aliasing*. Waves that are $η$ apart repeat every $2 π / η$ in the log strike, so the sum also picks up the call whose strike is that much lower. That call is worth almost the share itself, and only the damping makes it small.`,
    { formulas: ["\\text{error} ≈ S ~ e^{-2 π α / η}"] },
    `At the wide spacing this says ${significant(n.alias, 2)}, close to what we saw. Notice that the model does not appear in it.`,
    {
      predict:
        "Take Merton's jump model as a control: its price has a formula, and the same sum can be run on it. It is not Heston's model. How much of the error does it remove?",
      choices: ["Little of it", "About half", "Nearly all"],
      right: 2,
      answer: [
        `Nearly all: what is left is ${significant(Math.abs(n.controlled), 2)}. A call with a very low strike is worth the same under any model, so both sums have the same alias. A control need not match the price. It must match the error.`,
        {
          request: by(hestonCall, sum(spacing, "merton")),
          settings: { convergence: { vary: "spacing" } },
          chart: "error",
          inputs: ["contract.strike"],
          caption: "The error against the spacing, with and without the control.",
        },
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
          "The alias is a call like this one, whose strike is tiny. What is it worth? You will not need the volatility.",
        ranges: { "contract.strike": { from: 2, to: 20, step: 1 } },
        ask: { kind: "price" },
        tolerance: { absolute: 0.01 },
      },
    },
    {
      request: by(call, { kind: "analytic" }),
      chart: "profile",
      question: {
        prompt:
          "Prices from any model are quoted as Black-Scholes volatilities. Find by trial the one that gives this price.",
        ranges: { "model.volatility": { from: 0.12, to: 0.4, step: 0.01 } },
        ask: { kind: "implied-volatility", decimals: 2 },
        tolerance: { absolute: 0.003 },
      },
    },
  ],
  reading: "Carr and Madan (1999). Chiu, Dai and Lin (2013).",
});

import type { Method } from "../../../../wasm/library/index.js";
import { by, hullPut } from "../../../core/content/requests.js";
import { significant, times } from "../../../core/text/numbers.js";
import { lesson } from "../lesson.js";
import { call, cents, errorOf, hullChapter, priceOf, stated, termsOf } from "../problems.js";

const [points, steps, maxSpot] = [20, 30, 100];

function grid(scheme: "explicit" | "implicit", priceSteps: number): Method {
  return { kind: "finite-difference", scheme, grid: "price", maxSpot, points: priceSteps, steps };
}

function fine(scheme: "implicit" | "crank-nicolson", timeSteps: number): Method {
  return { kind: "finite-difference", scheme, steps: timeSteps, points: 4 * timeSteps };
}

export const grids = lesson({
  name: "grids",
  title: "Grids and their stability",
  summary: "Solve the Black-Scholes equation on a grid, and learn how to choose its steps.",

  async compute(engine) {
    const gainOnDoubling = async (scheme: "implicit" | "crank-nicolson") =>
      (await errorOf(engine, call, fine(scheme, 50))) / (await errorOf(engine, call, fine(scheme, 100)));
    return {
      ...termsOf(hullPut),
      points,
      steps,
      maxSpot,
      truth: await priceOf(engine, hullPut),
      explicit: await priceOf(engine, hullPut, grid("explicit", points)),
      unstable: await priceOf(engine, hullPut, grid("explicit", 2 * points)),
      implicit: await priceOf(engine, hullPut, grid("implicit", 2 * points)),
      implicitGain: await gainOnDoubling("implicit"),
      averagedGain: await gainOnDoubling("crank-nicolson"),
    };
  },

  write: (n) => [
    "As a tree's steps shrink, its rule for one step becomes an equation for the value $V$, at any price $S$ and time $t$. The subscripts are derivatives.",
    { formulas: ["V_t + r S V_S + \\frac{σ^2 S^2}{2} V_{S S} = r V"] },
    "A *finite-difference* method solves this on a grid of prices and times. Each derivative becomes a difference between neighbours. The payoff fills the last column, and the rest is filled back to today.",
    "The *explicit* scheme makes each value from three in the column after it. At the node that is $j$ price steps above zero:",
    {
      formulas: [
        "V = \\frac{a V_{j-1} + b V_j + c V_{j+1}}{1 + r Δt}",
        "a = \\frac Δt 2 (σ^2 j^2 - r j), ~~ c = \\frac Δt 2 (σ^2 j^2 + r j)",
        "b = 1 - σ^2 j^2 Δt",
      ],
    },
    `The weights add up to one, like a tree's probabilities. Take an American put. ${stated(n)} With ${significant(n.points)} price steps up to ${significant(n.maxSpot)}, and ${significant(n.steps)} time steps, the grid gives ${cents(n.explicit)}. The true value is ${cents(n.truth)}.`,
    {
      predict: `Keep the time steps, and refine the prices to ${significant(2 * n.points)} steps. What happens to the price?`,
      choices: ["It comes closer", "It hardly moves", "It goes badly wrong"],
      right: 2,
      answer: [
        `The grid now says ${cents(n.unstable)}. Look at the middle weight: once $σ^2 j^2 Δt$ is over one, $b$ is negative. The step then magnifies a small error instead of averaging it away, and so does the next. The scheme is *unstable*.`,
        {
          request: by(hullPut, grid("explicit", 2 * points)),
          chart: "grid",
          inputs: ["method.steps"],
          caption: "The trouble starts at the high prices, and spreads. Add time steps until it goes.",
        },
        "Twice the price steps need four times the time steps, and so eight times the work.",
      ],
    },
    { heading: "Solve a column at once" },
    `The *implicit* scheme takes the differences in the column that is being found. Its values then depend on one another, so each step solves a set of equations. In return it is stable for any step: with ${significant(2 * n.points)} price steps it gives ${cents(n.implicit)}.`,
    `Stable is not the same as accurate. On a European call, doubling the implicit grid makes its error ${times(n.implicitGain)} smaller. *Crank-Nicolson* averages the two schemes, whose errors in time have opposite signs, and the same doubling gains ${times(n.averagedGain)}.`,
    {
      request: by(call, fine("crank-nicolson", 100)),
      pins: [{ method: fine("implicit", 100) }],
      settings: { convergence: { controls: [] } },
      chart: "error",
      inputs: ["model.volatility"],
      caption: "The implicit scheme is of first order, and Crank-Nicolson of second.",
    },
  ],

  exercises: [
    {
      request: by(hullPut, grid("explicit", points)),
      chart: "grid",
      question: {
        prompt:
          "One time step before maturity, what value does this explicit grid give the put at a price of 50?",
        ranges: { "model.volatility": { from: 0.2, to: 0.4, step: 0.02 } },
        ask: { kind: "node", step: steps - 1, index: points / 2 },
        tolerance: { absolute: 0.005 },
      },
    },
  ],
  reading: `${hullChapter}.`,
});

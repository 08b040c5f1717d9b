import type { Example } from "./examples.js";
import { asianCall, blackScholes, by, european, market } from "./requests.js";

export const simulations: Example[] = [
  {
    name: "asian-monte-carlo",
    title: "An Asian call by Monte Carlo",
    lesson:
      "The geometric average has an exact price and follows the arithmetic one closely. As a control it cuts the error more than tenfold, which is worth over a hundred times the paths.",
    request: by(asianCall, { kind: "monte-carlo", paths: 100_000, control: "geometric" }),
  },
  {
    name: "weak-control",
    title: "A weak control",
    lesson:
      "A lookback depends on the whole path, and the last price tells only part of that story. The scatter is wide, so the control only about halves the error.",
    request: {
      contract: { kind: "lookback", right: "call", strike: 100, maturity: 1, observations: 50 },
      market,
      model: blackScholes(0.3),
      method: { kind: "monte-carlo", paths: 50_000, control: "underlying" },
    },
    view: "inside",
  },
  {
    name: "sobol",
    title: "Evenly spread paths",
    lesson:
      "Sobol points fill the space more evenly than random ones, so the error bar falls faster. At 65,536 paths it is under a tenth of crude Monte Carlo's.",
    request: by(european("call", 50, 0.5, { spot: 50, rate: 0.05 }, blackScholes(0.3)), {
      kind: "monte-carlo",
      paths: 65_536,
      sampling: "sobol",
    }),
  },
  {
    name: "basket",
    title: "A basket of three",
    lesson:
      "A grid grows with every asset added, and a simulation hardly does. The geometric basket has an exact price, and cuts the error more than tenfold.",
    request: {
      contract: { kind: "basket", right: "call", strike: 100, maturity: 1, weights: [0.4, 0.3, 0.3] },
      market: { rate: 0.05, assets: [{ spot: 100 }, { spot: 100 }, { spot: 100 }] },
      model: {
        kind: "correlated",
        volatilities: [0.2, 0.25, 0.3],
        correlation: [
          [1, 0.5, 0.5],
          [0.5, 1, 0.5],
          [0.5, 0.5, 1],
        ],
      },
      method: { kind: "monte-carlo", paths: 100_000, control: "geometric" },
    },
  },
  {
    name: "delta-hedge",
    title: "A hedge as the control",
    lesson:
      "A delta hedge gains nearly what the option pays on every path, and nothing on average. So it takes away over 99% of the variance.",
    request: by(european("call", 100, 1, market, blackScholes(0.25)), {
      kind: "monte-carlo",
      paths: 10_000,
      steps: 100,
      control: "delta-hedge",
    }),
    view: "inside",
  },
  {
    name: "conditional",
    title: "A better control for an Asian",
    lesson:
      "Wherever the geometric average is in the money so is the arithmetic one, and that part of the payoff has an exact value. Little is left to simulate.",
    request: by(asianCall, { kind: "monte-carlo", paths: 20_000, control: "conditional" }),
    controls: ["geometric", "conditional"],
  },
  {
    name: "upper-bound",
    title: "Early exercise, from both sides",
    lesson:
      "A fitted rule of exercise can only give too little. The dual bound gives too much, so the true value lies between them.",
    request: {
      contract: { kind: "vanilla", right: "put", strike: 100, maturity: 1, exercise: [0.25, 0.5, 0.75] },
      market,
      model: blackScholes(0.25),
      method: { kind: "monte-carlo", paths: 10_000, upperBound: true },
    },
    view: "inside",
  },
];

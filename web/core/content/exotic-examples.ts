import type { Example } from "./examples.js";
import { blackScholes, market } from "./requests.js";

const model = blackScholes(0.25);

export const exotics: Example[] = [
  {
    name: "double-barrier",
    title: "Two barriers",
    lesson:
      "Few trees have a row of nodes on both levels, so the plain price jumps about. The static hedge is stopped at the same wrong rows.",
    request: {
      contract: { kind: "double-barrier", right: "put", strike: 100, maturity: 1, lower: 75, upper: 125 },
      market,
      model,
      method: { kind: "tree", steps: 200, control: "static-hedge" },
    },
  },
  {
    name: "touch",
    title: "Cash at the touch",
    lesson:
      "The tree pays at the first row of nodes past the level, which is too far away. So its plain price is nearly always too low.",
    request: {
      contract: { kind: "touch", cash: 100, maturity: 1, upper: 120 },
      market,
      model,
      method: { kind: "tree", steps: 200, control: "static-hedge" },
    },
  },
  {
    name: "compound",
    title: "An option on an option",
    lesson:
      "At its first maturity this call on a call is worth a curve, which a strip of plain options can follow. That strip is the control.",
    request: {
      contract: {
        kind: "compound",
        right: "call",
        strike: 8,
        maturity: 0.5,
        option: { right: "call", strike: 100, maturity: 1 },
      },
      market,
      model,
      method: { kind: "tree", steps: 100, control: "static-hedge" },
    },
  },
  {
    name: "chooser",
    title: "Call or put, decided later",
    lesson:
      "A later choice is worth more. Made today it gives the better of the call and the put, and at maturity it gives both.",
    request: {
      contract: { kind: "chooser", strike: 100, maturity: 1, choice: 0.5 },
      market,
      model,
      method: { kind: "auto" },
    },
    view: "explore",
    settings: { against: "contract.choice", from: 0, to: 1 },
  },
  {
    name: "forward-start",
    title: "A strike that is set later",
    lesson:
      "Under Heston's model, the same option under Black-Scholes on the same random numbers is a fair control. A delta hedge is a better one.",
    request: {
      contract: { kind: "forward-start", right: "call", maturity: 1, start: 0.5 },
      market,
      model: { kind: "heston", v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: -0.6 },
      method: { kind: "monte-carlo", paths: 10_000, control: "delta-hedge" },
    },
    controls: ["black-scholes", "delta-hedge"],
  },
];

import type { Request } from "../../../wasm/library/request.js";
import { exotics } from "./exotic-examples.js";
import {
  american,
  asianCall,
  blackScholes,
  by,
  european,
  hestonCall,
  hullDividendPut,
  hullGrid,
  hullPut,
  kouCall,
  market,
  upAndOutCall,
} from "./requests.js";
import { simulations } from "./simulation-examples.js";

export interface Example {
  /** Stable, for links and embedding. */
  name: string;
  title: string;
  lesson: string;
  request: Request;
  /** Where it opens. Convergence if left out. */
  view?: "convergence" | "inside" | "compare" | "explore" | "papers";
  /** The method field that the convergence chart runs through, if not the size. */
  vary?: string;
  /** The controls to chart beside the plain method, if not just the request's own. */
  controls?: readonly string[];
  /** What is chosen within the view where it opens. */
  settings?: Readonly<Record<string, unknown>>;
}

/** Chung and Shackleton's figure 1. */
const deepPut = american("put", 45, 7 / 12, { spot: 40, rate: 0.07, yield: 0.02 }, 0.2);

const trees: [Example, ...Example[]] = [
  {
    name: "american-put",
    title: "An American put on a tree",
    lesson:
      "The tree's price zigzags as steps are added, and its European price zigzags in step. The European's error is known, so take it off.",
    request: by(hullPut, { kind: "tree", steps: 51, control: "european" }),
    controls: ["per-step"],
  },
  {
    name: "five-steps",
    title: "Five steps, by hand",
    lesson:
      "Hull's five-step tree gives 4.49. It prices the European put at 4.32 where 4.08 is exact, so the control corrects it to 4.25.",
    request: by(hullPut, { kind: "tree", steps: 5, control: "european" }),
    view: "inside",
  },
  {
    name: "per-step",
    title: "A control at every step",
    lesson:
      "Rolling back only the early-exercise premium removes the kink at the strike, and the zigzag goes with it.",
    request: by(hullPut, { kind: "tree", steps: 100, control: "per-step" }),
    controls: ["european", "per-step"],
  },
  {
    name: "control-hurts",
    title: "A control that hurts",
    lesson:
      "This put is likely to be exercised early, so it feels little of the error at the strike. Taking off all of the European's error makes it worse.",
    request: by(deepPut, { kind: "tree", steps: 100, control: "european" }),
  },
  {
    name: "fitted-coefficient",
    title: "Fitting the coefficient",
    lesson:
      "Where the full control hurts, a part helps. This put's error is about 0.38 of the European's, and taking that off more than halves it.",
    request: by(deepPut, {
      kind: "tree",
      steps: 100,
      control: "european",
      coefficient: "optimal",
      fitFrom: 20,
      fitTo: 50,
    }),
    view: "inside",
  },
  {
    name: "dividend",
    title: "Waiting for a dividend",
    lesson:
      "A dividend will lower the price, so the put is not exercised in the weeks before it. Once it is paid, the exercise region is back.",
    request: by(hullDividendPut, { kind: "tree", steps: 200, control: "european" }),
    view: "inside",
  },
  {
    name: "static-hedge",
    title: "A barrier and its static hedge",
    lesson:
      "The nodes misplace the barrier, and a European call knows nothing of that. A static hedge, stopped at the same nodes, shares the error and removes most of it.",
    request: by(upAndOutCall, { kind: "tree", steps: 500, control: "static-hedge" }),
    controls: ["european", "static-hedge"],
  },
];

const grids: Example[] = [
  {
    name: "implicit-grid",
    title: "The textbook's implicit grid",
    lesson:
      "Hull's coarse grid gives 4.07 for a put worth 4.28. It is too low on the European put as well, and the control lifts it to 4.23.",
    request: by(hullPut, hullGrid("implicit", "european")),
    view: "inside",
  },
  {
    name: "explicit-blow-up",
    title: "An explicit grid blows up",
    lesson:
      "The time step is too long for the high prices, where errors flip sign and grow until the put is worth less than nothing. At 30 steps they are gone.",
    request: by(hullPut, hullGrid("explicit")),
    view: "inside",
  },
  {
    name: "crank-nicolson",
    title: "Second order on a grid",
    lesson:
      "Crank-Nicolson quarters its error each time the grid is doubled, even on a digital, once the jump in the payoff has been smoothed.",
    request: {
      contract: { kind: "digital", right: "call", strike: 105, maturity: 1 },
      market,
      model: blackScholes(0.25),
      method: { kind: "finite-difference", steps: 200, points: 200 },
    },
  },
  {
    name: "heston-american",
    title: "An American put under Heston",
    lesson:
      "The grid now has the variance as a second axis. The same grid prices the European, whose exact value is a Fourier integral, so the control carries over.",
    request: {
      contract: { kind: "vanilla", right: "put", strike: 10, maturity: 0.25, exercise: "american" },
      market: { spot: 10, rate: 0.1 },
      model: { kind: "heston", v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: 0.1 },
      method: { kind: "finite-difference", steps: 40, points: 80, control: "european" },
    },
  },
  {
    name: "own-payoff",
    title: "A payoff of your own",
    lesson:
      "Any formula in S can be a payoff. An American straddle is exercised on both sides: as a put when the price is low, as a call when it is high.",
    request: {
      contract: { kind: "formula", payoff: "abs(S - 100)", maturity: 1, exercise: "american" },
      market: { spot: 100, rate: 0.08, yield: 0.08 },
      model: blackScholes(0.2),
      method: { kind: "finite-difference", steps: 200, points: 200 },
    },
    view: "inside",
  },
  {
    name: "convertible",
    title: "A convertible bond",
    lesson:
      "This bond can be swapped for two shares, so it is never worth less than they are. The issuer forces the swap at 65. As maturity nears, the holder does better to swap at lower prices.",
    request: {
      contract: { kind: "convertible", face: 100, shares: 2, maturity: 0.75, trigger: 65 },
      market: { spot: 50, rate: 0.1, yield: 0.04 },
      model: blackScholes(0.3),
      method: { kind: "finite-difference", steps: 200, points: 200 },
    },
    view: "explore",
    settings: { against: "market.spot", from: 30, to: 64 },
  },
];

const transforms: Example[] = [
  {
    name: "heston-fft",
    title: "Heston by FFT",
    lesson:
      "With frequencies 1 apart, the plain sum is nearly a cent out. Subtract a jump diffusion that looks like the model, and the same sum is right to eight decimals.",
    request: by(hestonCall, { kind: "fft", spacing: 1, damping: 1.5, control: "merton" }),
    vary: "spacing",
    controls: ["merton", "black-scholes"],
  },
  {
    name: "kou-residual",
    title: "What is left to integrate",
    lesson:
      "The proxy's transform lies almost on top of Kou's. Only the sliver between them is summed numerically.",
    request: by(kouCall, { kind: "fft", spacing: 0.5, damping: 1.5, control: "merton" }),
    view: "inside",
    vary: "spacing",
  },
  {
    name: "asian-convolution",
    title: "An Asian call by convolution",
    lesson:
      "The density of the log average is nearly normal. Interpolating only the difference cuts the error more than a hundredfold on the same grid.",
    request: by(asianCall, { kind: "convolution", points: 1024, control: "normal" }),
  },
];

const overviews: Example[] = [
  {
    name: "race",
    title: "Which method is fastest?",
    lesson:
      "Trees, grids and simulation can all price this put. They agree in the end, but differ greatly in the time that each digit costs.",
    request: by(hullPut, { kind: "finite-difference", control: "european" }),
    view: "compare",
  },
  {
    name: "smile",
    title: "Jumps make a smile",
    lesson:
      "A chance of a sudden fall makes low strikes dear. Read back through Black-Scholes, they imply a higher volatility than the money does.",
    request: by(
      european("put", 100, 0.25, market, {
        kind: "merton",
        volatility: 0.15,
        jumpRate: 0.5,
        jumpMean: -0.15,
        jumpStdDev: 0.15,
      }),
      { kind: "auto" },
    ),
    view: "explore",
    settings: { show: "implied", against: "contract.strike" },
  },
  {
    name: "approximation",
    title: "A formula that is nearly right",
    lesson:
      "Barone-Adesi and Whaley's formula is within a cent of this put. But it has no size to raise, so it stays a single point while trees and grids pass below it.",
    request: by(hullPut, { kind: "analytic", formula: "barone-adesi-whaley" }),
    view: "compare",
  },
  {
    name: "hull-white-1988",
    title: "The paper that began it",
    lesson:
      "With the control, Hull and White's 25-step tree comes closer to this put's value than their plain tree does with 100.",
    request: by(american("put", 35, 0.5833, { spot: 40, rate: 0.0488 }, 0.2), {
      kind: "tree",
      steps: 25,
      lattice: "crr-moments",
      control: "european",
    }),
    view: "papers",
  },
];

/** The page opens on the first. */
export const examples: readonly [Example, ...Example[]] = [
  ...trees,
  ...grids,
  ...simulations,
  ...transforms,
  ...exotics,
  ...overviews,
];

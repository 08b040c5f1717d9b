// What the page calls each field and choice. One that is missing here still appears, under its own name.

import type { Request, Result } from "../../../wasm/library/index.js";
import { nameOf } from "../request/paths.js";
import type { Unit } from "../typing/read-number.js";

export interface Wording {
  label: string;
  unit?: Unit;
  /** What leaving it empty means, where the catalogue has no default to show. */
  empty?: string;
  /** Whether it sits under More. */
  rare?: boolean;
}

const fields: Record<string, Wording> = {
  right: { label: "Call or put" },
  maturity: { label: "Maturity", unit: "time" },
  exercise: { label: "Exercise", unit: "time" },
  "lookback.strike": { label: "Strike", empty: "floating" },
  level: { label: "Barrier level" },
  rebate: { label: "Rebate", rare: true },
  observations: { label: "Observations", empty: "continuous" },
  includeSpot: { label: "Count today's price", rare: true },
  past: { label: "Past fixings", rare: true },
  count: { label: "How many" },
  payoff: { label: "Payoff in S" },

  rate: { label: "Rate", unit: "percent" },
  yield: { label: "Yield", unit: "percent" },
  dividends: { label: "Dividends", rare: true },
  dividendModel: { label: "Cash model", rare: true },
  time: { label: "Time", unit: "time" },
  fraction: { label: "Share of price", unit: "percent" },

  volatility: { label: "Volatility", unit: "percent" },
  volatilities: { label: "Volatility", unit: "percent" },
  jumpRate: { label: "Jumps a year" },
  jumpMean: { label: "Mean log jump" },
  jumpStdDev: { label: "Jump deviation" },
  upProbability: { label: "Up probability" },
  sigma: { label: "Volatility σ", unit: "percent" },
  nu: { label: "Variance rate ν" },
  "variance-gamma.theta": { label: "Skew θ" },
  alpha: { label: "Steepness α" },
  beta: { label: "Skew β" },
  delta: { label: "Scale δ" },
  c: { label: "Activity C" },
  g: { label: "Down rate G" },
  m: { label: "Up rate M" },
  y: { label: "Fineness Y" },
  v0: { label: "Variance v₀" },
  kappa: { label: "Reversion κ" },
  theta: { label: "Long-run θ" },
  xi: { label: "Vol of vol ξ" },
  rho: { label: "Correlation ρ" },

  tolerance: { label: "Tolerance", empty: "automatic" },
  "monte-carlo.steps": { label: "Time steps", empty: "automatic", rare: true },
  "finite-difference.steps": { label: "Time steps" },
  "finite-difference.points": { label: "Price steps" },
  fitFrom: { label: "Fit from size" },
  fitTo: { label: "Fit to size" },
  smoothing: { label: "Smooth the last step (BBS)", rare: true },
  extrapolate: { label: "Richardson extrapolation", rare: true },
  extended: { label: "Start two steps early, for Greeks", rare: true },
  grid: { label: "Grid", rare: true },
  maxSpot: { label: "Highest price", empty: "automatic", rare: true },
  textbook: { label: "Textbook form", empty: "As suits the grid", rare: true },
  antithetic: { label: "Antithetic pairs", rare: true },
  momentMatching: { label: "Moment matching", rare: true },
  importance: { label: "Importance sampling", rare: true },
  seed: { label: "Seed", rare: true },
  spacing: { label: "Spacing", empty: "automatic" },
  damping: { label: "Damping", empty: "automatic", rare: true },
  quadrature: { label: "Quadrature", rare: true },
};

const choices: Record<string, string> = {
  formula: "Payoff formula",
  "black-scholes": "Black-Scholes",
  merton: "Merton",
  nig: "Normal inverse Gaussian",
  cgmy: "CGMY",
  "hull-white": "Hull-White",
  correlated: "Correlated assets",
  fft: "FFT",
  "monte-carlo": "Monte Carlo",
  "finite-difference": "Grid",
  crr: "Cox-Ross-Rubinstein",
  "crr-moments": "CRR, exact moments",
  "leisen-reimer": "Leisen-Reimer",
  "crank-nicolson": "Crank-Nicolson",
  "barone-adesi-whaley": "Barone-Adesi-Whaley",
  "hull-white-series": "Hull-White series",
  "per-step": "Per-step",
  "sampling.tree": "Through a tree",
  "grid.log": "Log price",
  "combine.max": "Highest",
  "combine.min": "Lowest",
  true: "Yes",
  false: "No",
};

function fromName(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll("-", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function wordingOf(request: Request, path: string): Wording {
  const name = nameOf(path);
  const owner = { contract: request.contract, model: request.model, method: request.method }[
    path.split(".", 1).join()
  ];
  return fields[`${owner?.kind}.${name}`] ?? fields[name] ?? { label: fromName(name) };
}

/** A kind, or a choice of the field named. */
export function choiceLabel(choice: string, field = ""): string {
  return choices[`${field}.${choice}`] ?? choices[choice] ?? fromName(choice);
}

/** A label within a sentence. Names and symbols keep their capitals. */
export function inSentence(label: string): string {
  const isName = /^(European|American|Bermudan|Black|Merton|Omberg|Monte|Hull|[A-Z]{2})/.test(label);
  return isName ? label : label.charAt(0).toLowerCase() + label.slice(1);
}

export function controlLabel(control: string): string {
  return control === "none" ? "No control" : `${choiceLabel(control)} control`;
}

export function truthLabel({ errorKind }: Result): string {
  return errorKind === "statistical" ? "Best estimate" : "True value";
}

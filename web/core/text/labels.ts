// What the page calls each field and choice, but for a kind's own, which are in request/kinds.ts.
// One that is in neither still appears, under its own name.

import type { Request, Result } from "../../../wasm/library/index.js";
import { aboutKind, type Wording } from "../request/kinds.js";
import { nameOf, valueAt } from "../request/paths.js";
import { capitalised } from "./grammar.js";

/** The fields of the market and the methods, and those that many kinds share. */
const fields: Record<string, Wording> = {
  right: { label: "Call or put" },
  maturity: { label: "Maturity", unit: "time" },
  exercise: { label: "Exercise", unit: "time" },
  rebate: { label: "Rebate", rare: true },
  observations: { label: "Observations", empty: "continuous" },
  observeToday: {
    label: "Observe today's price",
    rare: true,
    usual: (request) => !Array.isArray(valueAt(request, "contract.observations")),
  },

  rate: { label: "Rate", unit: "percent" },
  yield: { label: "Yield", unit: "percent" },
  underlying: { label: "Underlying" },
  forwards: { label: "Futures prices", rare: true },
  date: { label: "Valuation date", unit: "time", empty: "today" },
  dividends: { label: "Dividends", rare: true },
  dividendModel: { label: "Cash model", rare: true },
  time: { label: "Time", unit: "time" },
  amount: { label: "Cash" },
  fraction: { label: "Share of price", unit: "percent" },

  volatility: { label: "Volatility", unit: "percent" },

  tolerance: { label: "Tolerance", empty: "automatic" },
  "monte-carlo.steps": { label: "Time steps", empty: "automatic", rare: true },
  "finite-difference.steps": { label: "Time steps" },
  "finite-difference.points": { label: "Price steps" },
  secondPoints: { label: "Variance or second asset steps", empty: "automatic", rare: true },
  fitFrom: { label: "Fit from size" },
  fitTo: { label: "Fit to size" },
  smoothing: { label: "Smooth the last step (BBS)", rare: true },
  extrapolate: { label: "Richardson extrapolation", rare: true },
  extended: { label: "Start two steps early, for Greeks", rare: true },
  averages: { label: "Averages at a node", empty: "automatic", rare: true },
  grid: { label: "Grid", rare: true },
  minSpot: { label: "Lowest price", rare: true },
  maxSpot: { label: "Highest price", empty: "automatic", rare: true },
  textbook: { label: "Textbook form", empty: "As suits the grid", rare: true },
  antithetic: { label: "Antithetic pairs", rare: true },
  momentMatching: { label: "Moment matching", rare: true },
  importance: { label: "Importance sampling", rare: true },
  upperBound: { label: "Upper bound" },
  "monte-carlo.scheme": { label: "Scheme", rare: true },
  multilevel: { label: "Multilevel", rare: true },
  greekEstimator: { label: "Greeks by", rare: true },
  seed: { label: "Seed", rare: true },
  spacing: { label: "Spacing", empty: "automatic" },
  damping: { label: "Damping", empty: "automatic", rare: true },
  quadrature: { label: "Quadrature", rare: true },
};

const choices: Record<string, string> = {
  fft: "FFT",
  "monte-carlo": "Monte Carlo",
  "finite-difference": "Grid",
  crr: "Cox-Ross-Rubinstein",
  "crr-moments": "CRR, exact moments",
  "leisen-reimer": "Leisen-Reimer",
  "crank-nicolson": "Crank-Nicolson",
  "barone-adesi-whaley": "Barone-Adesi-Whaley",
  "geske-johnson": "Geske-Johnson",
  "moment-matching": "Moment matching",
  "hull-white-series": "Hull-White series",
  "per-step": "Per-step",
  "sampling.tree": "Through a tree",
  "scheme.best": "Best for the model",
  "greekEstimator.bump": "Bumping",
  "grid.log": "Log price",
  "pays.at-touch": "At the touch",
  "pays.at-maturity": "At maturity, if touched",
  "pays.if-untouched": "At maturity, if untouched",
  "combine.max": "Highest",
  "combine.min": "Lowest",
  true: "Yes",
  false: "No",
};

function fromName(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll("-", " ");
  return capitalised(words);
}

/** A field of a kind of contract, model or method. */
export function wordingIn(kind: string, name: string): Wording {
  const own = aboutKind(kind).fields?.[name];
  return { label: fromName(name), ...(fields[`${kind}.${name}`] ?? fields[name]), ...own };
}

export function wordingOf(request: Request, path: string): Wording {
  const [section, ...rest] = path.split(".");
  const kind = String(valueAt(request, section === "market" ? "market.underlying" : `${section}.kind`));
  // A field within a group may have words of its own, as "option.strike" does.
  return { ...wordingIn(kind, nameOf(path)), ...aboutKind(kind).fields?.[rest.join(".")] };
}

/** A kind, a choice of the field named, or several choices joined with commas. */
export function choiceLabel(choice: string, field = ""): string {
  if (choice.includes(","))
    return choice
      .split(",")
      .map((one, index) => (index === 0 ? choiceLabel(one) : inSentence(choiceLabel(one))))
      .join(" + ");
  return choices[`${field}.${choice}`] ?? choices[choice] ?? aboutKind(choice).label ?? fromName(choice);
}

/** Abbreviations, double-barrelled names, and the other names that a label may begin with. */
const properName =
  /^([A-Z]{2}|\w+-[A-Z]|European|American|Bermudan|Bates|Black|Euler|Greeks|Heston|Hull|Kou|Latin|Merton|Milstein|Monte|Omberg|Richardson|Simpson|Sobol|Tian)/;

/** A label within a sentence. Names and symbols keep their capitals. */
export function inSentence(label: string): string {
  return properName.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
}

export function controlLabel(control: string): string {
  return control === "none"
    ? "No control"
    : `${choiceLabel(control)} control${control.includes(",") ? "s" : ""}`;
}

export function truthLabel({ errorKind }: Result): string {
  return errorKind === "statistical" ? "Best estimate" : "True value";
}

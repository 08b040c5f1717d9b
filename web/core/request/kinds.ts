// All that the page knows of each kind of contract and model. The form takes the rest from the engine's
// catalogue, so a kind that is missing here still works, with plain labels and starting values.

import type { FieldDescription, Request } from "../../../wasm/library/index.js";
import { percent } from "../text/numbers.js";
import type { Unit } from "../typing/read-number.js";
import { valueAt } from "./paths.js";

export interface Wording {
  label: string;
  unit?: Unit;
  /** What leaving it empty means, where the catalogue has no default to show. */
  empty?: string;
  /** Whether it sits under More. */
  rare?: boolean;
  /** A tick box's state while it is left out, where that depends on other fields. */
  usual?(request: Request): boolean;
  /** What its value amounts to, where that is not plain. */
  note?(request: Request): string | undefined;
}

/** What a kind's first values are chosen to suit. */
interface Context {
  spot: number;
  volatility: number;
  isPut: boolean;
  strike: number;
  maturity: number;
}

interface KindField extends Partial<Wording> {
  /** The slider's lowest value, highest value and step, or a range around the field's own value. */
  slider?: readonly [number, number, number] | "around";
  /** A typical value, as a place to start. */
  start?: string | number | ((context: Context) => unknown);
}

/** Two kinds share a field, and so its value, if they give it the same name and label. */
interface Kind {
  label?: string;
  fields?: Readonly<Record<string, KindField>>;
}

export function tidy(value: number): number {
  return Number(value.toPrecision(4));
}

const variance: KindField = { slider: [0.005, 0.5, 0.005], start: ({ volatility }) => tidy(volatility ** 2) };
const v0: KindField = { ...variance, label: "Variance v₀" };
const jumpRate: KindField = { label: "Jumps a year", slider: [0, 5, 0.1], start: 0.5 };

const normalJumps: Kind["fields"] = {
  jumpRate,
  jumpMean: { label: "Mean log jump", slider: [-0.5, 0.5, 0.01], start: -0.1 },
  jumpStdDev: { label: "Jump deviation", slider: [0, 0.5, 0.01], start: 0.15 },
};

const squareRootVariance: Kind["fields"] = {
  v0,
  kappa: { label: "Reversion κ", slider: [0, 8, 0.1], start: 1.5 },
  theta: { ...variance, label: "Long-run θ" },
  xi: { label: "Vol of vol ξ", slider: [0, 2, 0.02], start: 0.5 },
  rho: { label: "Correlation ρ", slider: [-1, 1, 0.02], start: -0.6 },
};

function level(label: string, share: number): KindField {
  return { label, slider: "around", start: ({ spot }) => tidy(spot * share) };
}

function halfway(label: string): KindField {
  return { label, unit: "time", start: ({ maturity }) => maturity / 2 };
}

/** A fixed call and a floating put depend on the highest price, and the other two on the lowest. */
export function looksBackAtHighest({ contract }: Request): boolean {
  return (valueAt(contract, "right") === "call") === (valueAt(contract, "strike") !== undefined);
}

const contracts: Record<string, Kind> = {
  barrier: {
    fields: {
      barrier: { start: ({ isPut }) => (isPut ? "down-and-out" : "up-and-out") },
      level: {
        label: "Barrier level",
        slider: "around",
        start: ({ spot, isPut }) => tidy(spot * (isPut ? 0.7 : 1.3)),
      },
    },
  },
  "double-barrier": {
    fields: {
      barrier: { label: "Knock" },
      lower: level("Lower level", 0.7),
      upper: level("Upper level", 1.3),
    },
  },
  touch: {
    fields: {
      pays: { label: "When paid" },
      cash: { label: "Cash" },
      lower: { label: "Lower level", slider: "around", empty: "none" },
      upper: { ...level("Upper level", 1.3), empty: "none" },
    },
  },
  compound: {
    fields: {
      strike: {
        label: "First strike",
        slider: "around",
        // About the value of an option at the money.
        start: ({ spot, volatility, maturity }) =>
          Number((0.3 * spot * volatility * maturity ** 0.5).toPrecision(2)),
      },
      maturity: halfway("First maturity"),
      option: {
        start: ({ isPut, strike, maturity }) => ({ right: isPut ? "put" : "call", strike, maturity }),
      },
      "option.right": { label: "Option on a" },
      "option.strike": { label: "Second strike" },
      "option.maturity": { label: "Second maturity" },
    },
  },
  chooser: { fields: { choice: halfway("Choice time") } },
  "forward-start": {
    fields: {
      start: halfway("Start time"),
      moneyness: { label: "Strike ÷ price", slider: [0.5, 1.5, 0.01] },
    },
  },
  asian: {
    fields: {
      fixings: { start: 12 },
      includeSpot: {
        label: "Count today's price",
        rare: true,
        usual: (request) => !Array.isArray(valueAt(request, "contract.fixings")),
      },
      past: { label: "Past fixings", rare: true, start: ({ spot }) => ({ count: 6, average: spot }) },
      count: { label: "How many" },
      "past.time": { label: "For how long" },
    },
  },
  lookback: {
    fields: {
      strike: { empty: "floating" },
      extreme: {
        label: "Extreme so far",
        empty: "the spot",
        note: (request) =>
          valueAt(request, "contract.extreme") === undefined
            ? undefined
            : `The ${looksBackAtHighest(request) ? "highest" : "lowest"} price up to today`,
      },
    },
  },
  basket: { fields: { weights: { label: "Weight", start: () => [0.5, 0.5] } } },
  formula: {
    label: "Payoff formula",
    fields: { payoff: { label: "Payoff in S", start: ({ spot }) => `max(S^2 - ${tidy(spot ** 2)}, 0)` } },
  },
  convertible: {
    label: "Convertible bond",
    fields: {
      face: { label: "Face value", slider: "around", start: ({ spot }) => tidy(2 * spot) },
      shares: { label: "Shares per bond", slider: "around", start: 2 },
      trigger: { label: "Call trigger", empty: "none" },
    },
  },
};

function volatilityAtSpot({ model, market }: Request): string | undefined {
  if (model.kind !== "cev") return undefined;
  const volatility = model.sigma * Number(valueAt(market, "spot")) ** (model.beta - 1);
  return Number.isFinite(volatility) ? `A volatility of ${percent(volatility, 3)} at the spot` : undefined;
}

const models: Record<string, Kind> = {
  "black-scholes": { label: "Black-Scholes" },
  merton: { fields: normalJumps },
  kou: {
    fields: {
      jumpRate: { ...jumpRate, start: 1 },
      upProbability: { slider: [0, 1, 0.02], start: 0.4 },
      upRate: { slider: [2, 50, 1], start: 10 },
      downRate: { slider: [1, 50, 1], start: 5 },
    },
  },
  "variance-gamma": {
    fields: {
      sigma: {
        label: "Volatility σ",
        unit: "percent",
        slider: [0.01, 1, 0.01],
        start: ({ volatility }) => volatility,
      },
      nu: { label: "Variance rate ν", slider: [0.02, 1, 0.02], start: 0.2 },
      theta: { label: "Skew θ", slider: [-0.5, 0.5, 0.02], start: -0.14 },
    },
  },
  nig: {
    label: "Normal inverse Gaussian",
    fields: {
      alpha: { label: "Steepness α", start: 15 },
      beta: { label: "Skew β", start: -5 },
      delta: { label: "Scale δ", start: 0.5 },
    },
  },
  cgmy: {
    label: "CGMY",
    fields: {
      c: { label: "Activity C", start: 1 },
      g: { label: "Down rate G", start: 5 },
      m: { label: "Up rate M", start: 10 },
      y: { label: "Fineness Y", start: 0.5 },
    },
  },
  heston: { fields: squareRootVariance },
  bates: { fields: { ...squareRootVariance, ...normalJumps } },
  "hull-white": {
    label: "Hull-White",
    fields: { v0, xi: { label: "Vol of variance ξ", slider: [0, 2, 0.02], start: 1 } },
  },
  cev: {
    label: "CEV",
    fields: {
      // The local volatility is sigma·S^(beta − 1), so this starts it at the volatility that was there.
      sigma: {
        label: "Scale σ",
        slider: "around",
        start: ({ spot, volatility }) => tidy(volatility * spot ** 0.5),
        note: volatilityAtSpot,
      },
      beta: { label: "Elasticity β", slider: [0, 1, 0.02], start: 0.5 },
    },
  },
  correlated: {
    label: "Correlated assets",
    fields: {
      volatilities: {
        label: "Volatility",
        unit: "percent",
        start: ({ volatility }) => [volatility, volatility],
      },
      correlation: {
        start: () => [
          [1, 0.5],
          [0.5, 1],
        ],
      },
    },
  },
};

/** A market's fields are named for what is traded. */
const underlyings: Record<string, Kind> = {
  index: { fields: { spot: { label: "Index level" }, yield: { label: "Dividend yield" } } },
  currency: {
    fields: {
      spot: { label: "Exchange rate" },
      rate: { label: "Domestic rate" },
      yield: { label: "Foreign rate" },
      forwards: { label: "Forward rates" },
    },
  },
  futures: { fields: { spot: { label: "Futures price" } } },
};

/** Where the fields that belong to no one kind start. */
const sharedStarts: Record<string, KindField["start"]> = {
  spot: ({ spot }) => spot,
  strike: ({ strike }) => strike,
  maturity: ({ maturity }) => maturity,
  assets: ({ spot }) => [{ spot }, { spot }],
  rate: 0.05,
  volatility: ({ volatility }) => volatility,
};

export function aboutKind(kind: string): Kind {
  return contracts[kind] ?? models[kind] ?? underlyings[kind] ?? {};
}

/** The first of these fields that holds a positive number, or a curve that starts at one. */
function firstNumber(request: Request, ...paths: string[]): number | undefined {
  return paths
    .map((path) => valueAt(request, `${path}[0].value`) ?? valueAt(request, path))
    .find((value): value is number => typeof value === "number" && value > 0);
}

export function spotOf(request: Request): number {
  return firstNumber(request, "market.spot", "market.assets[0].spot") ?? 100;
}

function volatilityOf(request: Request): number {
  const own = firstNumber(request, "model.volatility", "model.volatilities[0]");
  return own ?? tidy(Math.sqrt(firstNumber(request, "model.v0") ?? 0.04));
}

/** A typical value for a field of a kind, in keeping with the request that it will join. */
export function startingValue(request: Request, kind: string, field: FieldDescription): unknown {
  const start = aboutKind(kind).fields?.[field.name]?.start ?? sharedStarts[field.name];
  if (typeof start === "function") {
    const spot = spotOf(request);
    return start({
      spot,
      volatility: volatilityOf(request),
      isPut: valueAt(request, "contract.right") === "put",
      strike: firstNumber(request, "contract.option.strike", "contract.strike") ?? spot,
      maturity: firstNumber(request, "contract.option.maturity", "contract.maturity") ?? 1,
    });
  }
  if (start !== undefined || !field.required) return start;
  const { choices, minimum = 1, maximum = 1 } = field;
  return choices?.[0] ?? Math.min(Math.max(1, minimum), maximum);
}

// Seeded requests over every contract, market, model, method and control, in the ranges that users bring.

import { models } from "./random-requests.js";

const SPOT = 100;

function exercise({ pick }, maturity) {
  const dates = pick([0.5], [0.3, 0.5, 0.8], [0.25, 0.5, 0.75, 1]).map((share) => share * maturity);
  return pick("european", "american", "american", dates);
}

function option({ pick, logBetween }) {
  return {
    right: pick("call", "put"),
    strike: pick(SPOT, logBetween(80, 125), logBetween(80, 125), logBetween(40, 250)),
  };
}

/** Increasing times that may be uneven, close together or to today, and may end before maturity. */
function listedTimes({ pick, between }, maturity) {
  const scattered = Array.from({ length: pick(1, 3, 8) }, () => between(0.01, 1)).sort((a, b) => a - b);
  const shares = pick(scattered, [...scattered, 1], [0.002, 0.5, 0.501, 1], [0.9, 0.95, 1]);
  return shares.map((share) => share * maturity);
}

function monitoring(draw, maturity) {
  const observations = draw.pick(undefined, undefined, undefined, 4, 52, listedTimes(draw, maturity));
  return { observations, observeToday: observations && draw.pick(undefined, false) };
}

/** A level on one side of the spot, or now and then just past it. */
function level({ pick, between, logBetween }, side) {
  return SPOT * Math.exp(side * pick(logBetween(0.01, 0.5), between(-0.02, 0.3)));
}

function corridor(draw) {
  const lower = level(draw, -1);
  return { lower, upper: Math.max(level(draw, 1), 1.05 * lower) };
}

function barrierTerms(draw, maturity) {
  return {
    ...option(draw),
    ...monitoring(draw, maturity),
    rebate: draw.pick(0, 0, 3),
    exercise: draw.pick("european", exercise(draw, maturity)),
  };
}

/** For each kind, its fields beside the maturity. */
const contracts = {
  vanilla: (draw, maturity) => ({ ...option(draw), exercise: exercise(draw, maturity) }),
  digital: (draw) => ({ ...option(draw), ...draw.pick({ pays: "asset" }, {}, { cash: 100 }) }),
  barrier(draw, maturity) {
    const side = draw.pick("up", "down");
    return {
      ...barrierTerms(draw, maturity),
      barrier: `${side}-and-${draw.pick("in", "out")}`,
      level: level(draw, side === "up" ? 1 : -1),
    };
  },
  "double-barrier": (draw, maturity) => ({
    ...barrierTerms(draw, maturity),
    ...corridor(draw),
    barrier: draw.pick("in", "out"),
  }),
  touch: (draw, maturity) => ({
    ...draw.pick({ lower: level(draw, -1) }, { upper: level(draw, 1) }, corridor(draw)),
    ...monitoring(draw, maturity),
    cash: draw.pick(undefined, 100),
    pays: draw.pick("at-touch", "at-maturity", "if-untouched"),
  }),
  asian(draw, maturity) {
    const fixings = draw.pick(1, 4, 12, 52, "continuous", listedTimes(draw, maturity));
    const isContinuous = fixings === "continuous";
    const length = isContinuous ? { time: draw.between(0.1, 2) * maturity } : { count: 5 };
    return {
      ...option(draw),
      ...draw.pick({}, {}, { strike: "average" }),
      fixings,
      average: draw.pick("arithmetic", "arithmetic", "geometric"),
      includeSpot: isContinuous ? undefined : draw.pick(true, false),
      past: draw.pick(undefined, undefined, { ...length, average: draw.between(85, 115) }),
    };
  },
  lookback(draw, maturity) {
    const terms = { ...option(draw), ...draw.pick({}, { strike: undefined }) };
    const side = (terms.right === "call") === (terms.strike !== undefined) ? 1 : -1;
    return {
      ...terms,
      observations: draw.pick(undefined, undefined, 6, 52, listedTimes(draw, maturity)),
      extreme: draw.pick(undefined, SPOT * Math.exp(side * draw.logBetween(0.005, 0.4))),
    };
  },
  compound: (draw, maturity) => ({
    right: draw.pick("call", "put"),
    strike: draw.logBetween(1, 25),
    option: { ...option(draw), maturity: maturity * draw.logBetween(1.02, 4) },
  }),
  chooser: (draw, maturity) => ({ strike: option(draw).strike, choice: draw.between(0, 1) * maturity }),
  "forward-start": ({ pick, between }, maturity) => ({
    right: pick("call", "put"),
    start: between(0, 1) * maturity,
    moneyness: pick(undefined, between(0.8, 1.25)),
  }),
  basket: (draw, maturity) => ({
    ...option(draw),
    combine: draw.pick("sum", "max", "min"),
    exercise: draw.pick("european", exercise(draw, maturity)),
  }),
  formula(draw, maturity) {
    const strike = Math.round(draw.between(85, 115));
    return {
      payoff: draw.pick(
        `abs(S - ${strike})`,
        `max(S^2 / 100 - ${strike}, 0)`,
        `min(max(S - ${strike}, 0), 20)`,
        `max(10 - abs(S - ${strike}), 0)`,
        `(S - ${strike - 5}) * (S > ${strike})`,
      ),
      exercise: draw.pick("european", exercise(draw, maturity)),
    };
  },
  convertible: ({ pick, between }) => ({
    face: 100,
    shares: between(0.6, 1.3),
    trigger: pick(undefined, between(98, 180)),
  }),
};

function curve({ between, pick }, maturity, level, low, high) {
  const points = [0.3, 0.7, 1.5].map((share) => ({
    time: share * maturity,
    value: level * between(low, high),
  }));
  return pick(level, level, level, level, points);
}

function market(draw, maturity) {
  const { pick, between } = draw;
  const rate = pick(between(0, 0.08), between(-0.02, 0.16));
  const paid = () =>
    pick({ amount: between(0.3, 3) }, { amount: between(0.3, 3) }, { fraction: between(0.005, 0.04) });
  const dividends = Array.from({ length: pick(0, 0, 0, 1, 3) }, () => ({
    time: between(0, maturity),
    ...paid(),
  }));
  const base = { spot: SPOT, rate: curve(draw, maturity, rate, 0.7, 1.3) };
  const stock = {
    yield: pick(0, 0, rate, between(-0.02, 0.08)),
    ...(dividends.length > 0 && { dividends, dividendModel: pick("escrowed", "forward", "spot") }),
  };
  const forwards = [0.4, 1.1].map((share) => ({
    time: share * maturity,
    value: SPOT * Math.exp(between(-0.05, 0.1) * share * maturity),
  }));
  const currency = { underlying: "currency", yield: between(-0.01, 0.08) };
  return {
    ...base,
    ...pick(stock, stock, stock, stock, pick({ underlying: "futures" }, { forwards }, currency)),
  };
}

/** The same problem from a valuation date, with its maturity as the next whole day. */
function dated({ contract, market, model }) {
  const today = Date.UTC(2026, 11, 22);
  const dateAfter = (days) => new Date(today + days * 86_400_000).toISOString().slice(0, 10);
  return {
    contract: { ...contract, maturity: dateAfter(Math.ceil(365 * contract.maturity)) },
    market: { ...market, date: dateAfter(0) },
    model,
  };
}

function model(draw, maturity) {
  const kind = draw.pick("black-scholes", "black-scholes", draw.pick(...Object.keys(models), "cev"));
  if (kind === "cev") {
    const beta = draw.pick(0, 0.5, 1, draw.between(0, 1));
    return { kind, beta, sigma: draw.between(0.1, 0.6) * SPOT ** (1 - beta) };
  }
  const fields = models[kind](draw);
  if (kind === "black-scholes") fields.volatility = curve(draw, maturity, fields.volatility, 0.85, 1.15);
  return { kind, ...fields };
}

function basket(draw, contract) {
  const { pick, between } = draw;
  const size = pick(2, 2, 2, 3);
  const each = (make) => Array.from({ length: size }, (_, index) => make(index));
  const correlation = between(size === 2 ? -0.8 : -0.3, 0.9);
  const spread = { weights: [1, -1], strike: between(-5, 10) };
  const mean = { weights: each(() => 1 / size) };
  return {
    contract: { ...contract, ...(contract.combine === "sum" && (size === 2 ? pick(mean, spread) : mean)) },
    market: {
      rate: between(0, 0.08),
      assets: each(() => ({ spot: pick(SPOT, between(85, 115)), yield: pick(0, between(0, 0.1)) })),
    },
    model: {
      kind: "correlated",
      volatilities: each(() => between(0.1, 0.5)),
      correlation: each((row) => each((column) => (row === column ? 1 : correlation))),
    },
  };
}

/** A contract, market and model, with no method. Some have no price by any method. */
export function randomProblem(draw) {
  const kind = draw.pick("vanilla", "vanilla", "barrier", ...Object.keys(contracts));
  const maturity = draw.pick(draw.logBetween(0.05, 3), draw.logBetween(0.05, 3), draw.logBetween(0.02, 12));
  const contract = { kind, maturity, ...contracts[kind](draw, maturity) };
  if (kind === "basket") return basket(draw, contract);
  const problem = { contract, market: market(draw, maturity), model: model(draw, maturity) };
  return kind === "vanilla" && draw.between(0, 1) < 0.1 ? dated(problem) : problem;
}

/** For each method, its size and the settings that are numbers. */
const sizes = {
  auto: ({ pick }) => ({ tolerance: pick(0.05, 0.01) }),
  analytic: () => ({}),
  tree({ pick, logBetween }, { kind }) {
    // A tree that carries the path costs steps^2.5.
    const most = kind === "asian" || kind === "lookback" ? 100 : 400;
    return {
      steps: pick(most / 2, 50, Math.round(logBetween(4, most))),
      averages: kind === "asian" ? pick(undefined, undefined, 30) : undefined,
    };
  },
  "finite-difference": ({ pick }) => ({ steps: pick(200, 200, 40, 1000), points: pick(200, 200, 100, 30) }),
  "monte-carlo": ({ pick, between }) => ({
    paths: pick(1000, 4096, 10_000),
    seed: Math.floor(between(0, 1e6)),
  }),
  fft: ({ pick }) => ({ points: pick(4096, 4096, 512, 64) }),
  convolution: ({ pick }) => ({ points: pick(1024, 256, 64) }),
};

export const methodKinds = Object.keys(sizes);

/**
 * A method of one kind, with each choice drawn from the catalogue. Most choices keep their default, and some
 * mixtures are refused.
 */
export function randomMethod(draw, kind, catalogue, contract) {
  const method = { kind, ...sizes[kind](draw, contract) };
  for (const field of catalogue.methods.find((entry) => entry.kind === kind).fields) {
    const isMain = field.name === "control" || field.name === "formula";
    if (draw.between(0, 1) > (isMain ? 0.8 : 0.3)) continue;
    if (field.type === "choice") method[field.name] = draw.pick(...field.choices);
    if (field.type === "boolean") method[field.name] = draw.pick(true, true, false);
    if (field.type === "coefficient") method[field.name] = draw.pick("optimal", "optimal", 1);
  }
  return method;
}

/** Draws methods of one kind until the problem accepts one. Undefined if it seems to accept none. */
export function priceByRandomMethod(draw, engine, problem, kind) {
  const catalogue = engine.catalogue();
  for (let attempt = 0; attempt < 12; attempt++) {
    const request = { ...problem, method: randomMethod(draw, kind, catalogue, problem.contract) };
    try {
      return { request, result: engine.price(request) };
    } catch (error) {
      if (error.name !== "InputError") throw error;
    }
  }
  return undefined;
}

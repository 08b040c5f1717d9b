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

/** For each kind, its fields beside the maturity. */
const contracts = {
  vanilla: (draw, maturity) => ({ ...option(draw), exercise: exercise(draw, maturity) }),
  digital: (draw) => ({ ...option(draw), ...draw.pick({ pays: "asset" }, {}, { cash: 100 }) }),
  barrier(draw) {
    const side = draw.pick("up", "down");
    const distance = draw.pick(draw.logBetween(0.01, 0.5), draw.between(-0.02, 0.3));
    return {
      ...option(draw),
      barrier: `${side}-and-${draw.pick("in", "out")}`,
      level: SPOT * Math.exp(side === "up" ? distance : -distance),
      rebate: draw.pick(0, 0, 3),
      observations: draw.pick(undefined, undefined, 4, 52),
    };
  },
  asian: (draw) => ({
    ...option(draw),
    fixings: draw.pick(1, 4, 12, 52),
    average: draw.pick("arithmetic", "arithmetic", "geometric"),
    includeSpot: draw.pick(true, false),
    past: draw.pick(undefined, undefined, { count: 5, average: draw.between(85, 115) }),
  }),
  lookback: (draw) => ({
    ...option(draw),
    observations: draw.pick(undefined, 6, 52),
    ...draw.pick({}, { strike: undefined }),
  }),
  basket: (draw, maturity) => ({
    ...option(draw),
    combine: draw.pick("sum", "max", "min"),
    exercise: draw.pick("european", exercise(draw, maturity)),
  }),
  formula(draw, maturity) {
    const level = Math.round(draw.between(85, 115));
    return {
      payoff: draw.pick(
        `abs(S - ${level})`,
        `max(S^2 / 100 - ${level}, 0)`,
        `min(max(S - ${level}, 0), 20)`,
        `max(10 - abs(S - ${level}), 0)`,
        `(S - ${level - 5}) * (S > ${level})`,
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
  return {
    spot: SPOT,
    rate: curve(draw, maturity, rate, 0.7, 1.3),
    yield: pick(0, 0, rate, between(-0.02, 0.08)),
    ...(dividends.length > 0 && { dividends, dividendModel: pick("escrowed", "forward", "spot") }),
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
  return { contract, market: market(draw, maturity), model: model(draw, maturity) };
}

/** For each method, its size and the settings that are numbers. */
const sizes = {
  auto: ({ pick }) => ({ tolerance: pick(0.05, 0.01) }),
  analytic: () => ({}),
  tree: ({ pick, logBetween }) => ({ steps: pick(200, 50, Math.round(logBetween(4, 400))) }),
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
export function randomMethod(draw, kind, catalogue) {
  const method = { kind, ...sizes[kind](draw) };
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
    const request = { ...problem, method: randomMethod(draw, kind, catalogue) };
    try {
      return { request, result: engine.price(request) };
    } catch (error) {
      if (error.name !== "InputError") throw error;
    }
  }
  return undefined;
}

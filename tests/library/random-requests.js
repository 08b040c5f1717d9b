// Seeded requests for the property tests.

/** Mulberry32. */
export function draws(seed) {
  let state = seed;
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + (high - low) * unit();
  return {
    between,
    logBetween: (low, high) => Math.exp(between(Math.log(low), Math.log(high))),
    pick: (...choices) => choices[Math.floor(unit() * choices.length)],
  };
}

function jumps({ between }) {
  return { jumpRate: between(0, 2), jumpMean: between(-0.3, 0.1), jumpStdDev: between(0, 0.3) };
}

function variance({ between, logBetween }) {
  return {
    v0: between(0.01, 0.2),
    kappa: logBetween(0.1, 5),
    theta: between(0.01, 0.2),
    xi: logBetween(0.01, 1.5),
    rho: between(-0.9, 0.3),
  };
}

export const models = {
  "black-scholes": (draw) => ({ volatility: draw.logBetween(0.05, 0.8) }),
  merton: (draw) => ({ volatility: draw.between(0.05, 0.4), ...jumps(draw) }),
  kou: ({ between }) => ({
    volatility: between(0.05, 0.4),
    jumpRate: between(0, 3),
    upProbability: between(0, 1),
    upRate: between(4, 30),
    downRate: between(3, 30),
  }),
  "variance-gamma": ({ between }) => ({
    sigma: between(0.08, 0.4),
    nu: between(0.05, 0.6),
    theta: between(-0.3, 0.1),
  }),
  nig: ({ between }) => ({ alpha: between(8, 25), beta: between(-6, 2), delta: between(0.1, 1) }),
  cgmy: ({ between }) => ({ c: between(0.1, 1), g: between(3, 12), m: between(4, 15), y: between(0, 1.4) }),
  heston: variance,
  bates: (draw) => ({ ...variance(draw), ...jumps(draw) }),
  "hull-white": ({ between }) => ({ v0: between(0.01, 0.2), xi: between(0, 1) }),
};

/** A European on a spot of 100, with everyday inputs. */
export function randomEuropean(draw, kind = "black-scholes") {
  const rate = draw.between(-0.02, 0.1);
  return {
    contract: {
      kind: "vanilla",
      right: draw.pick("call", "put"),
      strike: draw.logBetween(70, 140),
      maturity: draw.logBetween(0.05, 3),
    },
    market: { spot: 100, rate, yield: draw.pick(0, rate, draw.between(-0.03, 0.08)) },
    model: { kind, ...models[kind](draw) },
  };
}

/** For each family, the fields that turn a European into one of it. */
export const contracts = {
  european: () => ({}),
  american: () => ({ exercise: "american" }),
  bermudan: (_draw, maturity) => ({ exercise: [0.3, 0.5, 0.8].map((share) => share * maturity) }),
  digital: (draw) => ({ kind: "digital", pays: draw.pick("cash", "asset") }),
  barrier: (draw) => {
    const side = draw.pick("up", "down");
    const level = side === "up" ? draw.between(105, 150) : draw.between(65, 95);
    return {
      kind: "barrier",
      barrier: `${side}-and-${draw.pick("in", "out")}`,
      level,
      observations: draw.pick(undefined, 12),
    };
  },
  asian: (draw) => ({
    kind: "asian",
    fixings: draw.pick(1, 4, 12),
    average: draw.pick("arithmetic", "geometric"),
    includeSpot: draw.pick(true, false),
  }),
  lookback: (draw) => ({
    kind: "lookback",
    observations: draw.pick(undefined, 6),
    ...draw.pick({}, { strike: undefined }),
  }),
};

export function randomRequest(draw, family, model) {
  const request = randomEuropean(draw, model);
  Object.assign(request.contract, contracts[family](draw, request.contract.maturity));
  return request;
}

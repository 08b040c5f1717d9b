// Seeded models, and their own quotes, for a calibration to recover.

/** Each takes `uniform(low, high)` and `scaled(low, high)`, which is uniform in the logarithm. */
const draws = {
  "black-scholes": (_, scaled) => ({ volatility: scaled(0.05, 1) }),
  merton: (uniform, scaled) => ({ volatility: scaled(0.08, 0.5), ...normalJumps(uniform, scaled) }),
  kou: (uniform, scaled) => ({
    volatility: scaled(0.08, 0.4),
    jumpRate: scaled(0.3, 5),
    upProbability: uniform(0.1, 0.7),
    upRate: scaled(5, 40),
    downRate: scaled(3, 30),
  }),
  "variance-gamma": (uniform, scaled) => ({
    sigma: scaled(0.1, 0.5),
    nu: scaled(0.03, 1),
    theta: uniform(-0.5, 0.2),
  }),
  nig: (uniform, scaled) => {
    const alpha = scaled(4, 40);
    return { alpha, beta: alpha * uniform(-0.8, 0.3), delta: alpha * scaled(0.01, 0.2) };
  },
  cgmy: (uniform, scaled) => {
    const [g, m, y] = [scaled(2, 15), scaled(5, 30), uniform(0.1, 1.6)];
    return { c: scaled(0.01, 0.2) / (g ** (y - 2) + m ** (y - 2)), g, m, y };
  },
  heston: squareRootVariance,
  bates: (uniform, scaled) => ({ ...squareRootVariance(uniform, scaled), ...normalJumps(uniform, scaled) }),
};

function normalJumps(uniform, scaled) {
  return { jumpRate: scaled(0.1, 3), jumpMean: uniform(-0.3, 0.1), jumpStdDev: scaled(0.05, 0.35) };
}

/** About two in three of these break Feller's condition. */
function squareRootVariance(uniform, scaled) {
  return {
    v0: scaled(0.005, 0.5),
    kappa: scaled(0.2, 8),
    theta: scaled(0.01, 0.5),
    xi: scaled(0.1, 2),
    rho: uniform(-0.95, 0.5),
  };
}

export const fittedKinds = Object.keys(draws);

/** `random` gives numbers from 0 to 1. */
export function randomModel(kind, random) {
  const uniform = (low, high) => low + (high - low) * random();
  const scaled = (low, high) => low * (high / low) ** random();
  return { kind, ...draws[kind](uniform, scaled) };
}

export const smileMarket = { spot: 100, rate: 0.03, yield: 0.01 };
const usualMaturities = [30, 60, 90, 180, 270, 360, 540, 720, 1080, 1800].map((days) => days / 360);

/** Options out of the money, up to two standard deviations from the forward, with prices and volatilities from `price`. */
export function ownQuotes(engine, model, { maturities = usualMaturities, strikes = 10 } = {}) {
  const quoteAt = (maturity, logStrike) => {
    const strike = smileMarket.spot * Math.exp((smileMarket.rate - smileMarket.yield) * maturity + logStrike);
    const option = { right: logStrike < 0 ? "put" : "call", strike, maturity };
    const contract = { kind: "vanilla", ...option };
    const request = { contract, market: smileMarket, model, method: { tolerance: 1e-12 } };
    return { ...option, volatility: engine.impliedVolatility(request, engine.price(request).price) };
  };
  return maturities.flatMap((maturity) => {
    const deviation = quoteAt(maturity, 0).volatility * Math.sqrt(maturity);
    return Array.from({ length: strikes }, (_, index) =>
      quoteAt(maturity, deviation * ((4 * index) / (strikes - 1) - 2)),
    );
  });
}

/** The largest relative difference between two models' parameters. */
export function parameterMiss(found, truth) {
  const names = Object.keys(truth).filter((name) => name !== "kind");
  return Math.max(...names.map((name) => Math.abs(found[name] / truth[name] - 1)));
}

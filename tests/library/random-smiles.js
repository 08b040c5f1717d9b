// Seeded models, and their own quotes, for a calibration to recover.

const models = {
  "black-scholes": (_, logBetween) => ({ volatility: logBetween(0.05, 1) }),
  merton: (between, logBetween) => ({
    volatility: logBetween(0.08, 0.5),
    ...normalJumps(between, logBetween),
  }),
  kou: (between, logBetween) => ({
    volatility: logBetween(0.08, 0.4),
    jumpRate: logBetween(0.3, 5),
    upProbability: between(0.1, 0.7),
    upRate: logBetween(5, 40),
    downRate: logBetween(3, 30),
  }),
  "variance-gamma": (between, logBetween) => ({
    sigma: logBetween(0.1, 0.5),
    nu: logBetween(0.03, 1),
    theta: between(-0.5, 0.2),
  }),
  nig: (between, logBetween) => {
    const alpha = logBetween(4, 40);
    return { alpha, beta: alpha * between(-0.8, 0.3), delta: alpha * logBetween(0.01, 0.2) };
  },
  cgmy: (between, logBetween) => {
    const [g, m, y] = [logBetween(2, 15), logBetween(5, 30), between(0.1, 1.6)];
    return { c: logBetween(0.01, 0.2) / (g ** (y - 2) + m ** (y - 2)), g, m, y };
  },
  heston: squareRootVariance,
  bates: (between, logBetween) => ({
    ...squareRootVariance(between, logBetween),
    ...normalJumps(between, logBetween),
  }),
};

function normalJumps(between, logBetween) {
  return { jumpRate: logBetween(0.1, 3), jumpMean: between(-0.3, 0.1), jumpStdDev: logBetween(0.05, 0.35) };
}

/** About two in three of these break Feller's condition. */
function squareRootVariance(between, logBetween) {
  return {
    v0: logBetween(0.005, 0.5),
    kappa: logBetween(0.2, 8),
    theta: logBetween(0.01, 0.5),
    xi: logBetween(0.1, 2),
    rho: between(-0.95, 0.5),
  };
}

export const fittedKinds = Object.keys(models);

export const randomModel = (kind, { between, logBetween }) => ({
  kind,
  ...models[kind](between, logBetween),
});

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

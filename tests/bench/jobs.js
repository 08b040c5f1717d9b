// The benchmark's requests. native/ and quantlib/ run the same five jobs under the same names.

export const hullPut = americanPut(50, 50, 0.4, 5, 0.1, 0);

export const asian = {
  contract: { kind: "asian", right: "call", strike: 100, maturity: 1, fixings: 50 },
  market: { spot: 100, rate: 0.05 },
  model: { kind: "black-scholes", volatility: 0.5 },
};

export const heston = {
  contract: { kind: "vanilla", right: "call", strike: 100, maturity: 1 / 3 },
  market: { spot: 100, rate: 0 },
  model: { kind: "heston", v0: 0.0262, kappa: 1.49, theta: 0.0671, xi: 0.742, rho: -0.571 },
};

function americanPut(spot, strike, volatility, months, rate, dividendYield) {
  return {
    contract: { kind: "vanilla", right: "put", strike, maturity: months / 12, exercise: "american" },
    market: { spot, rate, yield: dividendYield },
    model: { kind: "black-scholes", volatility },
  };
}

/** Chung and Shackleton's (2005) 243. */
export const puts = [35, 40, 45].flatMap((strike) =>
  [0.2, 0.3, 0.4].flatMap((volatility) =>
    [1, 4, 7].flatMap((months) =>
      [0.03, 0.05, 0.07].flatMap((rate) =>
        [0.02, 0.05, 0.08].map((dividendYield) =>
          americanPut(40, strike, volatility, months, rate, dividendYield),
        ),
      ),
    ),
  ),
);

export const jobs = [
  { name: "puts", title: "`auto`, 243 American puts, each", requests: puts, method: { kind: "auto" } },
  {
    name: "tree",
    title: "American put, CRR, 1,000 steps",
    requests: [hullPut],
    method: { kind: "tree", steps: 1000 },
  },
  {
    name: "grid",
    title: "American put, Crank-Nicolson, 400 × 400",
    requests: [hullPut],
    method: { kind: "finite-difference", steps: 400, points: 400 },
  },
  {
    name: "simulation",
    title: "Asian, 100,000 paths × 50 fixings, geometric control",
    requests: [asian],
    method: { kind: "monte-carlo", paths: 100_000, control: "geometric" },
  },
  {
    name: "smile",
    title: "Heston, 100 strikes to 1e-8, each",
    requests: [heston],
    method: { kind: "auto", tolerance: 1e-8 },
    strikes: Array.from({ length: 100 }, (_, index) => 50 + index),
  },
];

/** A call that prices the job, and returns its results. */
export function pricer(engine, job, method = job.method) {
  const whole = job.requests.map((request) => ({ ...request, method }));
  return () =>
    job.strikes ? engine.priceStrikes(whole[0], job.strikes) : whole.map((request) => engine.price(request));
}

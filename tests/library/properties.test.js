import { describe, expect, test } from "vitest";
import { contracts, draws, models, randomEuropean, randomRequest } from "./random-requests.js";
import { changed, engine } from "./support.js";

/** Runs a check on seeded cases, and shows the case that fails. */
function forCases(count, make, check) {
  const draw = draws(count);
  for (let trial = 0; trial < count; trial++) {
    const request = make(draw);
    check(request, JSON.stringify(request));
  }
}

/** Σ weight·price, with the sum of the bounds. */
function portfolio(request, ...holdings) {
  const total = { value: 0, error: 1e-12 };
  for (const [weight, changes] of holdings) {
    const { price, error } = engine.price(changed(request, changes));
    total.value += weight * price;
    total.error += Math.abs(weight) * error;
  }
  return total;
}

function expectWorth({ value, error }, expected, label) {
  expect(Math.abs(value - expected), label).toBeLessThanOrEqual(error);
}

function expectNotNegative({ value, error }, label) {
  expect(value, label).toBeGreaterThanOrEqual(-error);
}

describe.each(Object.keys(models))("under %s", (kind) => {
  const european = (draw) => randomEuropean(draw, kind);

  test("a call less a put is a forward", () => {
    forCases(15, european, (request, label) => {
      const { strike, maturity } = request.contract;
      const forward =
        100 * Math.exp(-request.market.yield * maturity) - strike * Math.exp(-request.market.rate * maturity);
      expectWorth(
        portfolio(request, [1, { "contract.right": "call" }], [-1, { "contract.right": "put" }]),
        forward,
        label,
      );
    });
  });

  test("a vanilla is the difference of two digitals", () => {
    forCases(16, european, (request, label) => {
      const sign = request.contract.right === "call" ? 1 : -1;
      const asset = { "contract.kind": "digital", "contract.pays": "asset" };
      const cash = { "contract.kind": "digital", "contract.cash": request.contract.strike };
      expectWorth(portfolio(request, [1, {}], [-sign, asset], [sign, cash]), 0, label);
    });
  });

  test("priceStrikes agrees with price, and is monotone and convex", () => {
    forCases(5, european, (request, label) => {
      const strikes = [60, 80, 100, 120, 140];
      const smile = engine.priceStrikes(request, strikes);
      const sign = request.contract.right === "call" ? 1 : -1;
      strikes.forEach((strike, index) => {
        const alone = portfolio(request, [1, { "contract.strike": strike }]);
        expectWorth({ ...alone, error: alone.error + smile[index].error }, smile[index].price, label);
        if (index < 2) return;
        const [low, middle, high] = smile.slice(index - 2);
        const error = low.error + 2 * middle.error + high.error;
        expectNotNegative({ value: sign * (middle.price - high.price), error }, label);
        expectNotNegative({ value: low.price - 2 * middle.price + high.price, error }, label);
      });
    });
  });
});

describe.each(Object.keys(contracts))("a %s", (family) => {
  const member = (draw) => randomRequest(draw, family);

  test("has a bound that holds against a much tighter run", () => {
    forCases(20, member, (request, label) => {
      expectWorth(
        portfolio(request, [1, { method: { tolerance: 1e-3 } }], [-1, { method: { tolerance: 1e-8 } }]),
        0,
        label,
      );
    });
  });

  test("scales with the unit of money", () => {
    forCases(10, member, (request, label) => {
      const { strike, level, kind } = request.contract;
      const inCents = {
        "market.spot": 1e4,
        "contract.strike": strike && 100 * strike,
        "contract.level": level && 100 * level,
      };
      if (kind === "digital") inCents["contract.cash"] = 100;
      expectWorth(portfolio(request, [1, {}], [-0.01, inCents]), 0, label);
    });
  });

  // Where today's price is a term of the payoff, delta holds more than the equation's does.
  if (family !== "lookback")
    test("has Greeks that meet the Black-Scholes equation", () => {
      const held = (draw) =>
        changed(member(draw), family === "asian" ? { "contract.includeSpot": false } : {});
      forCases(6, held, (request, label) => {
        const { price, greeks } = engine.price({ ...request, greeks: true });
        const { rate, yield: carried } = request.market;
        const terms = [
          greeks.theta,
          (rate - carried) * 100 * greeks.delta,
          5000 * request.model.volatility ** 2 * greeks.gamma,
          -rate * price,
        ];
        const size = Math.max(...terms.map(Math.abs));
        const sum = terms.reduce((total, term) => total + term);
        // Where an American is exercised at once, holding it would lose money.
        const exercised = family === "american" && Math.abs(Math.abs(greeks.delta) - 1) < 1e-9;
        expect(exercised ? sum : Math.abs(sum), label).toBeLessThanOrEqual(2e-4 * size + 1e-7);
      });
    });
});

test("American ≥ Bermudan ≥ European", () => {
  forCases(
    40,
    (draw) => randomRequest(draw, "bermudan"),
    (request, label) => {
      expectNotNegative(portfolio(request, [1, { "contract.exercise": "american" }], [-1, {}]), label);
      expectNotNegative(portfolio(request, [1, {}], [-1, { "contract.exercise": "european" }]), label);
    },
  );
});

test("an American call is a put with spot and strike, and rate and yield, exchanged", () => {
  forCases(
    41,
    (draw) => randomRequest(draw, "american"),
    (request, label) => {
      const { contract, market } = request;
      const mirror = {
        "contract.right": "put",
        "contract.strike": 100,
        market: { spot: contract.strike, rate: market.yield, yield: market.rate },
      };
      expectWorth(portfolio(request, [1, { "contract.right": "call" }], [-1, mirror]), 0, label);
    },
  );
});

test("in + out = vanilla", () => {
  forCases(
    42,
    (draw) => randomRequest(draw, "barrier"),
    (request, label) => {
      const { barrier, right, strike, maturity } = request.contract;
      const other = barrier.endsWith("in") ? barrier.replace(/in$/, "out") : barrier.replace(/out$/, "in");
      const vanilla = { contract: { kind: "vanilla", right, strike, maturity } };
      expectWorth(portfolio(request, [1, {}], [1, { "contract.barrier": other }], [-1, vanilla]), 0, label);
    },
  );
});

test.each([
  ["american", { kind: "tree", steps: 50, control: "european" }],
  ["american", {}],
  ["asian", { kind: "monte-carlo", paths: 2000 }],
  ["barrier", {}],
])("the implied volatility of a %s reprices it by its own method", (family, method) => {
  forCases(
    6,
    (draw) => ({ ...randomRequest(draw, family), method }),
    (request, label) => {
      const { price } = engine.price(request);
      const volatility = engine.impliedVolatility(request, price);
      expect(engine.price(changed(request, { "model.volatility": volatility })).price, label).toBeCloseTo(
        price,
        4,
      );
    },
  );
});

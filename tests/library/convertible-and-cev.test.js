// These two kinds are only descriptions, so the tests show that pricers which know nothing of them price them rightly.

import { describe, expect, test } from "vitest";
import { draws } from "./random-requests.js";
import { changed, codesOf, engine } from "./support.js";

/** The terms of Hull's problem 17.23. */
const bond = {
  contract: { kind: "convertible", face: 100, shares: 2, maturity: 1.5, trigger: 57.5 },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.25 },
};

/** With no yield, nobody converts until they must, so the bond is a sum of closed forms. */
function replicated({ contract: { face, shares, maturity, trigger = 1e9 }, market, model }) {
  const barrier = (terms) => {
    const contract = { kind: "barrier", maturity, level: trigger, ...terms };
    return engine.price({ contract, market, model }).price;
  };
  const call = barrier({ right: "call", barrier: "up-and-out", strike: face / shares, rebate: trigger });
  const faceIfUntouched = barrier({ right: "put", barrier: "up-and-in", strike: 0, rebate: face });
  return shares * call + faceIfUntouched;
}

function binomial({ contract: { face, shares, maturity }, market, model }, steps) {
  const step = maturity / steps;
  const up = Math.exp(model.volatility * Math.sqrt(step));
  const chance = (Math.exp((market.rate - market.yield) * step) - 1 / up) / (up - 1 / up);
  const discount = Math.exp(-market.rate * step);
  const converted = (level, rises) => shares * market.spot * up ** (2 * rises - level);
  const values = Array.from({ length: steps + 1 }, (_, rises) => Math.max(face, converted(steps, rises)));
  for (let level = steps - 1; level >= 0; level--) {
    for (let rises = 0; rises <= level; rises++) {
      const held = discount * (chance * values[rises + 1] + (1 - chance) * values[rises]);
      values[rises] = Math.max(held, converted(level, rises));
    }
  }
  return values[0];
}

describe("a convertible", () => {
  test("with no yield is its replicating barrier options, within auto's bound", () => {
    const { between, logBetween, pick } = draws(23);
    for (let trial = 0; trial < 12; trial++) {
      const request = changed(bond, {
        "contract.shares": between(1, 2.5),
        "contract.maturity": logBetween(0.1, 5),
        "contract.trigger": pick(undefined, between(51, 90), between(51, 90)),
        "market.rate": between(0, 0.1),
        "model.volatility": between(0.1, 0.6),
      });
      const { price, error } = engine.price({ ...request, method: { tolerance: 1e-4 } });
      expect(Math.abs(price - replicated(request)), JSON.stringify(request)).toBeLessThanOrEqual(
        error + 1e-9,
      );
      expect(error).toBeLessThanOrEqual(1e-4);
    }
  });

  test("with a yield is converted early, as a plain binomial tree finds", () => {
    const request = changed(bond, { "contract.trigger": undefined, "market.yield": 0.06 });
    const { price } = engine.price({ ...request, method: { tolerance: 1e-4 } });
    expect(price).toBeCloseTo((binomial(request, 1000) + binomial(request, 1001)) / 2, 2);
    const atMaturityOnly = { kind: "formula", payoff: "max(100, 2 * S)", maturity: 1.5 };
    expect(price).toBeGreaterThan(engine.price({ ...request, contract: atMaturityOnly }).price + 1);
  });

  test("past its trigger is its shares, and says so", () => {
    const result = engine.price({ ...changed(bond, { "market.spot": 60 }), greeks: true });
    expect(result.price).toBe(120);
    expect(result.greeks.delta).toBeCloseTo(2, 9);
    expect(result.warnings).toMatchObject([{ code: "barrier-crossed", field: "contract.trigger" }]);
  });
});

const cev = { kind: "cev", sigma: 0.25 * Math.sqrt(50), beta: 0.5 };
const cevPut = {
  ...bond,
  contract: { kind: "vanilla", right: "put", strike: 55, maturity: 1.5 },
  model: cev,
};

/** Central differences of an independent price. */
function greeksOf(priceOf, request) {
  const at = (path, value) => priceOf(changed(request, { [path]: value }));
  const slope = (path, value, step) => (at(path, value + step) - at(path, value - step)) / (2 * step);
  const sigma = request.model.kind === "cev" ? "sigma" : "volatility";
  return {
    delta: slope("market.spot", 50, 0.01),
    gamma: (at("market.spot", 50.01) - 2 * priceOf(request) + at("market.spot", 49.99)) / 1e-4,
    theta: -slope("contract.maturity", 1.5, 1e-4),
    vega: slope(`model.${sigma}`, request.model[sigma], 1e-4),
    rho: slope("market.rate", 0.1, 1e-4),
  };
}

describe.each([
  ["Hull's convertible", bond, replicated],
  ["a CEV put", cevPut, (request) => engine.price({ ...request, method: { kind: "analytic" } }).price],
])("%s has its price and Greeks", (_name, request, priceOf) => {
  test.each([
    ["auto", {}, 1e-3],
    ["the grid", { kind: "finite-difference" }, 1e-2],
    ["Monte Carlo", { kind: "monte-carlo", paths: 32_768, sampling: "sobol" }, 0.15],
  ])("by %s", (_method, method, share) => {
    const result = engine.price({ ...request, method, greeks: true });
    const allowed = method.kind === "finite-difference" ? 2e-3 : 2 * result.error + 1e-12;
    expect(Math.abs(result.price - priceOf(request))).toBeLessThanOrEqual(allowed);
    for (const [name, expected] of Object.entries(greeksOf(priceOf, request))) {
      if (name === "gamma" && method.kind === "monte-carlo" && codesOf(result).includes("rough-greeks"))
        continue;
      expect(Math.abs(result.greeks[name] / expected - 1), name).toBeLessThan(share);
    }
  });
});

test("a convertible under CEV has one price by auto, the grid and Monte Carlo", () => {
  const request = changed({ ...bond, model: cev }, { "market.yield": 0.03 });
  const truth = engine.price({ ...request, method: { tolerance: 1e-4 } }).price;
  expect(engine.price({ ...request, method: { kind: "finite-difference" } }).price).toBeCloseTo(truth, 2);
  const simulated = engine.price({ ...request, method: { kind: "monte-carlo", paths: 20_000 } });
  // Longstaff and Schwartz's rule is a little worse than the best.
  expect(Math.abs(simulated.price - truth)).toBeLessThan(2 * simulated.error + 0.002 * truth);
});

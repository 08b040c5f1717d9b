import { describe, expect, test } from "vitest";
import { draws } from "./random-requests.js";
import { fittedKinds, ownQuotes, parameterMiss, randomModel, smileMarket } from "./random-smiles.js";
import { changed, codesOf, engine, errorFrom } from "./support.js";

const heston = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const merton = { kind: "merton", volatility: 0.2, jumpRate: 0.5, jumpMean: -0.2, jumpStdDev: 0.2 };
const quotes = ownQuotes(engine, heston, { maturities: [0.1, 0.5, 2], strikes: 5 });
const request = { market: smileMarket, model: { kind: "heston" }, quotes };
const fit = (changes) => engine.calibrate(changed(request, changes));
const namesOf = (model) => Object.keys(model).filter((name) => name !== "kind");
const fieldsWith = (result, wanted) =>
  result.warnings.filter(({ code }) => code === wanted).map(({ field }) => field);

function requestFor({ right, strike, maturity }, market, model) {
  return { contract: { kind: "vanilla", right, strike, maturity }, market, model };
}

/** Skewed and noisy, from a day to five years. No model fits it. */
function noisyChain(strikes) {
  const { between } = draws(4);
  return [1, 7, 30, 180, 1825].flatMap((days) =>
    Array.from({ length: strikes }, (_, index) => {
      const maturity = days / 365;
      const z = (9 * index) / (strikes - 1) - 6;
      return {
        right: z < 0 ? "put" : "call",
        strike: 100 * Math.exp(0.2 * Math.sqrt(maturity) * z),
        maturity,
        volatility: 0.2 * Math.sqrt(0.5 - 0.3 * z + Math.hypot(0.4 * z - 0.35, 0.35)) * between(0.98, 1.02),
        weight: between(0.2, 2),
      };
    }),
  );
}

test("every model with a characteristic function is tested here", () => {
  const refused = engine
    .catalogue()
    .models.map(({ kind }) => kind)
    .filter((kind) => !fittedKinds.includes(kind));
  expect(refused).toEqual(["hull-white", "correlated", "cev"]);
  for (const kind of refused) expect(errorFrom(() => fit({ model: { kind } })).field).toBe("model.kind");
});

describe.each(fittedKinds)("%s", (kind) => {
  test("recovers random models from their own quotes", () => {
    const random = draws(11);
    for (let draw = 0; draw < (kind === "heston" ? 20 : 3); draw++) {
      const truth = randomModel(kind, random);
      const result = fit({ model: { kind }, quotes: ownQuotes(engine, truth) });
      expect(parameterMiss(result.model, truth), JSON.stringify(truth)).toBeLessThan(1e-3);
      expect(result.error).toBeLessThan(1e-6);
    }
  });

  test("reports what price gives on a noisy chain, and no nearby model is better", () => {
    const chain = noisyChain(9);
    const result = fit({ model: { kind }, quotes: chain });
    let compared = 0;
    for (const [index, quote] of chain.entries()) {
      const own = { ...requestFor(quote, smileMarket, result.model), method: { tolerance: 1e-12 } };
      const { price } = engine.price(own);
      const { modelPrice, modelVolatility, marketVolatility, miss } = result.quotes[index];
      expect(Math.abs(modelPrice - price)).toBeLessThan(1e-8);
      expect([marketVolatility, miss]).toEqual([quote.volatility, modelVolatility - quote.volatility]);
      if (price < 1e-6) continue;
      expect(Math.abs(modelVolatility - engine.impliedVolatility(own, price))).toBeLessThan(1e-8);
      compared++;
    }
    expect(compared).toBeGreaterThan(30);
    const sumOf = (term) =>
      chain.reduce((sum, { weight }, index) => sum + weight * term(result.quotes[index]), 0);
    expect(result.error).toBeCloseTo(Math.sqrt(sumOf(({ miss }) => miss ** 2) / sumOf(() => 1)), 12);

    expect(codesOf(result)).not.toContain("not-converged");
    const fixed = namesOf(result.model);
    for (const name of fixed.filter((one) => !fieldsWith(result, "on-limit").includes(`model.${one}`))) {
      for (const factor of [0.995, 1.005]) {
        const model = { ...result.model, [name]: factor * result.model[name] };
        expect(fit({ model, fixed, quotes: chain }).error, name).toBeGreaterThan(result.error * (1 - 1e-7));
      }
    }
  });

  test("fits one quote, and a flat surface", () => {
    const one = fit({ model: { kind }, quotes: [quotes[7], quotes[7]] });
    expect(one.error).toBeLessThan(1e-6);
    expect(codesOf(one).includes("few-quotes")).toBe(kind !== "black-scholes");
    const flat = fit({ model: { kind }, quotes: quotes.map((quote) => ({ ...quote, volatility: 0.3 })) });
    expect(flat.error).toBeLessThan(1e-4);
    expect(flat.warnings.length > 0).toBe(kind !== "black-scholes");
  });
});

describe("markets", () => {
  const dividends = [
    { time: 0.3, amount: 2 },
    { time: 1.3, fraction: 0.02 },
  ];
  const curve = (first, second) => [
    { time: 0.25, value: first },
    { time: 1.5, value: second },
  ];
  test.each([
    ["curves", { rate: curve(0.01, 0.05), yield: curve(0.03, 0) }],
    ["forwards", { rate: curve(0.01, 0.05), forwards: curve(99, 104) }],
    ["futures", { rate: 0.05, underlying: "futures" }],
    ["escrowed dividends", { rate: 0.05, dividends }],
    ["forward dividends", { rate: 0.05, dividends, dividendModel: "forward" }],
    ["spot dividends", { rate: 0.05, dividends, dividendModel: "spot" }],
  ])("prices in and out of the money give the model back under %s", (_, terms) => {
    const market = { spot: 100, ...terms };
    const priced = quotes.map(({ strike, maturity }, index) => {
      const option = { right: index % 2 ? "call" : "put", strike, maturity };
      return { ...option, price: engine.price(requestFor(option, market, merton)).price };
    });
    const result = engine.calibrate({ market, model: { kind: "merton" }, quotes: priced });
    expect(parameterMiss(result.model, merton)).toBeLessThan(1e-3);
    for (const [index, quote] of priced.entries()) {
      const { marketPrice, modelPrice, marketVolatility } = result.quotes[index];
      expect(marketPrice).toBe(quote.price);
      expect(modelPrice).toBeCloseTo(quote.price, 3);
      expect(marketVolatility).toBeCloseTo(
        engine.impliedVolatility(requestFor(quote, market, merton), quote.price),
        8,
      );
    }
  });

  test("a maturity may be a date", () => {
    const at = (maturity) => [{ right: "call", strike: 100, maturity, price: 9 }];
    const dated = { "market.date": "2026-12-22", model: { kind: "black-scholes" } };
    expect(fit({ ...dated, quotes: at("2027-12-22") })).toEqual(fit({ ...dated, quotes: at(1) }));
  });
});

describe("starts, weights and warnings", () => {
  test("a full surface gives no warning", () => {
    expect(fit({}).warnings).toEqual([]);
  });

  test("a fixed field stays as given, and a wild start does not", () => {
    const result = fit({ model: { kind: "heston", kappa: 3, xi: 90, rho: 1 }, fixed: ["kappa"] });
    expect(result.model.kappa).toBe(3);
    expect(result.error).toBeCloseTo(fit({ "model.kappa": 3, fixed: ["kappa"] }).error, 8);
    expect(result.error).toBeGreaterThan(1e-3);
  });

  test.each([
    [{ kind: "nig", beta: -50 }, "beta"],
    [{ kind: "variance-gamma", theta: 5 }, "theta"],
  ])("a fixed field that rules out the usual starts is still fitted around: %o", (model, name) => {
    const result = fit({ model, fixed: [name] });
    expect(result.model[name]).toBe(model[name]);
    expect(result.error).toBeLessThan(0.05);
  });

  test("a quote of weight 0 is reported but not fitted", () => {
    const result = fit({ quotes: [{ ...quotes[3], volatility: 0.9, weight: 0 }, ...quotes] });
    expect(parameterMiss(result.model, heston)).toBeLessThan(1e-6);
    expect(result.quotes[0].miss).toBeCloseTo(quotes[3].volatility - 0.9, 7);
  });

  test("Black-Scholes gives the weighted mean", () => {
    const pair = [
      { ...quotes[0], volatility: 0.2, weight: 3 },
      { ...quotes[9], volatility: 0.4 },
    ];
    const result = fit({ model: { kind: "black-scholes", volatility: 1 }, quotes: pair });
    expect(result.model.volatility).toBeCloseTo(0.25, 5);
    expect(result.error).toBeCloseTo(Math.sqrt(0.0075), 9);
  });

  test("one maturity does not determine mean reversion, until it is fixed", () => {
    const smile = ownQuotes(engine, heston, { maturities: [0.5], strikes: 21 });
    expect(fieldsWith(fit({ quotes: smile }), "undetermined")).toContain("model.kappa");
    const model = { kind: "heston", kappa: 1.5, theta: 0.06 };
    expect(fit({ quotes: smile, model, fixed: ["kappa", "theta"] }).warnings).toEqual([]);
  });

  test("a correlation of −1 ends on its limit", () => {
    const steep = ownQuotes(engine, { ...heston, xi: 0.1, rho: -1 }, { maturities: [0.1, 0.5, 2] });
    expect(fieldsWith(fit({ quotes: steep }), "on-limit")).toEqual(["model.rho"]);
  });

  test("a volatility of 20 looks like a percentage", () => {
    expect(fieldsWith(fit({ "quotes.2.volatility": 20 }), "percentage")).toEqual(["quotes[2].volatility"]);
  });
});

test("jumps of one size, whose transform ripples, are still priced rightly", () => {
  const model = { kind: "merton", volatility: 0.00128, jumpRate: 24.6, jumpMean: 0.238, jumpStdDev: 0 };
  const market = { spot: 100, rate: 0.02 };
  const puts = [13.6, 49.7, 90, 105].map((strike) => ({
    right: "put",
    strike,
    maturity: 0.0867,
    volatility: 0.3,
  }));
  const result = engine.calibrate({ market, model, fixed: namesOf(model), quotes: puts });
  for (const [index, put] of puts.entries()) {
    expect(result.quotes[index].modelPrice).toBeCloseTo(
      engine.price(requestFor(put, market, model)).price,
      7,
    );
  }
});

test("a whole chain of 20,000 quotes is taken", () => {
  const chain = noisyChain(4000);
  const result = fit({ model: heston, fixed: namesOf(heston), quotes: chain });
  expect(result.quotes).toHaveLength(20_000);
  expect(result.quotes.at(-1).marketVolatility).toBe(chain.at(-1).volatility);
});

const byPrice = (price) => ({ "quotes.3": { right: "call", strike: 90, maturity: 1, price } });
test.each([
  ["quotes", { quotes: [] }],
  ["quotes", { quotes: Array(50_001).fill(quotes[0]) }],
  ["quotes", { quotes: [{ ...quotes[0], weight: 0 }] }],
  ["quotes[3]", { "quotes.3.price": 5 }],
  ["quotes[3]", byPrice(undefined)],
  ["quotes[3].price", byPrice(11)],
  ["quotes[3].price", byPrice(99.5)],
  ["quotes[3].price", byPrice(Number.NaN)],
  ["quotes[3].volatility", { "quotes.3.volatility": 0 }],
  ["quotes[3].maturity", { "quotes.3.maturity": 0 }],
  ["quotes[3].maturity", { "quotes.3.maturity": 1e-300 }],
  ["quotes[3].strike", { "quotes.3.strike": 0 }],
  ["quotes[3].weight", { "quotes.3.weight": -1 }],
  ["quotes[3].exercise", { "quotes.3.exercise": "american" }],
  ["market.date", { "quotes.3.maturity": "2027-01-15" }],
  ["market.spot", { "market.spot": -1 }],
  ["model.kind", { model: {} }],
  ["model.rho", { "model.rho": 2 }],
  ["model.xi", { "model.xi": Number.NaN }],
  ["model.sigma", { "model.sigma": 0.2 }],
  ["model.beta", { model: { kind: "nig", alpha: 2, beta: -50 } }],
  ["model.kappa", { fixed: ["kappa"] }],
  ["fixed[1]", { "model.kappa": 1, fixed: ["kappa", "kapa"] }],
])("bad input %# names %s", (field, changes) => {
  expect(errorFrom(() => fit(changes))).toMatchObject({ name: "InputError", field });
});

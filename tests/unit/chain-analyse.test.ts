import { describe, expect, test } from "vitest";
import type { Market } from "../../wasm/library/index.js";
import { analyseChain } from "../../web/core/chain/analyse.js";
import { fitInputs, shortChainWarnings } from "../../web/core/chain/fit-inputs.js";
import { pricingMarket } from "../../web/core/chain/pricing-market.js";
import { sampleChain, sampleModel } from "../../web/core/chain/sample.js";
import type { Analysis, Answers, Right } from "../../web/core/chain/types.js";
import { client, engine } from "./local-engine.js";
import { coinLines } from "./support/chain-lines.js";
import {
  black,
  forwardTo,
  type MadeQuote,
  makeQuotes,
  plainText,
  range,
  readText,
  smile,
  truth,
  yearsTo,
} from "./support/chains.js";

const { date, spot, rate } = truth;
const [week, quarter, year] = ["2027-01-18", "2027-04-16", "2028-01-21"];
const strikes = range(80, 120, 2.5);
const analyseText = (text: string, answers: Answers) =>
  analyseChain(engine, readText(text, { date, ...answers }));
const analyse = (quotes: MadeQuote[], answers: Answers = {}) => analyseText(plainText(quotes), answers);
const largest = (misses: number[]) => (misses.length > 0 ? Math.max(...misses.map(Math.abs)) : Number.NaN);

/** The worst misses of the rate, the forward, and the volatility out of the money. */
function missesOf({ smiles }: Analysis, market = truth) {
  const forwardOf = (maturity: number) => spot * Math.exp((market.rate - market.yield) * maturity);
  const outside = smiles
    .flatMap(({ quotes }) => quotes)
    .filter(({ right, strike, forward }) => (right === "put") === strike < forward);
  return {
    rate: largest(smiles.map((each) => each.rate - market.rate)),
    forward: largest(smiles.map(({ forward, maturity }) => forward - forwardOf(maturity))),
    volatility: largest(outside.map(({ volatility, strike }) => volatility - smile(strike))),
  };
}

/** Prices that are off by up to `size`, the same on every run. */
function noisy(size: number) {
  let state = 1;
  return (right: Right, strike: number, expiry: string) => {
    state = (state * 48271) % 2147483647;
    return black(right, strike, expiry) + size * (state / 2 ** 30 - 1);
  };
}

describe("Europeans", () => {
  const exact = makeQuotes([quarter, year], strikes, { decimals: 9 });

  test("exact prices give back the rate, forwards, spot and volatilities, through either engine", async () => {
    const analysis = await analyse(exact);
    expect(largest(Object.values(missesOf(analysis)))).toBeLessThan(1e-7);
    expect(analysis.spot).toMatchObject({ value: expect.closeTo(spot, 5), origin: "inferred" });
    for (const { bidVolatility = 0, volatility = 0, askVolatility = 0 } of analysis.quotes) {
      expect(bidVolatility < volatility && volatility < askVolatility).toBe(true);
    }
    expect(await analyseChain(client, readText(plainText(exact), { date }))).toEqual(analysis);
  });

  test("a quarter of the strikes may be stale", async () => {
    const isStale = ({ strike, right }: MadeQuote) => right === "call" && strike % 10 === 0 && strike > 80;
    const quotes = exact.map((quote) =>
      isStale(quote) ? { ...quote, bid: quote.bid + 1, ask: quote.ask + 1 } : quote,
    );
    const misses = missesOf(await analyse(quotes));
    expect(Math.max(misses.rate, misses.forward)).toBeLessThan(1e-7);
  });

  test("a short expiry borrows its rate, and alone has none", async () => {
    const quotes = makeQuotes([week, quarter, year], range(90, 110, 1), { price: noisy(0.03) });
    const analysis = await analyse(quotes);
    expect(analysis.smiles.map(({ rateFrom }) => rateFrom)).toEqual([
      "other-expiries",
      expect.any(String),
      "parity",
    ]);
    expect(missesOf(analysis).rate).toBeLessThan(0.005);
    expect(analysis.notes.join()).toContain("18 Jan 2027");

    const short = quotes.filter(({ expiry }) => expiry === week);
    const alone = await analyse(short);
    expect(alone.smiles).toMatchObject([
      { rate: 0, rateFrom: "assumed", forward: expect.closeTo(forwardTo(week), 1) },
    ]);
    expect(alone.questions).toContainEqual(expect.objectContaining({ about: "rate", blocks: false }));
    expect((await analyse(short, { rate })).smiles).toMatchObject([{ rate, rateFrom: "given" }]);
  });

  test("calls alone need a spot and a rate", async () => {
    const calls = exact.filter(({ right }) => right === "call");
    const waiting = await analyse(calls);
    expect(waiting.questions.filter(({ blocks }) => blocks).map(({ about }) => about)).toEqual([
      "spot",
      "rate",
    ]);
    expect(new Set(waiting.quotes.map(({ leftOut }) => leftOut?.reason))).toEqual(new Set(["incomplete"]));
    const analysis = await analyse(calls, { spot, rate, yield: truth.yield });
    expect(missesOf(analysis).volatility).toBeLessThan(1e-7);
    expect(fitInputs(analysis)?.quotes).toHaveLength(calls.length);
  });

  test("an expiry with no pairs takes its forward from the others", async () => {
    const between = makeQuotes(["2027-09-17"], strikes, { decimals: 9 }).filter(
      ({ right }) => right === "put",
    );
    const analysis = await analyse([...exact, ...between]);
    expect(analysis.smiles[1]?.forwardFrom).toBe("other-expiries");
    expect(largest(Object.values(missesOf(analysis)))).toBeLessThan(1e-7);
  });

  test("with no date there are still forwards, and with a wrong spot a question", async () => {
    const { quotes } = await analyse(exact, { date: undefined });
    expect(quotes[0]).toMatchObject({
      forward: expect.closeTo(forwardTo(quarter), 1),
      leftOut: { reason: "incomplete" },
    });
    expect((await analyse(exact, { spot: 10 })).questions[0]).toMatchObject({ about: "spot" });
  });

  test("settlement prices, volatilities and times in years serve too", async () => {
    const table = (heading: string, cellOf: (quote: MadeQuote) => number) =>
      [
        `maturity,type,strike,${heading}`,
        ...exact.map((quote) => [yearsTo(quote.expiry), quote.right, quote.strike, cellOf(quote)].join()),
      ].join("\n");
    const settled = await analyseText(
      table("settle", ({ bid, ask }) => (bid + ask) / 2),
      {},
    );
    expect(missesOf(settled).volatility).toBeLessThan(1e-7);
    const quoted = await analyseText(
      table("IV", ({ strike }) => 100 * smile(strike)),
      { spot, rate },
    );
    expect(missesOf(quoted).volatility).toBeLessThan(1e-12);
  });

  test("prices in coins are turned into money", async () => {
    const { smiles } = await analyseText(coinLines.join("\n"), {});
    expect(largest(smiles.map(({ forward, expiry }) => forward / 500 - forwardTo(expiry)))).toBeLessThan(
      1e-3,
    );
    expect(
      largest(
        smiles.flatMap(({ quotes }) =>
          quotes.map(({ volatility, strike }) => volatility - smile(strike / 500)),
        ),
      ),
    ).toBeLessThan(1e-5);
  });

  test("the fit's market gives back each forward and discount factor", async () => {
    const analysis = await analyse(makeQuotes([week, quarter, year], strikes, { price: noisy(0.03) }));
    const { market, quotes, notes } = fitInputs(analysis, { most: 12 }) ?? expect.unreachable();
    for (const { expiry, forward, discount } of analysis.smiles) {
      const valueOfPayoff = (payoff: string) =>
        engine.price({
          contract: { kind: "formula", payoff, maturity: expiry },
          market,
          model: { kind: "black-scholes", volatility: 0 },
        }).price;
      expect([valueOfPayoff("1"), valueOfPayoff("S")]).toEqual([
        expect.closeTo(discount, 10),
        expect.closeTo(discount * forward, 8),
      ]);
    }
    expect(quotes.map(({ strike }) => strike).join()).toBe(
      "80,87.5,95,105,112.5,120,80,87.5,95,105,112.5,120",
    );
    expect(quotes.map(({ right }) => right[0]).join("")).toBe("pppcccpppccc");
    expect(notes).toHaveLength(2);
  });
});

describe("the market for pricing", () => {
  const month = "2027-02-19";
  const chainOf = async (expiries: string[], given: number, origin = "stated") => {
    const analysis = await analyse(makeQuotes(expiries, range(94, 106, 2), { decimals: 9 }), { spot: given });
    return { ...analysis, spot: { ...analysis.spot, origin } };
  };
  const callIn = (market: Market, maturity: string) =>
    engine.price({
      contract: { kind: "vanilla", right: "call", strike: spot, maturity },
      market,
      model: { kind: "black-scholes", volatility: 0.2 },
      greeks: true,
    });

  test.each([0.997, 1, 1.003])(
    "has the true prices and theta, with a spot of %d times the true one",
    async (ratio) => {
      const analysis = await chainOf([week, month, quarter, year], ratio * spot);
      for (const wanted of [[], [week]]) {
        const { market, note } = pricingMarket(analysis, wanted) ?? expect.unreachable();
        expect(note === undefined).toBe(ratio === 1);
        for (const expiry of [...wanted, month, quarter, year]) {
          const [found, right] = [callIn(market, expiry), callIn(truth, expiry)];
          expect(found.price).toBeCloseTo(right.price, 6);
          expect(found.greeks?.theta).toBeCloseTo(right.greeks?.theta ?? 0, 2);
        }
      }
    },
  );

  test("keeps the spot of a lone expiry unless its yield is wild", async () => {
    expect(pricingMarket(await chainOf([week], spot))?.market.spot).toBe(spot);
    expect(pricingMarket(await chainOf([week], 1.003 * spot))?.market.spot).toBeCloseTo(spot, 1);
    expect(pricingMarket(await chainOf([year], 1.003 * spot))?.market.spot).toBe(1.003 * spot);
  });

  test("keeps a spot that the user gave, and says what is wrong with it", async () => {
    const { market, note } =
      pricingMarket(await chainOf([week], 1.003 * spot, "given")) ?? expect.unreachable();
    expect(market.spot).toBe(1.003 * spot);
    expect(note).toContain("distorts theta");
  });

  test("short expiries say little of a long run, where a model has one and it is not held", async () => {
    const count = async (expiries: string[], kind: "heston" | "merton", held: string[] = []) =>
      shortChainWarnings(kind, fitInputs(await chainOf(expiries, spot)) ?? expect.unreachable(), held).length;
    expect(await count([month], "heston")).toBe(1);
    expect(await count([month], "heston", ["kappa", "theta"])).toBe(0);
    expect(await count([month], "merton")).toBe(0);
    expect(await count([month, year], "heston")).toBe(0);
  });
});

describe("Americans", () => {
  const americans = (market: typeof truth, expiries: string[], decimals = 6) => {
    const price = (right: Right, strike: number, maturity: string) =>
      engine.price({
        contract: { kind: "vanilla", right, strike, maturity, exercise: "american" },
        market,
        model: { kind: "black-scholes", volatility: smile(strike) },
      }).price;
    return makeQuotes(expiries, range(80, 120, 5), { price, decimals });
  };

  test.each([
    [0.05, 0.02, { spot }],
    [0.1, 0, { spot }],
    [0.01, 0.06, { spot }],
    [0.002, 0, { spot }],
    [0.05, 0.02, {}],
    [0.05, 0.02, { spot, rate: 0.05 }],
  ])("give back a rate of %d and a yield of %d, with %j", async (rate, dividendYield, answers) => {
    const market = { ...truth, rate, yield: dividendYield };
    const misses = missesOf(
      await analyse(americans(market, [quarter, year]), { exercise: "american", ...answers }),
      market,
    );
    expect(misses).toEqual({
      rate: expect.closeTo(0, 4),
      forward: expect.closeTo(0, 3),
      volatility: expect.closeTo(0, 4),
    });
  });

  test("one expiry with no spot gives back the rate of a share that pays nothing", async () => {
    const market = { ...truth, yield: 0 };
    const misses = missesOf(await analyse(americans(market, [year]), { exercise: "american" }), market);
    expect(misses).toEqual({
      rate: expect.closeTo(0, 4),
      forward: expect.closeTo(0, 3),
      volatility: expect.closeTo(0, 4),
    });
  });

  test("a spot from another hour is set aside", async () => {
    const text = `Last: 98\n${plainText(americans(truth, ["2027-02-19", year]))}`;
    const analysis = await analyseText(text, { exercise: "american" });
    expect(analysis.spot).toMatchObject({ value: expect.closeTo(spot, 2), origin: "inferred" });
    expect(analysis.questions).toMatchObject([{ about: "spot", blocks: false }]);
  });

  test("a few strikes overrule it too, and too few say that the answer matters", async () => {
    const quotes = americans(truth, [quarter, year], 2);
    const few = await analyse(
      quotes.filter(({ strike }) => strike >= 95 && strike <= 115),
      { spot },
    );
    expect(few.exercise.value).toBe("american");
    expect(missesOf(few).rate).toBeLessThan(0.003);
    const fewer = await analyse(
      quotes.filter(({ strike }) => Math.abs(strike - 100) <= 5),
      { spot },
    );
    expect(fewer.questions).toMatchObject([{ about: "exercise", matters: true }]);
    const europeans = await analyse(makeQuotes([quarter, year], range(95, 115, 5), { price: noisy(0.02) }), {
      spot,
    });
    expect(europeans.exercise.value).toBe("european");
    expect(europeans.questions.filter(({ matters }) => matters)).toEqual([]);
  });

  test("prices in cents overrule a style that was only assumed", async () => {
    const analysis = await analyse(americans(truth, [quarter, year], 2), { spot });
    expect(analysis.exercise).toMatchObject({ value: "american", origin: "inferred" });
    expect(missesOf(analysis).volatility).toBeLessThan(1e-3);
    const chain = readText(plainText(makeQuotes([year], strikes)), { date, spot });
    const { exercise } = await analyseChain(engine, {
      ...chain,
      exercise: { ...chain.exercise, value: "american" },
    });
    expect(exercise).toMatchObject({ value: "european", origin: "inferred" });
  });
});

test("the sample asks nothing, and the model that made it fits it best", async () => {
  const analysis = await analyseChain(engine, readText(sampleChain.text));
  expect(analysis.questions).toEqual([]);
  const { market, quotes } = fitInputs(analysis) ?? expect.unreachable();
  const [merton, heston, bates] = (["merton", "heston", "bates"] as const).map((kind) =>
    engine.calibrate({ market, quotes, model: { kind } }),
  );
  expect(merton?.error).toBeGreaterThan(2 * (heston?.error ?? 1));
  expect(heston?.error).toBeGreaterThan(2 * (bates?.error ?? 1));
  for (const [field, value] of Object.entries(sampleModel)) {
    if (typeof value === "number")
      expect(Math.abs(Reflect.get(bates?.model ?? {}, field) / value - 1)).toBeLessThan(0.1);
  }
});

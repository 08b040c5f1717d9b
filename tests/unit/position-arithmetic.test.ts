// A position on later dates, against closed forms and the law of iterated expectations.

import { describe, expect, test } from "vitest";
import type { Contract, Model } from "../../wasm/library/index.js";
import { workOutLadder } from "../../web/core/position/ladder.js";
import { marketLater } from "../../web/core/position/market-later.js";
import type { Position } from "../../web/core/position/position.js";
import { legsOfPreset, presets } from "../../web/core/position/presets.js";
import { revaluer } from "../../web/core/position/scenarios.js";
import { assumptionsOf } from "../../web/core/position/words.js";
import { forwardOf, withImpliedYield } from "../../web/core/request/forwards.js";
import { client, engine } from "./local-engine.js";
import { heston, holding, leg, market, model, option, priceOf } from "./support/positions.js";

async function later(contract: Contract, time: number, spot: number, own: Partial<Position> = {}) {
  const revalue = await revaluer(client, { ...holding(leg(1, contract)), ...own });
  const [figures] = await revalue([{ time, spot }]);
  expect(figures?.reason).toBeUndefined();
  return figures?.value;
}

describe("the market rolls", () => {
  const curve = (...values: number[]) =>
    values.map((value, index) => ({ time: [0.25, 0.6, 0.8][index] ?? 0, value }));

  test.each([0.1, 0.25, 0.7, 0.9])(
    "the discounted mean of the value at %f years is today's value",
    async (time) => {
      const own = { ...market, rate: curve(0.02, 0.04, 0.05), yield: curve(0.03, 0.01, 0.02) };
      const under = { kind: "black-scholes", volatility: curve(0.3, 0.25, 0.27) } as const;
      const call = option("call", 105);
      // The distribution at that time comes from the engine: its discount factor, forward and variance.
      const pays = (payoff: string) => priceOf({ kind: "formula", payoff, maturity: time }, own, under);
      const [discount, forward] = [pays("1"), pays("S") / pays("1")];
      const deviation = Math.sqrt(Math.log(pays("S^2") / discount / forward ** 2));
      const normals = Array.from({ length: 141 }, (_, index) => (index - 70) / 10);
      const revalue = await revaluer(client, { legs: [leg(1, call)], market: own, model: under });
      const values = await revalue(
        normals.map((z) => ({ time, spot: forward * Math.exp(deviation * z - deviation ** 2 / 2) })),
      );
      const mean = normals.reduce(
        (sum, z, index) => sum + (values[index]?.value ?? 0) * Math.exp(-(z ** 2) / 2),
        0,
      );
      expect((discount * mean * 0.1) / Math.sqrt(2 * Math.PI)).toBeCloseTo(priceOf(call, own, under), 5);
    },
  );

  test("forwards become the yield that the engine finds, net of dividends", () => {
    const dividends = [
      { time: 0.2, amount: 1 },
      { time: 0.4, fraction: 0.02 },
      { time: 0.7, amount: 1.5 },
    ];
    const quoted = { ...market, dividends, forwards: curve(99, 98, 99.5) };
    const implied = withImpliedYield(quoted);
    for (const maturity of [0.1, 0.5, 1.5])
      expect(priceOf(option("put", 100, maturity), implied)).toBeCloseTo(
        priceOf(option("put", 100, maturity), quoted),
        8,
      );
    expect(forwardOf({ ...marketLater(implied, 0.25), spot: 99 }, 0.55)).toBeCloseTo(99.5, 9);
  });

  test("a dividend that has been paid is gone", async () => {
    const dividends = [
      { time: 0.25, amount: 3 },
      { time: 0.75, amount: 2 },
    ];
    const escrowed = 90 - 2 * Math.exp(-0.05 * 0.5);
    expect(await later(option("call", 100), 0.25, 90, { market: { ...market, dividends } })).toBeCloseTo(
      priceOf(option("call", 100, 0.75), { spot: escrowed }),
      8,
    );
  });
});

describe("contracts age", () => {
  const call = { right: "call", strike: 100, maturity: 1 } as const;
  const plain = (spot: number, right: "call" | "put" = "call", strike = 100) =>
    priceOf(option(right, strike, 0.5), { spot });
  const discount = Math.exp(-0.025);
  const out = { ...call, kind: "barrier", barrier: "up-and-out", level: 120, rebate: 3 } as const;
  const asian = { ...call, kind: "asian", fixings: 4 } as const;
  const touch = { kind: "touch", upper: 120, cash: 1e-7, maturity: 1 } as const;

  test.each<[string, Contract, number, number, number]>([
    ["a crossed out has paid its rebate", out, 0.5, 130, 3],
    ["an American out was exercised at the level", { ...out, exercise: "american" }, 0.5, 130, 20],
    ["a crossed in is the vanilla", { ...out, barrier: "up-and-in" }, 0.5, 130, plain(130)],
    ["an in that was never crossed pays its rebate", { ...out, barrier: "up-and-in" }, 1, 110, 3],
    ["an out that is past today stays out", { ...out, level: 95 }, 0, 80, 3],
    ["an in that is past today stays in", { ...out, barrier: "up-and-in", level: 95 }, 0.5, 80, plain(80)],
    [
      "an out crossed after its last observation lives",
      { ...out, observations: [0.25] },
      0.5,
      130,
      plain(130),
    ],
    ["and one crossed on it does not", { ...out, observations: [0.25] }, 0.5, 140, 3],
    [
      "a double barrier is out on either side",
      { ...call, kind: "double-barrier", lower: 80, upper: 120, rebate: 2 },
      0.5,
      70,
      2,
    ],
    ["a touch has paid", touch, 0.5, 125, 1e-7],
    ["or will at maturity", { ...touch, pays: "at-maturity" }, 0.5, 125, 1e-7 * discount],
    [
      "a no-touch with no dates left will pay",
      { ...touch, pays: "if-untouched", observations: [0.1] },
      0.5,
      125,
      1e-7 * discount,
    ],
    ["an Asian averages the line: 100, 105, 110, 115, 120", asian, 1, 120, 10],
    [
      "a continuous one too",
      { ...asian, fixings: "continuous", past: { time: 1, average: 120 } },
      1,
      120,
      15,
    ],
    [
      "a geometric one",
      { ...asian, average: "geometric", fixings: "continuous" },
      1,
      200,
      400 / Math.E - 100,
    ],
    [
      "one fixing left is half a vanilla",
      { ...asian, fixings: [0.25, 1] },
      0.5,
      120,
      plain(120, "call", 90) / 2,
    ],
    [
      "an average strike is set",
      { ...asian, strike: "average", fixings: [0.25] },
      0.5,
      120,
      plain(120, "call", 110),
    ],
    ["a floating lookback remembers today", { kind: "lookback", right: "call", maturity: 1 }, 1, 120, 20],
    ["a fixed one its extreme", { ...call, kind: "lookback", extreme: 115, observations: 4 }, 1, 90, 15],
    [
      "a forward start has its strike",
      { kind: "forward-start", right: "call", start: 0.25, moneyness: 1.1, maturity: 1 },
      0.5,
      120,
      plain(120, "call", 121),
    ],
    [
      "a chooser took the call, whose forward was above the strike",
      { kind: "chooser", strike: 100, choice: 0.25, maturity: 1 },
      0.5,
      96,
      plain(96),
    ],
    ["or the put", { kind: "chooser", strike: 100, choice: 0.25, maturity: 1 }, 0.5, 90, plain(90, "put")],
    [
      "or chooses on the day",
      { kind: "chooser", strike: 100, choice: 0.5, maturity: 1 },
      0.5,
      90,
      plain(90, "put"),
    ],
    [
      "a compound pays its option less its strike",
      { ...call, kind: "compound", strike: 2, maturity: 0.5, option: call },
      0.5,
      110,
      plain(110) - 2,
    ],
    [
      "a Bermudan past its dates is European",
      { ...option("put", 100), exercise: [0.25] },
      0.5,
      60,
      plain(60, "put"),
    ],
    ["and on one may be exercised", { ...option("put", 100), exercise: [0.25, 0.5] }, 0.5, 60, 40],
    [
      "a called convertible is shares",
      { kind: "convertible", face: 200, shares: 2, trigger: 130, maturity: 1 },
      0.5,
      140,
      280,
    ],
  ])("%s", async (_, contract, time, spot, value) => {
    expect(((await later(contract, time, spot)) ?? 0) / value).toBeCloseTo(1, 6);
  });

  test("in and out make the vanilla between observations", async () => {
    const discrete = { ...out, rebate: 0, observations: 3 };
    const parts = [
      await later(discrete, 0.5, 122),
      await later({ ...discrete, barrier: "up-and-in" }, 0.5, 122),
    ];
    expect(parts[0]).toBeGreaterThan(0.5);
    expect((parts[0] ?? 0) + (parts[1] ?? 0)).toBeCloseTo(plain(122), 4);
  });

  test("a basket's first asset is the underlying", async () => {
    const exchange = { ...call, kind: "basket", strike: 0, weights: [1, -1] } as const;
    const two = {
      kind: "correlated",
      volatilities: [0.2, 0.3],
      correlation: [
        [1, 0],
        [0, 1],
      ],
    } as const;
    const legs = [{ quantity: 1, contract: exchange, model: two, otherAssets: [{ spot: 90 }] }];
    expect(await later(exchange, 1, 120, { legs })).toBeCloseTo(30, 9);
  });

  test("the path is mentioned only where it matters", () => {
    expect(assumptionsOf(holding(leg(1, out)), 1, true).join()).toContain("straight line");
    expect(assumptionsOf(holding(leg(1, option("call", 100))), 1, true).join()).not.toContain("path");
  });
});

describe("the ladder", () => {
  test("has round steps, today's spot, and moves a leg's own volatility with the rest", async () => {
    const own = { ...leg(-2, option("put", 5800)), model: { ...model, volatility: 0.3 } };
    const position = { ...holding(leg(1, option("call", 6000)), own), market: { ...market, spot: 5873.4 } };
    const { spots, shifts, level, cells } = await workOutLadder(client, position, { time: 0, greeks: false });
    expect(spots).toEqual([4000, 4500, 5000, 5500, 5873.4, 6000, 6500, 7000, 7500, 8000]);
    expect([shifts, level]).toEqual([[-0.1, -0.05, 0, 0.05, 0.1], undefined]);
    const at = (contract: Contract, volatility: number) =>
      priceOf(contract, { spot: 4000 }, { ...model, volatility });
    expect(cells[0]?.figures?.value).toBeCloseTo(
      at(option("call", 6000), 0.1) - 2 * at(option("put", 5800), 0.2),
      8,
    );
  });

  test.each<Model>([
    heston,
    { kind: "variance-gamma", sigma: 0.2, nu: 0.2, theta: -0.1 },
    { kind: "merton", volatility: 0.2, jumpRate: 1, jumpMean: -0.1, jumpStdDev: 0.1 },
  ])("moves what vega is to under $kind", async (under) => {
    const revalue = await revaluer(client, { ...holding(leg(1, option("call", 100))), model: under });
    const [down, here, up] = await revalue(
      [-1e-3, 0, 1e-3].map((shift) => ({ time: 0, spot: 100, shift })),
      true,
    );
    expect(((up?.value ?? 0) - (down?.value ?? 0)) / 2e-3).toBeCloseTo(here?.vega ?? 0, 2);
  });

  test("agrees with pricePosition for every preset", async () => {
    for (const name of presets.keys()) {
      const position = holding(...legsOfPreset(name, 100));
      const [own] = await (await revaluer(client, position))([{ time: 0, spot: 100 }], true);
      const { price, greeks = {} } = engine.pricePosition({ ...position, greeks: true });
      for (const [figure, value] of Object.entries({ ...greeks, value: price }))
        expect(own?.[figure as "value"], `${name} ${figure}`).toBeCloseTo(value as number, 9);
    }
  });
});

test.each([
  [5873.4, [5400, 5900, 6400]],
  [1.0843, [0.98, 1.08, 1.18]],
  [47.3, [42, 47, 52]],
])("a preset's strikes are round at a spot of %f", (spot, strikes) => {
  expect(
    legsOfPreset("butterfly", spot).map(({ contract }) => "strike" in contract && contract.strike),
  ).toEqual(strikes);
});

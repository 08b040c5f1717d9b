// A profit curve's break-evens, and its greatest gain and loss.

import { describe, expect, test, vi } from "vitest";
import { landmarksOf } from "../../web/core/position/landmarks.js";
import type { Position } from "../../web/core/position/position.js";
import { legsOfPreset } from "../../web/core/position/presets.js";
import { PriceCache } from "../../web/core/position/price-cache.js";
import { workOutProfit } from "../../web/core/position/profit.js";
import { revaluer } from "../../web/core/position/scenarios.js";
import { client } from "./local-engine.js";
import { holding, leg, market, option, priceOf } from "./support/positions.js";

async function atExpiry(position: Position) {
  const { curves } = await workOutProfit(client, position, {});
  const { breakEvens = [], highest, lowest } = curves.at(-1)?.landmarks ?? {};
  const round = (value: number | undefined) => value && Number(value.toPrecision(6));
  return {
    breakEvens: breakEvens.map(([from, to]) => (from === to ? round(from) : [round(from), round(to)])),
    highest: round(highest),
    lowest: round(lowest),
  };
}

describe("break-evens and extremes at expiry", () => {
  test("Hull's bull spread, butterfly and straddle", async () => {
    expect(
      await atExpiry({
        ...holding(leg(1, option("call", 30), 3), leg(-1, option("call", 35), 1)),
        market: { ...market, spot: 32 },
      }),
    ).toEqual({ breakEvens: [32], highest: 3, lowest: -2 });
    expect(
      await atExpiry({
        ...holding(
          leg(1, option("call", 55), 10),
          leg(-2, option("call", 60), 7),
          leg(1, option("call", 65), 5),
        ),
        market: { ...market, spot: 61 },
      }),
    ).toEqual({ breakEvens: [56, 64], highest: 4, lowest: -1 });
    expect(
      await atExpiry({
        ...holding(leg(1, option("call", 70), 4), leg(1, option("put", 70), 3)),
        market: { ...market, spot: 69 },
      }),
    ).toEqual({ breakEvens: [63, 77], highest: Infinity, lowest: -7 });
  });

  test("a stretch that is flat at zero is one break-even, to either end", async () => {
    expect(await atExpiry(holding(leg(-1, option("put", 90), 2), leg(1, option("call", 110), 2)))).toEqual({
      breakEvens: [[90, 110]],
      highest: Infinity,
      lowest: -90,
    });
    expect((await atExpiry(holding(leg(1, option("call", 110), 0)))).breakEvens).toEqual([[0, 110]]);
    expect((await atExpiry(holding(leg(1, option("put", 90), 0)))).breakEvens).toEqual([[90, Infinity]]);
  });

  test("those far off the chart are found", async () => {
    expect((await atExpiry(holding(leg(1, option("put", 100), 99.5)))).breakEvens).toEqual([0.5]);
    const nearlyCovered = holding(leg(1, option("call", 100), 0), leg(-1.00001, option("call", 110), 1));
    expect(await atExpiry(nearlyCovered)).toMatchObject({ breakEvens: [1100110], lowest: -Infinity });
  });

  test("a jump across zero is one, at the strike", async () => {
    const digital = { kind: "digital", right: "call", strike: 103.3, maturity: 1 } as const;
    expect(await atExpiry(holding(leg(1, digital, 0.4)))).toEqual({
      breakEvens: [103.3],
      highest: 0.6,
      lowest: -0.4,
    });
  });

  test("two that lie between neighbouring samples are both found", async () => {
    const dip = { kind: "formula", payoff: "(S - 201/2)^2", maturity: 1 } as const;
    expect((await atExpiry(holding(leg(1, dip, 0.01)))).breakEvens).toEqual([100.4, 100.6]);
  });

  test("an error that grows with the spot makes no break-even and hides no gain", async () => {
    const evaluate = async (x: number) => ({ x, y: Math.min(x - 100, 0.5) + 9e-6 * x, error: 1e-5 * x });
    const spots = [1e-7, 1e-4, 0.1, 90, 100.3, 101, 110, 1e3, 1e4, 1e5];
    const samples = await Promise.all(spots.map(evaluate));
    const { breakEvens, highest } = await landmarksOf(
      evaluate,
      samples.with(-1, { x: 1e5, y: 0.9, error: 1 }),
    );
    expect(breakEvens.flat()).toEqual([expect.closeTo(100, 2), expect.closeTo(100, 2)]);
    expect(highest).toBeCloseTo(0.5, 2);
  });

  test("only what has changed is priced again", async () => {
    const priceMany = vi.fn(client.priceMany);
    const remembering = new PriceCache().within({ ...client, priceMany });
    const scenarios = [90, 110].map((spot) => ({ time: 0.5, spot }));
    const valuesOf = async (quantity: number) =>
      (await (await revaluer(remembering, holding(leg(quantity, option("call", 100)))))(scenarios)).map(
        ({ value }) => value,
      );
    const once = await valuesOf(1);
    priceMany.mockClear();
    expect(await valuesOf(2)).toEqual(once.map((value) => 2 * value));
    expect(priceMany).not.toHaveBeenCalled();
  });

  test("a calendar's later leg is priced by the model", async () => {
    const cost = priceOf(option("call", 100)) - priceOf(option("call", 100, 0.5));
    const { breakEvens, highest } = await atExpiry(holding(...legsOfPreset("calendar", 100)));
    expect(highest).toBeCloseTo(priceOf(option("call", 100, 0.5)) - cost, 5);
    expect(breakEvens).toHaveLength(2);
    for (const spot of breakEvens as number[])
      expect(priceOf(option("call", 100, 0.5), { spot }) - Math.max(spot - 100, 0)).toBeCloseTo(cost, 3);
  });

  test("a covered call counts its dividend, and a box earns only interest", async () => {
    const covered = holding(leg(1, { kind: "underlying" }), leg(-1, option("call", 110), 3));
    const paying = {
      ...market,
      dividends: [
        { time: 0.5, amount: 2 },
        { time: 2, amount: 2 },
      ],
    };
    expect(await atExpiry({ ...covered, market: paying })).toEqual({
      breakEvens: [95],
      highest: 15,
      lowest: -95,
    });
    const box = await atExpiry(holding(...legsOfPreset("box", 100)));
    expect(box.breakEvens).toEqual([]);
    for (const profit of [box.highest, box.lowest])
      expect(profit).toBeCloseTo(20 * (1 - Math.exp(-0.025)), 5);
  });
});

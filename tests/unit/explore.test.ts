import { describe, expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import { examples } from "../../web/core/content/examples.js";
import {
  american,
  blackScholes,
  by,
  european,
  hullPut,
  upAndOutCall,
} from "../../web/core/content/requests.js";
import { findBoundary } from "../../web/workspaces/calculator/views/explore/boundary.js";
import { inputsOf } from "../../web/workspaces/calculator/views/explore/inputs.js";
import { type Point, remarksOn, trace } from "../../web/workspaces/calculator/views/explore/profile.js";
import { rangeFor, valuesAlong } from "../../web/workspaces/calculator/views/explore/range.js";
import { bandsOf } from "../../web/workspaces/calculator/views/explore/region.js";
import { client, engine } from "./local-engine.js";

const inputOf = (request: Request, path: string) => {
  const input = inputsOf(engine.catalogue(), request).find((each) => each.path === path);
  if (!input) throw new Error(`There is no ${path}.`);
  return input;
};

async function smileOf(request: Request, strikes: number[]): Promise<Point[]> {
  const points: Point[] = strikes.map((x) => ({ x }));
  await trace(
    client,
    { request, quantity: "implied", path: "contract.strike", withTruth: false },
    points,
    () => {},
  );
  return points;
}

describe("an implied volatility", () => {
  const call = european("call", 100, 1 / 3, { spot: 100, rate: 0.05 }, blackScholes(0.1));
  const strikes = Array.from({ length: 28 }, (_, index) => 30 + 10 * index);

  test.each<Request>([
    by(call, { kind: "auto" }),
    by(call, { kind: "fft" }),
    by(call, { kind: "tree", steps: 50 }),
    by(call, { kind: "monte-carlo", paths: 20_000 }),
    by(hullPut, { kind: "tree", steps: 50, control: "european" }),
  ])("under Black-Scholes is the model's own or a gap, never a false smile: %j", async (request) => {
    const own = "volatility" in request.model ? Number(request.model.volatility) : 0;
    const points = await smileOf(request, strikes);
    const drawn = points.flatMap(({ y }) => y ?? []);
    expect(drawn.length).toBeGreaterThan(0);
    for (const volatility of drawn) expect(Math.abs(volatility / own - 1)).toBeLessThan(0.06);
    expect(points.at(-1)?.y).toBeUndefined();
    expect(remarksOn(points, inputOf(request, "contract.strike")).join(" ")).toMatch(
      /Nothing is drawn at \d+ of the 28 points, where/,
    );
  });

  test("is a gap where two volatilities give the price", async () => {
    expect(await smileOf(upAndOutCall, [110])).toMatchObject([{ gap: "ambiguous" }]);
  });
});

describe("the range", () => {
  const spot = inputOf(hullPut, "market.spot");

  test("belongs to the input that it was typed for", () => {
    expect(rangeFor({ against: "market.spot", from: 60, to: 40 }, spot)).toEqual([40, 60]);
    expect(rangeFor({ from: 40 }, spot)).toEqual([40, 75]);
    expect(rangeFor({ against: "model.rho", from: -1, to: 1 }, spot)).toEqual([25, 75]);
  });

  test("runs through round values, and the input's own, for every input of every example", () => {
    for (const { request } of examples) {
      for (const input of inputsOf(engine.catalogue(), request)) {
        const values = valuesAlong(input, input.range);
        expect(values).toContain(input.value);
        expect(values.length).toBeGreaterThanOrEqual(12);
        expect(values.length).toBeLessThanOrEqual(104);
        const ragged = values.filter(
          (value) => value !== input.value && value !== Number(value.toPrecision(4)),
        );
        expect(ragged, input.path).toEqual([]);
      }
    }
  });

  test("may be a single value, or a whole number's", () => {
    expect(valuesAlong(spot, [40, 40])).toEqual([40]);
    expect(valuesAlong({ ...spot, unit: "count" }, [1, 4])).toEqual([1, 2, 3, 4]);
  });
});

test("an exercise region that splits and merges is drawn without a slit, and a date stands alone", () => {
  const [low, high] = [{ lower: 0, upper: 80 }, { lower: 120 }];
  const slices = [
    { time: 0, intervals: [high] },
    { time: 1, intervals: [low, high] },
    { time: 2, intervals: [low, high] },
    { time: 2.5, intervals: [{ lower: 0 }] },
  ];
  const bands = bandsOf({ spans: [{ slices }, { slices: [{ time: 3, intervals: [low] }] }] });
  expect(bands.map((band) => band.map(({ time, lower }) => `${lower} at ${time}`))).toEqual([
    ["120 at 0", "120 at 1"],
    ["0 at 1", "0 at 2", "0 at 2.5"],
    ["120 at 1", "120 at 2", "120 at 2.5"],
    ["0 at 3"],
  ]);
});

test("each kind of warning is quoted once, with its count and its first place", async () => {
  const request = by(upAndOutCall, { kind: "analytic" });
  const level = "level" in request.contract ? request.contract.level : 0;
  const points: Point[] = [level - 1, level, level + 1].map((x) => ({ x }));
  await trace(
    client,
    { request, quantity: "price", path: "market.spot", withTruth: false },
    points,
    () => {},
  );
  expect(remarksOn(points, inputOf(request, "market.spot"))).toEqual([
    expect.stringMatching(`^A warning at 2 of the 3 points, first at spot ${level}: “.*past the barrier`),
  ]);
});

test("exercise on single dates is put in words, and a continuous boundary is not", async () => {
  const dividends = [2, 5].map((months) => ({ time: months / 12, amount: 0.5 }));
  const call = american("call", 40, 0.5, { spot: 40, rate: 0.09, dividends }, 0.3);
  expect((await findBoundary(client, call)).remark).toMatch(
    /^Exercise just before the dividend at 0\.417 years if the price is above 44\.57\./,
  );
  // There, exercise is worth what the European call is once the dividend has gone.
  const held = engine.price(european("call", 40, 1 / 12, { spot: 44.07, rate: 0.09 }, blackScholes(0.3)));
  expect(held.price).toBeCloseTo(4.57, 2);

  const bermudan = { ...hullPut, contract: { ...hullPut.contract, exercise: [0.25] } } as Request;
  expect((await findBoundary(client, bermudan)).remark).toMatch(
    /^Exercise at 0\.25 years if the price is below 4/,
  );
  expect((await findBoundary(client, hullPut)).remark).toBeUndefined();
});

test.each([0, 4])(
  "listed forwards move with the spot, so the price's slope is its delta: cash %d",
  async (amount) => {
    const dividends = amount ? [{ time: 0.5, amount }] : [];
    const market = { spot: 100, rate: 0.05, dividends, forwards: [{ time: 1, value: 103 }] };
    const request = european("call", 100, 1, market, blackScholes(0.2));
    const points: Point[] = [{ x: 99.99 }, { x: 100.01 }];
    await trace(
      client,
      { request, quantity: "price", path: "market.spot", withTruth: false },
      points,
      () => {},
    );
    const { delta } = engine.price({ ...request, greeks: true }).greeks;
    expect((points[1].y - points[0].y) / 0.02).toBeCloseTo(delta, 6);
  },
);

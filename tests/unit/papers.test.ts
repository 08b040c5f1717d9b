import { load } from "variate-lab";
import { describe, expect, test } from "vitest";
import type { Request, Result } from "../../wasm/library/index.js";
import { findExhibit } from "../../web/workspaces/calculator/views/papers/papers.js";
import { type Entry, judge, summarise } from "../../web/workspaces/calculator/views/papers/verdict.js";

const engine = await load();
const results = new Map<string, Result>();

function resultOf(request: Request): Result {
  const key = JSON.stringify(request);
  const result = results.get(key) ?? engine.price(request);
  results.set(key, result);
  return result;
}

function table(name: string): Entry[][] {
  const { exhibit } = findExhibit(name);
  expect(exhibit.name).toBe(name);
  return exhibit.rows().map(({ cells, request }) => {
    expect(resultOf(request).price).toBeGreaterThanOrEqual(0);
    return cells.map((cell) => judge(cell, resultOf));
  });
}

const values = (name: string) => table(name).map((row) => row.map(({ value }) => value ?? Number.NaN));
const unexplained = (name: string) =>
  table(name).flatMap((row) =>
    row.filter(({ verdict }) => verdict === "differs").map(({ printed }) => printed),
  );

test.each([
  ["hull-white-1", "35 of the 36 printed values reproduce.", ["0.4351"]],
  ["chung-shackleton-1-correlations", "All 108 printed values reproduce.", []],
  ["hull-trees", "All 24 printed values reproduce.", []],
  ["chiu-dai-lin-3", "1 of the 2 printed values reproduces.", ["1.64563"]],
])("%s: %s", (name, summary, misprints) => {
  expect(summarise(table(name).flat())).toBe(summary);
  expect(unexplained(name)).toEqual(misprints);
});

describe("Hull and White", () => {
  const trees = (name: string) => table(name).flatMap((row) => row.slice(0, 2));
  /** The printed Geske-Johnson prices that are further than this from the computed ones. */
  const furtherThan = (name: string, gap: number) =>
    table(name)
      .map((row) => row[2])
      .filter((entry) => !(Math.abs(Number(entry?.value) - Number(entry?.printed)) <= gap))
      .map((entry) => entry?.printed);

  test("the trees reproduce, but for a misprint and the slip with dividends", () => {
    const misprints = trees("hull-white-2").filter(({ verdict }) => verdict !== "agrees");
    expect(misprints.map(({ printed }) => printed)).toEqual(["3.1678"]);
    expect(summarise(trees("hull-white-3"))).toBe(
      "36 of the 54 printed values reproduce. Repeating the source's slip gives 18 more.",
    );
  });

  test("the Geske-Johnson columns are as near as the notes say", () => {
    expect(furtherThan("hull-white-2", 0.0005)).toHaveLength(5);
    expect(furtherThan("hull-white-2", 0.003)).toEqual(["3.3632"]);
    expect(furtherThan("hull-white-3", 0.013)).toEqual(["5.6900"]);
  });
});

test("Hull's grids reproduce, and his simulation does within its error", () => {
  expect(unexplained("hull-grids").filter((printed) => printed !== "4.98" && printed !== "0.24")).toEqual([]);
  const [exact = 0, mean = 0, standardError = 0] = values("hull-grids").flat();
  expect(Math.abs(mean - exact)).toBeLessThan(3 * standardError);
  expect(standardError).toBeCloseTo(0.24, 1);
});

describe("Chung and Shackleton", () => {
  test("Table 1's coefficients are all explained by the mixed divisors", () => {
    expect(unexplained("chung-shackleton-1")).toEqual([]);
  });

  test("Table 2 is near the printed figures, and BBSR is the best binomial tree", () => {
    const [binomial = 0, bbs = 0, bbsr = 0] = values("chung-shackleton-2").flat();
    expect(binomial).toBeCloseTo(0.472, 3);
    expect(bbs).toBeCloseTo(0.559, 3);
    expect(bbsr).toBeLessThan(0.0246);
  });

  test("Table 3 is within half a percent, and BBSR beats the fitted control", () => {
    for (const row of table("chung-shackleton-3")) {
      for (const { printed, value = 0 } of row.slice(0, 3)) expect(value / Number(printed)).toBeCloseTo(1, 2);
      expect(row[3]?.value).toBeLessThan(row[2]?.value ?? 0);
    }
  });

  test("Table 4 reproduces for the European control alone", () => {
    expect(unexplained("chung-shackleton-4")).toEqual(["0.97405", "0.99973", "0.32823"]);
  });

  test("Table 5 has a plain error of 10%, which the static hedge cuts tenfold", () => {
    const [none, , , hedge] = values("chung-shackleton-5");
    expect(none?.[0]).toBeCloseTo(1034, 0);
    for (const error of hedge ?? []) expect(error).toBeLessThan(103.4);
  });
});

test("in Chiu, Dai and Lin's figure 4 each further term cuts the error", () => {
  for (const errors of values("chiu-dai-lin-4")) {
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors[0]).toBeCloseTo(8.1e-3, 4);
    expect(errors[3]).toBeLessThan(1e-8);
  }
});

test("an unknown name falls back on the first exhibit", () => {
  expect(findExhibit({ not: "a name" }).exhibit.name).toBe("hull-white-1");
});

describe("Hull's problems", () => {
  /** Cox, Ross and Rubinstein's American, as a student works it. `growth` is each step's, and `held` is in escrow. */
  function byHand(sign, spot, strike, maturity, rate, volatility, growth, held = (_) => 0) {
    const step = maturity / growth.length;
    const up = Math.exp(volatility * Math.sqrt(step));
    const worth = (level, state) => {
      const exercise = Math.max(sign * (state + held(level * step) - strike), 0);
      if (level === growth.length) return exercise;
      const chance = (growth[level] - 1 / up) / (up - 1 / up);
      const mean = chance * worth(level + 1, state * up) + (1 - chance) * worth(level + 1, state / up);
      return Math.max(exercise, Math.exp(-rate * step) * mean);
    };
    return worth(0, spot - held(0));
  }
  const steady = (steps, drift, maturity) => Array(steps).fill(Math.exp((drift * maturity) / steps));
  const dividend = (time) => (time < 0.125 ? 2 * Math.exp(-0.03 * (0.125 - time)) : 0);
  const answers = (number) => values(`hull-problem-${number}`).flat();

  test.each([
    ["17.2", byHand(-1, 60, 60, 0.25, 0.1, 0.45, steady(3, 0.1, 0.25))],
    ["17.4", byHand(1, 198, 200, 0.75, 0.08, 0.3, steady(3, 0, 0.75))],
    ["17.10", byHand(-1, 50, 49, 0.75, 0.05, 0.3, steady(3, 0.05, 0.75))],
    ["17.11", byHand(1, 400, 420, 0.75, 0.06, 0.35, steady(3, 0, 0.75))],
    ["17.12", byHand(1, 20, 20, 0.25, 0.03, 0.25, steady(3, 0.03, 0.25), dividend)],
    ["17.13", byHand(-1, 20, 18, 1, 0.15, 0.4, steady(4, 0.15, 1))],
    ["17.14", byHand(-1, 484, 480, 1 / 6, 0.1, 0.25, steady(4, 0.07, 1 / 6))],
    ["17.19", byHand(1, 0.6, 0.6, 1, 0.06, 0.4, [59 / 60, 57 / 59, 54 / 57, 50 / 54])],
    ["17.25", byHand(-1, 0.81, 0.8, 1, 0.06, 0.1, steady(3, 0.03, 1))],
    ["17.26", byHand(1, 8.5, 9, 1, 0.12, 0.25, steady(4, 0, 1))],
  ])("%s is what a tree by hand gives", (number, price) => {
    expect(answers(number)[0]).toBeCloseTo(price, 10);
  });

  test("the grids and the delta are the textbook's", () => {
    expect(answers("17.11")[1]).toBeCloseTo(0.4872, 4);
    expect(answers("17.18")[0]).toBeCloseTo(1.5589, 4);
    expect(answers("17.28")[0]).toBeCloseTo(0.06247, 5);
  });

  test("every one has its answers, and 17.30's volatility is the engine's own implied one", () => {
    for (const { name } of findExhibit("hull-problem-17.2").paper.exhibits) {
      expect(values(name).flat().filter(Number.isNaN), name).toEqual([]);
    }
    const { request } = findExhibit("hull-problem-17.30").exhibit.rows()[3];
    expect(answers("17.30")[3]).toBeCloseTo(100 * engine.impliedVolatility(request, 85), 4);
  });
});

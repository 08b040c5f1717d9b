import { describe, expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import { normal } from "../../web/core/questions/black-scholes.js";
import { countValues, draw, seedOf, studentKey, valueIn } from "../../web/core/questions/draw.js";
import { mark, readAnswer } from "../../web/core/questions/mark.js";
import { type Posed, pose, prepare } from "../../web/core/questions/pose.js";
import type { Ask, Question } from "../../web/core/questions/question.js";
import { detailOf, newSitting, sheetOf, takerOf, update } from "../../web/core/questions/sitting.js";
import { statementOf, writeAnswer } from "../../web/core/questions/statement.js";
import { solve } from "../../web/shell/question/solution.js";
import { client } from "./local-engine.js";
import { european, fiveSteps, grid, put, ranges } from "./support/questions.js";

async function posed(request: Request, question: Partial<Question> = {}, student = "ADA"): Promise<Posed> {
  const whole = { ask: { kind: "price" }, tolerance: { absolute: 0.01 }, ...question };
  return pose(client, await prepare(client, whole, request), { student });
}

async function marked(given: Posed, typed: string) {
  const reading = readAnswer(given.question.ask, typed);
  if (!reading.ok) throw new Error(reading.message);
  return mark(client, given, typed, reading.value);
}

function shownText(given: Posed): string {
  const { prompt, rows, task, terms } = statementOf(given);
  const listed = rows.flatMap(({ kind = "", givens }) => [
    kind,
    ...givens.map(({ label, text }) => `${label} ${text}`),
  ]);
  return [
    prompt.map((part) => (typeof part === "string" ? part : part.text)).join(""),
    ...listed,
    task,
    terms,
  ].join("|");
}

describe("the draws", () => {
  // A saved answer key depends on these. They were checked against a separate program, and must never change.
  test("are a stored format", () => {
    const drawn = (who: string) => Object.values(draw("week-3", ranges, { student: studentKey(who) }));
    expect(drawn("Ada Lovelace")).toEqual([12 / 12, 47.5, 0.21]);
    expect(drawn("20261234")).toEqual([6 / 12, 47, 0.35]);
    expect(drawn("李小龙")).toEqual([12 / 12, 52.5, 0.2]);
    expect(Object.values(draw("week-3", ranges, { round: 0 }, 2))).toEqual([5 / 12, 51, 0.34]);
    expect(seedOf({ prompt: "Price it.", ranges, ask: { kind: "price" } }, fiveSteps)).toBe("a2e6e4d3");
  });

  test.each([
    ["Ada Lovelace", "  ada\u00a0LOVELACE ", "AdaLovelace", "Lovelace, Ada", "Ａｄａ Lovelace\u200b"],
    ["Lovelace, Ada King", "Lovelace Ada King", "Ada King-Lovelace", "King Ada Lovelace"],
    ["José Weiß", "Jose\u0301 WEISS", "jose weiss"],
    ["O'Neil-İnan", "o’neil inan"],
    ["ΟΔΥΣΣΕΑΣ Π", "Οδυσσέας Π"],
    ["20261234", "２０２６ １２３４", "2026-1234"],
  ])("take %s however it is typed", (...names) => {
    expect(new Set(names.map(studentKey)).size).toBe(1);
  });

  test("keep apart the numbers and addresses that differ only in order", () => {
    const students = ["20261234", "20261243", "ab123", "ba123", "12 34", "34 12", "al@x.edu", "la@x.edu"];
    expect(new Set(students.map(studentKey)).size).toBe(students.length);
  });

  test("are even over consecutive student numbers, and unrelated between inputs and between questions", () => {
    const eleven = { from: 0, to: 10, step: 1 };
    const seeds = ["Price the put.", "Price the call."].map((prompt) =>
      seedOf({ prompt, ask: { kind: "price" } }, put),
    );
    const pairs = [new Map<string, number>(), new Map<string, number>()];
    const students = 6050;
    for (let number = 0; number < students; number++) {
      const [first, second] = seeds.map((seed) =>
        draw(seed, { a: eleven, b: eleven }, { student: `2026${number}` }),
      );
      for (const [at, cell] of [`${first?.a} ${first?.b}`, `${first?.a} ${second?.a}`].entries())
        pairs[at]?.set(cell, (pairs[at].get(cell) ?? 0) + 1);
    }
    for (const counts of pairs) {
      expect(counts.size).toBe(121);
      // The 99.9th percentile of χ² with 120 degrees of freedom.
      expect([...counts.values()].reduce((sum, count) => sum + (count - 50) ** 2 / 50, 0)).toBeLessThan(
        173.6,
      );
    }
  });

  test("are round, and reach both ends", () => {
    const all = (from: number, to: number, step: number) =>
      Array.from({ length: countValues({ from, to, step }) }, (_, at) => valueIn({ from, to, step }, at));
    expect(all(-0.3, 0.3, 0.1)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(all(0.25, 7 / 12, 1 / 12)).toEqual([3 / 12, 4 / 12, 5 / 12, 6 / 12, 7 / 12]);
    expect(all(45, 50, 2)).toEqual([45, 47, 49]);
  });

  test("pass over numbers that have no answer, the same way each time", async () => {
    const barrier = {
      ...european,
      contract: { kind: "barrier", right: "call", strike: 50, maturity: 1, barrier: "up-and-out", level: 55 },
    } as Request;
    const question = { ranges: { "market.spot": { from: 50, to: 80, step: 1 } } };
    const all = await Promise.all(["A", "B", "C", "D", "A"].map((name) => posed(barrier, question, name)));
    expect(all.every(({ inputs }) => Number(inputs["market.spot"]) < 55)).toBe(true);
    expect(all.some(({ passedOver }) => passedOver.length > 0)).toBe(true);
    expect(all[4]?.inputs).toEqual(all[0]?.inputs);
  });
});

// Hull's examples 17.1 and 17.2 and table 17.4, on the put with S = K = 50, r = 10%, σ = 40% and five months.
test.each<[string, Request, Ask, number, number]>([
  ["the controlled price", fiveSteps, { kind: "price" }, 4.25, 0.005],
  ["the plain price", fiveSteps, { kind: "price", plain: true }, 4.49, 0.005],
  ["node B", fiveSteps, { kind: "node", step: 2, index: 0 }, 10.36, 0.005],
  ["node E", fiveSteps, { kind: "node", step: 4, index: 2 }, 2.66, 0.005],
  [
    "theta a day",
    { ...put, method: { kind: "tree", steps: 5 } },
    { kind: "greek", greek: "theta" },
    -0.012,
    0.0005,
  ],
  [
    "theta a year",
    { ...put, method: { kind: "tree", steps: 5 } },
    { kind: "greek", greek: "theta", units: "engine" },
    -4.3,
    0.05,
  ],
  ["the grid today", grid, { kind: "node", step: 0, index: 10 }, 4.07, 0.005],
  ["the grid at maturity", grid, { kind: "node", step: 10, index: 8 }, 10, 1e-12],
  ["the volatility of 4.08", european, { kind: "implied-volatility" }, 0.4003, 0.0001],
])("%s is the textbook's", async (_, request, ask, value, tolerance) => {
  const given = await posed(request, { ask, tolerance: { relative: 1e-5 } });
  expect(Math.abs(given.answer - value)).toBeLessThanOrEqual(tolerance);
  expect((await marked(given, writeAnswer(given).replace(/ per .*/, ""))).correct).toBe(true);
});

describe("the statement", () => {
  test("shows each input once, as it is priced, with the method's defaults", async () => {
    const prompt = "A share is at {spot}, with {Volatility} and {contract.maturity}. Use e^{rT}.";
    const given = await posed(
      { ...put, method: { kind: "tree" } },
      { prompt, ranges, id: "week-3" },
      "ADALOVELACE",
    );
    expect(shownText(given)).toBe(
      "A share is at 55, with 38% and 11 months. Use e^{rT}.|American put|Strike 50||Rate 10%|No dividends |Black-Scholes|Tree|Steps 200|Lattice Cox-Ross-Rubinstein|Find the price by this method.|Give the answer to within 0.01. Rates are yearly and continuously compounded.",
    );
    expect(statementOf(given).unknown).toEqual(["{rT}"]);
  });

  test("gives dividends, curves and a grid's hidden edge", async () => {
    const market = {
      spot: 52,
      rate: [{ time: 1, value: 0.05 }],
      dividends: [
        { time: 45 / 365, amount: 1.5 },
        { time: 0.25, fraction: 0.02 },
      ],
    };
    const text = shownText(
      await posed({ ...put, market, method: { kind: "finite-difference", grid: "price" } }),
    );
    for (const part of [
      "Rate 5% at 1 year",
      "Dividends 1.5 at 45 days; 2% of the price at 3 months",
      "Cash model escrowed",
      "Highest price 208",
      "365 days",
    ])
      expect(text).toContain(part);
  });

  test("keeps back the volatility that is to be implied, even if the prompt names it", async () => {
    const only = { "model.volatility": { from: 0.37, to: 0.37, step: 0.01 } };
    const given = await posed(european, {
      prompt: "{volatility} {model.volatility} {price}",
      ranges: only,
      ask: { kind: "implied-volatility" },
    });
    expect(shownText(given)).toMatch(/^\{volatility\} \{model.volatility\} 3\.71\|/);
    expect(shownText(given)).not.toMatch(/3[67]/);
    expect(given.inputs).toEqual({ quote: 3.71 });
  });
});

test.each<[unknown, RegExp]>([
  ['{"ask":', /not valid JSON/],
  [[], /must be a JSON object/],
  [{}, /“ask” must be a JSON object/],
  [{ ask: { kind: "constructor" } }, /“ask.kind” must be one of/],
  [{ ask: { kind: "greek", greek: "vanna" } }, /“ask.greek” must be one of/],
  [{ ask: { kind: "price" }, tolerence: {} }, /Did you mean tolerance/],
  [{ ask: { kind: "price" }, tolerance: { relative: 5 } }, /must be under 1/],
  [
    { ask: { kind: "price" }, ranges: { "market.spot": { from: 1, to: 2, step: 0 } } },
    /step must be above 0/,
  ],
  [{ ask: { kind: "price" }, ranges: { "market.spot": { from: 2, to: "9", step: 1 } } }, /must be a number/],
  [{ ask: { kind: "price" }, ranges: { spot: { from: 1, to: 2, step: 1 } } }, /Did you mean market.spot/],
  [{ ask: { kind: "price" }, ranges: { "method.steps": { from: 1, to: 2, step: 0.5 } } }, /whole number/],
  [
    { ask: { kind: "price" }, ranges: { "market.spot": { from: -9, to: -1, step: 1 } } },
    /None of 100 draws.*Spot must be/,
  ],
  [
    { ask: { kind: "price" }, ranges: { "model.volatility": { from: 20, to: 40, step: 5 } } },
    /None of 100 draws/,
  ],
  [
    { ask: { kind: "price" }, ranges: { "model.volatility": { from: 0.001, to: 0.002, step: 0.001 } } },
    /None of 100 draws/,
  ],
  [{ ask: { kind: "node", step: 6, index: 0 } }, /ends at step 5/],
  [{ ask: { kind: "node", step: 2, index: 3 } }, /from 0 to 2/],
  [
    { ask: { kind: "implied-volatility" }, ranges: { "market.spot": { from: 500, to: 600, step: 1 } } },
    /rounds to 0/,
  ],
])("the question %j is refused", async (question, message) => {
  const asking = prepare(client, question, fiveSteps).then((prepared) =>
    pose(client, prepared, { round: 0 }),
  );
  await expect(asking).rejects.toThrow(message);
});

describe("marking", () => {
  test("reads numbers as people type them, up to the edge of the tolerance", async () => {
    const price = await posed(grid, { ask: { kind: "node", step: 10, index: 8 } });
    const volatility = await posed(european, {
      ask: { kind: "implied-volatility" },
      tolerance: { absolute: 0.001 },
    });
    const verdicts = (given: Posed, texts: string[]) =>
      Promise.all(texts.map(async (text) => (await marked(given, text)).correct));
    expect(await verdicts(price, ["10,01", "$9.99", " 20/2 ", "10.011", "-10"])).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(await verdicts(volatility, ["40%", "0.4", "40", "0,40", "0.4%", "4"])).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(["", "abc", "1e999"].map((text) => readAnswer(price.question.ask, text).ok)).toEqual([
      false,
      false,
      false,
    ]);
  });

  // The Black-Scholes values are SciPy's.
  const paying = { ...european, market: { spot: 50, rate: 0.1, yield: 0.04 } };
  test.each<[string, string | undefined, Request, Ask?]>([
    ["4.49", "no-control", fiveSteps],
    ["4.32", "european", fiveSteps],
    ["4.08", "european", fiveSteps],
    ["4.73", "control-sign", fiveSteps],
    ["4.284", "true-value", fiveSteps],
    ["4.25", "with-control", fiveSteps, { kind: "price", plain: true }],
    ["6.12", "call-for-put", european],
    ["4.08", "no-dividends", paying],
    ["4.12", "annual-compounding", european],
    ["5.12", "rate-unit", european],
    ["4.25", "not-discounted", european],
    ["0.386", "sign", european, { kind: "greek", greek: "delta" }],
    ["12.34", "greek-unit", european, { kind: "greek", greek: "vega" }],
    ["14.23", "not-exercised", fiveSteps, { kind: "node", step: 3, index: 0 }],
    ["16%", "variance", european, { kind: "implied-volatility" }],
    ["7", undefined, fiveSteps],
    ["0", undefined, european],
  ])("%s is the slip %s", async (typed, name, request, ask = { kind: "price" }) => {
    const { correct, slip } = await marked(await posed(request, { ask }), typed);
    expect([correct, slip?.name]).toEqual([false, name]);
  });

  test("takes the right answer with too few digits for that, and not for a slip", async () => {
    // Annual compounding gives 4.1222, and the answer is 4.0760.
    const given = await posed(european, { tolerance: { absolute: 0.0225 } });
    expect(await marked(given, "4.1")).toMatchObject({ correct: false, isRounded: true });
    expect((await marked(given, "4.1")).slip).toBeUndefined();
    expect((await marked(given, "4.10")).slip?.name).toBe("annual-compounding");
    expect((await marked(given, "0")).isRounded).toBeUndefined();
  });

  test("names no slip whose value is hardly distinct from the answer", async () => {
    // Annual compounding gives 4.1222, and the answer is 4.0760.
    const { correct, slip, isClose } = await marked(
      await posed(european, { tolerance: { absolute: 0.03 } }),
      "4.12",
    );
    expect([correct, slip, isClose]).toEqual([false, undefined, true]);
  });
});

describe("the solution", () => {
  const written = async (request: Request, ask: Ask) =>
    (await solve(client, await posed(request, { ask })))
      .flatMap(({ lines = [] }) => lines.map(({ name, text }) => `${name}: ${text}`))
      .join("\n");

  test("works Hull's tree and its control", async () => {
    const text = await written(fiveSteps, { kind: "price" });
    for (const line of [
      /u: exp\(0\.4 × √0\.0833333\) = 1\.1224/,
      /p: .* = 0\.5073/,
      /Step 3: 14\.63\d+\*/,
      /d₁: .* = 0\.29047/,
      /4\.48846 \+ \(4\.07598 − 4\.319\d+\) = 4\.245/,
    ])
      expect(text).toMatch(line);
  });

  // The formula is shown only where it gives the engine's number, so its presence checks it.
  test.each(["delta", "gamma", "theta", "vega", "rho"] as const)("has the formula for %s", async (greek) => {
    for (const right of ["call", "put"]) {
      const request = {
        ...european,
        contract: { ...european.contract, right },
        market: { spot: 47, rate: 0.1, yield: 0.03 },
      } as Request;
      expect(await written(request, { kind: "greek", greek })).toContain("d₁");
    }
  });

  test("leaves out a formula that is not the job's", async () => {
    const market = { spot: 50, rate: 0.1, dividends: [{ time: 0.2, amount: 3 }] };
    expect(await written({ ...european, market }, { kind: "price" })).toContain("S: 50 − 2.9406 = 47.0594");
    expect(
      await written({ ...european, market: { ...market, dividendModel: "spot" } }, { kind: "price" }),
    ).not.toContain("d₁");
    expect(
      await written({ ...put, method: { kind: "tree", steps: 5, lattice: "tian" } }, { kind: "price" }),
    ).toMatch(/^u: [\d.]+$/m);
  });

  test("has the normal distribution of the tables", () => {
    expect([0, 1.959963984540054, -5].map(normal)).toEqual([
      0.5,
      expect.closeTo(0.975, 14),
      expect.closeTo(2.866515718791939e-7, 14),
    ]);
  });
});

describe("a sitting", () => {
  const wrong = { typed: "1", answer: 1, correct: false };
  const named = update(newSitting, { type: "name", name: "Ada" });
  const tried = update(named, { type: "marked", taker: takerOf(named), mark: wrong });

  test("opens the solution only after a check, and then marks no more", () => {
    expect(sheetOf(update(named, { type: "open" })).isOpen).toBe(false);
    const open = update(tried, { type: "open" });
    expect(sheetOf(open).isOpen).toBe(true);
    expect(update(open, { type: "marked", taker: takerOf(open), mark: { ...wrong, correct: true } })).toBe(
      open,
    );
  });

  test("keeps each name's attempts, and tells practice from a student's own numbers", async () => {
    const given = await posed(fiveSteps, { ranges });
    const other = update(tried, { type: "name", name: "Bo" });
    expect(detailOf(other, given, wrong)).toMatchObject({ student: "Bo", attempt: 1, practice: false });
    expect(detailOf(update(other, { type: "name", name: " ADA" }), given, wrong).attempt).toBe(2);
    expect(detailOf(update(tried, { type: "practise", prepared: given }), given, wrong)).toMatchObject({
      attempt: 1,
      practice: true,
    });
  });

  test("never draws the same practice numbers twice running", async () => {
    const two = { "market.spot": { from: 49, to: 50, step: 1 } };
    const prepared = await posed(fiveSteps, { ranges: two });
    let sitting = newSitting;
    for (let round = 0; round < 20; round++) {
      const before = draw(prepared.seed, two, takerOf(sitting));
      sitting = update(sitting, { type: "practise", prepared });
      expect(draw(prepared.seed, two, takerOf(sitting))).not.toEqual(before);
    }
  });
});

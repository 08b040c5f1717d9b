import { describe, expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import { examples } from "../../web/core/content/examples.js";
import { answerKey } from "../../web/core/questions/answer-key.js";
import { readClassList, repeatsIn } from "../../web/core/questions/class-list.js";
import { draftOf, firstDraft, likelyRange, readDraft, updateDraft } from "../../web/core/questions/draft.js";
import { draw, studentKey } from "../../web/core/questions/draw.js";
import { numbersOf } from "../../web/core/questions/givens.js";
import { prepare } from "../../web/core/questions/pose.js";
import type { Question } from "../../web/core/questions/question.js";
import { readQuestion } from "../../web/core/questions/read.js";
import { survey } from "../../web/core/questions/survey.js";
import { client, engine } from "./local-engine.js";
import { european, fiveSteps, ranges } from "./support/questions.js";

const catalogue = engine.catalogue();
const numbers = numbersOf(catalogue, fiveSteps);

describe("the author's draft", () => {
  test.each([
    ["0.25", "0.45", "0.05", [{ from: "25", to: "45", step: "5" }]],
    ["0.25", "0.45", "1", [{ from: "25", to: "45", step: "1" }]],
    ["0.25%", "0.45%", "0.05", []],
    ["25", "45", "5", []],
  ])("sees whether a volatility from %s to %s by %s was typed in decimals", (from, to, step, meant) => {
    const draft = { ...firstDraft(numbers), ranges: { "model.volatility": { from, to, step } } };
    expect(numbers.flatMap((input) => likelyRange(draft, input) ?? [])).toEqual(meant);
  });

  test("offers a readable range for every number of every example", () => {
    for (const { request } of examples) {
      const own = numbersOf(catalogue, request);
      const draft = own.reduce(
        (sum, input) => updateDraft(sum, { type: "add-range", input }),
        firstDraft(own),
      );
      const { question, problems } = readDraft(draft, own);
      expect(problems).toEqual({});
      expect(Object.keys(question?.ranges ?? {})).toHaveLength(own.length);
      expect(readQuestion(JSON.parse(JSON.stringify(question))).ok).toBe(true);
    }
  });

  test.each<Question>([
    { prompt: "Why?", ranges, ask: { kind: "price", plain: true }, tolerance: { absolute: 0.02 }, id: "a" },
    { ask: { kind: "greek", greek: "vega", units: "engine" }, tolerance: { relative: 0.01 }, practice: true },
    { ask: { kind: "node", step: 3, index: 2 }, tolerance: { absolute: 0.005 } },
    { ask: { kind: "implied-volatility", decimals: 3 }, tolerance: { absolute: 0.001 } },
  ])("gives back a reopened question that asks for $ask.kind", (question) => {
    expect(readDraft(draftOf(question, numbers), numbers).question).toEqual(question);
  });

  test("names each box that is wrong, and gives no question meanwhile", () => {
    const typed = {
      "market.spot": { from: "55", to: "45", step: "1" },
      "model.volatility": { from: "x", to: "40", step: "1" },
    };
    const reading = readDraft(
      { ...firstDraft(numbers), ranges: typed, tolerance: "0", wanted: "node", step: "1.5" },
      numbers,
    );
    expect(reading.question).toBeUndefined();
    expect(Object.keys(reading.problems).sort()).toEqual([
      "market.spot to",
      "model.volatility from",
      "step",
      "tolerance",
    ]);
  });

  test("does not take a tolerance in money for one in points of volatility", () => {
    const absolute = updateDraft(firstDraft(numbers), { type: "measure-tolerance", isRelative: false });
    const draft = updateDraft(absolute, { type: "want", wanted: "implied-volatility", numbers });
    expect([absolute, draft].map((each) => readDraft(each, numbers).question?.tolerance)).toEqual([
      { absolute: 0.01 },
      { absolute: 0.001 },
    ]);
  });
});

test.each<[Partial<Question>, Request, RegExp]>([
  [{ ranges }, fiveSteps, /^$/],
  [{ ranges: { "market.spot": { from: -50, to: 50, step: 10 } } }, european, /drawn again. Spot must be/],
  [
    { ranges, tolerance: { absolute: 20 } },
    european,
    /An answer of 0 is right.*One answer is right for every/,
  ],
  [{}, { ...european, method: { kind: "monte-carlo", paths: 100 } }, /this seed's paths/],
])("the trial of %j cautions its author", async (question, request, words) => {
  const prepared = await prepare(client, { ask: { kind: "price" }, ...question }, request);
  expect((await survey(client, prepared)).cautions.join(" ")).toMatch(words);
});

describe("a class list", () => {
  const both = ["Ada King", "Bo Li"];
  const reversed = ["King, Ada", "Li, Bo"];
  test.each([
    ["a column", "Ada King\r\n\r\n Bo Li \n", both],
    ["a column with a heading", "\ufeffName\nAda King\nBo Li", both],
    ["names with two spaces", "Ada  King\nBo Li", ["Ada  King", "Bo Li"]],
    ["family names first", "King, Ada\nLi, Bo", reversed],
    ["the same under a heading", 'Student\n"King, Ada"\n"Li, Bo"', reversed],
    ["numbers", "Student ID\n007\n008", ["007", "008"]],
    ["one line", "Ada King, Bo Li, Cy Young", [...both, "Cy Young"]],
    ["a gradebook", 'Student,ID,Section\n"    Points Possible",,\n"King, Ada",11,A\n"Li, Bo",12,A', reversed],
    [
      "a roster with a title",
      "Week 3\nLast name;First name;Email address\nKing;Ada;a@x.edu\nLi;Bo;b@x.edu",
      both,
    ],
    ["cells with no headings", "Ada King\t11\nBo Li\t12", both],
  ])("may be %s", (_, text, students) => {
    const reading = readClassList(text);
    expect(reading.ok && reading.value[0].students).toEqual(students);
  });

  test("offers a roster's other columns, refuses an empty list, and finds repeats", () => {
    const reading = readClassList("Grade\tID number\tName\nA\t11\tAda King");
    expect(reading.ok && reading.value.map(({ label }) => label)).toEqual(["Name", "ID number", "Grade"]);
    expect(["...", "Name", ",,,"].map((text) => readClassList(text).ok)).toEqual([false, false, false]);
    expect(repeatsIn([...both, "king, ada"])).toEqual(["king, ada"]);
  });
});

test("the key has each student's own numbers, and keeps their names as text", async () => {
  const question = {
    id: "week-3",
    prompt: "Price it.",
    ranges,
    ask: { kind: "price" },
    tolerance: { absolute: 0.01 },
  };
  const key = await answerKey(client, await prepare(client, question, fiveSteps), ["Lovelace, Ada", "=1+1"]);
  const [headings, first = "", second] = key.split("\r\n");
  expect(headings).toBe(
    "Student,Maturity (years),Spot,Volatility (%),Answer (price),Lowest accepted,Highest accepted,Question,Prompt",
  );
  expect(second).toMatch(/^'=1\+1,/);
  const [maturity = 0, spot = 0, volatility = 0] = Object.values(
    draw("week-3", ranges, { student: studentKey("Ada Lovelace") }),
  );
  const { price } = engine.price({
    ...fiveSteps,
    contract: { ...fiveSteps.contract, maturity },
    market: { spot, rate: 0.1 },
    model: { kind: "black-scholes", volatility },
  });
  const cells = first.replace('"Lovelace, Ada",', "").split(",");
  const limits = [Math.ceil(1e4 * price - 100) / 1e4, Math.floor(1e4 * price + 100) / 1e4];
  const expected = [maturity, spot, 100 * volatility, Number(price.toFixed(4)), ...limits];
  expect(cells.slice(0, 6).map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  expect(cells.slice(6)).toEqual(["week-3", "Price it."]);
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyseChain } from "../../web/core/chain/analyse.js";
import { readChain } from "../../web/core/chain/read.js";
import { readSymbol } from "../../web/core/chain/symbols.js";
import type { Chain, Quote } from "../../web/core/chain/types.js";
import { readSheet } from "../../web/core/files/rows.js";
import { dayOfIso } from "../../web/core/typing/read-date.js";
import { engine } from "./local-engine.js";
import { layouts } from "./support/chain-layouts.js";
import { quotes } from "./support/chain-lines.js";
import { makeQuotes, plainText, range, readText, truth } from "./support/chains.js";

const listed = (some: readonly Omit<Quote, "line">[]) =>
  some
    .filter(({ leftOut }) => !leftOut)
    .map(({ expiry, strike, right, bid, ask }) => [expiry, strike, right, bid, ask].join())
    .sort();
const blocking = ({ questions }: Chain) => questions.filter(({ blocks }) => blocks).map(({ about }) => about);
const { date } = truth;

describe.each(Object.entries(layouts))("%s", (_, { lines, answers, fileName, hasSpot, isSingle }) => {
  const text = lines.join("\n");
  test.each([
    ["as written", text],
    [
      "in capitals, with empty lines and a title",
      `\ufeffMy options\r\n\r\n${lines.join("\r\n\r\n").toUpperCase()}`,
    ],
    ["in small letters", text.toLowerCase()],
  ])("%s", (_, variant) => {
    const chain = readText(variant, answers, fileName);
    expect(blocking(chain)).toEqual([]);
    expect(listed(chain.quotes)).toEqual(
      listed(quotes.filter(({ expiry }) => !isSingle || expiry === "2027-03-19")),
    );
    expect(chain.quotes.filter(({ leftOut }) => leftOut && leftOut.reason !== "not-chosen")).toEqual([]);
    expect([chain.date?.value, chain.spot?.value]).toEqual([date, hasSpot && truth.spot]);
  });
});

test.each([
  ["SPXW  270319C04500000", "call", 4500],
  [".XYZ270319P22.5", "put", 22.5],
  ["O:XYZ270319C00022500", "call", 22.5],
  ["SPX2719O1300-E", "put", 1300],
  ["XRP_USDC-19MAR27-0d625-C", "call", 0.625],
  ["BTC-USD-270319-50000-P", "put", 50000],
  ["NIFTY19MAR27C24000", "call", 24000],
])("the symbol %s", (symbol, right, strike) => {
  expect(readSymbol(symbol)).toMatchObject({ expiry: dayOfIso("2027-03-19"), right, strike });
});

describe("what is not stated", () => {
  const read = (name: string, answers = {}, fileName = "") =>
    readText(layouts[name]?.lines.join("\n") ?? "", answers, fileName);

  test("a last trade is no expiry, and a missing one is asked for", () => {
    const chain = read("a footer's date, last trades, and the expiry in the name");
    expect([blocking(chain), chain.expiries, chain.quotes.length]).toEqual([["expiry"], undefined, 18]);
    expect(blocking(read("mirrored under a band that is out of line"))).toEqual(["date", "expiry"]);
  });

  test("a date in the name is the expiry only if it says so, or cannot be the day of the quotes", () => {
    const text = "strike,right,bid,ask,last trade\n100,call,1,2,2027-01-15";
    const asked = (name: string, answers = {}) => blocking(readText(text, answers, name));
    expect(asked("xyz_2027-01-19.csv")).toEqual(["expiry"]);
    expect(asked("xyz_2027-01-17.csv", { date: "2027-01-15" }), "a Sunday").toEqual(["expiry"]);
    expect(asked("xyz_2027-01-18.csv", { date: "2027-01-15" })).toEqual([]);
    const dated = (name: string) => blocking(readText(`Date: 2027-01-18\n${text}`, {}, name));
    expect([dated("xyz_2027-01-19.csv"), dated("xyz_2027-01-22.csv")]).toEqual([["expiry"], []]);
    expect(asked("xyz_exp_2027-01-19.csv")).toEqual([]);
    expect(asked("xyz_2027-01-16_2027-01-19.csv")).toEqual([]);
    expect(asked("xyz_2027-01-19.csv", { expiry: "2027-01-19" })).toEqual([]);
    expect(readText(text, { expiry: "2027-03-19" }, "xyz_2027-01-19.csv").date?.value).toBe("2027-01-19");
  });

  test("what is inferred is marked so", () => {
    const { date, spot, exercise } = read("days to expiry and moneyness in place of date and spot");
    expect([date?.origin, spot?.origin, exercise.origin]).toEqual(["inferred", "inferred", "assumed"]);
    expect(read("a pasted page with the calls above the puts").date?.source).toContain("latest trade");
    expect(read("months for expiries").expiries).toMatchObject({
      origin: "inferred",
      source: expect.stringContaining("third Friday"),
    });
    expect(read("mirrored under a band that is out of line", {}, "x-19-Mar-2027.csv").expiries?.origin).toBe(
      "inferred",
    );
    expect(read("strikes in thousandths, and two days").notes.join()).toContain("divided by 1,000");
    expect(read("two snapshots in each row, and a second underlying").notes.join()).toContain(
      "not “bid_eod”",
    );
  });

  test("the order of day and month is asked, unless only one order makes sense", () => {
    const text = "expiry,strike,right,bid,ask\n03/04/2027,100,call,1,2";
    expect(blocking(readText(text, { date }))).toEqual(["dateOrder"]);
    expect(readText(text, { date }).quotes[0]?.expiry).toBeUndefined();
    expect(readText(text, { date, dateOrder: "day-first" }).expiries?.value).toEqual(["2027-04-03"]);
    expect(readText(text, { date, dateOrder: "month-first" }).expiries?.value).toEqual(["2027-03-04"]);
    const settled = readText(text, { date: "2027-03-20" });
    expect([settled.expiries?.value, settled.notes.join()]).toEqual([
      ["2027-04-03"],
      expect.stringContaining("day first"),
    ]);
  });

  test("answers win over the file, and choose among its days, expiries and underlyings", () => {
    const answers = { date: "2027-01-15", spot: 99, exercise: "american", expiry: "2027-09-17" };
    const chain = read("titles, then side by side with symbols", answers);
    expect([
      chain.date?.value,
      chain.spot?.value,
      chain.exercise.value,
      ...(chain.expiries?.value ?? []),
    ]).toEqual(Object.values(answers));
    expect(blocking(read("titles, then side by side with symbols", { expiry: "2027-09-18" }))).toEqual([
      "expiry",
    ]);
    const earlier = read("strikes in thousandths, and two days", { date: "2027-01-13" });
    expect(earlier.quotes.find(({ leftOut }) => !leftOut)?.bid).toBe((quotes[0]?.bid ?? 0) + 1);
    expect(
      read("two snapshots in each row, and a second underlying", { underlying: "abc" }).spot?.value,
    ).toBe(50);
  });

  test("unknown headings are asked about, and the answer is taken", () => {
    const text = plainText(quotes).replace("strike,right,bid,ask", "one,two,three,four");
    expect(readText(text)).toMatchObject({
      quotes: [],
      questions: [{ about: "columns", blocks: true }],
      columns: { length: 5 },
    });
    const columns = { 1: { role: "strike" }, 3: { role: "bid" }, 4: { role: "ask" } } as const;
    expect(listed(readText(text, { date, columns }).quotes)).toEqual(listed(quotes));
  });

  test("calls and puts the wrong way round stop the analysis", () => {
    const swapped = quotes.map((quote) => ({
      ...quote,
      right: quote.right === "call" ? ("put" as const) : ("call" as const),
    }));
    expect(blocking(readText(plainText(swapped), { date }))).toEqual(["columns"]);
  });
});

test("each quote that is left out has its reason", async () => {
  const reasons = {
    "2027-03-19,120,call,0,0.05": "no-bid",
    "2027-03-19,121,call,-,0.05": "no-bid",
    "2027-03-19,122,call,0.05,": "no-ask",
    "2027-03-19,123,call,0.3,0.2": "crossed",
    "2027-01-14,100,call,1,2": "expired",
    "2027-03-19,100,call,1,2": "repeat",
    "2027-03-19,50,call,40,41": "bounds",
    "2027-03-19,51,put,60,61": "bounds",
    "2027-03-19,124,call,#REF!,2": "unreadable",
    "2027-03-19,1OO,call,1,2": "unreadable",
    "2027-02-30,100,call,1,2": "unreadable",
    "2027-03-19,125,cat,1,2": "unreadable",
    "2027-03-19,1,260,call,1,2": "unreadable",
  };
  const analysis = await analyseChain(
    engine,
    readText([plainText(quotes), ...Object.keys(reasons)].join("\n"), { date }),
  );
  expect(analysis.quotes.map(({ leftOut }) => leftOut?.reason)).toEqual([
    ...quotes.map(() => undefined),
    ...Object.values(reasons),
  ]);
});

test("two series of one expiry are not repeats, and digits may be grouped", () => {
  const text =
    'Symbol,Strike,Bid,Ask\nSPX270319C04500000,"4,500.00","1,001.5","1,003"\nSPXW270319C04500000,"4,500.00","1,002.5","1,004"';
  const chain = readText(text, { date });
  expect(listed(chain.quotes)).toEqual([
    "2027-03-19,4500,call,1001.5,1003",
    "2027-03-19,4500,call,1002.5,1004",
  ]);
  expect(chain.exercise).toMatchObject({ value: "european", origin: "inferred" });
});

test("a chain past the limit is refused", () => {
  const cells = ["100", "1", "1"];
  const rows = [
    { line: 1, cells: ["Strike", "Call", "Put"] },
    ...range(2, 50_002, 1).map((line) => ({ line, cells })),
  ];
  expect(() => readChain({ separator: ",", rows })).toThrow("over 100,000 quotes");
});

test("a damaged file never throws, and each quote has a volatility or a reason", async () => {
  const texts = [
    ...Object.values(layouts).map(({ lines }) => lines.join("\n")),
    plainText(makeQuotes(["2027-01-15"], [100])),
  ];
  const rubbish = fc.constantFrom(
    ...'\n,\t;"-.0 9/'.split(""),
    "",
    "1e300",
    "1e-300",
    "99999999",
    "0001-01-01",
    "9999-12-31",
    "Calls",
    "Strike",
    "__proto__",
  );
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(12), rubbish), { minLength: 1, maxLength: 12 });
  const answers = fc.record(
    { date: fc.constant(date), spot: fc.constantFrom(1e-6, 100, 1e9), rate: fc.constantFrom(-0.5, 0.05, 5) },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...texts), damage, answers, async (text, edits, given) => {
      const damaged = edits.reduce(
        (sofar, [at, length, insert]) =>
          sofar.slice(0, at % sofar.length) + insert + sofar.slice((at % sofar.length) + length),
        text,
      );
      const sheet = readSheet(damaged);
      if (!sheet.ok) return;
      const analysis = await analyseChain(engine, readChain(sheet.value, { exercise: "european", ...given }));
      expect(
        analysis.quotes.filter(({ volatility = 0, leftOut }) => volatility > 0 === (leftOut !== undefined)),
      ).toEqual([]);
      expect(
        analysis.smiles.filter(
          ({ forward, discount }) => !(forward > 0 && discount > 0 && Number.isFinite(forward + discount)),
        ),
      ).toEqual([]);
      expect(analysis.quotes.length + analysis.questions.length).toBeGreaterThan(0);
    }),
    { seed: 17, numRuns: Number(process.env.VARIATE_DRAWS ?? 100) },
  );
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { examples } from "../../web/core/content/examples.js";
import { readSheet } from "../../web/core/files/rows.js";
import { toCsv } from "../../web/core/files/write-csv.js";
import { priceTrades } from "../../web/core/trades/results.js";
import { legsOf, readTrades, writeResults } from "../../web/core/trades/table.js";
import type { Supplied } from "../../web/core/trades/trade.js";
import { engine } from "./local-engine.js";

const catalogue = engine.catalogue();
const seeded = { seed: 17, numRuns: 150 };

function attempt(text: string, supplied?: Supplied) {
  const sheet = readSheet(text);
  return sheet.ok ? readTrades(sheet.value, catalogue, supplied) : sheet;
}

function tableOf(text: string, supplied?: Supplied) {
  const table = attempt(text, supplied);
  if (!table.ok) throw new Error(table.message);
  return table.value;
}

async function priced(text: string) {
  const table = tableOf(text);
  return writeResults(table, await priceTrades(engine, table.trades));
}

const usual = { right: "put", strike: "50", maturity: "0.5", spot: "50", rate: "0.1", volatility: "0.4" };
type Cells = Record<string, string | undefined>;

/** A table of the usual put, with some of its cells changed, added or taken out. */
function textWith(changes: Cells): string {
  const entries = Object.entries({ ...usual, ...changes }).filter(([, cell]) => cell !== undefined);
  return toCsv({ columns: entries.map(([heading]) => heading), rows: [entries.map(([, cell]) => cell)] });
}
const tradeWith = (changes: Cells, supplied?: Supplied) => tableOf(textWith(changes), supplied).trades[0];

const put = {
  contract: { kind: "vanilla", right: "put", strike: 50, maturity: 0.5 },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.4 },
  method: { kind: "auto" },
};

describe("headings", () => {
  test.each([
    "RIGHT,Strike,Maturity,SPOT,Rate,Volatility\nPUT,50,0.5,50,0.1,0.4",
    "contract.right,contract_strike,Contract.Maturity,market.spot,market.rate,model.volatility\nput,50,6m,50,10%,40%",
    "Typ;Basispreis;Laufzeit;Kassakurs;Zins (%);Vola (%)\nPut;50;0,5;50;10;40",
    "right,strike,maturity,spot,rate,vol,Name,Change,unused Excercise\nput,50,0.5,50,0.1,0.4,American Express,2%,american",
    "C/P,K,T,S,r,sigma\nP,50,1/2,50,0.1,0.4",
    "Type,Strike Price ($),Days,Underlying,Risk-free rate (% p.a.),Vol (%)\nPut option,$50,182.5,50,10,40",
    "putCall,strike,Months to expiry,underlyingPrice,rate_bps,impliedVolatility\np,50,6,50,1000,.4",
    "right,strike,maturity,spot,rate,vol,moneyness\n,USD,months,USD,%,(%),\nput,50,6,50,10,40,1",
    "My book\nspot;50\n\nright;strike;Maturity (years);spot;rate;vol\n;;\nput;50;0,5;50,00;10 %;0,4\n",
  ])("%j", (text) => {
    expect(tableOf(text).trades.map(({ request, warnings }) => [request, warnings])).toEqual([[put, []]]);
  });

  test.each<[Cells, object]>([
    [{ "Dividend yield": "2%" }, { market: { yield: 0.02 } }],
    [{ "Div (%)": "2" }, { market: { yield: 0.02 } }],
    [{ Type: "American" }, { contract: { exercise: "american" } }],
    [{ "Dvd Yld": "3%" }, { market: { yield: 0.03 } }],
    [{ Structure: "Digital" }, { contract: { kind: "digital" } }],
    [{ right: undefined, Soort: "Put" }, put],
    [
      { Ausübung: "amerikanisch", "Dividendenrendite (%)": "3" },
      { contract: { exercise: "american" }, market: { yield: 0.03 } },
    ],
    [{ American: "TRUE" }, { contract: { exercise: "american" } }],
    [{ Style: "Bermudan", exercise: "0.1; 3m" }, { contract: { exercise: [0.1, 0.25] } }],
    [
      { rate: "6m:4%; 1:0.05" },
      {
        market: {
          rate: [
            { time: 0.5, value: 0.04 },
            { time: 1, value: 0.05 },
          ],
        },
      },
    ],
    [
      { dividends: "0.1:1.5 0.3:2%" },
      {
        market: {
          dividends: [
            { time: 0.1, amount: 1.5 },
            { time: 0.3, fraction: 0.02 },
          ],
        },
      },
    ],
    [
      { Type: "Down and out", Barrier: "40" },
      { contract: { kind: "barrier", barrier: "down-and-out", level: 40 } },
    ],
    [
      { method: "MC", paths: "10k", antithetic: "yes" },
      { method: { kind: "monte-carlo", paths: 1e4, antithetic: true } },
    ],
    [{ kind: "digital", exercise: "european", rebate: "0", theta: "-3" }, { contract: { kind: "digital" } }],
    [
      { kind: "basket", spot: "50 60", volatility: "20% 30%", correlation: "0.5" },
      {
        market: { assets: [{ spot: 50 }, { spot: 60 }] },
        model: {
          volatilities: [0.2, 0.3],
          correlation: [
            [1, 0.5],
            [0.5, 1],
          ],
        },
      },
    ],
    [
      { maturity: "46461", "Valuation date": "22 Dec 2026" },
      { contract: { maturity: "2027-03-15" }, market: { date: "2026-12-22" } },
    ],
    [{ maturity: "3/4/2027", date: "22/12/2026" }, { contract: { maturity: "2027-04-03" } }],
    [{ maturity: "2027-01-21", Days: "30", date: "2026-12-22" }, { contract: { maturity: "2027-01-21" } }],
    [{ Time: "10:31", Date: "2020-01-01", "As of": "2026-12-22" }, { market: { date: "2026-12-22" } }],
    [{ date: "3/4/2027", "Trade date": "2020-01-01" }, put],
  ])("%j", (changes, part) => {
    const { request, problem } = tradeWith(changes);
    expect(problem).toBeUndefined();
    expect(request).toMatchObject(part);
    expect(engine.priceMany([request])[0]).toHaveProperty("price");
  });

  test("every example can be stated by its paths, whole or down to each number", () => {
    const flatten = (value: unknown, path: string, depth: number): [string, string][] =>
      typeof value !== "object" || value === null
        ? [[path, String(value)]]
        : depth === 0
          ? [[path, JSON.stringify(value)]]
          : Object.entries(value).flatMap(([key, inner]) =>
              flatten(inner, Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`, depth - 1),
            );
    for (const { request } of examples) {
      const { greeks: _, ...sections } = request;
      for (const depth of [0, 1, 4]) {
        const cells = Object.entries(sections).flatMap(([name, section]) => flatten(section, name, depth));
        const text = toCsv({ columns: cells.map(([path]) => path), rows: [cells.map(([, cell]) => cell)] });
        const [trade] = tableOf(text).trades;
        expect(trade.request ?? trade.problem, text).toEqual({ method: { kind: "auto" }, ...sections });
      }
    }
  });
});

describe("no plausible wrong price", () => {
  test.each<[Cells, RegExp]>([
    [{ Excercise: "american" }, /“Excercise” looks like “exercise”/],
    [{ "Dividend yeild (%)": "2" }, /looks like “dividend yield”/],
    [{ "market.yeld": "0.02" }, /Did you mean “market.yield”/],
    [{ "contract.colour": "red" }, /names no field/],
  ])("the table is refused: %j", (changes, message) => {
    expect(() => tradeWith(changes)).toThrow(message);
  });

  test.each<[Cells, RegExp]>([
    [{ IV: "0.3" }, /“volatility” and “IV” both give model.volatility, and they differ/],
    [{ Type: "call" }, /both give contract.right/],
    [{ maturity: "2027-01-21", Days: "21", date: "2026-12-22" }, /differ/],
    [{ maturity: "2027-03-15" }, /no valuation date/],
    [{ maturity: "3/4/2027", date: "2026-12-22" }, /3 Apr 2027 or 4 Mar 2027/],
    [{ maturity: "3/15" }, /part of a date/],
    [{ strike: "" }, /no strike/],
    [{ strike: "105%" }, /not a percentage/],
    [{ strike: "5O" }, /“strike” is “5O”/],
    [{ right: "straddle" }, /call or put/],
    [{ barrier: "up-and-out", level: "60" }, /does not apply, since contract.kind is vanilla/],
    [{ "Jump rate": "1" }, /model.kind is black-scholes/],
    [{ steps: "5" }, /method.kind is auto/],
    [{ dividend: "0.02" }, /head the column Yield/],
    [{ exercise: "1" }, /european or american/],
    [{ exercise: "bermudan" }, /list the times/],
    [{ kind: "digital", exercise: "american" }, /cannot be exercised early/],
    [{ exercise: "#N/A" }, /“exercise” is #N\/A, a spreadsheet's error/],
    [{ model: "#WERT!" }, /a spreadsheet's error/],
    [{ Structure: "Asian" }, /In a column “fixings”, write their number, such as 12/],
    [{ Type: "stock" }, /both the underlying and an option/],
  ])("the row is refused: %j", (changes, message) => {
    const { request, problem } = tradeWith(changes);
    expect([request, problem]).toEqual([undefined, expect.stringMatching(message)]);
  });

  test.each<[Cells, RegExp]>([
    [{ volatility: "20" }, /percentage/],
    [{ volatility: undefined, "Vol (%)": "0.4" }, /means 0.4%/],
    [{ maturity: "30" }, /30 years/],
    [{ "Borrow cost": "1%" }, /“Borrow cost” is not understood/],
    [{ Product: "cliquet" }, /“Product” is not understood/],
    [{ yield: "#N/A" }, /taken as empty/],
    [{ Style: "#N/A" }, /“Style” is not understood/],
    [{ Barrier: "#N/A" }, /taken as empty/],
    [{ Paid: "#N/A" }, /taken as empty/],
    [{ Soort: "Digital" }, /“Soort” is “Digital”, which was not used/],
    [{ Notes: "American put, rolled on 3 May" }, /which was not used/],
    [{ Utdelning: "3%" }, /“Utdelning” is not understood/],
  ])("the row has a warning: %j", async (changes, message) => {
    const [outcome] = await priceTrades(engine, [tradeWith(changes)]);
    expect(outcome).toEqual({ result: expect.anything(), message: expect.stringMatching(message) });
  });

  test.each(["#N/A", "#REF!", "#NV", "#DIV/0!", "#NAME?", "Err:502", "#####"])("%s is no style", (error) => {
    const { trades } = tableOf(`${textWith({ Style: "American" })}put,50,0.5,50,0.1,0.4,${error}`);
    expect(trades.map(({ problem }) => problem)).toEqual([
      undefined,
      expect.stringContaining("spreadsheet's error"),
    ]);
  });

  test("the engine's refusal names the column, in its unit", async () => {
    const [{ message }] = await priceTrades(engine, [tradeWith({ volatility: undefined, "Vol (%)": "-20" })]);
    expect(message).toMatch(/^“Vol \(%\)” is “-20”\. Volatility must be .* not .20%/);
  });

  test("a date that does not exist raises no question of order", () => {
    const isInDoubt = (maturity: string) => tableOf(textWith({ maturity })).layout.isInDoubt;
    expect(["31/02/2027", "03/02/2027"].map(isInDoubt)).toEqual([false, true]);
  });

  test("a short or long row is refused, and the others are read", () => {
    const rows = [
      "put,50,0.5,50,0.1,0.4,",
      "put,50,50,0.1,0.4,0",
      "put,1,050,0.5,50,0.1,0.4,",
      "put,50,0.5,50,0.1,0.4,0",
    ];
    const { trades } = tableOf([`${Object.keys(usual)},yield`, ...rows].join("\n"));
    expect(trades.map(({ request }) => request !== undefined)).toEqual([true, false, false, true]);
  });

  test("what is given wins, and a default serves only for a column that is absent", () => {
    const supplied = {
      given: { "market.rate": 0.03 },
      defaults: { "market.spot": 7, "model.volatility": 0.2 },
    };
    expect(tradeWith({ rate: "rubbish", volatility: undefined }, supplied).request).toMatchObject({
      market: { spot: 50, rate: 0.03 },
      model: { volatility: 0.2 },
    });
    expect(tradeWith({ spot: "" }, supplied).lacks).toEqual(["market.spot"]);
    expect(tableOf(textWith({ spot: undefined, strike: "" })).lacks).toEqual(["market.spot"]);
  });

  test("any cells under any headings give a table or a refusal, and each row a price or a cause", async () => {
    const heading = fc.constantFrom(
      ..."type kind model exercise dividends rate rate[0].time assets[2].spot qty side days date contract past correlation spot __proto__ contract.option".split(
        " ",
      ),
    );
    const words = [
      "",
      "call",
      "basket",
      "asian",
      "heston",
      "sell",
      "0.5",
      "1,250",
      "3/4/27",
      "1:2",
      "[1]",
      "[[",
      "{}",
      '{"kind":7}',
      '{"__proto__":{"a":1}}',
      "constructor",
    ];
    const changes = fc.dictionary(heading, fc.oneof(fc.constantFrom(...words), fc.string()), { maxKeys: 4 });
    const property = fc.asyncProperty(changes, async (cells) => {
      const table = attempt(textWith(cells));
      if (!table.ok) return;
      const [{ result, message }] = await priceTrades(engine, table.value.trades, false);
      expect(result ? Number.isFinite(result.price) : message !== "").toBe(true);
      expect(() => legsOf(table.value)).not.toThrow();
    });
    await fc.assert(property, seeded);
  });
});

describe("results", () => {
  const heston = {
    volatility: undefined,
    model: "heston",
    v0: "0.04",
    kappa: "2",
    theta: "0.05",
    xi: "0.3",
    rho: "-0.5",
  };

  test("a table's own price and parameters are kept apart from the results, and the output reads again", async () => {
    const output = await priced(textWith({ ...heston, Price: "4.2", note: "=1+1" }));
    const [headings, row] = output.split("\r\n");
    expect(headings).toMatch(
      /,input_theta,xi,input_rho,input_Price,note,price,error,delta,gamma,theta,vega,rho,message$/,
    );
    const model = { kind: "heston", v0: 0.04, kappa: 2, theta: 0.05, xi: 0.3, rho: -0.5 };
    expect(row).toContain(`,0.05,0.3,-0.5,4.2,'=1+1,${engine.price({ ...put, model, greeks: true }).price},`);
    expect(await priced(output)).toBe(output);
  });

  test("semicolons and decimal commas give the same output", async () => {
    const clean = "id,right,strike,maturity,spot,rate,vol,cost\nA.1,put,1250,0.5,1234.5,1.5%,0.4,-2.25";
    const german = "id;right;strike;maturity;spot;rate;vol;cost\nA.1;put;1.250;0,5;1.234,5;1,5%;0,4;-2,25";
    expect(await priced(german)).toBe(await priced(clean));
  });
});

describe("legs", () => {
  const legs = (text: string) => legsOf(tableOf(text));

  test("a collar, whose market the page supplies", () => {
    expect(
      legs("Side,Qty,Type,Strike,Expiry,Paid\nBuy,100,Stock,,,\nlong,100,Put,95,3m,1.2\nS,100,Call,110,3m,"),
    ).toEqual({
      ok: true,
      value: {
        legs: [
          { quantity: 100, contract: { kind: "underlying" } },
          {
            quantity: 100,
            paid: 1.2,
            contract: { kind: "vanilla", right: "put", strike: 95, maturity: 0.25 },
          },
          { quantity: -100, contract: { kind: "vanilla", right: "call", strike: 110, maturity: 0.25 } },
        ],
        market: {},
        warnings: [],
      },
    });
  });

  test("where volatilities differ, every leg keeps its own", () => {
    const { value } = legs("qty,type,strike,expiry,vol,spot\n1,call,9,1,20%,10\n-1,call,11,1,25%,");
    expect([value.market, value.model, ...value.legs.map(({ model }) => model.volatility)]).toEqual([
      { spot: 10 },
      undefined,
      0.2,
      0.25,
    ]);
  });

  test.each([
    ["Way,Nominal,Type,Strike,Expiry\nSell,10,call,9,1\nBuy,10,put,9,1", [-10, 10]],
    ["Kant,Qty,Nominal,Type,Strike,Expiry\nSell,2,900,call,9,1", [-2]],
    ["Contracts,Multiplier,Type,Strike,Expiry\n100,,stock,,\n-1,100,call,9,1", [100, -100]],
    ["100\tstock\n-1\tcall\t100\t0.5\n2\tput\t90\t0.5\t1.2", [100, -1, 2]],
    ["1 call 100 0.5", [1]],
  ])("the quantities of %j", (text, quantities) => {
    expect(legs(text).value.legs.map(({ quantity }) => quantity)).toEqual(quantities);
  });

  test("symbols give the terms and the underlying", () => {
    const contracts = (text: string) => legs(text).value.legs.map(({ contract }) => contract);
    const call = { kind: "vanilla", right: "call", strike: 100, maturity: "2027-03-19" };
    expect(
      contracts("Symbol,Qty,Price\nXYZ270319C00100000,1,5\nXYZ 03/19/2027 95.00 P,-1,2\nXYZ,100,98"),
    ).toEqual([
      { ...call, exercise: "american" },
      { ...call, right: "put", strike: 95 },
      { kind: "underlying" },
    ]);
    expect(contracts("Instrument,Qty\nSPXW270319C00100000,1")).toEqual([call]);
    expect(contracts("Symbol,Style\nXYZ270319C00100000,European")).toEqual([
      { ...call, exercise: "european" },
    ]);
    expect(legs("Symbol,Qty\nXYZ270319C00100000,1\nABC270319C00100000,1")).toBeUndefined();
  });

  test("several underlyings are no position", () => {
    expect(legs("ticker,type,strike,expiry\nA,call,9,1\nB,call,9,1")).toBeUndefined();
    expect(legs("spot,type,strike,expiry\n8,call,9,1\n9,call,9,1")).toBeUndefined();
  });

  test.each([
    ["buy,-1,call,9,1", /Line 3: .*bought and sold/],
    ["sell,,call,9,1", /“qty” is empty/],
    [",1,call,9,1", /“side” is empty/],
    ["buy,1,call,,1", /no strike/],
  ])("%s stands in the way", (row, message) => {
    expect(legs(`side,qty,type,strike,expiry\nbuy,1,put,9,1\n${row}`)?.message).toMatch(message);
  });
});

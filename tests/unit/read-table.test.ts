import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { uncountedDividends } from "../../web/core/typing/dividend-note.js";
import { readAssets } from "../../web/core/typing/read-assets.js";
import { dayOfIso } from "../../web/core/typing/read-date.js";
import { readMatrix } from "../../web/core/typing/read-matrix.js";
import { readCurve, readDividends, readTimes } from "../../web/core/typing/read-table.js";

const refusal = (words: string) => ({ ok: false, message: expect.stringContaining(words) });
const today = dayOfIso("2027-01-01");

describe("dividends", () => {
  test.each([
    ["tabs", "0.25\t2.06\n0.75\t1.5\n"],
    ["commas", "0.25,2.06\n0.75, 1.5"],
    ["spaces", "  0.25   2.06\n0.75 1.5"],
    ["semicolons and decimal commas", "sep=;\n0,25;2,06\n0,75;1,5"],
    ["spaces and decimal commas", "0,25 2,06\n0,75 1,5"],
    ["quoted cells", '"0,25","2,06"\n"0,75","1,5"'],
    [
      "a title, headings and empty cells",
      "\ufeffDividends 2027\r\n\r\nTime\tAmount\t\r\n0.25\t$2.06\t\r\n\t\t\r\n0.75\t$1.50\t\r\n",
    ],
    ["periods", "3 m 2.06\n9m 1.5"],
    ["a period in the heading", "Months\tCash\n3\t2.06\n9\t1.5"],
    ["a heading of several words", "Time (months) Cash\n3 2.06\n9 1.5"],
    ["a comment and a column of remarks", "# Declared\n0.25;2.06;final\n0.75;1.5;interim"],
    ["the time second", "Amount,Time\n2.06,0.25\n1.5,0.75"],
    ["a column of labels", "Q1\t0.25\t2.06\nQ3\t0.75\t1.5"],
    ["padded cells", ' 0.25 \t $ 2.06 \n " 0.75 " \t $ 1.50 '],
    ["padded commas", " Time , Amount \n 0.25 ,2.06 \n 0.75 , 1.5 "],
    [
      "aligned columns",
      "Time to dividend   Cash amount\n            0.25     $    2.06\n            0.75     $    1.50",
    ],
    ["a line typed under pasted ones", "0.25\t2.06\n0.75 1.5"],
    ["an amount per share", "Time\tPer share\n0.25\t2.06\n0.75\t1.5"],
    ["fractions", "3/12\t2.06\n3/4\t1.5"],
    ["a total", "Time\tAmount\n0.25\t2.06\n0.75\t1.5\nTotal\t3.56"],
    ["its lines as columns", "Amount\t2.06\t1.5\nMths\t3\t9"],
    ["a Markdown table", "| time | amount |\n|---|---|\n| 0.25 | 2.06 |\n| 0.75 | 1.5 |"],
  ])("with %s", (_, text) => {
    expect(readDividends(text, today)).toMatchObject({
      ok: true,
      value: [
        { time: 0.25, amount: 2.06 },
        { time: 0.75, amount: 1.5 },
      ],
    });
  });

  test.each([
    "6m 1.25 %\n1y 2",
    "0.5\t\t1.25%\n1\t2\t",
    "Time\tCash\tor share\n0.5\t\t1.25\n1\t2\t",
    "Time\tCash\tor % of price\n0.5\t\t1.25\n1\t2\t",
    "time,amount,fraction\n0.5,0,0.0125\n1,2,0",
    "Time\tDividend\tType\n0.5\t1.25\tpercent\n1\t2\tcash",
  ])("a percentage is a share of the price in %j", (text) => {
    expect(readDividends(text, today)).toMatchObject({
      ok: true,
      value: [
        { time: 0.5, fraction: 0.0125 },
        { time: 1, amount: 2 },
      ],
    });
  });

  test("no text is no dividends", () => {
    expect(readDividends(" \n", today)).toEqual({ ok: true, value: [] });
  });

  test.each([
    ["0.25\t2\n0.5\t2.o6", "Line 2, “2.o6”"],
    ["o.25\t2\n0.5\t2", "Line 1, “o.25”"],
    ["0.25\t1,250", "1250 or 1.25"],
    ["0.25\t2\n0.5", "Line 2 needs two cells"],
    ["0.25\t2\n\t3", "Line 2, an empty cell"],
    ["#REF!\t#REF!\n0.5\t2", "Line 1, “#REF!”"],
    ["0.25\t2\t1%", "both cash and a share"],
    ["0.25\t2\t\n0.5\t\t1", "Line 1 needs two cells"],
    ["Time\tAmount (cents)\n0.25\t26", "in cents"],
    ["time\tamount", "no numbers"],
  ])("refuses %j", (text, words) => {
    expect(readDividends(text, today)).toEqual(refusal(words));
  });
});

describe("dividends on dates", () => {
  test.each([
    "Ex-date\tAmount\n2027-02-15\t2\n2027-05-03\t1.5",
    "Date,Dividends\n2026-11-06 00:00:00-05:00,9\n2027-02-15 00:00:00-05:00,2\n2027-05-03 00:00:00-04:00,1.5",
    "2027-02-15 00:00:00-05:00 2\n2027-05-03 00:00:00-04:00 1.5",
    "Ex/EFF Date\tType\tCash Amount\tPayment Date\n05/03/2027\tCash\t$1.50\t05/20/2027\n02/15/2027\tCash\t$2.00\t03/01/2027",
    "Pay date,Ex-Dividend Date,Dividend,Dividend yield\n1/3/2027,15/2/2027,2,3%\n20/5/2027,3/5/2027,1.5,2%",
    "May 3, 2027\t1.5 Dividend\nFeb 15, 2027\t2.00 Dividend",
    "15.02.2027;2\n03.05.2027;1,5",
    "Feb 15, 2027, 2\nMay 3rd, 2027, 1.5",
    "Mon 15 February 2027 2\n3-May-27 1.5",
    "Ex date Amount\n20270215 2\n20270503 1.5",
  ])("are counted from today in %j", (text) => {
    expect(readDividends(text, today)).toEqual({
      ok: true,
      value: [
        { time: "2027-02-15", amount: 2 },
        { time: "2027-05-03", amount: 1.5 },
      ],
      readAs: expect.stringContaining("counted from 1 Jan 2027"),
    });
  });

  test.each([
    ["Ex-date\tAmount\n2/15\t2", "part of a date"],
    ["Ex-date\tAmount\n3/12\t2", "part of a date"],
    ["2/15\t2", "part of a date"],
    ["15/3\t2", "part of a date"],
    ["Mar-27\t2", "part of a date"],
    ["Ex-date;Amount\n15.02;2", "not a whole date"],
    ["Ex-date\tAmount\n46433\t2", "46433 years"],
    ["Year\tAmount\n2027\t2", "2027 years"],
    ["03/04/2027\t2", "3 Apr 2027 or 4 Mar 2027"],
    ["15/04/2027\t2\n04/15/2027\t2", "Some dates here have the day first"],
    ["2027-02-30\t2", "does not exist"],
    ["2026-12-15\t2\n2027-01-01\t2", "No date here is after the valuation date, 1 Jan 2027"],
    ["Record date\tPay date\tAmount\n2027-02-15\t2027-03-01\t2", "“Record date” and “Pay date”"],
  ])("refuses %j", (text, words) => {
    expect(readDividends(text, today)).toEqual(refusal(words));
  });
});

test("the note names the dividends that do not count", () => {
  const noteOn = (...times: number[]) =>
    uncountedDividends(
      {
        contract: { kind: "vanilla", right: "call", strike: 40, maturity: 0.3 },
        market: { spot: 40, rate: 0, dividends: times.map((time) => ({ time, amount: 1 })) },
        model: { kind: "black-scholes", volatility: 0.2 },
      },
      0.3,
    );
  expect(noteOn(0.1, 0.1 + 0.2)).toBeUndefined();
  expect(noteOn(0, 0.1, 0.4, 3)).toBe(
    "Dividend 1 is not after today, so it does not count. Dividends 3 and 4 are after maturity, so they do not count.",
  );
});

describe("curves", () => {
  test.each([
    "6m\t4.5\n2y\t5",
    "0.5 4.5%\n2 5%",
    "0,5;450bp\n2;500bp",
    "2\t5\n0.5\t4.5",
    "Mths\tRate\n6\t4.5\n24\t5",
    "Tenor (M),Zero rate (%)\n6,4.5\n24,5",
    "Tenor (M) Zero rate (%)\n6 4.5\n24 5",
    "tenorMonths,rate_bps\n6,450\n24,500",
    '"Tenor\n(months)"\tRate\n6\t4.5\n24\t5',
    "Tenor\tRate\n(months)\t(decimal)\n6\t0.045\n24\t0.05",
    "Tenors in months, rates in bp\n6\t450\n24\t500",
    "Tenor\tUnit\tRate\n6\tmonths\t4.5\n2\tyears\t5",
    "End of day\n0.5\t4.5\n2\t5",
    "Rate term structure\n0.5 4.5\n2 5",
    "Yield to maturity\tTime to maturity\n4.5\t0.5\n5\t2",
    ",Years,Discount factor,Volatility,Rate\n0,0.5,0.978,20,4.5\n1,2,0.905,22,5",
    "As of\t2026-12-31\nTenor\tUSD\n6M\t4.5\n2Y\t5\nSource: a bank",
    "Months\t6\t24\nRate\t4.5\t5",
    "Mths\t6\t24\n\t4.5\t5",
    "\t0.5\t2\nRate\t4.5\t5",
    "Tenor_M\n6\t4.5\n24\t5",
    "6m\t2y\n4.5\t5",
    "0.5\t2\n4.5%\t5%",
    "6 mo 2 yr\n4.5 5",
    'Date,"4 M","6 M","2 Y"\n12/08/2023,N/A,4.5,5',
    "6 M\t2 Y\n12/08/2023\t4.5\t5",
  ])("reads %j", (text) => {
    expect(readCurve(text, "rate", today)).toMatchObject({
      value: [
        { time: 0.5, value: 0.045 },
        { time: 2, value: 0.05 },
      ],
    });
  });

  test.each([
    ["1\t0.045\n2\t0.05", "0.045% or 4.5%"],
    ["1\t4.5%\n2\t0.05", "0.05% or 5%"],
    ["Monate\tZins\n6\t4.5", "“Monate” does not give its unit"],
    ["Tenor (Q)\tRate\n2\t4.5", "“Tenor (Q)” does not give its unit"],
    ["Monate Zins\n6 4.5", "does not give its unit"],
    ["Half-years\tRate\n2\t4.5", "does not give its unit"],
    ["0\t1\n1\t0.95", "0.95% or 95%"],
    ["Business days\tRate\n21\t4.5", "does not give its unit"],
    ["30\t4.5\n180\t5", "180 years"],
    ["Years\tDiscount factor\n1\t0.95", "“Discount factor” cannot stand for that"],
    ["Years\tVolatility\n1\t20", "“Volatility” cannot stand for that"],
    ["Years\tForward rate\n1\t4.5", "zero rates"],
    ["Years\tUSD\tEUR\n1\t4.5\t3", "“USD” and “EUR”"],
    ["Date,6 Mo,2 Yr\n12/08/2023,4.5,5\n12/07/2023,4.4,5", "12 Aug 2023 or 8 Dec 2023"],
    ["0 1 4.5\n1 2 4.7", "Line 1 needs two cells"],
    ["1y\t4.5\n12m\t5", "comes twice"],
    ["Years\tRate\n1\t4.5\t3", "do not match the headings"],
  ])("refuses %j", (text, words) => {
    expect(readCurve(text, "rate", today)).toEqual(refusal(words));
  });

  test("a heading settles the unit, and the note says what was taken and left", () => {
    expect(readCurve("Days\tRate (%)\tVol\n73\t0.5\t20", "rate", today)).toEqual({
      ok: true,
      value: [{ time: 0.2, value: 0.005 }],
      readAs:
        "times in days from “Days”, continuously compounded zero rates in % from “Rate (%)”; without “Vol”",
    });
    expect(readCurve("Days\tRate (%)\tVol\n73\t0.5\t20", "volatility", today)).toMatchObject({
      value: [{ value: 0.2 }],
    });
    expect(readCurve("1\t0.8\n2\t1.2", "volatility", today)).toEqual(refusal("0.8% or 80%"));
  });

  test("one plain decimal comma settles those before three digits", () => {
    expect(readCurve("0,5;4,125", "rate", today)).toMatchObject({ value: [{ time: 0.5, value: 0.04125 }] });
  });
});

describe("exercise dates", () => {
  test.each([
    "0.2\n0.4\n0.6\n0.8",
    "0.2, 0.4, 0.6, 0.8",
    "0.2 0.4\n0.6 0.8",
    "Days\n73\n146\n219\n292",
    "Days\n73, 146, 219, 292",
    "Days\t73\t146\t219\t292",
  ])("reads %j", (text) => {
    expect(readTimes(text, today)).toMatchObject({ value: [0.2, 0.4, 0.6, 0.8] });
  });

  test("keeps dates as dates, and says which lines it used", () => {
    expect(readTimes("No.\tExercise date\n1\t2026-03-15\n2\t2027-05-27\n3\t2027-08-08", today)).toMatchObject(
      {
        value: ["2027-05-27", "2027-08-08"],
        readAs: expect.stringContaining("lines 3 and 4; the other 1 is past"),
      },
    );
  });

  test.each([
    ["1,5", "more than one way"],
    ["1\t0.25\n2\t0.5", "not one list"],
    ["3, 6, 9 months", "not one list"],
  ])("refuses %j", (text, words) => {
    expect(readTimes(text, today)).toEqual(refusal(words));
  });
});

describe("assets", () => {
  test.each([
    "100\t30\t2\t1.5\n50\t20\t-1",
    "T\t100\t30%\t2\t1.5%\nV\t50\t20%\t-1\t",
    "Weight\tYield\tVolatility\tSpot\n2\t1.5\t30\t100\n-1\t\t20\t50",
    "Ticker,Last price,Volume,Implied vol (decimal),Shares,Div yield\n7203.T,100,9000,0.3,2,1.5%\n3M,50,800,0.2,-1,",
    "Name Spot Implied vol Weight Yield\nA 100 30 2 1.5\nB 50 20 -1 0%",
    "\tA\tB\nVol\t30\t20\nSpot\t100\t50\nWeight\t2\t-1\nYield\t1.5",
  ])("reads %j", (text) => {
    expect(readAssets(text)).toMatchObject({
      value: [
        { spot: 100, volatility: 0.3, weight: 2, yield: 0.015 },
        { spot: 50, volatility: 0.2, weight: -1 },
      ],
    });
  });

  test("an empty column keeps its place, and a heading's % scales a weight", () => {
    expect(readAssets("100\t30%\t\t2%")).toMatchObject({
      value: [{ spot: 100, volatility: 0.3, yield: 0.02 }],
    });
    expect(readAssets("Spot\tVol\tWeight (%)\n100\t30\t60")).toMatchObject({ value: [{ weight: 0.6 }] });
  });

  test.each([
    ["100\t0.30\n50\t0.20", "0.3% or 30%"],
    ["100\t30\t1\t0.02", "0.02% or 2%"],
    ["Spot  Vol  Weight  Yield\n100   30           1.5", "do not match the headings"],
    ["1\t100\t30\n2\t50\t20", "may only count the assets"],
    ["Spot\tDaily vol\n100\t1.5%", "per year"],
    ["30%\t100", "A spot is not a percentage"],
    ["Spot\tWeight\n100\t2", "No column is headed Volatility"],
    ["Kurs\tAnzahl\n100\t20", "No column is headed Spot"],
    ["100\t30\n50", "Line 2, an empty cell"],
    ["1.250;30,5", "1250 or 1,250"],
  ])("refuses %j", (text, words) => {
    expect(readAssets(text)).toEqual(refusal(words));
  });
});

describe("matrices", () => {
  test.each([
    "1\t-0.5\n-0.5\t1",
    "1 −0,5\n−0,5 1",
    "\tA\tB\nA\t1\t-50%\nB\t-50%\t1",
    ",0,1\n0,1.0,-0.5\n1,-0.5,1.0",
    "100\t-50\n-50\t100",
    "1\n-0.5 1",
    "1\t-0.5\n\t1",
    "-0.5",
    "[[1, -0.5],\n [-0.5, 1]]",
    "[[1, -0.5], [-0.5, 1]]",
  ])("reads %j", (text) => {
    expect(readMatrix(text)).toMatchObject({
      value: [
        [1, -0.5],
        [-0.5, 1],
      ],
    });
  });

  test.each([
    ["1\t0.5\t0\n0.5\t1", "row 1 is 3 long"],
    ["50\n30 20", "between −1 and 1"],
    ["1\t0.5\n0.4\t1", "symmetric"],
    ["0.04\t0.01\n0.01\t0.09", "covariances"],
    ["\tA\tB\nB\t0.5\t1\nA\t1\t0.5", "different orders"],
  ])("refuses %j", (text, words) => {
    expect(readMatrix(text)).toEqual(refusal(words));
  });
});

test("every reader gives finite numbers or a cause, whatever is pasted", () => {
  const pieces = [
    ...'\t\t\n\n ,;"%',
    "0.5",
    "1",
    "30",
    "6m",
    "2/15",
    "2027-03-15",
    "Time",
    "Spot",
    "Vol",
    "N/A",
  ];
  const pasted = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 24, size: "max" });
  const readers = [
    readAssets,
    readMatrix,
    (text: string) => readCurve(text, "rate", today),
    (text: string) => readDividends(text, today),
    (text: string) => readTimes(text, today),
  ];
  fc.assert(
    fc.property(pasted, (text) => {
      for (const reading of readers.map((read) => read(text))) {
        expect(reading.ok ? JSON.stringify(reading.value) : reading.message).not.toMatch(
          /null|undefined|NaN/,
        );
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

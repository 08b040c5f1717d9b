import { describe, expect, test } from "vitest";
import { readCurve, readDividends, readMatrix, readTable } from "../../web/core/typing/read-table.js";

const refusal = (words: string) => ({ ok: false, message: expect.stringContaining(words) });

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
    ["a Markdown table", "| time | amount |\n|---|---|\n| 0.25 | 2.06 |\n| 0.75 | 1.5 |"],
  ])("with %s", (_, text) => {
    expect(readDividends(text)).toEqual({
      ok: true,
      value: [
        { time: 0.25, amount: 2.06 },
        { time: 0.75, amount: 1.5 },
      ],
    });
  });

  test("a percentage is a share of the price", () => {
    expect(readDividends("6m 1.25 %\n1y 2")).toEqual({
      ok: true,
      value: [
        { time: 0.5, fraction: 0.0125 },
        { time: 1, amount: 2 },
      ],
    });
  });

  test("no text is no dividends", () => {
    expect(readDividends(" \n")).toEqual({ ok: true, value: [] });
  });

  test.each([
    ["0.25\t2\n0.5\t2.o6", "Line 2, “2.o6”"],
    ["o.25\t2\n0.5\t2", "Line 1, “o.25”"],
    ["0.25\t1,250", "1250 or 1.25"],
    ["2027-03-15\t2", "looks like a date"],
    ["Mar 15, 2027\t2", "Line 1"],
    ["0.25\t2\n0.5", "Line 2 needs two cells"],
    ["0.25\t2\n\t3", "Line 2, an empty cell"],
    ["#REF!\t#REF!\n0.5\t2", "Line 1, “#REF!”"],
    ["time\tamount", "no numbers"],
  ])("refuses %j", (text, words) => {
    expect(readDividends(text)).toEqual(refusal(words));
  });
});

describe("curves", () => {
  test.each(["6m\t4.5\n2y\t5", "0.5 4.5%\n2 5%", "0,5;450bp\n2;500bp"])("reads %j", (text) => {
    expect(readCurve(text)).toEqual({
      ok: true,
      value: [
        { time: 0.5, value: 0.045 },
        { time: 2, value: 0.05 },
      ],
    });
  });

  test("values that could be decimals need their unit", () => {
    expect(readCurve("1\t0.045\n2\t0.05")).toEqual(refusal("0.045% or 4.5%"));
    expect(readCurve("Years\tRate (%)\n1\t0.5")).toEqual({ ok: true, value: [{ time: 1, value: 0.005 }] });
  });
});

describe("matrices", () => {
  test.each([
    "1\t-0.5\n-0.5\t1",
    "1 −0,5\n−0,5 1",
    "\tA\tB\nA\t1\t-50%\nB\t-50%\t1",
    "1\n-0.5 1",
    "[[1, -0.5],\n [-0.5, 1]]",
  ])("reads %j", (text) => {
    expect(readMatrix(text)).toMatchObject({
      value: [
        [1, -0.5],
        [-0.5, 1],
      ],
    });
  });

  test("refuses one that is not square", () => {
    expect(readMatrix("1\t0.5\n0.5")).toEqual(refusal("row 2"));
  });
});

test("a comma that could part cells or decimals is reported", () => {
  expect(readTable("1,5", "plain")).toEqual(refusal("more than one way"));
});

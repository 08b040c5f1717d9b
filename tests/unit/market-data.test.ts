// Market data as it is downloaded. The layouts are real, and the figures made up.

import { load } from "variate-lab";
import { describe, expect, test } from "vitest";
import { dateOrders, dayOfIso } from "../../web/core/typing/read-date.js";
import { readCurve, readDividends } from "../../web/core/typing/read-table.js";

const engine = await load();

describe("the Treasury's par yields", () => {
  const headings =
    'Date,"1 Mo","2 Mo","3 Mo","4 Mo","6 Mo","1 Yr","2 Yr","3 Yr","5 Yr","7 Yr","10 Yr","20 Yr","30 Yr"';
  const yields = [5.5, 5.48, 5.41, 5.45, 5.3, 5.1, 4.7, 4.4, 4.2, 4.3, 4.25, 4.5, 4.35];
  const line = (date, shift = 0) => [date, ...yields.map((each) => (each + shift).toFixed(2))].join(",");
  const file = [headings, line("12/18/2023", 0.1), line("12/15/2023"), line("12/14/2023", 0.2)].join("\n");
  const read = (text, date = "2023-12-15") => readCurve(text, "rate", dayOfIso(date));

  test("become zero rates at which the engine values each bond at par", () => {
    const rate = read(file).value;
    const discount = (maturity) =>
      engine.price({
        contract: { kind: "formula", payoff: "1", maturity },
        market: { spot: 1, rate },
        model: { kind: "black-scholes", volatility: 0 },
      }).price;
    expect(discount(0.25)).toBeCloseTo(1 / (1 + 0.0541 / 4), 12);
    for (const [years, coupon] of [
      [1, 0.051],
      [3, 0.044],
      [10, 0.0425],
      [30, 0.0435],
    ]) {
      const coupons = Array.from({ length: 2 * years }, (_, half) => (coupon / 2) * discount((half + 1) / 2));
      expect(coupons.reduce((sum, each) => sum + each, discount(years))).toBeCloseTo(1, 10);
    }
  });

  test("come from the valuation date's line, or the last before it, and say so", () => {
    expect(read(file).readAs).toContain("only the curve of 15 Dec 2023, the valuation date");
    expect(read(file, "2023-12-17")).toMatchObject({
      value: read(file).value,
      readAs: expect.stringContaining("15 Dec 2023, the latest before"),
    });
    expect(read(file, "2023-12-01").message).toContain("dated after the valuation date");
  });

  test.each([
    ["under its headings", `${headings}\n${line("12/08/2023")}`],
    ["under them in capitals", `${headings.toUpperCase()}\n${line("12/08/2023")}`],
    ["alone", line("12/08/2023")],
    ["from a spreadsheet", line("12/8/2023").replaceAll(",", "\t")],
  ])("one line %s is read the same", (_, text) => {
    expect(read(text)).toMatchObject({
      value: read(file).value,
      readAs: expect.stringContaining("par yields"),
    });
  });

  test("are percentages even when all are under 1", () => {
    expect(read("Date,6 Mo,1 Yr\n08/04/2020,0.10,0.10").value[1].value).toBeCloseTo(2 * Math.log(1.0005), 12);
  });

  test("are left alone if headed as zero rates", () => {
    expect(read("Tenor\tZero rate\n6 Mo\t4.5\n2 Yr\t5").value[1].value).toBe(0.05);
  });
});

describe("a dividend history", () => {
  const dates = ["2023-08-11", "2023-11-10", "2024-02-09", "2024-05-10", "2024-08-12", "2024-11-08"];
  const file = ["Date,Dividends", ...dates.map((date, row) => `${date} 00:00:00-05:00,0.2${row}`)].join("\n");

  test("gives the rows after the valuation date", () => {
    expect(readDividends(file, dayOfIso("2024-05-10"))).toMatchObject({
      value: [
        { time: "2024-08-12", amount: 0.24 },
        { time: "2024-11-08", amount: 0.25 },
      ],
      readAs: expect.stringContaining("lines 6 and 7; the other 4 are past"),
    });
  });

  test("that is all past has its last year repeated up to maturity", () => {
    expect(readDividends(file, dayOfIso("2026-10-01"), 0.5)).toMatchObject({
      value: [
        { time: "2026-11-08", amount: 0.25 },
        { time: "2027-02-09", amount: 0.22 },
      ],
      readAs: expect.stringContaining("its last year (lines 4 to 7) is repeated"),
    });
  });
});

test("futures prices are read as prices", () => {
  expect(readCurve("Months\tFutures price\n3\t0.59\n6\t0.57", "forwards", 0)).toMatchObject({
    value: [
      { time: 0.25, value: 0.59 },
      { time: 0.5, value: 0.57 },
    ],
  });
});

test("the order of day and month is asked only where nothing settles it", () => {
  expect(dateOrders("3/4/2027\t2\n5/6/27\t2").map(({ text }) => text)).toEqual([
    "2027-04-03\t2\n2027-06-05\t2",
    "2027-03-04\t2\n2027-05-06\t2",
  ]);
  for (const settled of ["3/4/2027\n15/6/2027", "4/4/2027", "2027-03-04", "5/12"])
    expect(dateOrders(settled)).toEqual([]);
});

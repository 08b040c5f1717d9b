import fc from "fast-check";
import { expect, test } from "vitest";
import { examples } from "../../web/core/content/examples.js";
import { toCsv } from "../../web/core/files/write-csv.js";
import { inPageWords } from "../../web/core/text/messages.js";
import { duration, fixed, price, significant, times } from "../../web/core/text/numbers.js";
import { readNumber } from "../../web/core/typing/read-number.js";
import { writeNumber } from "../../web/core/typing/write-number.js";
import { stopsFor } from "../../web/ui/fields/slider-stops.js";

test("numbers show the digits that mean something", () => {
  expect([price(4.2842157), price(12.26798, 0.0091), price(0.00123456), price(1234567.891)]).toEqual([
    "4.2842",
    "12.2680",
    "0.001235",
    "1234567.9",
  ]);
  expect([significant(-0.41397), significant(1.23e-7, 2), significant(Number.NaN), fixed(-1e-9, 4)]).toEqual([
    "−0.414",
    "1.2\u00a0×\u00a010⁻⁷",
    "",
    "0.0000",
  ]);
  expect([price(0, 1e-12), price(1e-46, 1e-13)]).toEqual(["0.0000", "0.0000"]);
  expect([times(2.44), times(3210), times(2e9)]).toEqual(["2.4×", "3,200×", "10⁹×"]);
  expect([duration(2.5e-5), duration(0.000999), duration(3)]).toEqual(["25 µs", "1 ms", "3 s"]);
});

test("a field's text reads back as its value", () => {
  expect([5 / 12, 90 / 365, 0.25].map((years) => writeNumber(years, "time"))).toEqual(["5m", "90d", "0.25"]);
  expect([writeNumber(0.07, "percent"), writeNumber(12345.678, "plain")]).toEqual(["7", "12345.678"]);
  const units = fc.constantFrom("plain", "percent", "time", "count" as const);
  const readsBack = fc.property(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), units, (size, unit) => {
    const value = unit === "count" ? Math.ceil(size) : size;
    const reading = readNumber(writeNumber(value, unit), unit);
    return reading.ok && Math.abs(reading.value / value - 1) < 1e-5;
  });
  fc.assert(readsBack, { seed: 1, numRuns: 1000 });
});

test("a slider's stops rise through its anchor at any scale", () => {
  for (const anchor of [1e-6, 0.5, 50, 4500, 1e9]) {
    const stops = stopsFor("vanilla", "strike")?.(anchor) ?? [];
    expect(stops).toContain(anchor);
    expect(stops).toEqual([...new Set(stops)].sort((a, b) => a - b));
  }
});

test("the engine's messages take the form's labels and units", () => {
  const words = (field: string, rest: string) =>
    inPageWords(examples[0].request, { field, message: `${field} ${rest}` });
  expect(words("market.rate", "must be a number from -20 to 100, not 150.")).toBe(
    "Rate must be a number from −2000% to 10000%, not 15000%.",
  );
  expect(words("model.volatility[1].value", "must be at least 0.25, or it falls.")).toBe(
    "Volatility in row 2 must be at least 25%, or it falls.",
  );
  expect(words("contract.strike", "is required.")).toBe("Strike is required.");
});

test("CSV quotes text and keeps every digit", () => {
  const table = {
    columns: ['a "b", c', "d"],
    rows: [
      [1 / 3, Number.NaN],
      [undefined, "e"],
    ],
  };
  expect(toCsv(table)).toBe('"a ""b"", c",d\r\n0.3333333333333333,\r\n,e\r\n');
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readNumber, type Unit } from "../../web/core/typing/read-number.js";

const understood: Record<Unit, [typed: string, value: number][]> = {
  plain: [
    ["50", 50],
    [" 50\u00a0", 50],
    [".5", 0.5],
    ["5.", 5],
    ["1.250", 1.25],
    ["0,05", 0.05],
    ["0,125", 0.125],
    ["1250,125", 1250.125],
    ["1,250.50", 1250.5],
    ["1.250,50", 1250.5],
    ["1 250,5", 1250.5],
    ["1\u202f250", 1250],
    ["1’250.5", 1250.5],
    ["1,250,000", 1_250_000],
    ["1.250.000", 1_250_000],
    ["12,50,000", 1_250_000],
    ["1e5", 1e5],
    ["1,5E-3", 0.0015],
    ["−0.571", -0.571],
    ["- 3", -3],
    ["+3", 3],
    ["(0.5)", -0.5],
    ["-0", 0],
    ["1/4", 0.25],
    ["1 1/2", 1.5],
    ["1½", 1.5],
    ["$52", 52],
    ["-$5", -5],
    ["$-5", -5],
    ["2,06 €", 2.06],
    ["４２．５", 42.5],
    ["\u200e7", 7],
    ["40%", 0.4],
    ["=1/8", 0.125],
  ],
  percent: [
    ["5", 0.05],
    ["5%", 0.05],
    ["5 %", 0.05],
    ["4.88", 0.0488],
    ["4,88%", 0.0488],
    ["−0.5%", -0.005],
    ["25bp", 0.0025],
    ["1e1", 0.1],
    ["5 per cent", 0.05],
  ],
  time: [
    ["0.5", 0.5],
    ["5/12", 5 / 12],
    ["5m", 5 / 12],
    ["5 Months", 5 / 12],
    ["90d", 90 / 365],
    ["1.5y", 1.5],
    ["1,5 yr", 1.5],
    ["1y 6m", 1.5],
    ["1Y6M", 1.5],
    ["½y", 0.5],
    ["1e-2", 0.01],
    ["12h", 0.5 / 365],
    ["30 min", 30 / 525_600],
  ],
  count: [
    ["200", 200],
    ["1e5", 100_000],
    ["100,000", 100_000],
    ["100 000", 100_000],
    ["1.000.000", 1e6],
    ["10k", 10_000],
    ["1.1M", 1_100_000],
    ["2^12", 4096],
    ["200.0", 200],
  ],
};

const refused: Record<Unit, string[]> = {
  plain: [
    "",
    "-",
    ".",
    "abc",
    "1 2",
    "1,2,3",
    "12,34.5",
    "1..2",
    "5,",
    "0x10",
    "Infinity",
    "NaN",
    "1e999",
    "1e",
    "1/0",
    "--5",
    "10²",
    "5m",
    "1, 5",
  ],
  percent: ["%", "5%%", "$5", "5y"],
  time: ["m", "5x", "5 mile", "1y6", "5%", "2027-03-15", "1/2/2027"],
  count: ["2.5", "1/3", "5%", "9^999"],
};

describe.each(["plain", "percent", "time", "count"] as const)("a %s field", (unit) => {
  test.each(understood[unit])("reads %j as %d", (typed, value) => {
    expect(readNumber(typed, unit)).toMatchObject({ ok: true, value });
  });

  test.each(refused[unit])("refuses %j", (typed) => {
    expect(readNumber(typed, unit)).toEqual({ ok: false, message: expect.stringMatching(/\w/) });
  });

  test("gives a finite number or a message, whatever is typed", () => {
    const typed = fc.string({ unit: fc.constantFrom(..."0123456789.,' /^e-+%()$ymdk") });
    fc.assert(
      fc.property(typed, (text) => {
        const reading = readNumber(text, unit);
        return reading.ok ? Number.isFinite(reading.value) : reading.message !== "";
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

test.each([
  ["1,250", "plain", "1250 or 1.25"],
  ["$1,250", "plain", "1250 or 1.25"],
  ["4,125%", "percent", "4125 or 4.125"],
  ["1,095d", "time", "1095 or 1.095"],
  ["100.000", "count", "100000 or 100"],
] as const)("%s is ambiguous in a %s field", (typed, unit, choices) => {
  expect(readNumber(typed, unit)).toEqual({ ok: false, message: expect.stringContaining(choices) });
});

test.each([
  ["50", "plain", undefined],
  ["5 %", "percent", undefined],
  ["1 250,5", "plain", "1250.5"],
  ["5m", "time", "0.4167 years"],
  ["25bp", "percent", "0.25%"],
  ["0,05", "percent", "0.05%, not 5%"],
  ["1e5", "count", "100000"],
] as const)("says how %s was read only if that is in doubt", (typed, unit, readAs) => {
  expect(readNumber(typed, unit)).toEqual({ ok: true, value: expect.any(Number), readAs });
});

test.each(["en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE"])(
  "reads prices as %s writes them",
  (locale) => {
    const { format } = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
    fc.assert(
      fc.property(fc.integer(), (cents) => {
        expect(readNumber(format(cents / 100), "plain")).toMatchObject({ value: cents / 100 });
      }),
      { seed: 1 },
    );
  },
);

test("reads back any number as JavaScript prints it", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(readNumber(String(value), "plain")).toMatchObject({ value: value + 0 });
    }),
    { seed: 1 },
  );
});

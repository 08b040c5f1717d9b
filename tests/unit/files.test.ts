import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimalMarkOf, readCell, unguard, withDecimalPoint } from "../../web/core/files/cells.js";
import { createDecoder } from "../../web/core/files/decode.js";
import { limits } from "../../web/core/files/limits.js";
import { lineSplitter, RowSplitter, readSheet, splitAtHeadings } from "../../web/core/files/rows.js";
import { csvLine, toCsv } from "../../web/core/files/write-csv.js";

const seeded = { seed: 17, numRuns: 200 };

function rowsOf(content: Uint8Array | string) {
  const sheet = readSheet(content);
  if (!sheet.ok) throw new Error(sheet.message);
  return sheet.value.rows;
}
const cellsOf = (content: Uint8Array | string) => rowsOf(content).map(({ cells }) => cells);

const encodings: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};

describe("bytes to rows", () => {
  test.each(Object.entries(encodings))("%s", (_, encode) => {
    expect(cellsOf(encode("name,strike\nSociété,€5\n"))).toEqual([
      ["name", "strike"],
      ["Société", "€5"],
    ]);
  });

  test.each([
    ["PK\x03\x04\x14\0", /workbook.*CSV/],
    ["\xd0\xcf\x11\xe0\xa1\xb1", /workbook/],
    ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01", /not a text file/],
    ["<!DOCTYPE html><p>Sign in", /web page/],
    ["\n ,,\n", /nothing/],
    [`a\n${",1".repeat(limits.columns)}`, /over 1,000 columns/],
    ["1\n".repeat(limits.rows + 1), /over 250,000 rows/],
    ["1".repeat(limits.line + 1), /over 1,000,000 characters/],
  ])("refusal %#", (content, message) => {
    expect(() => rowsOf(Buffer.from(content, "latin1"))).toThrow(message);
  });

  test.each([
    ["right;strike;rate\nput;50,5;0,1", ["put", "50,5", "0,1"]],
    ["Trades, desk A, London, today\nstrike;rate\n1,5;0,1\n50,5;0,1", ["50,5", "0,1"]],
    ["right,exercise\nput,0.1;0.2;0.3;0.4;0.5", ["put", "0.1;0.2;0.3;0.4;0.5"]],
    ["right\tstrike\rput\t1,250.5", ["put", "1,250.5"]],
    ["right|strike\n---|---\nput|5", ["put", "5"]],
    ["sep=;\na,b;c\n1,2;3", ["1,2", "3"]],
    ['right, note\nput, "a, b" ', ["put", "a, b"]],
    ["right  strike\n  put   50", ["put", "50"]],
  ])("the separator of %j", (text, last) => {
    expect(cellsOf(text).at(-1)).toEqual(last);
  });

  test("rows keep their lines, and a stray quote spoils only its own", () => {
    expect(rowsOf('a,b\r\n\r\n,\r\n"x\r\ny",1\n"open,2\nc,3\n"d",\n')).toEqual([
      { line: 1, cells: ["a", "b"] },
      { line: 4, cells: ["x\ny", "1"] },
      { line: 6, cells: ['"open', "2"], hasStrayQuote: true },
      { line: 7, cells: ["c", "3"] },
      { line: 8, cells: ["d", ""] },
    ]);
  });

  test("title lines are set apart", () => {
    const isHeading = (cell: string) => /^(spot|strike)$/.test(cell);
    const parts = splitAtHeadings(rowsOf("Book\nspot,5\nspot,strike\n1,2"), isHeading);
    expect([parts?.titles.length, parts?.headings.line, parts?.body.length]).toEqual([2, 3, 1]);
    expect(splitAtHeadings(rowsOf("1,2"), isHeading)).toBeUndefined();
  });

  const text = fc.string({ unit: fc.constantFrom(...'ab1 é€,;|\t"\r\n=-'), maxLength: 60 });

  test("a file gives the same rows however it is cut into pieces", () => {
    const encoding = fc.constantFrom(...Object.values(encodings));
    const property = fc.property(text, encoding, fc.integer({ min: 1, max: 9 }), (tail, encode, size) => {
      const bytes = encode(`name,note\n${"a,1\n".repeat(100)}${tail}`);
      const [decode, split, splitter] = [createDecoder(), lineSplitter(), new RowSplitter()];
      const rows = [];
      for (let at = 0; at < bytes.length; at += size) {
        const isLast = at + size >= bytes.length;
        rows.push(...splitter.push(split(decode(bytes.subarray(at, at + size), isLast), isLast), isLast));
      }
      expect(rows).toEqual(rowsOf(bytes));
    });
    fc.assert(property, { ...seeded, numRuns: 60 });
  });

  test("any bytes give rows or a refusal", () => {
    const property = fc.property(fc.oneof(fc.uint8Array(), text), (content) => {
      const sheet = readSheet(content);
      expect(sheet.ok ? sheet.value.rows.length : sheet.message.length).toBeGreaterThan(0);
    });
    fc.assert(property, seeded);
  });

  test("what is written is read back, and no cell of it is a formula", () => {
    const property = fc.property(text, text, (first, second) => {
      const [, row = []] = cellsOf(
        `sep=,\n${toCsv({ columns: ["a", "b", "c"], rows: [[first, second, 1]] })}`,
      );
      const tidy = (cell: string) => cell.replace(/\r\n?/g, "\n").trim();
      expect(row.map((cell) => tidy(unguard(cell)))).toEqual([tidy(first), tidy(second), "1"]);
      for (const cell of row) expect(cell).not.toMatch(/^=|^-.*[ab=]/);
    });
    fc.assert(property, seeded);
  });
});

test("negative numbers stay numbers, and formulas become text", () => {
  expect(csvLine([-1.5, "-2e-3", "+5%", "-", "=A1", "-1+A1", "@SUM(A1)", " =1"])).toBe(
    "-1.5,-2e-3,+5%,-,'=A1,'-1+A1,'@SUM(A1),' =1",
  );
});

describe("the decimal mark", () => {
  test.each([
    [["1,250", "0.5"], 1250],
    [["1,250", "0,5"], 1.25],
    [["1.250", "12,75 €"], 1250],
    [["1.250", "1,07,458"], 1.25],
    [["-4,665", "2,447.25"], -4665],
    [["1,07,458", "0.9"], 107458],
    [["1.234,5", "15.03.2027"], 1234.5],
    [["1 234,5"], 1234.5],
    [["4,125%"], 0.04125],
    [["1,250", "7"], undefined],
    [["1.250", "15.03.2027"], undefined],
    [["1,250", "0.5", "0,5"], undefined],
    [["12,50", ...Array(10).fill("0.5")], undefined],
  ])("the first of %j is %s", (cells, value) => {
    const reading = readCell(cells[0], decimalMarkOf(cells, ";"));
    expect(reading.ok ? reading.value : undefined).toBe(value);
  });

  test("a number reads the same in every country's writing", () => {
    const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "en-IN", "de-CH", "sv-SE");
    const property = fc.property(
      fc.integer(),
      fc.integer({ min: 0, max: 5 }),
      locale,
      (digits, places, name) => {
        const value = Number(`${digits}e-${places}`);
        const write = (number: number) => number.toLocaleString(name, { maximumFractionDigits: 5 });
        const mark = decimalMarkOf([write(value), write(0.5)], ";");
        expect(readCell(write(value), mark)).toMatchObject({ value });
        if (mark === ",") expect(readCell(withDecimalPoint(write(value)), ".")).toMatchObject({ value });
      },
    );
    fc.assert(property, seeded);
  });
});

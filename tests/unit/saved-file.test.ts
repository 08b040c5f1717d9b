import { expect, test } from "vitest";
import { readSavedFile, writeSavedFile } from "../../web/core/state/saved-file.js";

const job = { legs: [{ quantity: 1 }], local: "a,b\n1,2" };
const saved = writeSavedFile("position", job);
const messageOf = (text: string) => {
  const reading = readSavedFile("position", text);
  return reading?.ok === false ? reading.message : undefined;
};

test("a saved job opens whole, even after a byte-order mark", () => {
  expect(readSavedFile("position", `\ufeff${saved}`)).toEqual({ ok: true, value: job });
});

test("a table or other JSON is not a saved file", () => {
  expect(readSavedFile("position", "strike,spot\n1,2")).toBeUndefined();
  expect(readSavedFile("position", '{"contract":{}}')).toBeUndefined();
});

test("a file that is cut short, newer, or another workspace's says so", () => {
  expect(messageOf(saved.slice(0, -9))).toMatch(/damaged/);
  expect(messageOf(saved.replace('"version": 1', '"version": 2'))).toMatch(/newer version/);
  expect(messageOf(writeSavedFile("market", job))).toMatch(/saved from Market/);
});

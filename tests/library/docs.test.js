import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const matches = (page, pattern) => [...readFileSync(page, "utf8").matchAll(pattern)].map((match) => match[1]);
const samples = pages.flatMap((page) => matches(page, /^```js\n(.*?)^```/gms).map((code) => [page, code]));

test.each(samples)("a sample in %s prints what its comments say", (_page, code) => {
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" });
  const promised = [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map((match) => match[1]);
  expect(printed.trim().split("\n")).toEqual(promised);
});

test("every link between files leads somewhere", () => {
  const targets = pages.flatMap((page) =>
    matches(page, /\]\((?!https?:|#)([^)#]+)/g).map((link) => join(dirname(page), link)),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLink } from "../../web/core/state/link.js";

const stored = readFileSync("tests/data/links-v1.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(stored)("$link opens on the job that it was stored with", ({ link, request }) => {
  expect(readLink(link)).toEqual({ ok: true, value: expect.objectContaining({ request }) });
});

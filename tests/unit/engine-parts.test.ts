import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import binary from "#binary";
import { instantiate } from "../../wasm/library/instantiate.js";
import { checkArithmetic } from "../../wasm/library/known-price.js";
import { unpack } from "../../wasm/library/unpack.js";
import { examples } from "../../web/core/content/examples.js";
import { restored, withBodies } from "../../web/core/engine/sections.js";
import { engine } from "./local-engine.js";

const parts = JSON.parse(readFileSync("build/wasm/parts.json", "utf8"));
const [common, rest, whole] = await Promise.all([parts.common, parts.rest, binary].map(unpack));

test("the page's two parts of the engine join into the library's", () => {
  // An unoptimised link pads its lengths, so both are written in the same way.
  const expected = withBodies(whole, (body) => body);
  expect(Buffer.compare(restored(common, rest), expected)).toBe(0);
});

test("the common part gives the library's result or traps, and never refuses or differs", async () => {
  const module = await WebAssembly.compile(common);
  const trapped = [];
  for (const { name, request } of examples) {
    try {
      expect((await instantiate(module)).price(request)).toEqual(engine.price(request));
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      trapped.push(name);
    }
  }
  expect(trapped).toContain("heston-american");
  expect(trapped).not.toContain("american-put");
});

test("an engine that gets a known price wrong is refused", () => {
  expect(engine.price({ ...examples[0].request, method: { kind: "tree", steps: 30 } }).price).toBeCloseTo(
    4.263,
    3,
  );
  for (const price of [4.2634, Number.NaN])
    expect(() => checkArithmetic({ price: () => ({ price }) })).toThrow("known price wrong");
});

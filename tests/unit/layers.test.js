import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";

// A folder may include its own headers and those of the rows above it.
const layers = [
  ["math"],
  ["request"],
  ["market"],
  ["contracts", "models"],
  ["analytic"],
  ["control"],
  ["tree", "finite_difference", "monte_carlo", "fourier", "convolution"],
  ["automatic"],
  ["dispatch"],
  ["study"],
];
const depthOf = (folder) => layers.findIndex((layer) => layer.includes(folder));

test("the engine's includes point one way, and no method includes another", () => {
  const files = readdirSync("engine/src", { recursive: true }).filter((name) => /\.[ch]pp$/.test(name));
  const backward = files.flatMap((file) => {
    const [from] = file.split(sep);
    const included = [...readFileSync(join("engine/src", file), "utf8").matchAll(/#include "(\w+)\//g)];
    return included
      .filter(([, to]) => to !== from && depthOf(to) >= depthOf(from))
      .map(([, to]) => `${file} includes ${to}`);
  });
  expect(backward).toEqual([]);
});

// Runs every check, or the stages named: npm test -- lint library

import { compile, jobs } from "./lib/cmake.js";
import { cppFiles, tidyAll } from "./lib/lint.js";
import { fail, run } from "./lib/process.js";
import { buildProduct } from "./lib/product.js";
import { setUp } from "./lib/setup.js";

/** @param {import("./lib/cmake.js").Configuration} configuration */
function testEngine(configuration) {
  run(["ctest", "--test-dir", compile(configuration), "--parallel", jobs, "--output-on-failure"]);
}

/** @type {Record<string, () => void | Promise<void>>} */
const stages = {
  lint() {
    run(["clang-format", "--dry-run", "--Werror", ...cppFiles()]);
    run(["biome", "ci", "--error-on-warnings"]);
    run(["tsc"]);
  },
  tidy: () => tidyAll(),
  sanitize: () => testEngine("sanitize"),
  wasm: () => testEngine("wasm"),
  async library() {
    await buildProduct();
    run(["vitest", "run"]);
  },
  async browser() {
    await buildProduct();
    run(["playwright", "test"]);
  },
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(stages, name));
if (unknown) fail(`There is no stage "${unknown}". The stages are ${Object.keys(stages).join(", ")}.`);

setUp("test");
for (const [name, stage] of Object.entries(stages)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const start = Date.now();
  console.log(`\n== ${name}`);
  await stage();
  console.log(`== ${name} passed in ${Math.round((Date.now() - start) / 1000)} s`);
}

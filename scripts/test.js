// Runs every check, or the stages named: npm test -- lint library

import { otherBrowsers } from "./lib/browsers.js";
import { compile, jobs } from "./lib/cmake.js";
import { cppFiles, formatCpp, tidyAll } from "./lib/lint.js";
import { fail, run } from "./lib/process.js";
import { buildProduct } from "./lib/product.js";
import { setUp } from "./lib/setup.js";

/** @param {import("./lib/cmake.js").Configuration} configuration */
function testEngine(configuration) {
  run(["ctest", "--test-dir", compile(configuration), "--parallel", jobs, "--output-on-failure"]);
}

/** @type {Record<string, { needs: import("./lib/setup.js").Purpose[], check(): void | Promise<void> }>} */
const stages = {
  lint: {
    needs: ["format"],
    check() {
      formatCpp(["--dry-run", "--Werror", ...cppFiles()]);
      run(["biome", "ci", "--error-on-warnings"]);
      run(["tsc"]);
    },
  },
  tidy: { needs: ["tidy"], check: () => tidyAll() },
  sanitize: { needs: ["native"], check: () => testEngine("sanitize") },
  wasm: { needs: ["build"], check: () => testEngine("wasm") },
  library: {
    needs: ["native"],
    async check() {
      await buildProduct();
      run(["vitest", "run"]);
    },
  },
  browser: {
    needs: ["build", "chromium", "mkdocs"],
    async check() {
      await buildProduct();
      run(["playwright", "test"]);
    },
  },
  "other-browsers": {
    needs: ["build", "otherBrowsers"],
    async check() {
      await buildProduct();
      run(["vitest", "run", "--config", "tests/other-browsers/vitest.config.js"]);
      for (const { name, program, needs } of otherBrowsers())
        if (!program) console.log(`Skipped ${name}: it needs ${needs}.`);
    },
  },
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(stages, name));
if (unknown) fail(`There is no stage "${unknown}". The stages are ${Object.keys(stages).join(", ")}.`);

const toRun = Object.entries(stages).filter(([name]) => chosen.length === 0 || chosen.includes(name));
setUp(...toRun.flatMap(([, { needs }]) => needs));
for (const [name, { check }] of toRun) {
  const start = Date.now();
  console.log(`\n== ${name}`);
  await check();
  console.log(`== ${name} passed in ${Math.round((Date.now() - start) / 1000)} s`);
}

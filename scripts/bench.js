// Runs the benchmark, or the parts named, and prints the tables of docs/speed.md.

import { cpus } from "node:os";
import { compile } from "./lib/cmake.js";
import { findProgram, run } from "./lib/process.js";
import { buildProduct } from "./lib/product.js";
import { setUp } from "./lib/setup.js";

const onOneCore = [
  "against-quantlib",
  "grids",
  "limits",
  "true-prices",
  "batches",
  "scaling",
  "controls",
  "calibration",
];
const parts = process.argv.length > 2 ? process.argv.slice(2) : [...onOneCore, "workers", "tables", "page"];

setUp("bench", "chromium");
await buildProduct();
if (parts.includes("against-quantlib")) compile("bench", ["native_bench", "quantlib_bench"]);
else if (parts.includes("grids")) compile("bench", ["quantlib_bench"]);
if (parts.includes("calibration")) compile("bench", ["quantlib_calibration"]);

console.log(`\n${cpus()[0]?.model}, Node ${process.version}`);
for (const part of parts) {
  const pinned = onOneCore.includes(part) && findProgram("taskset") ? ["taskset", "--cpu-list", "0"] : [];
  run([...pinned, process.execPath, `tests/bench/${part}.js`]);
}

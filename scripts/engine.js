// For work on the engine alone.
//   node scripts/engine.js library                 builds dist/library
//   node scripts/engine.js native|sanitize|wasm FOLDER [doctest options]   runs tests/engine/FOLDER

import { join } from "node:path";
import { compile } from "./lib/cmake.js";
import { buildLibrary } from "./lib/library.js";
import { fail, run } from "./lib/process.js";

const [what, folder, ...options] = process.argv.slice(2);
if (what === "library") {
  await buildLibrary();
} else if ((what === "native" || what === "sanitize" || what === "wasm") && folder) {
  const program = join(compile(what, [`${folder}_tests`]), "tests/engine", `${folder}_tests`);
  run(what === "wasm" ? ["node", `${program}.js`, ...options] : [program, ...options]);
} else {
  fail("Give library, or one of native, sanitize and wasm and then a folder of tests/engine.");
}

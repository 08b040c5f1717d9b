// npm runs this before it packs the project, as for an install from git. It also runs it after a
// plain `npm install` in a checkout, which should not start a build unasked.

import { resolve } from "node:path";
import { root, run } from "./lib/process.js";

const installingHere =
  ["install", "ci"].includes(process.env.npm_command ?? "") &&
  resolve(process.env.INIT_CWD ?? "") === resolve(root);
// The build's output goes to stderr, so that stdout holds only what `npm pack` prints.
if (!installingHere) {
  await import("./supported.js");
  run([process.execPath, "scripts/build.js"], { stdio: ["inherit", 2, 2] });
}

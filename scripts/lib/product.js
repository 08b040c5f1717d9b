import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCommand } from "./command.js";
import { buildLibrary } from "./library.js";
import { root } from "./process.js";

const sources = [
  "engine",
  "wasm",
  "web",
  "command",
  "scripts",
  "cmake",
  "CMakeLists.txt",
  "package-lock.json",
];
const products = ["library/index.js", "command/main.js", "site/index.html"];
const stamp = join(root, "build", "built");

/**
 * When a file, or anything in a folder, last changed.
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/** Builds the library, the command and the site, unless no source has changed since they were built. */
export async function buildProduct() {
  const outputs = [stamp, ...products.map((path) => join(root, "dist", path))];
  const newest = Math.max(...sources.map((source) => lastChange(join(root, source))));
  if (outputs.every((output) => existsSync(output) && lastChange(output) > newest)) return;
  await buildLibrary();
  await buildCommand();
  // Imported late, because it needs the packages that the set-up installs.
  const { buildSite } = await import("./site.js");
  await buildSite();
  writeFileSync(stamp, "");
}

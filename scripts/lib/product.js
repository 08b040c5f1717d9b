import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildLibrary } from "./library.js";
import { root } from "./process.js";

const sources = ["engine", "wasm", "web", "scripts", "cmake", "CMakeLists.txt", "package-lock.json"];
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

/** Builds the library and the site, unless no source has changed since they were built. */
export async function buildProduct() {
  const outputs = [stamp, join(root, "dist/library/index.js"), join(root, "dist/site/index.html")];
  const newest = Math.max(...sources.map((source) => lastChange(join(root, source))));
  if (outputs.every((output) => existsSync(output) && lastChange(output) > newest)) return;
  await buildLibrary();
  // Imported late, because it needs the packages that the set-up installs.
  const { buildSite } = await import("./site.js");
  await buildSite();
  writeFileSync(stamp, "");
}

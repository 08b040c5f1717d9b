import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "./process.js";

/**
 * @param {string} title
 * @param {string} path
 */
function notice(title, path) {
  return `${title}\n${"-".repeat(title.length)}\n\n${readFileSync(path, "utf8").trim()}\n`;
}

/**
 * The licences of the product, of what is compiled into the engine, and of each package bundled.
 * @param {string[]} modules The paths of the bundled files.
 * @returns {string}
 */
export function licenceNotices(modules) {
  const packages = new Set(
    modules.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  const ofPackages = [...packages].sort().map((name) => {
    const folder = join(root, "node_modules", name);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return notice(name, join(folder, file ?? fail(`${name} is bundled, but has no licence file.`)));
  });
  return [
    notice("Variate Lab", join(root, "LICENSE")),
    readFileSync(join(root, "wasm/notices.txt"), "utf8"),
    ...ofPackages,
  ].join("\n");
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fail, root } from "./process.js";

/**
 * @param {string} title
 * @param {string} path
 */
function notice(title, path) {
  return `${title}\n${"-".repeat(title.length)}\n\n${readFileSync(path, "utf8").trim()}\n`;
}

/** Types, and what Lit needs only on a server. */
const neverBundled = /^@types\/|ssr-dom-shim$/;

/**
 * The packages that these files belong to. A package that ships one built file may have copied some of its
 * dependencies into it: those that it declares and never imports.
 * @param {string[]} modules
 * @returns {Set<string>}
 */
function packagesIn(modules) {
  const paths = modules
    .map((path) => resolve(root, path.replace(/^\0|\?.*/g, "")))
    .filter((path) => existsSync(path));
  /** @param {string} path */
  const packageOf = (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
  const packages = new Set(paths.flatMap((path) => packageOf(path) ?? []));
  for (const name of packages) {
    const code = paths
      .flatMap((path) => (packageOf(path) === name ? readFileSync(path, "utf8") : []))
      .join("");
    const { dependencies = {} } = JSON.parse(
      readFileSync(join(root, "node_modules", name, "package.json"), "utf8"),
    );
    for (const needed of Object.keys(dependencies))
      if (!neverBundled.test(needed) && !new RegExp(`["']${needed}["'/]`).test(code)) packages.add(needed);
  }
  return packages;
}

/**
 * The licences of the product, of what is compiled into the engine, and of each package bundled.
 * @param {string[]} modules The paths of the bundled files.
 * @returns {string}
 */
export function licenceNotices(modules) {
  const packages = packagesIn(modules);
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

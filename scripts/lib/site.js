import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checksumOf, checksumsName } from "../../bin/export.js";
import { asSingleFile } from "../../web/shell/offline/single-file.js";
import { bundle } from "./bundle.js";
import { licenceNotices } from "./notices.js";
import { buildParts } from "./parts.js";
import { root } from "./process.js";

/** @typedef {Record<string, string>} Files The text of each file, by name. */

/** @param {string} name */
const readSource = (name) => readFileSync(join(root, "web/shell", name), "utf8");

/**
 * Scripts are named by their content, so that no cache can pair a page with another release's script. A query
 * would not do: a static host ignores it.
 * @param {string} text
 */
const digestOf = (text) => checksumOf(text).slice(0, 12);

function writeElementTypes() {
  const types = readSource("embed/published-types.d.ts")
    .replace(/^\/\/.*\n\n/, "")
    .replace("../../../wasm/library/", "./");
  const tag =
    'declare global {\n  interface HTMLElementTagNameMap {\n    "variate-lab": VariateLabElement;\n  }\n}\n';
  writeFileSync(join(root, "dist/library/element.d.ts"), `${types}\n${tag}`);
}

/** Builds dist/site, from the engine that `buildLibrary` left in build/wasm. */
export async function buildSite() {
  const { script, whole: wholeScript, files, filesOf, modules } = await buildParts(digestOf);
  const scriptName = `variate-lab.${digestOf(script)}.js`;
  /**
   * @param {string} source
   * @param {string[]} [parts]
   */
  const pageOf = (source, parts = []) =>
    readSource(source).replace(/( *)<script src="variate-lab.js"><\/script>\n/, (_, indent) =>
      [...parts, scriptName].map((name) => `${indent}<script src="${name}"></script>\n`).join(""),
    );
  /** @type {Files} */
  const kept = {
    [scriptName]: script,
    ...files,
    "index.html": pageOf("site/index.html", filesOf.site),
    "embed.html": pageOf("embed/embed.html", filesOf.frame),
    "icon.svg": readSource("site/icon.svg"),
    "manifest.webmanifest": readSource("site/manifest.webmanifest"),
    "licences.txt": licenceNotices(modules),
  };
  const define = {
    RELEASE: JSON.stringify(digestOf(JSON.stringify(kept))),
    FILES: JSON.stringify(Object.keys(kept)),
  };
  const whole = {
    ...kept,
    "variate-lab.js": script,
    "variate-lab-whole.js": wholeScript,
    "variate-lab.html": asSingleFile(kept),
    "service-worker.js": await bundle("web/shell/offline/service-worker.ts", { define }),
  };
  const checksums = Object.entries(whole).map(([name, text]) => `${checksumOf(text)}  ${name}\n`);

  const folder = join(root, "dist/site");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(whole)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, checksumsName), checksums.join(""));
  writeElementTypes();
}

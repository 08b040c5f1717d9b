import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checksumOf, checksumsName } from "../../bin/export.js";
import { asSingleFile, scriptTag } from "../../web/shell/offline/single-file.js";
import { bundle } from "./bundle.js";
import { licenceNotices } from "./notices.js";
import { root } from "./process.js";

/** @typedef {Record<string, string>} Files The text of each file, by name. */

/** @param {string} name */
const readSource = (name) => readFileSync(join(root, "web/shell", name), "utf8");

/** @param {string} text */
const digestOf = (text) => checksumOf(text).slice(0, 12);

/**
 * Names each script by its content, so that no cache can pair a page with another release's script. A query
 * would not do: a static host ignores it.
 * @param {Files} files
 * @returns {Files}
 */
function withDigestsInNames(files) {
  /** @param {string} name */
  const rename = (name) => name.replace(/\.js$/, `.${digestOf(files[name] ?? "")}.js`);
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      rename(name),
      name.endsWith(".html")
        ? text.replace(scriptTag, (_, script) => `<script src="${rename(script)}"></script>`)
        : text,
    ]),
  );
}

/** `variate-lab/element` is the site's own script, so it needs only its types. */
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
  const element = await bundle("web/shell/element/index.ts");
  const site = await bundle("web/shell/site/main.ts");
  /** @type {Files} */
  const files = {
    // The test lets a server-side renderer import the element and get nothing.
    "variate-lab.js": `/*! Variate Lab. MIT licence; see licences.txt beside this file. */\nif(typeof customElements!=="undefined")${element.code}`,
    "site.js": site.code,
    "frame.js": (await bundle("web/shell/embed/frame.ts")).code,
    "index.html": readSource("site/index.html"),
    "embed.html": readSource("embed/embed.html"),
    "icon.svg": readSource("site/icon.svg"),
    "manifest.webmanifest": readSource("site/manifest.webmanifest"),
    "licences.txt": licenceNotices([...element.modules, ...site.modules]),
  };
  const kept = withDigestsInNames(files);
  const constants = {
    RELEASE: JSON.stringify(digestOf(JSON.stringify(kept))),
    FILES: JSON.stringify(Object.keys(kept)),
  };
  const whole = {
    ...kept,
    "variate-lab.js": files["variate-lab.js"] ?? "",
    "variate-lab.html": asSingleFile(kept),
    "service-worker.js": (await bundle("web/shell/offline/service-worker.ts", constants)).code,
  };
  const checksums = Object.entries(whole).map(([name, text]) => `${checksumOf(text)}  ${name}\n`);

  const folder = join(root, "dist/site");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(whole)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, checksumsName), checksums.join(""));
  writeElementTypes();
}

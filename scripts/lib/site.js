import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { licenceNotices } from "./notices.js";
import { root } from "./process.js";

/** @typedef {Record<string, string>} Files The text of each file, by name. */

const scriptTag = /<script src="([\w.-]+)"><\/script>/g;

/** @param {string} name */
const readSource = (name) => readFileSync(join(root, "web/shell", name), "utf8");

/**
 * The page with its scripts, icon and licences inside it.
 * @param {string} page
 * @param {Files} files
 */
function asSingleFile(page, files) {
  const notices = files["licences.txt"]?.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return page
    .replace(/ *<link rel="manifest".*\n/, "")
    .replace("icon.svg", `data:image/svg+xml,${encodeURIComponent(files["icon.svg"] ?? "")}`)
    .replace("</main>", () => `</main>\n<pre hidden>${notices}</pre>`)
    .replace(scriptTag, (_, name) => `<script>${files[name]}</script>`);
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
  files["variate-lab.html"] = asSingleFile(readSource("site/index.html"), files);

  // Pages name their scripts by release, so that no cache can pair a new page with an old script.
  const release = createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 12);
  for (const page of ["index.html", "embed.html"]) {
    files[page] = (files[page] ?? "").replace(scriptTag, `<script src="$1?release=${release}"></script>`);
  }
  const constants = { RELEASE: JSON.stringify(release), FILES: JSON.stringify(Object.keys(files)) };
  files["service-worker.js"] = (await bundle("web/shell/offline/service-worker.ts", constants)).code;

  const folder = join(root, "dist/site");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeElementTypes();
}

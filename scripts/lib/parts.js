// Splits the page into the script that a course page loads and the parts that it fetches when it needs them.
// web/shell/parts/loader.ts runs them.

import { join } from "node:path";
import { buildChunks, bundle } from "./bundle.js";
import { engineParts } from "./engine-parts.js";
import { root } from "./process.js";

/** @typedef {import("vite").Rollup.OutputChunk} Chunk */

const entries = {
  element: "web/shell/element/index.ts",
  site: "web/shell/site/main.ts",
  frame: "web/shell/embed/frame.ts",
};

/** @returns {import("vite").Plugin} */
function engineSource() {
  /** @type {ReturnType<typeof engineParts> | undefined} */
  let parts;
  return {
    name: "engine-source",
    resolveId: (id) => (id.startsWith("virtual:engine-") ? `\0${id}` : undefined),
    async load(id) {
      if (!id.startsWith("\0virtual:engine-")) return undefined;
      parts ??= engineParts();
      return `export default "${(await parts)[id.endsWith("rest") ? "rest" : "common"]}";`;
    },
    renderDynamicImport: () => ({ left: "loadPart(", right: ")" }),
  };
}

/**
 * Keeps all that the element runs at once in one chunk, whichever other parts use it too.
 * @returns {import("vite").Rollup.GetManualChunk}
 */
function mainChunk() {
  /** @type {Set<string> | undefined} */
  let reached;
  return (id, { getModuleInfo }) => {
    if (!reached) {
      reached = new Set([join(root, entries.element)]);
      for (const each of reached)
        for (const next of getModuleInfo(each)?.importedIds ?? []) reached.add(next);
    }
    return reached.has(id) ? "element" : undefined;
  };
}

/**
 * A browser compiles a function in brackets as the script arrives. Any other it reads twice, the second time on the
 * main thread.
 * @param {readonly Chunk[]} chunks
 * @param {readonly Chunk[]} [late] Those that may never be run.
 */
function asTable(chunks, late = []) {
  /** @param {Chunk} chunk */
  const functionOf = ({ code }) => `function(exports,require,loadPart){${code}}`;
  const rows = [
    ...chunks.map((chunk) => `"./${chunk.fileName}":(${functionOf(chunk)})`),
    ...late.map((chunk) => `"./${chunk.fileName}":${functionOf(chunk)}`),
  ];
  return `{${rows.join(",")}}`;
}

/**
 * @param {(text: string) => string} digestOf
 * @returns {Promise<{ script: string, whole: string, files: Record<string, string>, filesOf: Record<string, string[]>, modules: string[] }>}
 *   The main script, and the same with every part within it. Then the other parts' files by name, and those that
 *   the site's and the frame's pages need before the main script.
 */
export async function buildParts(digestOf) {
  const { chunks, modules } = await buildChunks(
    Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, join(root, path)])),
    { format: "cjs", entryFileNames: "[name].js", chunkFileNames: "[name].js", manualChunks: mainChunk() },
    { plugins: [engineSource()] },
  );
  /** @param {string} fileName */
  const closureOf = (fileName) => {
    const names = new Set([fileName]);
    for (const name of names)
      for (const next of chunks.find((chunk) => chunk.fileName === name)?.imports ?? []) names.add(next);
    return chunks.filter((chunk) => names.has(chunk.fileName));
  };
  const main = closureOf("element.js");
  const others = chunks.filter((chunk) => !main.includes(chunk));
  /** @param {Chunk} chunk */
  const textOf = (chunk) => `document.currentScript.variateParts=${asTable([chunk])};\n`;
  /** @param {Chunk} chunk */
  const fileOf = (chunk) =>
    `part-${chunk.fileName.replace(/^_?(virtual_)?|\.js$/g, "")}.${digestOf(textOf(chunk))}.js`;
  /** @param {string} fileName */
  const neededBy = (fileName) => closureOf(fileName).filter((chunk) => others.includes(chunk));

  /** @type {import("../../web/shell/parts/loader.js").Plan} */
  const plan = {
    files: Object.fromEntries(others.map((chunk) => [`./${chunk.fileName}`, fileOf(chunk)])),
    needs: Object.fromEntries(
      chunks.flatMap(({ dynamicImports }) =>
        dynamicImports.map((name) => [`./${name}`, neededBy(name).map(({ fileName }) => `./${fileName}`)]),
      ),
    ),
    entries: Object.keys(entries).map((name) => `./${name}.js`),
  };
  const loader = await bundle("web/shell/parts/loader.ts", { name: "loader" });
  // The test lets a server-side renderer import the element and get nothing.
  /** @param {readonly Chunk[]} late */
  const scriptOf = (late) =>
    `/*! Variate Lab. MIT licence; see licences.txt beside this file. */
if(typeof customElements!=="undefined")(function(parts){${loader}loader.runParts(parts,${JSON.stringify(plan)})})(${asTable(main, late)});\n`;
  const late = others.filter(({ fileName }) => Object.values(plan.needs).flat().includes(`./${fileName}`));
  return {
    script: scriptOf([]),
    whole: scriptOf(late),
    files: Object.fromEntries(others.map((chunk) => [fileOf(chunk), textOf(chunk)])),
    filesOf: { site: neededBy("site.js").map(fileOf), frame: neededBy("frame.js").map(fileOf) },
    modules,
  };
}

import { join } from "node:path";
import { root } from "./process.js";
import { slimPlot } from "./slim-plot.js";

/**
 * Gives the page its worker as text, so that it can start one from a blob and needs no second file.
 * @returns {import("vite").Plugin}
 */
function workerSource() {
  const name = "virtual:worker-source";
  return {
    name: "worker-source",
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    async load(id) {
      if (id !== `\0${name}`) return undefined;
      return `export default ${JSON.stringify((await bundle("web/core/engine/worker.ts")).code)};`;
    },
  };
}

/**
 * Lit keeps its version lists and metadata on the global object. This gives it a private one, so
 * that a host page's globals are left alone.
 * @returns {import("vite").Plugin}
 */
function privateLit() {
  const name = "\0lit-scope";
  return {
    name: "private-lit",
    resolveId: (id) => (id === name ? id : undefined),
    load: (id) =>
      id === name ? "export const litScope = { ShadowRoot, trustedTypes: self.trustedTypes };" : undefined,
    transform(code, id) {
      if (!/node_modules\/(@lit\/|lit[-/])/.test(id)) return undefined;
      const scoped = code
        .replaceAll("globalThis", "litScope")
        .replaceAll("Symbol.metadata", "litScope.metadata")
        .replace(/(?<!\.)litPropertyMetadata/g, "litScope.$&");
      return `import { litScope } from ${JSON.stringify(name)};${scoped}`;
    },
  };
}

/**
 * One classic script. Unlike a module, it runs from a file, in a sandbox and from another origin.
 * @param {string} entry
 * @param {Record<string, string>} [define]
 * @returns {Promise<{ code: string, modules: string[] }>}
 */
export async function bundle(entry, define = {}) {
  const { build } = await import("vite");
  const built = await build({
    configFile: false,
    root,
    logLevel: "warn",
    define,
    plugins: [workerSource(), privateLit(), slimPlot()],
    esbuild: { legalComments: "none" },
    build: {
      write: false,
      target: "es2022",
      modulePreload: false,
      reportCompressedSize: false,
      rollupOptions: { input: join(root, entry), output: { format: "iife" } },
    },
  });
  const [chunk] = /** @type {import("vite").Rollup.RollupOutput} */ (built).output;
  // Escapes make the script safe under a host's legacy character set, and inside a <script> tag.
  const code = chunk.code.replace(
    /[\u0080-\uffff]|<(?=!--|\/?script)/gi,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return { code, modules: Object.keys(chunk.modules).filter((id) => chunk.modules[id]?.renderedLength) };
}

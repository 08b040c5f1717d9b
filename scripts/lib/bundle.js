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
      return `export default ${JSON.stringify(await bundle("web/core/engine/worker.ts"))};`;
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
 * @param {import("vite").Rollup.InputOption} input
 * @param {import("vite").Rollup.OutputOptions} output
 * @param {Pick<import("vite").InlineConfig, "define" | "plugins">} [more]
 * @returns {Promise<{ chunks: import("vite").Rollup.OutputChunk[], modules: string[] }>}
 */
export async function buildChunks(input, output, { define, plugins = [] } = {}) {
  const { build } = await import("vite");
  const preserveEntrySignatures = output.name ? "strict" : false;
  const built = await build({
    configFile: false,
    root,
    logLevel: "warn",
    define,
    plugins: [...plugins, workerSource(), privateLit(), slimPlot()],
    esbuild: { legalComments: "none" },
    build: {
      write: false,
      // Older than any browser that can run the engine, so that those can at least parse the script and say so.
      target: ["es2021", "safari15"],
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: Infinity,
      rollupOptions: { input, output, preserveEntrySignatures },
    },
  });
  const chunks = /** @type {import("vite").Rollup.RollupOutput} */ (built).output.filter(
    (each) => each.type === "chunk",
  );
  // Escapes make a script safe under a host's legacy character set, and inside a <script> tag.
  for (const chunk of chunks) {
    chunk.code = chunk.code.replace(
      /[\u0080-\uffff]|<(?=!--|\/?script)/gi,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  const modules = chunks.flatMap(({ modules }) =>
    Object.keys(modules).filter((id) => modules[id]?.renderedLength),
  );
  return { chunks, modules };
}

/**
 * One classic script. Unlike a module, it runs from a file, in a sandbox and from another origin.
 * @param {string} entry
 * @param {{ define?: Record<string, string>, name?: string }} [options] `name` is the variable for its exports.
 * @returns {Promise<string>}
 */
export async function bundle(entry, { define, name } = {}) {
  const { chunks } = await buildChunks(join(root, entry), { format: "iife", name }, { define });
  return chunks[0]?.code ?? "";
}

import { join } from "node:path";
import { root } from "./process.js";

/**
 * Gives the page its worker as text, so that it can start one from a blob and needs no second file.
 * @returns {import("vite").Plugin}
 */
export function workerSource() {
  const name = "virtual:worker-source";
  return {
    name: "worker-source",
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    async load(id) {
      if (id !== `\0${name}`) return undefined;
      const { build } = await import("esbuild");
      const { outputFiles } = await build({
        absWorkingDir: root,
        entryPoints: ["web/engine/worker.ts"],
        bundle: true,
        minify: true,
        write: false,
        format: "iife",
        target: "es2022",
        logLevel: "error",
      });
      return `export default ${JSON.stringify(outputFiles[0]?.text)};`;
    },
  };
}

/** Builds the page into dist/site, from the engine that `buildLibrary` left in build/wasm. */
export async function buildSite() {
  const { build } = await import("vite");
  await build({
    configFile: false,
    root: join(root, "web"),
    base: "./",
    logLevel: "warn",
    plugins: [workerSource()],
    build: {
      outDir: join(root, "dist/site"),
      emptyOutDir: true,
      target: "es2022",
      modulePreload: false,
      reportCompressedSize: false,
      // The engine is inside the script, which Vite would warn of as too large.
      chunkSizeWarningLimit: 1500,
    },
  });
}

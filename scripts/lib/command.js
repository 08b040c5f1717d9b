import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { licenceNotices } from "./notices.js";
import { root } from "./process.js";

/**
 * Leaves the engine out, for the command to import the one in dist/library.
 * @type {import("esbuild").Plugin}
 */
const builtLibrary = {
  name: "built-library",
  setup(build) {
    build.onResolve({ filter: /wasm\/library\/(index|input-error)\.js$/ }, () => ({
      path: "../library/index.js",
      external: true,
    }));
    build.onResolve({ filter: /^#(binary|glue)$/ }, () => ({
      errors: [{ text: "The command must not hold a copy of the engine. Import wasm/library/index.js." }],
    }));
  },
};

/** Builds dist/command, with its libraries inside it, so that the package needs no dependencies. */
export async function buildCommand() {
  const folder = join(root, "dist/command");
  rmSync(folder, { recursive: true, force: true });
  const { build } = await import("esbuild");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { main: "command/main.ts", worker: "command/price/worker.ts" },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    plugins: [builtLibrary],
    metafile: true,
    logLevel: "error",
  });
  writeFileSync(join(folder, "licences.txt"), licenceNotices(Object.keys(metafile.inputs)));
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "./cmake.js";
import { root, run } from "./process.js";

/** Builds the engine, and from it the one ES module and the types in dist/library. */
export async function buildLibrary() {
  const folder = compile("wasm", ["variate_wasm"]);
  // The binary travels inside the script. Without import.meta.url, no bundler looks for a file.
  const glue = readFileSync(join(folder, "wasm/variate_wasm.js"), "utf8").replaceAll("import.meta.url", '""');
  writeFileSync(join(folder, "glue.js"), glue);
  // Base64 of gzip compresses in transit to about the size of the gzip; base64 of the binary does not.
  const packed = gzipSync(readFileSync(join(folder, "wasm/variate_wasm.wasm")), { level: 9 });
  writeFileSync(join(folder, "binary.js"), `export default "${packed.toString("base64")}";\n`);

  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: ["wasm/library/index.ts"],
    outfile: "dist/library/index.js",
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "error",
  });
  run(["tsc", "--project", "wasm/library"]);
}

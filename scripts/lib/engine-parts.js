import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { root } from "./process.js";

/** @typedef {{ common: string, rest: string }} EngineParts Each is base64 of gzip. */

/**
 * Zopfli writes ordinary gzip that is about 4% smaller than zlib's, but takes some seconds.
 * @param {Uint8Array} binary
 * @returns {Promise<string>}
 */
async function packTightly(binary) {
  if (process.env.VARIATE_QUICK) return gzipSync(binary).toString("base64");
  const { gzipAsync } = await import("@gfx/zopfli");
  return Buffer.from(await gzipAsync(binary, { numiterations: 5 })).toString("base64");
}

/**
 * Splits the engine that `buildLibrary` left in build/wasm, unless that has been done for the same jobs.
 * @returns {Promise<EngineParts>}
 */
export async function engineParts() {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["scripts/split/split-engine.ts"],
    bundle: true,
    format: "esm",
    write: false,
  });
  const splitter = outputFiles[0]?.text ?? "";
  const packed = readFileSync(join(root, "build/wasm/binary.js"), "utf8").split('"')[1] ?? "";
  const digest = createHash("sha256")
    .update(`${process.env.VARIATE_QUICK}${splitter}${packed}`)
    .digest("hex");
  const file = join(root, "build/wasm/parts.json");
  const kept = existsSync(file) && JSON.parse(readFileSync(file, "utf8"));
  if (kept.digest === digest) return kept;

  /** @type {typeof import("../split/split-engine.js")} */
  const { splitEngine } = await import(
    `data:text/javascript;base64,${Buffer.from(splitter).toString("base64")}`
  );
  const { common, rest } = await splitEngine(gunzipSync(Buffer.from(packed, "base64")));
  const parts = { common: await packTightly(common), rest: gzipSync(rest, { level: 9 }).toString("base64") };
  writeFileSync(file, JSON.stringify({ ...parts, digest }));
  return parts;
}

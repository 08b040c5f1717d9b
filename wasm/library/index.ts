import binary from "#binary";
import type { Engine } from "./engine.js";
import { instantiate } from "./instantiate.js";
import { unpack } from "./unpack.js";

export type * from "./batch.js";
export type * from "./calibration.js";
export type * from "./catalogue.js";
export type { Engine } from "./engine.js";
export { InputError } from "./input-error.js";
export type * from "./inside.js";
export type * from "./request.js";
export type * from "./result.js";

/** The module is inside this script, so nothing is fetched. */
let compiled: Promise<WebAssembly.Module> | undefined;

/** Starts an engine. Load one and keep it: each has its own memory. */
export async function load(): Promise<Engine> {
  compiled ??= unpack(binary).then((bytes) => WebAssembly.compile(bytes));
  return instantiate(await compiled);
}

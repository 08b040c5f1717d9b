import { compile } from "./compile.js";
import type { Engine } from "./engine.js";
import { instantiate } from "./instantiate.js";

export type * from "./batch.js";
export type * from "./calibration.js";
export type * from "./catalogue.js";
export type { Engine } from "./engine.js";
export { InputError } from "./input-error.js";
export type * from "./inside.js";
export type * from "./request.js";
export type * from "./result.js";

/** Starts an engine. Load one and keep it: each has its own memory. */
export async function load(): Promise<Engine> {
  return instantiate(await compile());
}

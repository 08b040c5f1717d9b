// A result is tied to the inputs that made it. Whatever shows one asks here whether it still holds.

import { fingerprint } from "../request/paths.js";

export const earlierInputs = "This is for earlier inputs.";

export interface Made<Value> {
  value: Value;
  /** The fingerprint of its inputs. */
  from: string | undefined;
}

export function made<Value>(value: Value, inputs: unknown): Made<Value> {
  return { value, from: fingerprint(inputs) };
}

/** Undefined inputs are ones that cannot be worked on, and nothing belongs to them. */
export function belongsTo(result: Made<unknown> | undefined, inputs: unknown): boolean {
  return result !== undefined && inputs !== undefined && result.from === fingerprint(inputs);
}

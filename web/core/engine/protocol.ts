import type { Engine } from "../../../wasm/library/engine.js";
import { InputError } from "../../../wasm/library/input-error.js";
import { time, withCost } from "./stopwatch.js";

export interface Call {
  name: keyof Engine;
  values: unknown[];
  /** Whether to answer with a `Timed` value. */
  timed?: boolean;
}

/** An error's class does not survive a message, so it travels as plain data. `isStated` if it is fit to show. */
export type Reply =
  { value: unknown; seconds?: number } | { message: string; field?: string; isStated?: boolean };

export function answer(engine: Engine, { name, values, timed }: Call): Reply {
  const call = (): unknown => Reflect.apply(engine[name], engine, values);
  try {
    const started = performance.now();
    const value = timed ? time(call) : call();
    return { value, seconds: (performance.now() - started) / 1000 };
  } catch (error) {
    if (error instanceof InputError) return { message: error.message, field: error.field };
    return { message: String(error) };
  }
}

/** Whether the engine itself failed, so that its memory can no longer be trusted. */
export function isCrash(reply: Reply): boolean {
  return "message" in reply && reply.field === undefined;
}

export function unwrap(reply: Reply): unknown {
  if ("value" in reply) return withCost(reply.value, reply.seconds ?? 0);
  if (reply.field !== undefined) throw new InputError(reply.field, reply.message);
  throw new Error(reply.isStated ? reply.message : `The engine stopped unexpectedly (${reply.message}).`);
}

import type { Engine } from "../../wasm/library/engine.js";
import { InputError } from "../../wasm/library/input-error.js";

export interface Call {
  name: keyof Engine;
  values: unknown[];
  /** Whether to answer with a `Timed` value. */
  timed?: boolean;
}

export interface Timed<Value> {
  value: Value;
  seconds: number;
}

/** An error's class does not survive a message, so it travels as plain data. */
export type Reply = { value: unknown } | { message: string; field?: string };

/** A browser's clock ticks in tenths of a millisecond at best, so a quick call is repeated. */
function time<Value>(call: () => Value): Timed<Value> {
  const leastMilliseconds = 2;
  const mostRepeats = 10_000;
  let start = performance.now();
  const value = call();
  let repeats = 1;
  if (performance.now() - start < leastMilliseconds) {
    // The first call ran cold, and is not counted.
    start = performance.now();
    for (repeats = 0; repeats < mostRepeats && performance.now() - start < leastMilliseconds; repeats++)
      call();
  }
  return { value, seconds: (performance.now() - start) / 1000 / Math.max(repeats, 1) };
}

export function answer(engine: Engine, { name, values, timed }: Call): Reply {
  const call = (): unknown => Reflect.apply(engine[name], engine, values);
  try {
    return { value: timed ? time(call) : call() };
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
  if ("value" in reply) return reply.value;
  throw reply.field === undefined
    ? new Error(`The engine stopped unexpectedly (${reply.message}).`)
    : new InputError(reply.field, reply.message);
}

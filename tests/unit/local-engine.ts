import { load, InputError as Refusal } from "variate-lab";
import { InputError } from "../../wasm/library/input-error.js";
import { connect } from "../../web/core/engine/client.js";
import type { Memo } from "../../web/core/engine/memo.js";
import type { Call } from "../../web/core/engine/protocol.js";

export const engine = await load();

/** A clock that goes by the size, so that a race has one outcome on every machine. */
function secondsFor(values: unknown[]): number {
  const { method = {} } = values[0] as { method?: { steps?: number; points?: number; paths?: number } };
  const { steps = 1, points = steps, paths = 0 } = method;
  return 1e-5 + 1e-8 * steps * points + 1e-6 * paths;
}

async function run({ name, values, timed }: Call): Promise<unknown> {
  try {
    const value: unknown = Reflect.apply(engine[name], engine, values);
    return timed ? { value, seconds: secondsFor(values) } : value;
  } catch (error) {
    // The built library has its own copy of the class.
    throw error instanceof Refusal ? new InputError(error.field, error.message) : error;
  }
}

/** The page's client, over an engine in this thread. */
export const client = connect({ run, size: 2 } as unknown as Memo, new AbortController().signal);

// The calculator's state driven against the real engine, with no browser.

import { setImmediate } from "node:timers/promises";
import { load } from "variate-lab";
import type { Request } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import { type Action, type CalculatorState, initialState } from "../../../web/core/state/calculator.js";
import { findExample, stateOfExample, stateOfRequest } from "../../../web/core/state/job.js";
import { askForVerdict, isReviewed, toPrice } from "../../../web/core/state/standing.js";
import { update } from "../../../web/core/state/update.js";

export const library = await load();
export const catalogue = library.catalogue();

export const engine = {
  catalogue: async () => catalogue,
  async offer(request: Request) {
    try {
      return library.offer(request);
    } catch (error) {
      // The built library has its own copy of the class.
      const { field, message } = error as InputError;
      throw field === undefined ? error : new InputError(field, message);
    }
  },
};

/** The state once the engine has answered all that it asks. Whatever suits its method is taken as priced. */
export async function answered(given: CalculatorState): Promise<CalculatorState> {
  let state = given;
  do state = update(state, { type: "reviewed", verdict: await askForVerdict(engine, state) });
  while (!isReviewed(state));
  const request = toPrice(state)?.request;
  return request && !state.review?.value.objections.length
    ? update(state, { type: "accepted", request })
    : state;
}

export async function after(given: CalculatorState, ...actions: Action[]): Promise<CalculatorState> {
  let state = given;
  for (const action of actions) state = await answered(update(state, action));
  return state;
}

/** An author's figure, on an example or a request. */
export async function figure(source: string | Request, inputs?: readonly string[]): Promise<CalculatorState> {
  // The engine answers at once here, so a long run of tests would never let the runner report.
  await setImmediate();
  const job = typeof source === "string" ? stateOfExample(findExample(source)) : stateOfRequest(source);
  const restricted = update(initialState(), { type: "restrict", changes: { inputs } });
  return after(restricted, { type: "load", job, home: { job, isAuthors: true } });
}

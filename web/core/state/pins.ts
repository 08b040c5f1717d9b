// A pin keeps a job's curves on the charts while the inputs change.

import type { Request, Time } from "../../../wasm/library/index.js";
import { inYears } from "../request/dates.js";
import { sections, withoutGreeks } from "../request/fields.js";
import { isObject } from "../request/paths.js";

/** A section that a pin leaves out follows the job's, so `{ method }` compares two methods under one slider. */
export type Pin = Partial<Request<Time>>;

/** More could not be told apart on a chart. */
export const mostPins = 3;

/** The pins among outside data. Their fields have still to be checked by the engine. */
export function knownPins(given: unknown): Pin[] {
  const sectionsOf = (pin: Record<string, unknown>): Pin =>
    Object.fromEntries(sections.flatMap((name) => (isObject(pin[name]) ? [[name, pin[name]]] : [])));
  const pins = Array.isArray(given) ? given.filter(isObject).map(sectionsOf) : [];
  return pins.filter((pin) => Object.keys(pin).length > 0).slice(0, mostPins);
}

/** It states its method, or it would follow the job's. */
export function pinOf(request: Request): Pin {
  return { method: { kind: "auto" }, ...withoutGreeks(request) };
}

export function pinnedRequest(pin: Pin, request: Request): Request {
  return inYears({ ...withoutGreeks(request), ...pin });
}

export function followsInputs(pin: Pin): boolean {
  return Object.keys(pin).every((name) => name === "method");
}

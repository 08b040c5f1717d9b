// A pin keeps a job's curves on the charts while the inputs change.

import type { Request, Time } from "../../../wasm/library/index.js";
import { inYears } from "../request/dates.js";
import { sections, withoutGreeks } from "../request/fields.js";
import { isObject, isSame } from "../request/paths.js";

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

/** Whether a pin is the job by another method, so that it may either follow the inputs or keep them. */
export function differsOnlyInMethod(pin: Pin, request: Request<Time>): boolean {
  const own = pinOf(inYears(request));
  const pinned = pinnedRequest(pin, own as Request);
  return sections.every((name) => isSame(pinned[name], own[name]) === (name !== "method"));
}

/** The job with each such pin following the inputs, or else keeping them as they are now. */
export function withPinsFollowing<Job extends { request: Request<Time>; pins?: readonly Pin[] }>(
  job: Job,
  follows: boolean,
): Job {
  const { request, pins } = job;
  const change = ({ method }: Pin): Pin => (follows ? { method } : { ...pinOf(inYears(request)), method });
  return pins
    ? { ...job, pins: pins.map((pin) => (differsOnlyInMethod(pin, request) ? change(pin) : pin)) }
    : job;
}

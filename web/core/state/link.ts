// The state as a URL's fragment: `v=1&example=NAME&request=JSON&view=NAME&settings=JSON&units=engine`,
// and for an implied volatility `&quote=PRICE&unknown=volatility`.
// Whatever the example already says is left out.

import type { Request } from "../../../wasm/library/index.js";
import { isObject, isSame } from "../request/paths.js";
import { type Reading, refuse } from "../typing/reading.js";
import { findExample, knownSettings, type LabState, stateOfExample, stateOfRequest } from "./job.js";
import { viewNames } from "./views.js";

const version = "1";
/** The parts of a state, and the options of an embedded figure, which share its fragment. */
export const partNames =
  "example request view settings units quote unknown views inputs theme heading title".split(" ");

function encode(text: string): string {
  // A fragment may hold colons and commas, and is shorter and easier to read with them.
  return encodeURIComponent(text).replaceAll("%3A", ":").replaceAll("%2C", ",");
}

export function writeLink(state: LabState): string {
  const example = findExample(state.example);
  const usual = example ? stateOfExample(example) : stateOfRequest(state.request);
  const parts = {
    v: version,
    example: example?.name,
    view: state.view === usual.view ? undefined : state.view,
    units: state.units === usual.units ? undefined : state.units,
    quote: state.quote && String(state.quote.price),
    unknown: state.quote?.isUnknown ? "volatility" : undefined,
    settings: isSame(state.settings, usual.settings) ? undefined : JSON.stringify(state.settings),
    request: example && isSame(state.request, usual.request) ? undefined : JSON.stringify(state.request),
  };
  return Object.entries(parts)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(value)}`))
    .join("&");
}

/** Undefined if there is no text, and null if it is not a JSON object. */
function readObject(text: string | null): Record<string, unknown> | null | undefined {
  if (text === null) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : null;
  } catch {
    return null;
  }
}

/** A fragment's parts. One copied out of HTML has `&amp;` between them. */
export function partsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, "").replace(/&(amp;|#0*38;)+/gi, "&"));
}

/** Reads a fragment, with or without its #. The request in it has still to be checked by the engine. */
export function readLink(fragment: string): Reading<LabState> {
  const text = fragment.replace(/^#/, "");
  if (text === "") return { ok: true, value: stateOfExample() };
  const damaged = refuse("This link is damaged, perhaps cut short in copying.");
  const parts = partsOf(text);
  // An address written by hand may leave out the version.
  const written = parts.get("v") ?? (partNames.some((name) => parts.has(name)) ? version : undefined);
  if (written !== version) {
    return Number(written) > Number(version)
      ? refuse("This link comes from a newer version of Variate Lab.")
      : damaged;
  }

  const name = parts.get("example");
  const example = findExample(name ?? undefined);
  const request = readObject(parts.get("request")) as Request | null | undefined;
  const settings = readObject(parts.get("settings"));
  if (request === null || settings === null) return damaged;
  if (name !== null && !example && !request) return refuse("This link names an example that does not exist.");

  const usual = request && !example ? stateOfRequest(request) : stateOfExample(example);
  const view = viewNames.find((known) => known === (parts.get("view")?.toLowerCase() ?? usual.view));
  if (!view) return damaged;
  const units = parts.get("units")?.toLowerCase() === "engine" ? "engine" : "textbook";
  const price = Number(parts.get("quote")?.trim() || Number.NaN);
  return {
    ok: true,
    value: {
      ...usual,
      request: request ?? usual.request,
      view,
      settings: settings ? knownSettings(settings) : usual.settings,
      units,
      ...(Number.isFinite(price) && { quote: { price, isUnknown: parts.get("unknown") === "volatility" } }),
    },
  };
}

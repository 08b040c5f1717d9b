// The state as a URL's fragment: `v=1&example=NAME&request=JSON&view=NAME&settings=JSON&units=engine`,
// and for an implied volatility `&quote=PRICE&unknown=volatility`.
// Whatever the example already says is left out. Another workspace has `v=1&workspace=NAME&PART=JOB`.

import type { Request } from "../../../wasm/library/index.js";
import { isObject, isSame } from "../request/paths.js";
import { type Reading, refuse } from "../typing/reading.js";
import { findExample, knownSettings, type LabState, stateOfExample, stateOfRequest } from "./job.js";
import { knownPins } from "./pins.js";
import { viewNames } from "./views.js";
import { jobParts, knownWorkspace, type OtherWorkspace, writeJob } from "./workspaces.js";

const version = "1";
/** The parts of a state, and the options of an embedded figure, which share its fragment. */
export const partNames = [
  ...["example", "request", "view", "settings", "units", "quote", "unknown", "pins"],
  ...["workspace", ...Object.values(jobParts)],
  ...["workspaces", "views", "inputs", "theme", "heading", "title"],
  ...["layout", "chart", "caption", "question", "student"],
];

function encode(text: string): string {
  // A fragment may hold colons and commas, and is shorter and easier to read with them.
  return encodeURIComponent(text).replaceAll("%3A", ":").replaceAll("%2C", ",");
}

type Parts = Record<string, string | undefined>;

function unitsPart({ units }: LabState): string | undefined {
  return units === "textbook" ? undefined : units;
}

function calculatorParts(state: LabState): Parts {
  const example = findExample(state.example);
  const usual = example ? stateOfExample(example) : stateOfRequest(state.request);
  return {
    example: example?.name,
    view: state.view === usual.view ? undefined : state.view,
    units: unitsPart(state),
    quote: state.quote && String(state.quote.price),
    unknown: state.quote?.isUnknown ? "volatility" : undefined,
    settings: isSame(state.settings, usual.settings) ? undefined : JSON.stringify(state.settings),
    pins: state.pins?.length ? JSON.stringify(state.pins) : undefined,
    request: example && isSame(state.request, usual.request) ? undefined : JSON.stringify(state.request),
  };
}

/** The state's parts, under the names that they have in a link and as attributes. */
export function partsOfState(state: LabState): [string, string][] {
  const { workspace, jobs } = state;
  const parts = workspace
    ? { workspace, units: unitsPart(state), [jobParts[workspace]]: writeJob(jobs?.[workspace]) }
    : calculatorParts(state);
  return Object.entries(parts).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

export function writeLink(state: LabState): string {
  return [["v", version] as const, ...partsOfState(state)]
    .map(([name, value]) => `${name}=${encode(value)}`)
    .join("&");
}

/** Text that is not JSON stays text, so that its refusal can say what is wrong with it. */
export function readJson(text: string | null): unknown {
  try {
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return text;
  }
}

/** Undefined if there is no text, and null if it is not a JSON object. */
function readObject(text: string | null): Record<string, unknown> | null | undefined {
  const value = readJson(text);
  return value === undefined || isObject(value) ? value : null;
}

/** A fragment's parts. One copied out of HTML has `&amp;` between them. */
export function partsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, "").replace(/&(amp;|#0*38;)+/gi, "&"));
}

/** Undefined if the workspace or its job cannot be read. A job's part implies its workspace. */
function readWorkspace(parts: URLSearchParams): Pick<LabState, "workspace" | "jobs"> | undefined {
  const others = Object.keys(jobParts) as OtherWorkspace[];
  const implied = others.find((name) => parts.has(jobParts[name])) ?? "calculator";
  const workspace = knownWorkspace(parts.get("workspace") || implied);
  if (!workspace || workspace === "calculator") return workspace && {};
  const text = parts.get(jobParts[workspace]);
  if (!text) return { workspace };
  const job = text.startsWith("{") ? readObject(text) : text;
  return job === null ? undefined : { workspace, jobs: { [workspace]: job } };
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
  const elsewhere = readWorkspace(parts);
  const pins = readJson(parts.get("pins")) ?? [];
  if (request === null || settings === null || !elsewhere || !Array.isArray(pins)) return damaged;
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
      ...elsewhere,
      request: request ?? usual.request,
      view,
      settings: settings ? knownSettings(settings) : usual.settings,
      units,
      ...(pins.length > 0 && { pins: knownPins(pins) }),
      ...(Number.isFinite(price) && { quote: { price, isUnknown: parts.get("unknown") === "volatility" } }),
    },
  };
}

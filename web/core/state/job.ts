import type { Request, Time } from "../../../wasm/library/index.js";
import { type Example, examples } from "../content/examples.js";
import { isObject } from "../request/paths.js";
import type { Pin } from "./pins.js";
import { type ViewName, type ViewSettings, viewNames } from "./views.js";
import type { Jobs, OtherWorkspace } from "./workspaces.js";

export type GreekUnits = "textbook" | "engine";

/** All that the laboratory keeps. A link holds the part that belongs to the open workspace. */
export interface LabState {
  request: Request<Time>;
  /** The example that the request came from, perhaps since changed. */
  example?: string;
  view: ViewName;
  settings: Partial<Record<ViewName, ViewSettings>>;
  units: GreekUnits;
  /** The market price whose implied volatility is wanted. `isUnknown` if the volatility is left empty for it. */
  quote?: { price: number; isUnknown: boolean };
  pins?: readonly Pin[];
  /** The open workspace, if it is not the calculator. */
  workspace?: OtherWorkspace;
  jobs?: Jobs;
}

export function findExample(name: string | undefined): Example | undefined {
  return examples.find((example) => example.name === name);
}

export function stateOfExample(
  { name, request, view = "convergence", vary, controls, settings }: Example = examples[0],
): LabState {
  const own: LabState["settings"] = settings ? { [view]: settings } : {};
  if (vary || controls) own.convergence = { vary, controls };
  return { request, example: name, view, settings: own, units: "textbook" };
}

export function stateOfRequest(request: Request<Time>): LabState {
  return { request, view: "convergence", settings: {}, units: "textbook" };
}

/** The settings among outside data that are objects, and belong to a view. */
export function knownSettings(given: unknown): LabState["settings"] {
  const entries = viewNames.map((view) => [view, isObject(given) && given[view]]);
  return Object.fromEntries(entries.filter(([, settings]) => isObject(settings)));
}

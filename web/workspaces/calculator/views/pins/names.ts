// Each pin is named by how it differs from the job, and the job by how it differs from its pins.

import type { Catalogue, Request } from "../../../../../wasm/library/index.js";
import {
  controlOf,
  type Field,
  fieldsOf,
  kindOf,
  type Section,
  sections,
} from "../../../../core/request/fields.js";
import { isSame, valueAt } from "../../../../core/request/paths.js";
import { followsInputs, type Pin, pinnedRequest } from "../../../../core/state/pins.js";
import { capitalised } from "../../../../core/text/grammar.js";
import { choiceLabel, controlLabel, inSentence, wordingOf } from "../../../../core/text/labels.js";
import { fieldsIn } from "../../../../core/text/subject.js";
import type { Role } from "../../../../ui/charts/roles.js";

export interface Pinned {
  request: Request;
  /** Empty while it is the same as the job, and so is not drawn. */
  name: string;
  role: Role;
  /** For its curve without the control, if it has one. */
  plainRole: Role;
  /** Whether it follows the inputs. Undefined if it differs in more than its method, and so cannot. */
  follows?: boolean;
}

export interface Pins {
  all: readonly Pinned[];
  /** The job's own side of what differs. Empty if the pins differ from it in too many ways to say. */
  ownName: string;
}

export const noPins: Pins = { all: [], ownName: "" };

const pinRoles = [
  { role: "first-pin", plainRole: "first-pin-plain" },
  { role: "second-pin", plainRole: "second-pin-plain" },
  { role: "third-pin", plainRole: "third-pin-plain" },
] as const;
const mostInName = 3;
const mostInOwnName = 2;
/** Choices that are clear without their field's name. */
const selfEvident = ["lattice", "scheme", "formula", "right", "barrier"];

/** A field, or a whole section where its kinds differ. */
type Difference = Field | Section;

function pathOf(difference: Difference): string {
  return typeof difference === "string" ? difference : difference.path;
}

function settingOf(request: Request, field: Field): unknown {
  const value = valueAt(request, field.path) ?? field.default;
  return isSame(value, []) ? undefined : value;
}

function differences(catalogue: Catalogue, first: Request, second: Request): Difference[] {
  return sections.flatMap((section): Difference[] => {
    if (kindOf(first, section) !== kindOf(second, section)) return section === "market" ? [] : [section];
    return fieldsOf(catalogue, first, section).filter(
      (field) => !isSame(settingOf(first, field), settingOf(second, field)),
    );
  });
}

function nameField(request: Request, field: Field): string {
  const { name, path } = field;
  const value = settingOf(request, field);
  const wording = wordingOf(request, path);
  const label = inSentence(wording.label);
  if (name === "control") return inSentence(controlLabel(String(value)));
  if (name === "exercise") return Array.isArray(value) ? "Bermudan" : choiceLabel(String(value));
  if (value === undefined) return wording.empty ? `${label} ${inSentence(wording.empty)}` : `no ${label}`;
  if (typeof value === "boolean") return value ? label : `no ${label}`;
  if (typeof value === "string" && name === "sampling") return `${choiceLabel(value, name)} ${label}`;
  if (typeof value === "string" && selfEvident.includes(name)) return choiceLabel(value, name);
  return fieldsIn(kindOf(request, path.split(".")[0] as Section), { [name]: value });
}

function nameBy(request: Request, some: readonly Difference[]): string {
  const words = some.map((each) =>
    typeof each === "string" ? choiceLabel(String(kindOf(request, each))) : nameField(request, each),
  );
  const distinct = [...new Set(words)];
  const rest = distinct.length - mostInName;
  const name = distinct.slice(0, mostInName).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
  return capitalised(name);
}

export function namePins(catalogue: Catalogue, request: Request, pins: readonly Pin[]): Pins {
  const found = pins.flatMap((pin, index) => {
    const pinned = pinnedRequest(pin, request);
    const differing = differences(catalogue, pinned, request);
    const canFollow = differing.every((each) => pathOf(each).startsWith("method"));
    const follows = canFollow && pin.method ? followsInputs(pin) : undefined;
    const strokes = pinRoles[index];
    return strokes ? { differing, pinned: { request: pinned, ...strokes, follows } } : [];
  });
  const everyDifference = found.flatMap(({ differing }) => differing);
  const isBrief = new Set(everyDifference.map(pathOf)).size <= mostInOwnName;
  return {
    all: found.map(({ differing, pinned }) => ({ ...pinned, name: nameBy(pinned.request, differing) })),
    ownName: isBrief ? nameBy(request, everyDifference) : "",
  };
}

/** The pins that differ from the job. */
export function drawnPins({ all }: Pins): Pinned[] {
  return all.filter(({ name }) => name !== "");
}

export function pinLabel(name: string): string {
  return `Pinned: ${name}`;
}

/** One of a pin's curves. If the pin has a control, this says whether the curve does. */
export function curveLabel({ name, request }: Pinned, control = controlOf(request)): string {
  if (controlOf(request) === "none") return pinLabel(name);
  // The name may mention the control already.
  const others = name.split(", ").filter((part) => !/ controls?$/.test(part));
  const own = others.length > 0 ? inSentence(controlLabel(control)) : controlLabel(control);
  return pinLabel([...others, own].join(", "));
}

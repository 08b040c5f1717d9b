// Choices that take entries off the form. Each sets them aside, and the opposite choice brings them back.

import type { Catalogue, Request, Time } from "../../../wasm/library/index.js";
import {
  controlOf,
  controlSetting,
  type Field,
  fieldsOfKind,
  kindOf,
  kindsIn,
  type Section,
  sections,
} from "../request/fields.js";
import { startingValue } from "../request/kinds.js";
import { controlSettings } from "../request/methods.js";
import { isObject, isSame, valueAt, withValue } from "../request/paths.js";
import { wordingIn } from "../text/labels.js";
import { type Draft, keepingText, meaningOf, requestOf, setAside, Typed, withEntries } from "./draft.js";

/** Where a kind's entries wait. */
export function placeOf(section: Section, kind: string): string {
  return `${section}:${kind}`;
}

/** One kind's entries in its section. */
interface Filled {
  kind: string;
  entries: unknown;
}

/** The entry that `source` has for a field of another kind, if the two share the field. */
function sharedEntry(
  catalogue: Catalogue,
  section: Section,
  source: Filled,
  kind: string,
  field: Field,
): { entry: unknown } | undefined {
  const own = fieldsOfKind(catalogue, section, source.kind).find(({ name }) => name === field.name);
  if (!own || wordingIn(source.kind, own.name).label !== wordingIn(kind, field.name).label) return undefined;
  const entry = valueAt(source.entries, field.name);
  // A floating or average strike cannot be a fixed one, nor a curve one number.
  if (own.words?.some((word) => word === entry)) return undefined;
  if (field.required && !own.required && meaningOf(entry) === undefined) return undefined;
  return Array.isArray(entry) && own.type !== field.type ? undefined : { entry };
}

function kindsAside(catalogue: Catalogue, { aside }: Draft, section: Section): Filled[] {
  return kindsIn(catalogue, section)
    .filter(({ kind }) => placeOf(section, kind) in aside)
    .map(({ kind }) => ({ kind, entries: aside[placeOf(section, kind)] }));
}

/** Sets a kind aside. What was changed since it came to the form goes to the kinds that share the field. */
function leave(catalogue: Catalogue, draft: Draft, section: Section, leaving: Filled): Draft {
  const onArrival = draft.aside[placeOf(section, leaving.kind)] ?? leaving.entries;
  let left = draft;
  for (const { kind, entries } of kindsAside(catalogue, draft, section)) {
    const updated = fieldsOfKind(catalogue, section, kind).reduce((changed, field) => {
      const shared = sharedEntry(catalogue, section, leaving, kind, field);
      if (!shared || isSame(shared.entry, valueAt(onArrival, field.name))) return changed;
      const wouldFlatten = field.type === "curve" && Array.isArray(valueAt(entries, field.name));
      return wouldFlatten && section === "model" ? changed : withValue(changed, field.name, shared.entry);
    }, entries);
    left = setAside(left, placeOf(section, kind), updated);
  }
  return setAside(left, placeOf(section, leaving.kind), leaving.entries);
}

/** A kind's entries the first time that it is chosen: what other kinds share with it, and starting values. */
function firstEntries(
  catalogue: Catalogue,
  request: Request,
  section: Section,
  kind: string,
  sources: readonly Filled[],
): unknown {
  return fieldsOfKind(catalogue, section, kind).reduce(
    (entries, field) => {
      const [shared] = sources.flatMap(
        (source) => sharedEntry(catalogue, section, source, kind, field) ?? [],
      );
      // An optional group of fields starts only when it is ticked.
      const waits = field.type === "object" && !field.required;
      const entry = shared || waits ? shared?.entry : startingValue(request, kind, field);
      return withValue(entries, field.name, entry);
    },
    section === "market" ? {} : { kind },
  );
}

/** `request` is the one from before the choice, which may change several sections. */
function turn(catalogue: Catalogue, request: Request, draft: Draft, section: Section, kind: string): Draft {
  const leaving = { kind: kindOf(request, section), entries: valueAt(draft.entries, section) };
  if (leaving.kind === kind) return draft;
  const left = leave(catalogue, draft, section, leaving);
  const entries =
    left.aside[placeOf(section, kind)] ??
    firstEntries(catalogue, request, section, kind, [leaving, ...kindsAside(catalogue, left, section)]);
  return withEntries(setAside(left, placeOf(section, kind), entries), { [section]: entries });
}

/** The kinds that a section's menu offers. A basket has a model of its own. */
export function kindsOnOffer(
  catalogue: Catalogue,
  request: Request,
  section: "contract" | "model",
): string[] {
  const kinds = kindsIn(catalogue, section).map(({ kind }) => kind);
  const isBasket = request.contract.kind === "basket";
  return section === "contract" ? kinds : kinds.filter((kind) => (kind === "correlated") === isBasket);
}

export function withKind(
  catalogue: Catalogue,
  draft: Draft,
  section: "contract" | "model",
  kind: string,
): Draft {
  const request = requestOf(draft);
  if (!kindsOnOffer(catalogue, request, section).includes(kind)) return draft;
  const turned = turn(catalogue, request, draft, section, kind);
  const market = kindOf(requestOf(turned), "market");
  if (market === kindOf(request, "market")) return turned;
  const model =
    kind === "basket" ? "correlated" : String(draft.aside["model before basket"] ?? "black-scholes");
  const moved = turn(catalogue, request, turn(catalogue, request, turned, "market", market), "model", model);
  return setAside(moved, "model before basket", request.model.kind);
}

/** The forms that one field can take: a number or a curve, dates or a word, a group or nothing. */
function shapeOf(entry: unknown): string {
  if (entry instanceof Typed) return "number";
  if (Array.isArray(entry)) return "list";
  return isObject(entry) || typeof entry === "number" ? typeof entry : "word";
}

/** The draft with a menu's or tick box's choice. If it changes the field's shape, `value` is only a start. */
export function withChoice(draft: Draft, path: string, value: unknown): Draft {
  const entry = valueAt(draft.entries, path);
  const [from, to] = [shapeOf(entry), shapeOf(value)];
  if (from === to) return withEntries(draft, { [path]: value });
  const owner = path.startsWith("method.") ? kindOf(requestOf(draft), "method") : "";
  const place = (shape: string) => `${path}:${owner}:${shape}`;
  const returning = to === "word" ? undefined : draft.aside[place(to)];
  return withEntries(setAside(draft, place(from), entry), { [path]: returning ?? value });
}

export function withControlChoice(draft: Draft, control: string): Draft {
  const request = requestOf(draft);
  const place = (name: string) => `method.control:${kindOf(request, "method")}:${name}`;
  const left = setAside(draft, place(controlOf(request)), valueAt(draft.entries, "method"));
  const settings = controlSettings.map((name) => [
    `method.${name}`,
    valueAt(left.aside[place(control)], name),
  ]);
  return withEntries(left, {
    "method.control": controlSetting(control),
    ...Object.fromEntries(settings),
  });
}

/** The draft with a whole request in it, as when a view opens one of its runs. */
export function withRequest(draft: Draft, request: Request<Time>): Draft {
  const before = requestOf(draft);
  const left = sections.reduce(
    (changed, section) =>
      setAside(changed, placeOf(section, kindOf(before, section)), valueAt(draft.entries, section)),
    draft,
  );
  return { ...left, entries: keepingText(draft.entries, request) as object, displaced: undefined };
}

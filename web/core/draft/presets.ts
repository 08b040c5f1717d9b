import type { Catalogue } from "../../../wasm/library/index.js";
import { familyOf, memberOf, presets } from "../request/families.js";
import { fieldsOfKind } from "../request/fields.js";
import { startingValue } from "../request/kinds.js";
import { nameOf, valueAt } from "../request/paths.js";
import { withKind } from "./choices.js";
import { type Changes, type Draft, requestOf, setAside, withEntries } from "./draft.js";

/** The kind that a family was left on, or else its first. */
export function lastMemberOf({ aside }: Draft, first: string): string {
  return String(aside[`family:${first}`] ?? first);
}

/** The draft with a kind of contract, or a preset. The entries that either replaces wait for its return. */
export function withMember(catalogue: Catalogue, given: Draft, member: string): Draft {
  const kind = presets[member]?.kind ?? member;
  const leaving = requestOf(given).contract.kind;
  // A preset's strike or exercise is not the reader's, and must not be shared with the next kind.
  const isLeavingPreset = kind !== leaving && `preset:${leaving}` in given.aside;
  const plain = isLeavingPreset ? withMember(catalogue, given, leaving) : given;
  const remembering = setAside(plain, `family:${familyOf(leaving).members[0]}`, memberOf(requestOf(given)));
  const draft = withKind(catalogue, remembering, "contract", kind);
  const request = requestOf(draft);
  const present = memberOf(request);
  const preset = presets[member] ?? presets[present];
  // Coming back to a kind from another brings it back as it was left.
  const isReturn = member === kind && leaving !== kind;
  if (!preset || present === member || isReturn) return draft;
  const paths = Object.keys(preset.entries(request));
  const changes = (valueFor: (path: string) => unknown) =>
    Object.fromEntries(paths.map((path) => [path, valueFor(path)]));
  const start = (path: string) => {
    const field = fieldsOfKind(catalogue, "contract", kind).find(({ name }) => name === nameOf(path));
    // A list has an entry for each asset, so it stays.
    return field && field.type !== "numbers"
      ? startingValue(request, kind, field)
      : valueAt(draft.entries, path);
  };
  const left = setAside(
    draft,
    `preset:${present}`,
    changes((path) => valueAt(draft.entries, path)),
  );
  const waiting = left.aside[`preset:${member}`] as Changes | undefined;
  const fits = (path: string) =>
    valueAt(waiting?.[path], "length") === valueAt(draft.entries, `${path}.length`);
  const isUsable = waiting && paths.every((path) => !Array.isArray(waiting[path]) || fits(path));
  return withEntries(left, isUsable ? waiting : (presets[member]?.entries(request) ?? changes(start)));
}

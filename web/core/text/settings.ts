// Names for the inputs that a reader could overlook: those under a closed More, and those that a choice drops.

import type { Catalogue, Request } from "../../../wasm/library/index.js";
import { allFieldsOf, type Field, hasEarlyExercise } from "../request/fields.js";
import { isSame, isWithin, valueAt } from "../request/paths.js";
import { counted } from "./grammar.js";
import { choiceLabel, inSentence, wordingOf } from "./labels.js";

function nameSetting(request: Request, { path, name }: Field): string {
  const value = valueAt(request, path);
  if (name === "exercise")
    return `${Array.isArray(value) ? "Bermudan" : choiceLabel(String(value))} exercise`;
  if (name === "dividends" && Array.isArray(value)) return counted(value.length, "dividend");
  const words = inSentence(wordingOf(request, path).label);
  if (name === "underlying") return `choice of ${value} as the underlying`;
  if (Array.isArray(value) && name !== "forwards") return `${words} curve`;
  return value === false ? `${words} off` : words;
}

/** The fields among these that hold something other than their default. */
export function nameSettings(request: Request, fields: readonly Field[]): string[] {
  return fields
    .filter(({ path, default: usual }) => {
      const value = valueAt(request, path);
      return value !== undefined && !isSame(value, usual) && !isSame(value, []);
    })
    .map((field) => nameSetting(request, field));
}

/** Says what a change of contract took out of the job, beyond the old contract's own terms. */
export function describeDropped(catalogue: Catalogue, before: Request, after: Request): string | undefined {
  const kept = allFieldsOf(catalogue, after).map(({ path }) => path);
  const isDropped = ({ path, name, required }: Field) =>
    name === "exercise"
      ? hasEarlyExercise(before) && !kept.includes(path)
      : isWithin(path, "market") && !required && !kept.includes(path);
  const names = nameSettings(before, allFieldsOf(catalogue, before).filter(isDropped));
  if (names.length === 0) return undefined;
  const list = new Intl.ListFormat("en-GB").format(names);
  return `${choiceLabel(after.contract.kind)} is priced without the ${list}.`;
}

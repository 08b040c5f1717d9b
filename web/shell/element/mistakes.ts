// Slips in options that were typed by hand. Each would otherwise give another figure, with no word of why.

import { isObject, isSame } from "../../core/request/paths.js";
import { partNames, readJson } from "../../core/state/link.js";
import { knownPins, mostPins } from "../../core/state/pins.js";
import { workspaceNames } from "../../core/state/workspaces.js";
import { isNearly, whyNotAnObject } from "../../core/text/spelling.js";

const choices = new Map<string, readonly string[]>([
  ["workspace", workspaceNames],
  ["layout", ["full", "figure"]],
  ["theme", ["auto", "light", "dark", "page"]],
  ["units", ["textbook", "engine"]],
]);

/** The option that a name is, or was meant to be. */
export function optionLike(name: string): string | undefined {
  return partNames.includes(name) ? name : partNames.find((known) => isNearly(name, known));
}

/** A name that is nothing like an option's is the host's own, such as `class`. */
export function mistakeIn(name: string, text: string): string | undefined {
  const meant = optionLike(name);
  if (meant && meant !== name) return `There is no option named “${name}”. Did you mean ${meant}?`;
  const known = choices.get(name);
  if (known && text !== "" && !known.includes(text.toLowerCase()))
    return `“${text}” is not a choice of ${name}. The choices are ${known.join(", ")}.`;
  if (name === "settings" && text !== "" && !isObject(readJson(text)))
    return `The option “settings” cannot be read. ${whyNotAnObject(readJson(text))}`;
  if (name === "pins" && text !== "" && !isSame(knownPins(readJson(text)), readJson(text)))
    return `The option “pins” is a JSON list of up to ${mostPins} requests, or of sections of one.`;
  return undefined;
}

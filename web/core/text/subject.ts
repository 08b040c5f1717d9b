// A request in the form's words, so that a saved picture says what it is of.

import type { Request } from "../../../wasm/library/index.js";
import { isLocked } from "../draft/locks.js";
import { sections } from "../request/fields.js";
import { isObject } from "../request/paths.js";
import { listFew } from "../typing/paste.js";
import { isIsoDate } from "../typing/read-date.js";
import { writeNumber } from "../typing/write-number.js";
import { capitalised } from "./grammar.js";
import { choiceLabel, inSentence, wordingIn } from "./labels.js";

/** Words that are clear without their field's name. */
const selfEvident = ["right", "exercise", "barrier", "payoff"];

function spelt(kind: string, name: string, value: unknown): string {
  if (typeof value === "number") {
    const { unit = "plain" } = wordingIn(kind, name);
    const text = writeNumber(value, unit);
    if (unit === "time") return /\d$/.test(text) ? `${text}y` : text;
    return unit === "percent" ? `${text}%` : text;
  }
  if (Array.isArray(value)) return `(${listFew(value.map((each) => spelt(kind, name, each)))})`;
  if (!isObject(value)) {
    return name === "payoff" || isIsoDate(value)
      ? String(value)
      : inSentence(choiceLabel(String(value), name));
  }
  if (!("time" in value) || name === "past") return `[${fieldsIn(kind, value)}]`;
  // A dividend, or a point of a curve, which is in the curve's unit.
  const size =
    "fraction" in value
      ? spelt(kind, "fraction", value.fraction)
      : spelt(kind, name, value.amount ?? value.value);
  return `${size} at ${spelt(kind, "time", value.time)}`;
}

export function fieldsIn(kind: string, fields: object): string {
  return Object.entries(fields)
    .filter(([name, value]) => name !== "kind" && value !== undefined && value?.length !== 0)
    .map(([name, value]) => {
      const text = spelt(kind, name, value);
      const label = inSentence(wordingIn(kind, name).label);
      if (typeof value === "boolean") return value ? label : `${label} (no)`;
      const isBare = selfEvident.includes(name) && typeof value === "string";
      return isBare ? text : `${label} ${text}`;
    })
    .join(", ");
}

export function subjectOf(request: Request): string {
  return sections
    .flatMap((section) => {
      const fields = request[section];
      if (!fields) return [];
      const kind = section === "market" ? section : (request[section]?.kind ?? "auto");
      return `${[choiceLabel(kind), fieldsIn(kind, fields)].filter(Boolean).join(": ")}.`;
    })
    .join(" ");
}

/** The inputs that a figure's reader cannot change, as briefly as they can be told apart. */
export function lockedInputsOf(request: Request, allowed: readonly string[]): string {
  const parts = sections.map((section) => {
    const kind = section === "market" ? section : (request[section]?.kind ?? "auto");
    const fields = Object.entries(request[section] ?? {}).filter(
      ([name, value]) => value !== "none" && isLocked(allowed, `${section}.${name}`),
    );
    const isUsual = ["market", "vanilla", "black-scholes", "auto"].includes(kind);
    const name = !isUsual && isLocked(allowed, `${section}.kind`) && choiceLabel(kind);
    return [name, fieldsIn(kind, Object.fromEntries(fields))].filter(Boolean).join(", ");
  });
  const line = parts.filter(Boolean).join(" · ");
  return capitalised(line);
}

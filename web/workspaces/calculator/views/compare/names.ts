import { valueAt } from "../../../../core/request/paths.js";
import { choiceLabel, inSentence } from "../../../../core/text/labels.js";
import { count, significant } from "../../../../core/text/numbers.js";
import type { Entrant, Run } from "./race.js";

/** The name of a formula that is not exact. */
export function approximationOf({ kind, variant }: Entrant): string {
  return kind === "analytic" && variant !== choiceLabel("exact") ? variant : "";
}

/** It starts with the name on the method's button. */
export function nameOf(entrant: Entrant): string {
  const { kind, variant } = entrant;
  const detail = kind === "analytic" ? approximationOf(entrant) : inSentence(variant);
  return [choiceLabel(kind), detail].filter(Boolean).join(", ");
}

export function sizeOf({ sizeField }: Entrant, { size, request }: Run): string {
  const tolerance = valueAt(request, "method.tolerance");
  if (typeof tolerance === "number") return `tolerance ${significant(tolerance)}`;
  return size === undefined ? "" : `${count(size)} ${sizeField}`;
}

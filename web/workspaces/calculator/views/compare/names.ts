import { valueAt } from "../../../../core/request/paths.js";
import { choiceLabel, inSentence } from "../../../../core/text/labels.js";
import { count, significant } from "../../../../core/text/numbers.js";
import type { Entrant, Run } from "./race.js";

export function nameOf({ kind, variant }: Entrant): string {
  if (kind === "analytic") return `${variant || choiceLabel(kind)} formula`;
  return [choiceLabel(kind), variant && inSentence(variant)].filter(Boolean).join(", ");
}

export function sizeOf({ sizeField }: Entrant, { size, request }: Run): string {
  const tolerance = valueAt(request, "method.tolerance");
  if (typeof tolerance === "number") return `tolerance ${significant(tolerance)}`;
  return size === undefined ? "" : `${count(size)} ${sizeField}`;
}

import { choiceLabel, inSentence } from "../../../../core/text/labels.js";
import { count } from "../../../../core/text/numbers.js";
import type { Entrant, Run } from "./race.js";

export function nameOf({ kind, variant }: Entrant): string {
  return [choiceLabel(kind), variant && (kind === "analytic" ? variant : inSentence(variant))]
    .filter(Boolean)
    .join(", ");
}

export function sizeOf({ sizeField }: Entrant, { size }: Run): string {
  return size === undefined ? "" : `${count(size)} ${sizeField}`;
}

// The columns that are not read. One that may bear on the price refuses the table, or warns on its rows.

import type { Catalogue } from "../../../wasm/library/catalogue.js";
import { isMissing, isSpreadsheetError } from "../files/cells.js";
import { refuseFile } from "../files/limits.js";
import { nameOf } from "../request/paths.js";
import { quote } from "../typing/paste.js";
import { termsIn } from "./description.js";
import { hintedBy, looksLikePath, type Meaning, meaningOf, nearestHeading } from "./headings.js";
import { earlierResults } from "./results.js";
import type { Stated } from "./trade.js";
import { saysNothing } from "./values.js";

export interface Unread {
  index: number;
  heading: string;
  /** Whether its heading, or its percentages, suggest an input that no column gives. */
  isDoubtful: boolean;
}

/** The user's way to keep a column from being read, refused or warned of. */
export const isSetAside = (heading: string) => /^unused/i.test(heading);

const settingAside = (heading: string) => `To set it aside, head it ${quote(`unused ${heading}`)}.`;

/** A misspelt heading would leave its field at the default, and so give a plausible wrong price. */
function checkSpelling(catalogue: Catalogue, heading: string, isRead: (name: string) => boolean): void {
  const near = nearestHeading(catalogue, heading);
  if (looksLikePath(heading)) {
    const guess = near ? `Did you mean ${quote(near.spelling)}? ` : "";
    refuseFile(`The column ${quote(heading)} names no field of a request. ${guess}${settingAside(heading)}`);
  }
  if (near && !isRead(near.name)) {
    refuseFile(
      `The column ${quote(heading)} looks like ${quote(near.spelling)}. To use it, give it that heading. ${settingAside(heading)}`,
    );
  }
}

const otherPercentages =
  /ch(an)?g|weight|return|gain|loss|p.?n?l\b|money|[io]tm|delta|margin|spread|prob|%.*of/i;

function mayBeYields(heading: string, cells: readonly string[]): boolean {
  const isSmall = (cell: string) => /^1?\d([.,]\d+)? ?%$/.test(cell);
  return cells.length > 0 && cells.every(isSmall) && !otherPercentages.test(heading);
}

export function findUnread(
  catalogue: Catalogue,
  headings: readonly string[],
  found: readonly (Meaning & { index: number })[],
  cellsAt: (index: number) => string[],
): Unread[] {
  const used = [...earlierResults(headings), ...found.map(({ index }) => index)];
  const isRead = (path: string) => found.some(({ name }) => name.split(/[.[]/).includes(nameOf(path)));
  return headings.flatMap((heading, index) => {
    if (heading === "" || used.includes(index)) return [];
    if (isSetAside(heading)) return { index, heading, isDoubtful: false };
    checkSpelling(catalogue, heading, isRead);
    const isDoubtful =
      hintedBy(heading)?.some(isRead) === false ||
      (/typ|style|produ|structure/i.test(heading) && meaningOf(catalogue, heading)?.name === "description") ||
      (!isRead("yield") && mayBeYields(heading, cellsAt(index)));
    return { index, heading, isDoubtful };
  });
}

/** "Asian" under an unknown heading may be a contract or a region, so it is neither used nor passed over. */
export function doubtAboutUnread(
  catalogue: Catalogue,
  { heading, isDoubtful }: Unread,
  cell: string,
  { contract }: Stated,
): string | undefined {
  if (isDoubtful && (isSpreadsheetError(cell) || !(isMissing(cell) || saysNothing(cell))))
    return `The column ${quote(heading)} is not understood, and was not used. ${settingAside(heading)}`;
  const terms = termsIn(catalogue, cell);
  if (!terms || contract.kind === "underlying" || isSetAside(heading)) return undefined;
  const exercise = Array.isArray(contract.exercise) ? "bermudan" : (contract.exercise ?? "european");
  const stated: Stated["contract"] = { ...contract, exercise };
  const differs = (["kind", "exercise", "barrier"] as const).some(
    (name) => terms[name] && terms[name] !== stated[name],
  );
  return differs
    ? `${quote(heading)} is ${quote(cell)}, which was not used. Give such terms in a column Type. ${settingAside(heading)}`
    : undefined;
}

// A node that carries averages or extremes (Hull and White 1993): what they are called, and how one gets its value.

import type { Request } from "../../../../../wasm/library/index.js";
import { looksBackAtHighest } from "../../../../core/request/kinds.js";
import { valueAt } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import type { Recording } from "./recording.js";
import type { Carried, TreeNode } from "./tree-nodes.js";

export function carriedName(request: Request): string {
  if (request.contract.kind === "asian") return "Average";
  return looksBackAtHighest(request) ? "Highest" : "Lowest";
}

/** The entry whose value is drawn in the node's box. */
export function drawnEntry({ carried, value }: TreeNode): Carried | undefined {
  const drawn = carried.filter((entry) => entry.value === value);
  return drawn[Math.floor(drawn.length / 2)];
}

function isGeometric(request: Request): boolean {
  return valueAt(request, "contract.average") === "geometric";
}

/** Along a straight line in the level, or in its logarithm for a geometric average. */
function interpolate(entries: readonly Carried[], level: number, request: Request): number {
  const place = isGeometric(request) ? Math.log : Number;
  const above = entries.findIndex((entry) => entry.level >= level);
  const upper = Math.max(above < 0 ? entries.length - 1 : above, 1);
  const [low, high] = [entries[upper - 1], entries[upper]];
  if (!low || !high) return low?.value ?? Number.NaN;
  const share = (place(level) - place(low.level)) / (place(high.level) - place(low.level));
  return low.value + share * (high.value - low.value);
}

/** What an average or extreme becomes at the next node, if that node's own price is what it reads. */
function levelAt(next: TreeNode, level: number, { request, series }: Recording): number {
  const [before = 0, after = 0] = (series.carriedWeight ?? []).slice(next.step - 1);
  if (request.contract.kind !== "asian") {
    // A node between observations keeps the extreme that it was reached with.
    const extreme = looksBackAtHighest(request) ? Math.max : Math.min;
    return after > before ? extreme(level, next.price) : level;
  }
  if (before === 0) return after > 0 ? next.price : level;
  const share = 1 - before / after;
  return isGeometric(request)
    ? level ** (1 - share) * next.price ** share
    : level + share * (next.price - level);
}

/** For the drawn entry: where it leads, in words, and the next nodes' values there. */
export function followEntry(
  node: TreeNode,
  next: readonly TreeNode[],
  recording: Recording,
): { text: string; values: number[] } {
  const level = drawnEntry(node)?.level ?? Number.NaN;
  const reached = next.map((each) => ({ each, level: levelAt(each, level, recording) }));
  const levels = reached.map((end) => significant(end.level, 6)).filter(Boolean);
  const subject = Number.isNaN(level) ? "The first fixing makes it" : `${significant(level, 6)} becomes`;
  return {
    text: levels.length > 0 ? `${subject} ${levels.join(" or ")}` : "No fixing yet",
    values: reached.map((end) => interpolate(end.each.carried, end.level, recording.request)),
  };
}

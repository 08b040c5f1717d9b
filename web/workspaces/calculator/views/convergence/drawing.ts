// What the two convergence charts share.

import { inSentence } from "../../../../core/text/labels.js";
import type { LegendEntry } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import type { Line, Study } from "./study.js";

/** Whether there are too many points to tell apart, as in a tree's zigzag. */
export function isDense(points: readonly unknown[]): boolean {
  return points.length > 24;
}

/** The job's lines, named for what sets them apart from the pinned ones, and then those. */
export function linesOf({ lines, pinned = [], ownName }: Study): Line[] {
  const rename = (line: Line): Line => {
    if (!ownName || /control/.test(ownName)) return line;
    if (line.id !== "none") return { ...line, label: `${ownName}, ${inSentence(line.label)}` };
    return { ...line, label: lines.length > 1 ? `${ownName}, no control` : ownName };
  };
  return [...lines.map(rename), ...pinned];
}

export function legendOf(lines: readonly Line[]): LegendEntry[] {
  // With several controls, the word itself would crowd the legend.
  const isCrowded = lines.filter(({ pin }) => !pin).length > 2;
  return lines.map(({ id, label, role, pin }) => ({
    label: isCrowded && id !== "none" && !pin ? label.replace(" control", "") : label,
    ...roles[role],
  }));
}

/** A table's rows: each size, then the cells of each line at that size. */
export function rowsBySize<Point extends { size: number }>(
  lines: readonly (readonly Point[])[],
  cells: (point: Point | undefined) => (number | undefined)[],
): (number | undefined)[][] {
  const sizes = [...new Set(lines.flat().map(({ size }) => size))].sort((a, b) => a - b);
  return sizes.map((size) => [
    size,
    ...lines.flatMap((points) => cells(points.find((point) => point.size === size))),
  ]);
}

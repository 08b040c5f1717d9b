// What the two convergence charts share.

import type { LegendEntry } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import type { Line } from "./study.js";

/** Whether there are too many points to tell apart, as in a tree's zigzag. */
export function isDense(points: readonly unknown[]): boolean {
  return points.length > 24;
}

export function legendOf(lines: readonly Line[]): LegendEntry[] {
  // With several controls, the word itself would crowd the legend.
  const shorten = (label: string, id: string) =>
    lines.length > 2 && id !== "none" ? label.replace(" control", "") : label;
  return lines.map(({ id, label, role }) => ({ label: shorten(label, id), ...roles[role] }));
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

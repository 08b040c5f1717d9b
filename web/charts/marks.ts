// Marks that several charts share.

import { dot, type Markish, pointer, text, tip } from "@observablehq/plot";

export interface Labelled {
  x: number;
  y: number;
  label: string;
}

/** Shows the label of the point nearest to the pointer. */
export function hover(points: readonly Labelled[]): Markish {
  const nearest = { x: "x", y: "y", maxRadius: 60 };
  return [
    dot(points, pointer({ ...nearest, r: 3.5, stroke: "var(--ink)" })),
    tip(points, pointer({ ...nearest, title: "label", stroke: "var(--edge)", fontSize: 12, textPadding: 6 })),
  ];
}

/**
 * Labels to the right of the ends of lines, moved apart where they would overlap.
 * The vertical axis is logarithmic over `domain`, and about `lines` lines of text tall.
 */
export function endLabels(
  ends: readonly Labelled[],
  [low, high]: readonly [number, number],
  lines = 14,
): Markish {
  const gap = (high / low) ** (1 / lines);
  let least = low * Math.sqrt(gap);
  const placed = ends
    .toSorted((a, b) => a.y - b.y)
    .map((end) => {
      const y = Math.max(end.y, least);
      least = y * gap;
      return { ...end, y };
    });
  return text(placed, {
    x: "x",
    y: "y",
    text: "label",
    textAnchor: "start",
    dx: 7,
    fill: "var(--ink)",
    stroke: "var(--paper)",
    strokeWidth: 3,
  });
}

// Marks that several charts share.

import { dot, type Markish, pointer, tip } from "@observablehq/plot";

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

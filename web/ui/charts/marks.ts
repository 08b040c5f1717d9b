// Marks that several charts share.

import { dot, type Markish, pointer, type RenderFunction, tip } from "@observablehq/plot";
import type { Position } from "./place-labels.js";

export interface Labelled extends Position {
  label: string;
}

/** Dots as one path, since an element for each is slow to make and to lay out. The axes must state their domains. */
export function specks(points: readonly Position[], radius: number, colour: string): RenderFunction {
  return (_index, { x, y }) => {
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    // A line of no length shows only its round ends.
    path.setAttribute(
      "d",
      points.map((point) => `M${x?.(point.x).toFixed(2)} ${y?.(point.y).toFixed(2)}h0`).join(""),
    );
    path.setAttribute("stroke", colour);
    path.setAttribute("stroke-width", String(2 * radius));
    path.setAttribute("stroke-linecap", "round");
    path.dataset.mark = "specks";
    return path;
  };
}

/** Shows the label of the point nearest to the pointer. */
export function hover(points: readonly Labelled[]): Markish {
  const nearest = { x: "x", y: "y", maxRadius: 60 };
  return [
    dot(points, pointer({ ...nearest, r: 3.5, stroke: "var(--ink)" })),
    tip(points, pointer({ ...nearest, title: "label", stroke: "var(--edge)", fontSize: 12, textPadding: 6 })),
  ];
}

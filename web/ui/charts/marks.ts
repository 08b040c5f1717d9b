// Marks that several charts share.

import { dot, type Markish, pointer, type RenderFunction, tip } from "@observablehq/plot";
import type { Position } from "./place-labels.js";
import { svgElement } from "./svg.js";

export interface Labelled extends Position {
  label: string;
}

/** Dots as one path, since an element for each is slow to make and to lay out. The axes must state their domains. */
export function specks(points: readonly Position[], radius: number, colour: string): RenderFunction {
  return (_index, { x, y }) => {
    // A line of no length shows only its round ends.
    const d = points.map((point) => `M${x?.(point.x).toFixed(2)} ${y?.(point.y).toFixed(2)}h0`).join("");
    const pen = { stroke: colour, "stroke-width": 2 * radius, "stroke-linecap": "round" };
    return svgElement("path", { "data-mark": "specks", d, ...pen });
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

// Marks that several charts share.

import { dot, type Markish, pointer, type RenderFunction, tip } from "@observablehq/plot";
import { render, svg } from "lit";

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

const lineHeight = 13;
const characterWidth = 6.3;
const leaderLength = 11;

/** Labels to the right of the ends of lines, each on a leader of its line's colour, and none overlapping. */
export function endLabels(ends: readonly (Labelled & { stroke: string })[]): RenderFunction {
  return (_index, scales, _values, { width, height, marginBottom }) => {
    const placed: { left: number; right: number; y: number }[] = [];
    const labels = ends
      .map((end) => ({ ...end, x: Number(scales.x?.(end.x)), y: Number(scales.y?.(end.y)) }))
      .sort((a, b) => b.y - a.y)
      .map(({ x, y, label, stroke }) => {
        const length = characterWidth * label.length;
        const left = Math.min(x + leaderLength + 2, width + leaderLength - length);
        const below = placed.filter((other) => other.left < left + length && left < other.right);
        const at = Math.min(
          y,
          height - marginBottom - lineHeight / 2,
          ...below.map((other) => other.y - lineHeight),
        );
        placed.push({ left, right: left + length, y: at });
        return svg`<path d="M${x + 3} ${y}L${x + leaderLength} ${at}" stroke=${stroke} />
          <text x=${left} y=${at} dy="0.32em" text-anchor="start" paint-order="stroke" stroke="var(--paper)"
            stroke-width="3">${label}</text>`;
      });
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    render(labels, group as unknown as HTMLElement);
    return group;
  };
}

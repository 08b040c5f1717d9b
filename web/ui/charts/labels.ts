import type { RenderFunction } from "@observablehq/plot";
import { render, svg } from "lit";
import type { Labelled } from "./marks.js";
import { leaderEnd, type Position, placeLabels } from "./place-labels.js";

/** Labels by the ends of lines, each on a leader of its line's colour, and clear of each other and of `lines`. */
export function endLabels(
  ends: readonly (Labelled & { stroke: string })[],
  lines: readonly (readonly Position[])[],
): RenderFunction {
  return (_index, scales, _values, { width, height, marginLeft, marginTop, marginBottom }) => {
    const inPixels = <Point extends Position>(point: Point) => ({
      ...point,
      x: Number(scales.x?.(point.x)),
      y: Number(scales.y?.(point.y)),
    });
    const bounds = { left: marginLeft, right: width + 4, top: marginTop, bottom: height - marginBottom - 1 };
    const labels = placeLabels(
      ends.map(inPixels),
      lines.map((line) => line.map(inPixels)),
      bounds,
    ).map(({ x, y, label, stroke, box }) => {
      const isLeft = box.right < x;
      const tip = leaderEnd({ x, y }, box);
      return svg`<path d="M${x} ${y}L${tip.x} ${tip.y}" stroke=${stroke} stroke-width="0.7" />
        <text x=${isLeft ? box.right : box.left} y=${tip.y} dy="0.32em" text-anchor=${isLeft ? "end" : "start"} paint-order="stroke"
          stroke="var(--paper)" stroke-width="3">${label}</text>`;
    });
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    group.dataset.mark = "end labels";
    render(labels, group as unknown as HTMLElement);
    return group;
  };
}

import type { RenderFunction } from "@observablehq/plot";
import type { Labelled } from "./marks.js";
import { leaderEnd, type Position, placeLabels } from "./place-labels.js";
import { svgElement } from "./svg.js";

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
      const place = {
        x: isLeft ? box.right : box.left,
        y: tip.y,
        dy: "0.32em",
        "text-anchor": isLeft ? "end" : "start",
      };
      const halo = { "paint-order": "stroke", stroke: "var(--paper)", "stroke-width": 3 };
      return [
        svgElement("path", { d: `M${x} ${y}L${tip.x} ${tip.y}`, stroke, "stroke-width": 0.7 }),
        svgElement("text", { ...place, ...halo }, label),
      ];
    });
    return svgElement("g", { "data-mark": "end labels" }, ...labels.flat());
  };
}

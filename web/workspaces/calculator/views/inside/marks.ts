import { type Markish, ruleY, text } from "@observablehq/plot";
import { render, type TemplateResult } from "lit";
import type { Contract } from "../../../../../wasm/library/index.js";
import { clamp } from "../../../../core/math/arithmetic.js";
import { valueAt } from "../../../../core/request/paths.js";
import { roles } from "../../../../ui/charts/roles.js";

/** A plot's scales and the edges of its frame, in pixels. */
export interface Frame {
  x(value: number): number;
  y(value: number): number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A mark that draws its own SVG into `group`, where Plot's marks would be too slow or cannot take the focus. */
export function customMark(draw: (frame: Frame, group: SVGGElement) => TemplateResult): Markish {
  return (_index, { x = Number, y = Number }, _values, size) => {
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    const edges = {
      left: size.marginLeft,
      right: size.width - size.marginRight,
      top: size.marginTop,
      bottom: size.height - size.marginBottom,
    };
    render(draw({ x, y, ...edges }, group), group);
    return group;
  };
}

/** Labelled lines at the strike and any barrier, where they fall within the range of prices. */
export function levelMarks(contract: Contract, [low, high]: readonly [number, number]): Markish[] {
  const levels = [
    { name: "strike", y: valueAt(contract, "strike") },
    { name: "barrier", y: valueAt(contract, "level") },
    { name: "barrier", y: valueAt(contract, "lower") },
    { name: "barrier", y: valueAt(contract, "upper") },
    { name: "trigger", y: valueAt(contract, "trigger") },
  ].filter(({ y }) => typeof y === "number" && y >= low && y <= high);
  // A grid ends at its barrier, where a label above the line would meet the colour scale. Two labels face apart.
  const isUnder = (y: number) =>
    y > 0.97 * high || (y > 1.03 * low && levels.some((other) => Number(other.y) > y));
  // A convertible is exchanged late and just under its trigger, where a label would hide it.
  const isLeft = contract.kind === "convertible";
  const label = (level: (typeof levels)[number]) =>
    text([level], {
      y: "y",
      text: "name",
      frameAnchor: isLeft ? "left" : "right",
      dx: isLeft ? 4 : -4,
      dy: isUnder(Number(level.y)) ? 9 : -8,
      fill: "var(--ink)",
      stroke: "var(--paper)",
      strokeOpacity: 0.7,
    });
  return [ruleY(levels, { y: "y", ...roles.given }), levels.map(label)];
}

/** Gives a chart that has the view to itself more height than one of a pair. */
export function tallHeight(width: number): number {
  return Math.round(clamp(0.62 * width, 320, 385));
}

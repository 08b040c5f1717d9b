// Plot builds a pair of axes from seven marks, which is half the work of a line chart. Those that need none of
// its choices are drawn here instead, and look the same.

import type { PlotOptions, RenderFunction, ScaleOptions } from "@observablehq/plot";
import { svgElement } from "./svg.js";

/** The part of D3's continuous scales that Plot's types leave out. */
interface Scale {
  (value: number): number;
  ticks(count: number): number[];
  tickFormat(count: number | null, format: unknown): (value: number) => string;
}

export const tickSize = 4;
export const tickPadding = { x: 5, y: 6 };
export const labelOffset = 36;

const understood = ["type", "label", "domain", "ticks", "tickFormat"];

function isPlain(axis: ScaleOptions | undefined): axis is ScaleOptions {
  return (
    axis?.ticks !== undefined &&
    typeof axis.label === "string" &&
    Array.isArray(axis.domain) &&
    (axis.type ?? "log") === "log" &&
    Object.keys(axis).every((name) => understood.includes(name))
  );
}

function ticksOf(scale: Scale, { type, ticks, tickFormat }: ScaleOptions): { at: number; text: string }[] {
  const count = typeof ticks === "number" ? ticks : null;
  const values = count === null ? (ticks as number[]) : scale.ticks(count);
  // A logarithmic scale leaves out the labels that would crowd.
  const format =
    typeof tickFormat === "function" && type !== "log" ? tickFormat : scale.tickFormat(count, tickFormat);
  return values.map((value, index) => ({ at: scale(value), text: String(format(value, index)) }));
}

function axesMark(across: ScaleOptions, up: ScaleOptions): RenderFunction {
  return (_index, scales, _values, { width, height, marginLeft: left, marginRight, marginBottom }) => {
    const [right, bottom] = [width - marginRight, height - marginBottom];
    const [xs, ys] = [ticksOf(scales.x as Scale, across), ticksOf(scales.y as Scale, up)];
    const strokes = (name: string, paths: string[], opacity: number) =>
      svgElement("path", {
        "data-mark": name,
        d: paths.join(""),
        stroke: "currentColor",
        "stroke-opacity": opacity,
      });
    const words = (text: string, x: number, y: number, dy: string, anchor = "middle") =>
      svgElement("text", { x, y, dy, "text-anchor": anchor }, text);
    const numbers = (name: string, texts: SVGElement[]) =>
      svgElement("g", { "data-mark": name, "font-variant": "tabular-nums" }, ...texts);
    // Plot moves its marks by half a pixel where that makes lines crisp.
    const shift = devicePixelRatio > 1 ? 0 : 0.5;
    return svgElement(
      "g",
      { transform: `translate(${shift},${shift})` },
      strokes(
        "y-grid",
        ys.map(({ at }) => `M${left} ${at}H${right}`),
        0.1,
      ),
      numbers(
        "y-axis tick label",
        ys.map(({ at, text }) => words(text, left - tickPadding.y, at, "0.32em", "end")),
      ),
      words(String(up.label), 3, 3, "0.71em", "start"),
      strokes(
        "x-axis",
        [`M${left} ${bottom}H${right}`, ...xs.map(({ at }) => `M${at} ${bottom}v${tickSize}`)],
        1,
      ),
      numbers(
        "x-axis tick label",
        xs.map(({ at, text }) => words(text, at, bottom + tickSize + tickPadding.x, "0.71em")),
      ),
      words(String(across.label), (left + right) / 2, bottom + labelOffset, "0"),
    );
  };
}

/** The options with both axes drawn here, if both state their domain, ticks and label and ask for nothing else. */
export function withPlainAxes(options: PlotOptions): PlotOptions {
  const { x, y, marks = [] } = options;
  if (!isPlain(x) || !isPlain(y)) return options;
  return {
    ...options,
    x: { ...x, axis: null },
    y: { ...y, axis: null, grid: false },
    marks: [axesMark(x, y), ...marks],
  };
}

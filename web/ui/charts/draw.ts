import { type PlotOptions, plot } from "@observablehq/plot";
import { html, svg, type TemplateResult } from "lit";
import type { Chart, LegendEntry } from "./chart.js";
import { labelOffset, tickPadding, tickSize, withPlainAxes } from "./plain-axes.js";

export const swatchWidth = 24;
export const usualMarginLeft = 52;

/** A figure gives a `height`, and the chart must then fit its room. `adjust` has the last word on the chart's options. */
export function draw(
  chart: Chart,
  room: number,
  height?: number,
  adjust = (options: PlotOptions) => options,
): SVGSVGElement {
  const width = height === undefined ? Math.max(room, chart.leastWidth ?? 0) : room;
  const options = withPlainAxes(adjust(chart.plot(width, height)));
  const picture = plot({
    width,
    height: Math.round(Math.min(Math.max(0.68 * width, 250), 340)),
    marginTop: 26,
    marginRight: 14,
    marginBottom: 40,
    marginLeft: usualMarginLeft,
    ariaLabel: chart.description ? `${chart.title}. ${chart.description}` : chart.title,
    ...options,
    ...(height !== undefined && !chart.keepsHeight && { height }),
    x: { labelAnchor: "center", labelArrow: "none", labelOffset, line: true, tickSize, ...options.x },
    y: { labelArrow: "none", grid: true, tickSize: 0, tickPadding: tickPadding.y, ...options.y },
    figure: false,
  }) as SVGSVGElement;
  picture.setAttribute("font-size", "11.5");
  if (!picture.querySelector("[tabindex]")) picture.setAttribute("role", "img");
  // Plot names each group of marks, which ARIA forbids on an element with no role.
  for (const group of picture.querySelectorAll("[aria-label]:not([role])")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  return picture;
}

/** A legend's sample, in a box `swatchWidth` by 12. */
export function swatch({ shape, stroke, strokeDasharray }: Omit<LegendEntry, "label">): TemplateResult {
  if (shape === "dot") return svg`<circle cx="12" cy="6" r="3.5" fill=${stroke} />`;
  if (shape === "triangle") return svg`<path d="M7.5 10h9L12 2Z" fill=${stroke} />`;
  if (shape === "area") return svg`<rect x="3" width="18" height="12" fill=${stroke} fill-opacity="0.3" />`;
  const dashes = strokeDasharray ?? "none";
  return svg`<path d="M0 6h24" stroke=${stroke} stroke-width="2" stroke-dasharray=${dashes} />`;
}

export function legendKey(entry: Omit<LegendEntry, "label">): TemplateResult {
  return html`<svg width=${swatchWidth} height="12" aria-hidden="true">${swatch(entry)}</svg>`;
}

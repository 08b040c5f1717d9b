import { areaY, line, pointerX, ruleX, ruleY, tip } from "@observablehq/plot";
import { significant } from "../../../../core/text/numbers.js";
import { decadeAxis, extent, linearAxis } from "../../../../ui/charts/axes.js";
import { type Chart, columnName } from "../../../../ui/charts/chart.js";
import type { Stroke } from "../../../../ui/charts/roles.js";
import { tallHeight } from "./marks.js";

export interface Line {
  label: string;
  role: Stroke;
  values: readonly number[];
  filled?: boolean;
  /** So that it shows from under a line that matches it. */
  wide?: boolean;
  /** With a dot at each point, if they are few. */
  marked?: boolean;
}

interface Lines extends Pick<Chart, "name" | "title" | "isSteady"> {
  xLabel: string;
  yLabel: string;
  x: readonly number[];
  lines: readonly Line[];
  /** Draws sizes on a logarithmic axis. */
  logarithmic?: boolean;
  /** As tall as a heat map, to stand beside one. */
  tall?: boolean;
}

/** Below this share of the largest value lies only rounding. */
const leastShare = 1e-16;
const mostPointsMarked = 48;

function verticalAxis({ yLabel, lines, logarithmic }: Lines) {
  const values = lines.flatMap(({ values }) => values);
  if (!logarithmic) return linearAxis(yLabel, extent([0, ...values]) ?? [0, 1]);
  const sizes = values.map(Math.abs);
  const floor = leastShare * (extent(sizes)?.[1] ?? 0);
  return {
    axis: decadeAxis(
      yLabel,
      sizes.filter((size) => size > floor),
    ),
    margin: 52,
  };
}

/** Several functions of one variable. */
export function lineChart(spec: Lines): Chart {
  const { name, title, isSteady, xLabel, yLabel: quantity, x, lines, logarithmic } = spec;
  const { axis, margin } = verticalAxis(spec);
  const heights = ({ values }: Line) =>
    logarithmic ? values.map((value) => Math.abs(value) || Number.NaN) : values;
  const drawn = lines.map(heights);
  const describe = (at: number, index: number) =>
    [
      `${xLabel}: ${significant(at)}`,
      ...lines.map(({ label }, line) => `${label}: ${significant(drawn[line]?.[index] ?? Number.NaN)}`),
    ].join("\n");
  const marker = x.length <= mostPointsMarked ? "dot" : undefined;
  return {
    name,
    title,
    isSteady,
    legend: lines.map(({ label, role }) => ({ label, ...role })),
    plot: (width) => ({
      ...(spec.tall && { height: tallHeight(width) }),
      marginLeft: margin,
      x: { label: xLabel, ticks: width / 80 },
      y: axis,
      marks: [
        logarithmic ? null : ruleY([0], { stroke: "var(--edge)" }),
        lines
          .filter(({ filled }) => filled)
          .map(({ values, role }) => areaY(x, { x, y: values, fill: role.stroke, fillOpacity: 0.12 })),
        lines.map((entry) =>
          line(x, {
            x,
            y: heights(entry),
            ...entry.role,
            ...(entry.wide ? { strokeWidth: 5, strokeOpacity: 0.55 } : { strokeWidth: 1.75 }),
            strokeLinecap: "butt",
            marker: entry.marked ? marker : undefined,
            clip: logarithmic,
          }),
        ),
        ruleX(x, pointerX({ x, stroke: "var(--edge)" })),
        tip(x, pointerX({ x, title: describe, frameAnchor: "top", stroke: "var(--edge)" })),
      ],
    }),
    table: () => ({
      columns: [xLabel, ...lines.map(({ label }) => columnName(quantity, label))],
      rows: x.map((at, index) => [at, ...drawn.map((values) => values[index])]),
    }),
  };
}

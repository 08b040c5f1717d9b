import { dot, line, ruleX, ruleY } from "@observablehq/plot";
import type { Request } from "../../../wasm/library/index.js";
import type { Occasion, Profit } from "../../core/position/profit.js";
import { curveName } from "../../core/position/words.js";
import { wordingOf } from "../../core/text/labels.js";
import { significant } from "../../core/text/numbers.js";
import { extent, linearAxis } from "../../ui/charts/axes.js";
import { type Chart, columnName } from "../../ui/charts/chart.js";
import { hover } from "../../ui/charts/marks.js";
import { roles, type Stroke } from "../../ui/charts/roles.js";

export const strokes: Record<Occasion, Stroke> = {
  today: roles.control,
  chosen: roles.residual,
  expiry: roles.plain,
};

export function spotLabel(position: Pick<Request, "market" | "model">): string {
  return wordingOf(position as Request, "market.spot").label;
}

export function profitChart({ position, range, curves }: Profit): Chart {
  const isOnChart = (x: number) => x >= range[0] && x <= range[1];
  const lines = curves.map((curve) => ({
    label: curveName(position, curve),
    stroke: strokes[curve.occasion],
    points: curve.points.filter(({ x }) => isOnChart(x)),
  }));
  const last = curves.at(-1);
  const breakEvens = (last?.landmarks?.breakEvens.flat() ?? []).filter(isOnChart);
  const xLabel = spotLabel(position);
  const { axis, margin } = linearAxis(
    "Profit",
    extent([0, ...lines.flatMap(({ points }) => points.map(({ y }) => y))]) ?? [0, 0],
  );
  const labelled = lines.flatMap(({ label, points }) =>
    points.flatMap(({ x, y }) =>
      Number.isNaN(y)
        ? []
        : { x, y, label: `${label}\n${xLabel} ${significant(x, 6)}\nProfit ${significant(y, 5)}` },
    ),
  );
  const spots = [...new Set(lines.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const spotStroke = { stroke: "var(--edge)", strokeDasharray: "1.5 3" };
  return {
    name: "profit",
    title: `Profit against ${xLabel.toLowerCase()}`,
    isSteady: true,
    legend: [
      ...lines.map(({ label, stroke }) => ({ label, ...stroke })),
      ...(breakEvens.length > 0
        ? [{ label: "Break-even", shape: "dot", stroke: "var(--ink)" } as const]
        : []),
      { label: `${xLabel} today`, ...spotStroke },
    ],
    plot: (width) => ({
      marginLeft: margin,
      x: { label: xLabel, domain: range, ticks: Math.min(width / 80, 8) },
      y: axis,
      marks: [
        ruleY([0], { stroke: "var(--edge)" }),
        ruleX([position.market.spot], spotStroke),
        lines.map(({ points, stroke }) =>
          line(points, { x: "x", y: "y", ...stroke, strokeWidth: 1.8, strokeLinecap: "butt", clip: true }),
        ),
        dot(breakEvens, { x: (x) => x, y: () => 0, r: 3.5, fill: "var(--ink)", stroke: "var(--paper)" }),
        hover(labelled),
      ],
    }),
    table: () => ({
      columns: [xLabel, ...lines.map(({ label }) => columnName("Profit", label))],
      rows: spots.map((spot) => [spot, ...lines.map(({ points }) => points.find(({ x }) => x === spot)?.y)]),
    }),
  };
}

import { areaY, dot, line } from "@observablehq/plot";
import { extent, linearAxis } from "../../charts/axes.js";
import type { Chart } from "../../charts/chart.js";
import { hover } from "../../charts/marks.js";
import { roleOfRequest, roles, type Stroke } from "../../charts/roles.js";
import { controlOf, methodKind } from "../../request/fields.js";
import { unitOf } from "../../result/greeks.js";
import { choiceLabel, controlLabel, inSentence } from "../../text/labels.js";
import { significant } from "../../text/numbers.js";

import type { Input } from "./inputs.js";
import type { Point, Quantity, Question } from "./profile.js";

export function quantityLabel(quantity: Quantity): string {
  return quantity === "implied" ? "Implied volatility" : choiceLabel(quantity);
}

function axisLabel(quantity: Quantity): string {
  const unit = quantity === "price" ? "" : quantity === "implied" ? "%" : unitOf(quantity, "textbook").unit;
  return quantityLabel(quantity) + (unit && ` (${unit})`);
}

export function profileChart({ request, quantity }: Question, input: Input, points: readonly Point[]): Chart {
  const scale = input.unit === "percent" ? 100 : 1;
  const x = (point: Point) => Number((point.x * scale).toPrecision(12));
  const xLabel = input.label + { percent: " (%)", time: " (years)", plain: "", count: "" }[input.unit];
  const [kind, control] = [methodKind(request), controlOf(request)];
  // Alone on the chart, the true value needs no dots to tell it apart.
  const own: Stroke = kind === "auto" ? { stroke: roles.truth.stroke } : roles[roleOfRequest(request)];
  const curves = (
    [
      { key: "payoff", label: "Payoff", ...roles.given },
      { key: "plain", label: controlLabel("none"), ...roles.plain },
      { key: "y", label: control === "none" ? choiceLabel(kind) : controlLabel(control), ...own },
      { key: "truth", label: "True value", ...roles.truth },
    ] as const
  ).filter(({ key }) => points.some((point) => point[key] !== undefined));
  const barred = points.filter(({ bar }) => bar !== undefined);
  const edge =
    (side: number) =>
    ({ y = 0, bar = 0 }: Point) =>
      y + side * bar;
  const here = points.filter((point) => point.x === input.value && point.y !== undefined);
  return {
    title: `${quantityLabel(quantity)} against ${inSentence(input.label)}`,
    legend: [
      ...curves,
      ...barred
        .slice(0, 1)
        .map(() => ({ label: "95% interval", shape: "area" as const, stroke: own.stroke })),
      ...here.map(() => ({ label: "Your inputs", shape: "dot" as const, stroke: "var(--ink)" })),
    ],
    plot(width) {
      const domain = extent(points.map(x)) ?? [0, 1];
      const hasLongTicks = domain[1] >= 1e5 || domain[1] < 1e-3;
      const { axis, margin } = linearAxis(
        axisLabel(quantity),
        extent(points.flatMap((point) => curves.map(({ key }) => point[key]))) ?? [0, 1],
      );
      const labelled = points.flatMap((point) =>
        point.y === undefined
          ? []
          : {
              x: x(point),
              y: point.y,
              label: `${xLabel} ${significant(x(point))}\n${axisLabel(quantity)} ${significant(point.y, 6)}`,
            },
      );
      return {
        marginLeft: margin,
        x: { label: xLabel, domain, ticks: Math.min(width / (hasLongTicks ? 150 : 60), 7) },
        y: axis,
        marks: [
          areaY(barred, { x, y1: edge(-1), y2: edge(1), fill: own.stroke, fillOpacity: 0.16, clip: true }),
          curves.map(({ key, label: _, ...stroke }) =>
            line(points, {
              x,
              y: key,
              ...stroke,
              strokeWidth: key === "y" ? 2 : 1.3,
              strokeLinecap: "butt",
            }),
          ),
          dot(here, { x, y: "y", r: 4, fill: "var(--ink)", stroke: "var(--paper)" }),
          hover(labelled),
        ],
      };
    },
    table: () => ({
      columns: [xLabel, ...curves.map(({ label }) => label)],
      rows: points.map((point) => [x(point), ...curves.map(({ key }) => point[key])]),
    }),
  };
}

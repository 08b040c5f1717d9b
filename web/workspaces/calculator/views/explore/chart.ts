import { areaY, dot, line, type PlotOptions } from "@observablehq/plot";
import { controlOf, methodKind } from "../../../../core/request/fields.js";
import { choiceLabel, controlLabel, inSentence } from "../../../../core/text/labels.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry } from "../../../../ui/charts/chart.js";
import { hover } from "../../../../ui/charts/marks.js";
import { roleOfRequest, roles, type Stroke } from "../../../../ui/charts/roles.js";
import { unitOf } from "../../result/greeks.js";

import type { Input } from "./inputs.js";
import type { Point, Quantity, Question } from "./profile.js";

export function quantityLabel(quantity: Quantity): string {
  return quantity === "implied" ? "Implied volatility" : choiceLabel(quantity);
}

function axisLabel(quantity: Quantity): string {
  const unit = quantity === "price" ? "" : quantity === "implied" ? "%" : unitOf(quantity, "textbook").unit;
  return quantityLabel(quantity) + (unit && ` (${unit})`);
}

interface Curve extends Stroke {
  key: "payoff" | "plain" | "y" | "truth";
  label: string;
}

/** The points in the chart's own units, and how to name and draw them. */
interface Profile {
  points: readonly Point[];
  here: readonly Point[];
  own: Stroke;
  curves: readonly Curve[];
  xLabel: string;
  yLabel: string;
}

function profileOf({ request, quantity }: Question, input: Input, given: readonly Point[]): Profile {
  const scale = input.unit === "percent" ? 100 : 1;
  const points = given.map((point) => ({ ...point, x: Number((point.x * scale).toPrecision(12)) }));
  const [kind, control] = [methodKind(request), controlOf(request)];
  // Alone on the chart, the true value needs no dots to tell it apart.
  const own = kind === "auto" ? { stroke: roles.truth.stroke } : roles[roleOfRequest(request)];
  const curves: Curve[] = [
    { key: "payoff", label: "Payoff", ...roles.given },
    { key: "plain", label: controlLabel("none"), ...roles.plain },
    { key: "y", label: control === "none" ? choiceLabel(kind) : controlLabel(control), ...own },
    { key: "truth", label: "True value", ...roles.truth },
  ];
  return {
    points,
    here: points.filter(({ y }, index) => given[index]?.x === input.value && y !== undefined),
    own,
    curves: curves.filter(({ key }) => points.some((point) => point[key] !== undefined)),
    xLabel: input.label + { percent: " (%)", time: " (years)", plain: "", count: "" }[input.unit],
    yLabel: axisLabel(quantity),
  };
}

function plot({ points, here, own, curves, xLabel, yLabel }: Profile, width: number): PlotOptions {
  const domain = extent(points.map(({ x }) => x)) ?? [0, 1];
  const hasLongTicks = domain[1] >= 1e5 || domain[1] < 1e-3;
  const band = points.flatMap(({ x, y = 0, bar }) =>
    bar === undefined ? [] : { x, low: y - bar, high: y + bar },
  );
  const values = points.flatMap((point) => curves.map(({ key }) => point[key]));
  const { axis, margin } = linearAxis(yLabel, extent(values) ?? [0, 1]);
  const labelled = points.flatMap(({ x, y }) =>
    y === undefined ? [] : { x, y, label: `${xLabel} ${significant(x)}\n${yLabel} ${significant(y, 6)}` },
  );
  const trace = ({ key, label: _, ...stroke }: Curve) =>
    line(points, { x: "x", y: key, ...stroke, strokeWidth: key === "y" ? 2 : 1.3, strokeLinecap: "butt" });
  return {
    marginLeft: margin,
    x: { label: xLabel, domain, ticks: Math.min(width / (hasLongTicks ? 150 : 60), 7) },
    y: axis,
    marks: [
      areaY(band, { x: "x", y1: "low", y2: "high", fill: own.stroke, fillOpacity: 0.16, clip: true }),
      curves.map(trace),
      dot(here, { x: "x", y: "y", r: 4, fill: "var(--ink)", stroke: "var(--paper)" }),
      hover(labelled),
    ],
  };
}

export function profileChart(question: Question, input: Input, given: readonly Point[]): Chart {
  const profile = profileOf(question, input, given);
  const { points, here, own, curves, xLabel } = profile;
  const legend: LegendEntry[] = [...curves];
  if (points.some(({ bar }) => bar))
    legend.push({ label: "95% interval", shape: "area", stroke: own.stroke });
  if (here.length > 0) legend.push({ label: "Your inputs", shape: "dot", stroke: "var(--ink)" });
  return {
    title: `${quantityLabel(question.quantity)} against ${inSentence(input.label)}`,
    legend,
    plot: (width) => plot(profile, width),
    table: () => ({
      columns: [xLabel, ...curves.map(({ label }) => label)],
      rows: points.map((point) => [point.x, ...curves.map(({ key }) => point[key])]),
    }),
  };
}

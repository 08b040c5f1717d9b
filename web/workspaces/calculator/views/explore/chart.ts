import { areaY, dot, line, type PlotOptions } from "@observablehq/plot";
import { clamp } from "../../../../core/math/arithmetic.js";
import { controlOf, methodKind } from "../../../../core/request/fields.js";
import type { GreekUnits } from "../../../../core/state/job.js";
import { unitOf } from "../../../../core/text/greeks.js";
import { choiceLabel, controlLabel, inSentence } from "../../../../core/text/labels.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import { type Chart, columnName, type LegendEntry } from "../../../../ui/charts/chart.js";
import { hover } from "../../../../ui/charts/marks.js";
import { roleOfRequest, roles, type Stroke } from "../../../../ui/charts/roles.js";
import { curveLabel } from "../pins/names.js";
import type { Input } from "./inputs.js";
import type { PinnedProfile } from "./pinned.js";
import { assetOf, type Point, type Quantity, type Question } from "./profile.js";

export function quantityLabel(quantity: Quantity): string {
  return quantity === "implied" ? "Implied volatility" : choiceLabel(quantity);
}

/** The name of the vertical axis, and what the engine's values are divided by for it. */
function verticalOf(question: Question, units: GreekUnits): { label: string; divisor: number } {
  const { quantity } = question;
  const others = { price: { unit: "", divisor: 1 }, implied: { unit: "%", divisor: 0.01 } };
  const { unit, divisor } =
    quantity === "price" || quantity === "implied"
      ? others[quantity]
      : unitOf(quantity, units, question.request.model);
  const asset = assetOf(question);
  const name = quantityLabel(quantity) + (asset === undefined ? "" : ` of asset ${asset + 1}`);
  return { label: unit ? `${name} (${unit})` : name, divisor };
}

interface Curve extends Stroke {
  key: "payoff" | "plain" | "y" | "truth" | "pinned";
  label: string;
  /** One for each point. */
  values: readonly (number | undefined)[];
}

interface Overlay {
  profiles: readonly PinnedProfile[];
  ownName: string;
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

function profileOf(
  question: Question,
  input: Input,
  given: readonly Point[],
  units: GreekUnits,
  pins: Overlay,
): Profile {
  const { request } = question;
  const { label: yLabel, divisor } = verticalOf(question, units);
  const inUnits = (value: number | undefined) => value && value / divisor;
  const scale = input.unit === "percent" ? 100 : 1;
  const points = given.map((point) => ({
    ...point,
    x: Number((point.x * scale).toPrecision(12)),
    y: inUnits(point.y),
    truth: inUnits(point.truth),
  }));
  const [kind, control] = [methodKind(request), controlOf(request)];
  // Alone on the chart, the true value needs no dots to tell it apart.
  const own = kind === "auto" ? { stroke: roles.truth.stroke } : roles[roleOfRequest(request)];
  const hasWholePayoff = points.every(({ y, payoff }) => y === undefined || payoff !== undefined);
  const bare = kind === "auto" ? "True value" : choiceLabel(kind);
  const ownLabel = control === "none" ? bare : controlLabel(control);
  const ownName = pins.profiles.length > 0 && !/control/.test(pins.ownName) ? pins.ownName : "";
  const asOwn = (label: string) => (ownName ? `${ownName}, ${inSentence(label)}` : label);
  const named = [
    { key: "payoff", label: "Payoff", ...roles.given },
    { key: "plain", label: asOwn(controlLabel("none")), ...roles.plain },
    { key: "y", label: control === "none" ? ownName || ownLabel : asOwn(ownLabel), ...own },
    { key: "truth", label: "True value", ...roles.truth },
  ] as const;
  const curves: Curve[] = [
    ...named.map((curve) => ({ ...curve, values: points.map((point) => point[curve.key]) })),
    ...pins.profiles.map((pin) => ({
      key: "pinned" as const,
      label: curveLabel(pin),
      ...roles[pin.role],
      values: pin.points.map(({ y }) => inUnits(y)),
    })),
  ];
  return {
    points,
    here: points.filter(({ y }, index) => given[index]?.x === input.value && y !== undefined),
    own,
    curves: curves.filter(
      ({ key, values }) =>
        values.some((value) => value !== undefined) && (key !== "payoff" || hasWholePayoff),
    ),
    xLabel: input.label + { percent: " (%)", time: " (years)", plain: "", count: "" }[input.unit],
    yLabel,
  };
}

/** A payoff far above the price, as a knock-out's is, runs off the chart rather than flatten the price. */
function heightsOf(points: readonly Point[], curves: readonly Curve[]): [number, number] {
  const [low, high] = extent(curves.flatMap(({ key, values }) => (key === "payoff" ? [] : values))) ?? [0, 1];
  const reach = Math.max(high - low, Math.abs(high), Math.abs(low));
  const payoffs = points.map(({ payoff = low }) => clamp(payoff, low - reach, high + reach));
  // A line that is flat but for rounding is drawn flat.
  const room = high - low < 1e-6 * reach ? 0.01 * reach : 0;
  return extent([low - room, high + room, ...payoffs]) ?? [low, high];
}

function plot({ points, here, own, curves, xLabel, yLabel }: Profile, width: number): PlotOptions {
  const domain = extent(points.map(({ x }) => x)) ?? [0, 1];
  const hasLongTicks = domain[1] >= 1e5 || domain[1] < 1e-3;
  const band = points.map(({ x, y = Number.NaN, bar = Number.NaN }) => ({ x, low: y - bar, high: y + bar }));
  // A line needs two points.
  const lone = points.filter(
    (_, index) => points[index - 1]?.y === undefined && points[index + 1]?.y === undefined,
  );
  const { axis, margin } = linearAxis(yLabel, heightsOf(points, curves));
  const labelled = points.flatMap(({ x, y }) =>
    y === undefined ? [] : { x, y, label: `${xLabel} ${significant(x)}\n${yLabel} ${significant(y, 6)}` },
  );
  const trace = ({ key, values, label: _, ...stroke }: Curve) =>
    line(points, {
      x: "x",
      y: [...values],
      ...stroke,
      strokeWidth: key === "y" || key === "pinned" ? 2 : 1.3,
      strokeLinecap: "butt",
      clip: key === "payoff",
    });
  return {
    marginLeft: margin,
    x: { label: xLabel, domain, ticks: Math.min(width / (hasLongTicks ? 150 : 60), 7) },
    y: axis,
    marks: [
      areaY(band, { x: "x", y1: "low", y2: "high", fill: own.stroke, fillOpacity: 0.16, clip: true }),
      curves.map(trace),
      dot(lone, { x: "x", y: "y", r: 2, fill: own.stroke }),
      dot(here, { x: "x", y: "y", r: 4, fill: "var(--ink)", stroke: "var(--paper)" }),
      hover(labelled),
    ],
  };
}

export function profileChart(
  question: Question,
  input: Input,
  given: readonly Point[],
  units: GreekUnits,
  pins: Overlay = { profiles: [], ownName: "" },
): Chart {
  const profile = profileOf(question, input, given, units, pins);
  const { points, here, own, curves, xLabel, yLabel } = profile;
  const legend: LegendEntry[] = [...curves];
  const hasBars = points.some(({ bar }) => bar);
  if (hasBars) legend.push({ label: "95% interval", shape: "area", stroke: own.stroke });
  if (here.length > 0) legend.push({ label: "Your inputs", shape: "dot", stroke: "var(--ink)" });
  return {
    name: "profile",
    isSteady: true,
    title: `${quantityLabel(question.quantity)} against ${inSentence(input.label)}`,
    legend,
    plot: (width) => plot(profile, width),
    table: () => ({
      columns: [
        xLabel,
        ...curves.map(({ key, label }) => (key === "payoff" ? label : columnName(yLabel, label))),
        ...(hasBars ? ["Error bar"] : []),
      ],
      rows: points.map((point, index) => [
        point.x,
        ...curves.map(({ values }) => values[index]),
        ...(hasBars ? [point.bar] : []),
      ]),
    }),
  };
}

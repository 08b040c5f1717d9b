import { areaY, dot, line, type Markish, type PlotOptions, ruleY } from "@observablehq/plot";
import type { ConvergencePoint, Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { inSentence, truthLabel } from "../../../../core/text/labels.js";
import { count, significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis, sizeAxis } from "../../../../ui/charts/axes.js";
import { type Chart, columnName, type Table } from "../../../../ui/charts/chart.js";
import { hover } from "../../../../ui/charts/marks.js";
import { type Role, roles } from "../../../../ui/charts/roles.js";
import { isDense, legendOf, linesOf, rowsBySize } from "./drawing.js";
import { sizeAxisLabel, sizeLabel } from "./errors.js";
import type { Line, Study } from "./study.js";

function labelOf({ measure }: Study): string {
  return measure?.label ?? "Price";
}

function hasBands({ lines }: Study): boolean {
  return lines.some(({ points }) => points[0]?.errorKind === "statistical");
}

/** The prices to make room for. Wild ones, as from an unstable grid, run off the chart. */
function priceRange(study: Study): [number, number] {
  const pinned = (study.pinned ?? []).flatMap((line) => rangeOf([line], line.pin?.truth));
  return extent([...rangeOf(study.lines, study.truth), ...pinned]) ?? [0, 1];
}

/** The pinned lines whose true values differ from the job's, one for each value. */
function otherTruths({ pinned = [], truth }: Study): { price: number; role: Role }[] {
  const known = truth ? [truth] : [];
  return pinned.flatMap(({ pin, role }) => {
    const own = pin?.truth;
    if (
      !own ||
      known.some((other) => Math.abs(other.price - own.price) <= resolution(other) + resolution(own))
    )
      return [];
    known.push(own);
    return { price: own.price, role };
  });
}

function rangeOf(lines: readonly Line[], truth: Result | undefined): number[] {
  const prices = lines.flatMap(({ points }) =>
    points.flatMap(({ price, error = 0 }) => [price - error, price + error]),
  );
  const tame = truth
    ? prices.filter((price) => Math.abs(price - truth.price) <= 2 * Math.abs(truth.price))
    : [];
  return extent([...(tame.length >= prices.length / 4 ? tame : prices), truth?.price]) ?? [];
}

function band({ points, role }: Line): Markish {
  const edge = (side: number) => (point: ConvergencePoint) => point.price + side * (point.error ?? 0);
  return areaY(points, {
    x: "size",
    y1: edge(-1),
    y2: edge(1),
    fill: roles[role].stroke,
    fillOpacity: 0.16,
    clip: true,
  });
}

function trace({ points, role, pin }: Line, [low, high]: readonly [number, number]): Markish {
  const at = { x: "size", y: "price" };
  const inRange = points.filter(({ price }) => price >= low && price <= high);
  // A browser dashes the whole of a line, however far off the chart it goes.
  const clamped = ({ price }: ConvergencePoint) =>
    Math.min(Math.max(price, low - 20 * (high - low)), high + 20 * (high - low));
  return [
    line(points, {
      ...at,
      y: clamped,
      ...roles[role],
      strokeWidth: isDense(points) ? 1.3 : 1.7,
      strokeLinecap: "butt",
      clip: true,
    }),
    isDense(points) || pin?.isLevel ? null : dot(inRange, { ...at, r: 2.2, fill: roles[role].stroke }),
  ];
}

function plot(study: Study): PlotOptions {
  const { truth } = study;
  const lines = linesOf(study);
  const name = sizeLabel(study);
  const range = priceRange(study);
  const { axis, margin } = linearAxis(labelOf(study), range);
  const sizes = lines.flatMap(({ points }) => points.map(({ size }) => size));
  const [least = 0, most = 0] = extent(sizes) ?? [];
  const isEverySize = sizes.every(Number.isInteger) && new Set(sizes).size > 0.45 * (most - least);
  const labelled = lines.flatMap(({ points, label }) =>
    points.map(({ size, price }) => ({
      x: size,
      y: price,
      label: `${label}\n${name} ${significant(size)}\n${labelOf(study)} ${significant(price, 8)}`,
    })),
  );
  return {
    marginLeft: margin,
    x: isEverySize
      ? { label: sizeAxisLabel(study), domain: [0, most], ticks: Math.min(most, 6), tickFormat: count }
      : sizeAxis(sizeAxisLabel(study), sizes),
    y: axis,
    marks: [
      hasBands(study) ? lines.map(band) : null,
      lines.map((each) => trace(each, range)),
      truth ? ruleY([truth.price], { ...roles.truth, strokeWidth: 1.4 }) : null,
      otherTruths(study).map(({ price, role }) =>
        ruleY([price], { ...roles.truth, stroke: roles[role].stroke }),
      ),
      hover(labelled.filter(({ y }) => y >= range[0] && y <= range[1])),
    ],
  };
}

function table(study: Study): Table {
  const { truth } = study;
  const lines = linesOf(study);
  const bands = hasBands(study);
  const columns = [
    sizeLabel(study),
    ...lines.flatMap(({ label }) =>
      [labelOf(study), ...(bands ? ["Error bar"] : [])].map((quantity) => columnName(quantity, label)),
    ),
  ];
  const series = lines.map(({ points }) => points);
  const rows = rowsBySize(series, (point) => (bands ? [point?.price, point?.error] : [point?.price]));
  return truth
    ? { columns: [...columns, truthLabel(truth)], rows: rows.map((row) => [...row, truth.price]) }
    : { columns, rows };
}

export function priceChart(study: Study): Chart {
  const legend = legendOf(linesOf(study));
  if (study.truth) legend.push({ label: truthLabel(study.truth), ...roles.truth });
  if (hasBands(study)) legend.push({ label: "95% interval", shape: "area", stroke: "var(--muted)" });
  return {
    name: "convergence",
    title: `${study.measure?.name ?? "Price"} against ${inSentence(sizeLabel(study))}`,
    legend,
    plot: () => plot(study),
    table: () => table(study),
  };
}

import { areaY, dot, line, ruleY } from "@observablehq/plot";
import type { ConvergencePoint } from "../../../wasm/library/index.js";
import { decadeAxis, extent, linearAxis, sizeAxis, timeAxis } from "../../charts/axes.js";
import type { Chart, LegendEntry } from "../../charts/chart.js";
import { endLabels, hover } from "../../charts/marks.js";
import { roles } from "../../charts/roles.js";
import { inSentence } from "../../text/labels.js";
import { duration, significant } from "../../text/numbers.js";
import { type ErrorLine, floorOf, isStatistical, sizeLabel } from "./errors.js";
import type { Line, Study } from "./study.js";

/** Dots mark the sizes only while they are few enough to tell apart. */
const mostDots = 24;

function legendOf(lines: readonly Line[]): LegendEntry[] {
  return lines.map(({ label, role }) => ({ label, ...roles[role] }));
}

function trace<Point>(
  points: readonly Point[],
  { role }: Line,
  x: (point: Point) => number,
  y: (point: Point) => number,
) {
  const strokeWidth = points.length > 2 * mostDots ? 1.3 : 1.7;
  return [
    line(points, { x, y, ...roles[role], strokeWidth, strokeLinecap: "butt", clip: points.length > 1 }),
    points.length <= mostDots ? dot(points, { x, y, r: 2.2, fill: roles[role].stroke, clip: false }) : null,
  ];
}

/** The prices to make room for. The wild ones at the smallest sizes may run off the chart. */
function priceRange({ lines, truth, vary, variables }: Study): [number, number] {
  const prices = lines.flatMap(({ points }) => {
    const skipped = vary === variables[0] && points.length > mostDots ? Math.ceil(points.length / 16) : 0;
    return points.slice(skipped).flatMap(({ price, error = 0 }) => [price - error, price + error]);
  });
  return extent([...prices, truth?.price]) ?? [0, 1];
}

/** One row for each size, and some columns for each line. */
function bySize<Point extends { size: number }>(
  columns: readonly (readonly Point[])[],
  cells: (point: Point | undefined) => (number | undefined)[],
) {
  const sizes = [...new Set(columns.flat().map(({ size }) => size))].sort((a, b) => a - b);
  return sizes.map((size) => [
    size,
    ...columns.flatMap((points) => cells(points.find((point) => point.size === size))),
  ]);
}

export function priceChart(study: Study): Chart {
  const { lines, truth } = study;
  const name = sizeLabel(study);
  const hasBands = lines.some(({ points }) => points[0]?.errorKind === "statistical");
  const legend = legendOf(lines);
  if (truth)
    legend.push({
      label: truth.errorKind === "statistical" ? "Best estimate" : "True value",
      ...roles.truth,
    });
  if (hasBands) legend.push({ label: "95% interval", shape: "area", stroke: "var(--muted)" });
  const band = ({ points, role }: Line) =>
    areaY(points, {
      x: "size",
      y1: ({ price, error = 0 }: ConvergencePoint) => price - error,
      y2: ({ price, error = 0 }: ConvergencePoint) => price + error,
      fill: roles[role].stroke,
      fillOpacity: 0.16,
      clip: true,
    });
  return {
    title: `Price against ${inSentence(name)}`,
    legend,
    plot() {
      const { axis, margin } = linearAxis("Price", priceRange(study));
      const sizes = lines.flatMap(({ points }) => points.map(({ size }) => size));
      const labelled = lines.flatMap(({ points, label }) =>
        points.map(({ size, price }) => ({
          x: size,
          y: price,
          label: `${label}\n${name} ${significant(size)}\nPrice ${significant(price, 8)}`,
        })),
      );
      return {
        marginLeft: margin,
        x: sizeAxis(name, sizes),
        y: axis,
        marks: [
          hasBands ? lines.map(band) : null,
          lines.map((each) =>
            trace(
              each.points,
              each,
              ({ size }) => size,
              ({ price }) => price,
            ),
          ),
          truth ? ruleY([truth.price], { ...roles.truth, strokeWidth: 1.4 }) : null,
          hover(labelled),
        ],
      };
    },
    table: () => ({
      columns: [
        name,
        ...lines.flatMap(({ label }) => (hasBands ? [label, `${label} ±`] : label)),
        ...(truth ? ["True value"] : []),
      ],
      rows: bySize(
        lines.map(({ points }) => points),
        (point) => (hasBands ? [point?.price, point?.error] : [point?.price]),
      ).map((row) => (truth ? [...row, truth.price] : row)),
    }),
  };
}

export function errorChart(study: Study, lines: readonly ErrorLine[]): Chart {
  const { timed } = study;
  const name = sizeLabel(study);
  const measure = isStatistical(study) ? "Error bar" : "Error";
  const floor = floorOf(study);
  const samples = lines.flatMap((each) => each.samples);
  const reachesFloor = samples.some(({ error }) => error <= floor);
  const x = ({ size, seconds }: (typeof samples)[number]) => (timed ? seconds : size);
  const ends = lines.flatMap(({ samples, order }) => {
    const last = samples.at(-1);
    const y = Math.max(...samples.slice(samples.length > mostDots ? -4 : -1).map(({ error }) => error));
    return last && order ? { x: x(last), y, label: `order ${order.toFixed(1)}` } : [];
  });
  return {
    title: `${measure} against ${timed ? "time" : inSentence(name)}`,
    description: lines
      .flatMap(({ label, order }) => (order ? `${label}: order ${order.toFixed(1)}.` : []))
      .join(" "),
    legend: [
      ...legendOf(lines),
      ...(reachesFloor ? [{ label: "Too small to measure", ...roles.given }] : []),
    ],
    plot() {
      const y = decadeAxis(
        isStatistical(study) ? "Half the 95% interval" : "Absolute error",
        samples.map(({ error }) => error),
      );
      const labelled = lines.flatMap(({ samples, label }) =>
        samples.map((sample) => ({
          x: x(sample),
          y: sample.error,
          label: `${label}\n${name} ${significant(sample.size)}${timed ? `, ${duration(sample.seconds)}` : ""}\n${measure} ${significant(sample.error, 2)}`,
        })),
      );
      return {
        marginLeft: 42,
        marginRight: ends.length > 0 ? 60 : 14,
        x: timed ? timeAxis(samples.map(x)) : sizeAxis(name, samples.map(x)),
        y,
        marks: [
          reachesFloor ? ruleY([floor], roles.given) : null,
          lines.map((each) => trace(each.samples, each, x, ({ error }) => error)),
          endLabels(ends, y.domain as [number, number]),
          hover(labelled),
        ],
      };
    },
    table: () => ({
      columns: [name, ...lines.flatMap(({ label }) => (timed ? [label, `${label}, seconds`] : label))],
      rows: bySize(
        lines.map((each) => each.samples),
        (sample) => (timed ? [sample?.error, sample?.seconds] : [sample?.error]),
      ),
    }),
  };
}

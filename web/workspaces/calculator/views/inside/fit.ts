import { dot, line, ruleX, ruleY } from "@observablehq/plot";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles, type Stroke } from "../../../../ui/charts/roles.js";
import { tallHeight } from "./marks.js";
import { type Point, pointsOf, type Recording } from "./recording.js";

function centreOf(points: readonly Point[]): Point {
  const mean = (key: keyof Point) => points.reduce((sum, point) => sum + point[key], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}

function slopeOf(points: readonly Point[]): number {
  const centre = centreOf(points);
  const moment = (key: keyof Point) =>
    points.reduce((sum, point) => sum + (point.x - centre.x) * (point[key] - centre[key]), 0);
  return moment("y") / moment("x");
}

/** A line across the points and through their centre, which is where a regression's goes. */
export function slopeMark(points: readonly Point[], slope: number, role: Stroke) {
  const centre = centreOf(points);
  const ends = (extent(points.map(({ x }) => x)) ?? []).map((x) => [x, centre.y + slope * (x - centre.x)]);
  return line(ends, { ...role, strokeWidth: 1.75, strokeLinecap: "butt", clip: true });
}

export function describeSlope(coefficient: number, correlation: number | undefined): string {
  const slope = `c = ${significant(coefficient, 3)}`;
  return correlation === undefined
    ? slope
    : `${slope}, correlation ${significant(correlation, correlation > 0.995 ? 5 : 3)}`;
}

/** The target's error against the control's at each size of a fit: Chung and Shackleton's figure 2. */
export function fitChart(recording: Recording): Chart | undefined {
  const { control } = recording.result;
  const prices = pointsOf(recording, "fitControl", "fitTarget");
  if (!control || prices.length === 0) return undefined;

  const sizes = recording.series.fitSize ?? [];
  const origin = recording.truth?.price ?? centreOf(prices).y;
  const errors = prices.map(({ x, y }, index) => ({
    x: x - control.exact,
    y: y - origin,
    size: sizes[index],
  }));
  const across = linearAxis("Error in the control", extent(errors.map(({ x }) => x)) ?? [0, 0]);
  const upLabel = recording.truth ? "Error in the target" : "Target less its mean";
  const up = linearAxis(upLabel, extent(errors.map(({ y }) => y)) ?? [0, 0]);
  // The engine reins in a slope that a weak correlation does not support.
  const slope = slopeOf(errors);
  const isLimited = Math.abs(slope - control.coefficient) > 1e-3 * Math.abs(slope);
  const limited = isLimited ? `, too weak for the dots' slope of ${significant(slope, 3)}` : "";
  const fitted = describeSlope(control.coefficient, control.correlation) + limited;
  return {
    name: "fit",
    title: "Fitting the coefficient",
    description: `The target's error against the control's. The line has ${fitted}.`,
    legend: [
      { label: `${sizes[0]} to ${sizes.at(-1)} steps`, shape: "dot", ...roles.plain },
      { label: "c = 1", ...roles.control },
      { label: fitted, ...roles.fitted },
    ],
    plot: (width) => ({
      height: tallHeight(width),
      marginLeft: up.margin,
      x: { ...across.axis, ticks: width / 110 },
      y: up.axis,
      marks: [
        ruleX([0], { stroke: "var(--edge)", clip: true }),
        ruleY([0], { stroke: "var(--edge)", clip: true }),
        slopeMark(errors, 1, roles.control),
        slopeMark(errors, control.coefficient, roles.fitted),
        dot(errors, {
          x: "x",
          y: "y",
          fill: roles.plain.stroke,
          r: 3,
          tip: true,
          title: ({ size }) => `${size} steps`,
        }),
      ],
    }),
    table: () => ({
      columns: ["Steps", "Error in the control", upLabel],
      rows: errors.map(({ size, x, y }) => [size, x, y]),
    }),
  };
}

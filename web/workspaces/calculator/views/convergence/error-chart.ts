import { line, type Markish, type PlotOptions, ruleY } from "@observablehq/plot";
import { inSentence } from "../../../../core/text/labels.js";
import { duration, significant } from "../../../../core/text/numbers.js";
import { decadeAxis, sizeAxis, timeAxis } from "../../../../ui/charts/axes.js";
import { type Chart, columnName, type Table } from "../../../../ui/charts/chart.js";
import { endLabels } from "../../../../ui/charts/labels.js";
import { hover, type Labelled, specks } from "../../../../ui/charts/marks.js";
import { roles } from "../../../../ui/charts/roles.js";
import { isDense, legendOf, rowsBySize } from "./drawing.js";
import { type ErrorLine, floorOf, isStatistical, sizeAxisLabel, sizeLabel } from "./errors.js";
import type { Study } from "./study.js";

function measureOf(study: Study): string {
  return isStatistical(study) ? "Error bar" : "Error";
}

/** The order is a slope against size, so it would mislabel a line against time. */
function orderOf(study: Study, { law }: ErrorLine): string | undefined {
  return law && !study.timed ? `order ${law.order.toFixed(1)}` : undefined;
}

function pointsOf(study: Study, { samples, label }: ErrorLine): Labelled[] {
  const [name, measure] = [sizeLabel(study), measureOf(study)];
  return samples.map(({ size, seconds, error }) => {
    const where = `${name} ${significant(size)}${study.timed ? `, ${duration(seconds)}` : ""}`;
    return {
      x: study.timed ? seconds : size,
      y: error,
      label: `${label}\n${where}\n${measure} ${significant(error, 2)}`,
    };
  });
}

/** The line through the points, or where they are dense, the fitted one. */
function spineOf({ law, samples }: ErrorLine, points: readonly Labelled[]): readonly Labelled[] {
  if (!law || !isDense(points)) return points;
  return points.map((point, index) => ({
    ...point,
    y: law.scale * (samples[index]?.size ?? 1) ** -law.order,
  }));
}

function trace(each: ErrorLine, points: readonly Labelled[]): Markish {
  const at = { x: "x", y: "y" };
  const role = roles[each.role];
  const spine = spineOf(each, points);
  return [
    spine === points
      ? null
      : line(points, { ...at, stroke: role.stroke, strokeWidth: 0.8, strokeOpacity: 0.22 }),
    specks(points, isDense(points) ? 1.7 : 2.2, role.stroke),
    line(spine, {
      ...at,
      ...role,
      strokeWidth: spine === points && isDense(points) ? 1 : 1.7,
      strokeLinecap: "butt",
    }),
  ];
}

function plot(study: Study, lines: readonly ErrorLine[], floor: number | undefined): PlotOptions {
  const drawn = lines.map((each) => ({ each, points: pointsOf(study, each) }));
  const all = drawn.flatMap(({ points }) => points);
  const ends = drawn.flatMap(({ each, points }) => {
    const [end, label] = [spineOf(each, points).at(-1), orderOf(study, each)];
    return end && label ? { ...end, label, stroke: roles[each.role].stroke } : [];
  });
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  return {
    marginLeft: 42,
    marginRight: ends.length > 0 ? 68 : 14,
    x: study.timed ? timeAxis(xs) : sizeAxis(sizeAxisLabel(study), xs),
    y: decadeAxis(isStatistical(study) ? "Half the 95% interval" : "Absolute error", ys),
    marks: [
      floor ? ruleY([floor], roles.given) : null,
      drawn.map(({ each, points }) => trace(each, points)),
      endLabels(
        ends,
        drawn.map(({ each, points }) => spineOf(each, points)),
      ),
      hover(all),
    ],
  };
}

function table(study: Study, lines: readonly ErrorLine[]): Table {
  const { timed } = study;
  const series = lines.map(({ samples }) => samples);
  return {
    columns: [
      sizeLabel(study),
      ...lines.flatMap(({ label }) =>
        [measureOf(study), ...(timed ? ["Time (seconds)"] : [])].map((quantity) =>
          columnName(quantity, label),
        ),
      ),
    ],
    rows: rowsBySize(series, (sample) => (timed ? [sample?.error, sample?.seconds] : [sample?.error])),
  };
}

export function errorChart(study: Study, lines: readonly ErrorLine[]): Chart {
  const floor = floorOf(study);
  const reachesFloor = lines.some(({ samples }) => samples.some(({ error }) => error <= floor));
  return {
    name: "error",
    isSteady: true,
    title: `${measureOf(study)} against ${study.timed ? "time" : inSentence(sizeLabel(study))}`,
    description: lines
      .flatMap((each) => (orderOf(study, each) ? `${each.label}: ${orderOf(study, each)}.` : []))
      .join(" "),
    legend: [
      ...legendOf(lines),
      ...(reachesFloor ? [{ label: "Too small to measure", ...roles.given }] : []),
    ],
    plot: () => plot(study, lines, reachesFloor ? floor : undefined),
    table: () => table(study, lines),
  };
}

// The exercise boundary as a tree or grid found it.

import { dot, line, type Markish, text } from "@observablehq/plot";
import { valueAt } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import type { LegendEntry } from "../../../../ui/charts/chart.js";
import { type Point, pointsOf, type Recording } from "./recording.js";

const ink = "var(--ink)";

/** Lines, with their gaps, and the points that belong to no line: a Bermudan's, or a call's before a dividend. */
export function boundaryOf(recording: Recording): { lines: Point[][]; dates: Point[] } {
  const isBermudan = Array.isArray(valueAt(recording.request, "contract.exercise"));
  const isDrawn = (point: Point | undefined) => Number.isFinite(point?.y);
  const series = (["boundaryPrice", "boundaryFarPrice"] as const).map((name) =>
    pointsOf(recording, "boundaryTime", name),
  );
  const dates = series.flatMap((points) =>
    points.filter(
      (point, index) =>
        isDrawn(point) && (isBermudan || !(isDrawn(points[index - 1]) || isDrawn(points[index + 1]))),
    ),
  );
  const lines = series
    .map((points) => points.map((point) => (dates.includes(point) ? { ...point, y: Number.NaN } : point)))
    .filter((points) => points.some(isDrawn));
  return { lines, dates };
}

/** One date is a column too thin for its shading to show, so a call's or a put's is put in words. */
function labelMark({ request }: Recording, dates: readonly Point[]): Markish {
  const { contract } = request;
  const [date] = dates;
  if (!date || dates.length > 1 || contract.kind !== "vanilla") return null;
  const isLate = date.x > contract.maturity / 2;
  return text(dates, {
    x: "x",
    y: "y",
    text: () => `${significant(date.y)} or ${contract.right === "call" ? "above" : "below"}`,
    textAnchor: isLate ? "end" : "start",
    dx: isLate ? -9 : 9,
    fill: ink,
    stroke: "var(--paper)",
    strokeOpacity: 0.7,
  });
}

export function boundaryMarks(recording: Recording): { legend: LegendEntry[]; mark: Markish } {
  const { lines, dates } = boundaryOf(recording);
  const legend: LegendEntry[] = [];
  if (lines.length > 0) legend.push({ label: "Exercise boundary on these nodes", stroke: ink });
  if (dates.length > 0)
    legend.push({ label: "Exercise boundary at one step only", stroke: ink, shape: "dot" });
  const at = { x: "x", y: "y", clip: true };
  return {
    legend,
    mark: [
      lines.map((points) => line(points, { ...at, stroke: ink, strokeWidth: 1.5, curve: "basis" })),
      dot(dates, {
        ...at,
        fill: ink,
        stroke: "var(--paper)",
        strokeWidth: 1,
        r: dates.length > 12 ? 3 : 4.5,
      }),
      lines.length > 0 ? null : labelMark(recording, dates),
    ],
  };
}

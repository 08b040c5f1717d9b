import { areaY, dot, line, type Markish, ruleY } from "@observablehq/plot";
import type { Request } from "../../../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { hasEarlyExercise } from "../../../../core/request/fields.js";
import { valueAt } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry } from "../../../../ui/charts/chart.js";
import { hover } from "../../../../ui/charts/marks.js";
import { roles } from "../../../../ui/charts/roles.js";

export interface Boundary {
  request: Request;
  /** NaN where it is not worth exercising at any price. */
  points: { time: number; near: number; far: number }[];
}

/** From a fine grid, which unlike a tree reaches the boundary at every time. Undefined if there is none. */
export async function findBoundary(engine: EngineClient, request: Request): Promise<Boundary | undefined> {
  if (!hasEarlyExercise(request)) return undefined;
  const inside = await unlessRefused(
    engine.inside({ ...request, method: { kind: "finite-difference", steps: 200, points: 2000 } }),
  );
  const { boundaryTime = [], boundaryPrice = [], boundaryFarPrice = [] } = inside?.series ?? {};
  if (!boundaryPrice.some(Number.isFinite)) return undefined;
  const points = boundaryTime.map((time, index) => ({
    time,
    near: boundaryPrice[index] ?? Number.NaN,
    far: boundaryFarPrice[index] ?? Number.NaN,
  }));
  return { request, points };
}

/** The region in which to exercise: between the boundaries, or from one to the edge of the chart. */
function shade({ request, points }: Boundary, [low, high]: readonly number[]): Markish {
  const edge = { put: low, call: high }[String(valueAt(request, "contract.right"))];
  const y2 = ({ far }: Boundary["points"][number]) => (Number.isFinite(far) ? far : edge);
  return areaY(points, { x: "time", y1: "near", y2, fill: roles.exercise.stroke, fillOpacity: 0.14 });
}

export function boundaryChart(boundary: Boundary): Chart {
  const { request, points } = boundary;
  const strikes = "strike" in request.contract ? [request.contract.strike] : [];
  const isBermudan = Array.isArray(valueAt(request, "contract.exercise"));
  const hasFar = points.some(({ far }) => Number.isFinite(far));
  const { stroke } = roles.exercise;
  const trace = (y: string) =>
    isBermudan
      ? dot(points, { x: "time", y, r: 3.5, fill: stroke })
      : line(points, { x: "time", y, stroke, strokeWidth: 2 });
  const legend: LegendEntry[] = [{ label: "Boundary", stroke, shape: isBermudan ? "dot" : "line" }];
  if (!isBermudan && strikes.length > 0) legend.push({ label: "Exercise at once", stroke, shape: "area" });
  return {
    title: "Exercise boundary",
    legend: [...legend, ...strikes.map(() => ({ label: "Strike", ...roles.given }))],
    plot() {
      const [low, high] = extent([...strikes, ...points.flatMap(({ near, far }) => [near, far])]) ?? [0, 1];
      const room = 0.12 * (high - low);
      const { axis, margin } = linearAxis("Price of the underlying", [Math.max(low - room, 0), high + room]);
      const labelled = points.map(({ time, near }) => ({
        x: time,
        y: near,
        label: `Time ${significant(time, 3)}\nBoundary ${significant(near)}`,
      }));
      return {
        marginLeft: margin,
        x: { label: "Time (years)", domain: [0, request.contract.maturity], ticks: 5 },
        y: axis,
        marks: [
          isBermudan ? null : shade(boundary, axis.domain as number[]),
          ruleY(strikes, roles.given),
          trace("near"),
          hasFar ? trace("far") : null,
          hover(labelled),
        ],
      };
    },
    table: () => ({
      columns: ["Time (years)", "Boundary", ...(hasFar ? ["Far boundary"] : [])],
      rows: points.map(({ time, near, far }) => (hasFar ? [time, near, far] : [time, near])),
    }),
  };
}

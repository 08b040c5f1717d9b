import { dot, line, ruleY } from "@observablehq/plot";
import type { Request } from "../../../wasm/library/index.js";
import { extent, linearAxis } from "../../charts/axes.js";
import type { Chart } from "../../charts/chart.js";
import { hover } from "../../charts/marks.js";
import { roles } from "../../charts/roles.js";
import { type EngineClient, unlessRefused } from "../../engine/client.js";
import { hasEarlyExercise } from "../../request/fields.js";
import { valueAt } from "../../request/paths.js";
import { significant } from "../../text/numbers.js";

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

export function boundaryChart({ request, points }: Boundary): Chart {
  const strike = valueAt(request, "contract.strike") as number | undefined;
  const isBermudan = Array.isArray(valueAt(request, "contract.exercise"));
  const hasFar = points.some(({ far }) => Number.isFinite(far));
  const side = { put: "below", call: "above" }[String(valueAt(request, "contract.right"))];
  const label = hasFar ? "Exercise between these" : side ? `Exercise ${side} this` : "Boundary";
  return {
    title: "Exercise boundary",
    legend: [
      { label, ...roles.exercise, shape: isBermudan ? "dot" : "line" },
      ...(strike === undefined ? [] : [{ label: "Strike", ...roles.given }]),
    ],
    plot() {
      const { axis, margin } = linearAxis(
        "Price of the underlying",
        extent([strike, ...points.flatMap(({ near, far }) => [near, far])]) ?? [0, 1],
      );
      const drawn = (y: string) =>
        isBermudan
          ? dot(points, { x: "time", y, r: 3.5, fill: roles.exercise.stroke })
          : line(points, { x: "time", y, ...roles.exercise, strokeWidth: 2 });
      return {
        marginLeft: margin,
        x: { label: "Time (years)", domain: [0, request.contract.maturity], ticks: 5 },
        y: axis,
        marks: [
          strike === undefined ? null : ruleY([strike], roles.given),
          drawn("near"),
          hasFar ? drawn("far") : null,
          hover(
            points.map(({ time, near }) => ({
              x: time,
              y: near,
              label: `Time ${significant(time, 3)}\nBoundary ${significant(near)}`,
            })),
          ),
        ],
      };
    },
    table: () => ({
      columns: ["Time (years)", "Boundary", ...(hasFar ? ["Far boundary"] : [])],
      rows: points.map(({ time, near, far }) => (hasFar ? [time, near, far] : [time, near])),
    }),
  };
}

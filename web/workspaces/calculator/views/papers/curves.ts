import { line, ruleY } from "@observablehq/plot";
import type { Request } from "../../../../../wasm/library/index.js";
import { duration } from "../../../../core/text/numbers.js";
import { subjectOf } from "../../../../core/text/subject.js";
import { decadeAxis, extent, linearAxis, sizeAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles, type Stroke } from "../../../../ui/charts/roles.js";
import type { Figure } from "./exhibit.js";

/** One method at a run of sizes. */
export interface Curve {
  label: string;
  role: Stroke;
  runs: readonly { size: number; request: Request }[];
}

export interface Panel {
  name: string;
  title: string;
  sizeLabel: string;
  curves: readonly Curve[];
  truth: Request;
}

interface Measured extends Omit<Curve, "runs"> {
  points: { size: number; price: number; error: number; seconds: number }[];
}

/** Smaller errors are rounding, and are drawn at this level. */
const leastError = 1e-14;

function figure(
  panel: Panel,
  timed: boolean,
  picture: (curves: Measured[], truth: number) => Pick<Chart, "plot" | "legend">,
): Figure {
  return {
    requests: [panel.truth, ...panel.curves.flatMap(({ runs }) => runs.map(({ request }) => request))],
    timed,
    chart(outcomeOf) {
      const truth = outcomeOf(panel.truth).price;
      const curves = panel.curves.map(({ runs, ...curve }) => ({
        ...curve,
        points: runs.map(({ size, request }) => {
          const { price, seconds } = outcomeOf(request);
          return { size, price, seconds, error: Math.max(Math.abs(price - truth), leastError) };
        }),
      }));
      const table = () => ({
        columns: ["Method", panel.sizeLabel, "Price", "Error", ...(timed ? ["Seconds"] : [])],
        rows: curves.flatMap(({ label, points }) =>
          points.map(({ size, price, seconds }) => [
            label,
            size,
            price,
            price - truth,
            ...(timed ? [seconds] : []),
          ]),
        ),
      });
      return {
        name: panel.name,
        title: panel.title,
        subject: subjectOf({ ...panel.truth, method: undefined }),
        table,
        ...picture(curves, truth),
      };
    },
  };
}

const legendOf = (curves: readonly Measured[]) => curves.map(({ label, role }) => ({ label, ...role }));
const all = (curves: readonly Measured[], key: keyof Measured["points"][number]) =>
  curves.flatMap(({ points }) => points.map((point) => point[key]));

export function priceBySize(panel: Panel): Figure {
  return figure(panel, false, (curves, truth) => {
    const { axis, margin } = linearAxis("Price", extent([truth, ...all(curves, "price")]) ?? [0, 1]);
    return {
      legend: [...legendOf(curves), { label: "True value", ...roles.truth }],
      plot: (width) => ({
        marginLeft: margin,
        x: { label: panel.sizeLabel, ticks: width / 90 },
        y: axis,
        marks: [
          ruleY([truth], { ...roles.truth, strokeWidth: 1.5 }),
          curves.map(({ points, role }) =>
            line(points, { x: "size", y: "price", ...role, strokeLinecap: "butt" }),
          ),
        ],
      }),
    };
  });
}

export function errorBySize(panel: Panel): Figure {
  return figure(panel, false, (curves) => ({
    legend: legendOf(curves),
    plot: () => ({
      x: sizeAxis(panel.sizeLabel, all(curves, "size")),
      y: decadeAxis("Absolute error", all(curves, "error")),
      marks: curves.map(({ points, role }) =>
        line(points, { x: "size", y: "error", ...role, strokeLinecap: "butt" }),
      ),
    }),
  }));
}

export function errorByTime(panel: Panel): Figure {
  return figure(panel, true, (curves) => ({
    legend: legendOf(curves),
    plot: () => ({
      x: { ...sizeAxis("Time on this device", all(curves, "seconds")), tickFormat: duration },
      y: decadeAxis("Absolute error", all(curves, "error")),
      marks: curves.map(({ points, role }) =>
        line(points, {
          x: "seconds",
          y: "error",
          sort: "seconds",
          ...role,
          strokeLinecap: "butt",
          marker: "dot",
        }),
      ),
    }),
  }));
}

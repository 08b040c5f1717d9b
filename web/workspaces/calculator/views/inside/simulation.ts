import { binX, dot, line, rectY, ruleX, ruleY } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import type { ControlReport } from "../../../../../wasm/library/index.js";
import { valueAt } from "../../../../core/request/paths.js";
import { count, price, significant, times } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { describeSlope, slopeMark } from "./fit.js";
import { levelMarks } from "./marks.js";
import { facts, figures, remark } from "./parts.js";
import { type Recording, rowsOf } from "./recording.js";
import { type Scatter, scatterOf } from "./scatter.js";

const pairHues = [roles.plain.stroke, roles.control.stroke, roles.residual.stroke];
const mirrorDash = "4 2";

function pathChart({ series, request }: Recording): Chart | undefined {
  const { pathTime = [], pathPrice = [] } = series;
  const paths = rowsOf(pathPrice, pathTime.length);
  const prices = extent(pathPrice);
  if (!prices) return undefined;
  const { axis, margin } = linearAxis(
    "assets" in request.market ? "Price of the basket" : "Price of the underlying",
    prices,
  );
  // Entries 2k and 2k + 1 are a pair. A few are picked out, since many would hide which is whose.
  const pairs = valueAt(request, "method.antithetic") ? pairHues.slice(0, paths.length / 2) : [];
  const styleOf = (index: number) => {
    const stroke = pairs[Math.floor(index / 2)];
    if (stroke) return { stroke, strokeWidth: 1.8, strokeDasharray: index % 2 ? mirrorDash : undefined };
    return pairs.length > 0
      ? { stroke: roles.given.stroke, strokeWidth: 1, strokeOpacity: 0.2 }
      : { ...roles.plain, strokeWidth: 1, strokeOpacity: 0.55 };
  };
  return {
    name: "paths",
    isSteady: true,
    title: `${paths.length} of the paths${pairs.length > 0 ? ", in antithetic pairs" : ""}`,
    legend:
      pairs.length > 0
        ? [
            { label: "A path", stroke: roles.truth.stroke },
            {
              label: "Its mirror, in the same colour",
              stroke: roles.truth.stroke,
              strokeDasharray: mirrorDash,
            },
          ]
        : undefined,
    plot: (width) => ({
      marginLeft: margin,
      x: { label: "Time (years)", ticks: width / 80 },
      y: axis,
      marks: [
        paths.map((path, index) => line(path, { x: pathTime, y: path, ...styleOf(index) })).reverse(),
        levelMarks(request.contract, prices),
      ],
    }),
    table: () => ({
      columns: ["Time (years)", ...paths.map((_, index) => `Path ${index + 1}`)],
      rows: pathTime.map((time, step) => [time, ...paths.map((path) => path[step])]),
    }),
  };
}

function scatterChart({ points, name, fitsLine }: Scatter, control: ControlReport): Chart {
  const [xLabel, yLabel] = ["Control's discounted payoff", "Target's discounted payoff"];
  const across = linearAxis(xLabel, extent(points.map(({ x }) => x)) ?? [0, 0]);
  const up = linearAxis(yLabel, extent(points.map(({ y }) => y)) ?? [0, 0]);
  const slope = describeSlope(control.coefficient, control.correlation);
  return {
    name: "payoffs",
    title: "Target against control",
    description: `One dot for each of ${name}.${fitsLine ? ` The line has slope ${slope}.` : ""}`,
    legend: [
      { label: name, shape: "dot", ...roles.plain },
      ...(fitsLine ? [{ label: slope, ...roles.fitted }] : []),
      { label: "Control's exact mean", ...roles.truth },
    ],
    plot: (width) => ({
      marginLeft: up.margin,
      x: { ...across.axis, ticks: width / 80 },
      y: up.axis,
      marks: [
        dot(points, { x: "x", y: "y", fill: roles.plain.stroke, fillOpacity: 0.45, r: 2 }),
        ruleX([control.exact], { ...roles.truth, strokeWidth: 1.5, clip: true }),
        fitsLine ? slopeMark(points, control.coefficient, roles.fitted) : null,
      ],
    }),
    table: () => ({ columns: [xLabel, yLabel], rows: points.map(({ x, y }) => [x, y]) }),
  };
}

function payoffChart({ series: { sampleTarget = [] }, result }: Recording): Chart | undefined {
  if (sampleTarget.length === 0) return undefined;
  return {
    name: "payoffs",
    title: `${count(sampleTarget.length)} of the payoffs`,
    legend: [{ label: `Mean of the whole run, ${price(result.price, result.error)}`, ...roles.truth }],
    plot: (width) => ({
      x: { label: "Discounted payoff", ticks: width / 80 },
      y: { label: "Paths" },
      marks: [
        rectY(sampleTarget, {
          ...binX({ y: "count" }, { thresholds: 30 }),
          fill: roles.plain.stroke,
          fillOpacity: 0.7,
        }),
        ruleX([result.price], { ...roles.truth, strokeWidth: 1.5 }),
        ruleY([0]),
      ],
    }),
    table: () => ({ columns: ["Discounted payoff"], rows: sampleTarget.map((payoff) => [payoff]) }),
  };
}

export function renderSimulation(recording: Recording): TemplateResult {
  const { control, standardError, varianceRatio = control?.varianceRatio } = recording.result;
  const scatter = control && scatterOf(recording);
  const isOneStep = recording.series.pathTime?.length === 2;
  const notes = [
    recording.series.levelSteps ? "These paths and payoffs are the coarsest level's." : "",
    isOneStep ? "Each path reaches maturity in a single step." : "",
    scatter?.remark,
  ];
  return html`${facts({
    "Standard error": standardError === undefined ? undefined : significant(standardError, 2),
    "Control's exact mean": control?.exact,
    "Its mean on these paths": control?.numerical,
    "Variance ratio, the gain squared": varianceRatio === undefined ? undefined : times(varianceRatio),
  })}
    ${figures(recording, pathChart(recording), scatter ? scatterChart(scatter, control) : payoffChart(recording))}
    ${remark(notes.join(" ").trim())}`;
}

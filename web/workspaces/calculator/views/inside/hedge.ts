// What each path paid, against what its delta hedge gained.

import { binX, dot, line, rectY, ruleY } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import { rootMeanSquare } from "../../../../core/math/arithmetic.js";
import { count } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { facts, figures, remark } from "./parts.js";
import { type Point, pointsOf, type Recording } from "./recording.js";

function deviation(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return rootMeanSquare(values.map((value) => value - mean));
}

function trackingChart(points: readonly Point[]): Chart {
  const [xLabel, yLabel] = ["Price plus the hedge's gains", "Discounted payoff"];
  const range = extent(points.flatMap(({ x, y }) => [x, y])) ?? [0, 1];
  const up = linearAxis(yLabel, range);
  return {
    name: "hedge",
    title: "The payoff against its hedge",
    legend: [
      { label: `${count(points.length)} paths`, shape: "dot", ...roles.plain },
      { label: "A perfect hedge", ...roles.given },
    ],
    plot: (width) => ({
      marginLeft: up.margin,
      x: { ...linearAxis(xLabel, range).axis, ticks: width / 80 },
      y: up.axis,
      marks: [
        dot(points, { x: "x", y: "y", fill: roles.plain.stroke, fillOpacity: 0.45, r: 2 }),
        line(range, { x: range, y: range, ...roles.given }),
      ],
    }),
    table: () => ({ columns: [xLabel, yLabel], rows: points.map(({ x, y }) => [x, y]) }),
  };
}

function outcomeChart(unhedged: readonly number[], hedged: readonly number[]): Chart {
  const sides = [
    { label: "Unhedged", values: unhedged, ...roles.plain },
    { label: "Hedged", values: hedged, ...roles.control },
  ];
  const [low, high] = extent([...unhedged, ...hedged]) ?? [0, 1];
  const thresholds = Array.from({ length: 50 }, (_, edge) => low + ((high - low) * (edge - 0.5)) / 48);
  return {
    name: "hedge-profit",
    title: "The seller's profit",
    legend: sides.map(({ label, stroke }) => ({ label, stroke, shape: "area" })),
    plot: (width) => ({
      x: { label: "Discounted profit", ticks: width / 80 },
      y: { label: "Paths" },
      marks: [
        sides.map(({ values, stroke }) =>
          rectY(values, { ...binX({ y2: "count" }, { thresholds }), fill: stroke, fillOpacity: 0.6 }),
        ),
        ruleY([0]),
      ],
    }),
    table: () => ({
      columns: sides.map(({ label }) => `Discounted profit: ${label}`),
      rows: unhedged.map((profit, path) => [profit, hedged[path]]),
    }),
  };
}

export function renderHedge(recording: Recording): TemplateResult {
  const { price } = recording.result;
  const points = pointsOf(recording, "sampleHedge", "sampleTarget").map(({ x, y }) => ({ x: price + x, y }));
  const unhedged = points.map(({ y }) => price - y);
  const hedged = points.map(({ x, y }) => x - y);
  return html`${facts({
    "Standard deviation, unhedged": deviation(unhedged),
    Hedged: deviation(hedged),
  })}
    ${figures(recording, trackingChart(points), outcomeChart(unhedged, hedged))}
    ${remark("The seller takes the price, and holds a delta of shares from each step to the next. What the hedge misses is all the noise that this control leaves. More steps make it smaller, unless the price jumps or its volatility is random.")}`;
}

// Hull's problem 17.8: π from the share of a square's points that fall in its circle.

import { dot, line, link, rect, text } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import { rootMeanSquare } from "../../../../core/math/arithmetic.js";
import { fixed, significant } from "../../../../core/text/numbers.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { figures, remark } from "./parts.js";
import { type Point, type Recording, rowsOf } from "./recording.js";

/** In the order in which the engine records them. */
const names = ["Random", "Stratified", "Latin hypercube", "Sobol"];

interface Sample {
  name: string;
  points: Point[];
  /** From these points. */
  estimate: number;
  /** The root-mean-square miss of that estimate and its independent repeats. */
  error: number;
  repeats: number;
}

function samplesOf({ series: { pointX = [], pointY = [], piEstimate = [] } }: Recording): Sample[] {
  const split = (values: number[]) => rowsOf(values, values.length / names.length);
  const [across, up, estimates] = [split(pointX), split(pointY), split(piEstimate)];
  return names.map((name, index) => {
    const own = estimates[index] ?? [];
    return {
      name,
      points: (across[index] ?? []).map((x, point) => ({ x, y: up[index]?.[point] ?? Number.NaN })),
      estimate: own[0] ?? Number.NaN,
      error: rootMeanSquare(own.map((estimate) => estimate - Math.PI)),
      repeats: own.length,
    };
  });
}

const isInCircle = ({ x, y }: Point) => Math.hypot(x - 0.5, y - 0.5) < 0.5;
const circle = Array.from({ length: 97 }, (_, step) => (step * Math.PI) / 48).map((angle) => ({
  x: 0.5 + 0.5 * Math.cos(angle),
  y: 0.5 + 0.5 * Math.sin(angle),
}));

/** One square, with its lower left corner at a place. The ticks on its edges are the points' coordinates. */
function panel({ name, points, estimate, error }: Sample, corner: Point) {
  const [x, y] = [(point: Point) => corner.x + point.x, (point: Point) => corner.y + point.y];
  const ticks = { stroke: roles.truth.stroke, strokeWidth: 0.6 };
  const label = (words: string, height: number, dy: number, fontWeight?: number) =>
    text([words], { x: corner.x + 0.5, y: corner.y + height, dy, fontWeight, fontSize: 12.5 });
  return [
    rect([0], { x1: corner.x, x2: corner.x + 1, y1: corner.y, y2: corner.y + 1, stroke: "var(--edge)" }),
    line(circle, { x, y, stroke: roles.given.stroke, strokeWidth: 1 }),
    dot(points.filter(isInCircle), { x, y, r: 2, fill: roles.control.stroke }),
    dot(
      points.filter((point) => !isInCircle(point)),
      { x, y, r: 1.8, stroke: roles.plain.stroke, strokeWidth: 1.2 },
    ),
    link(points, { x1: x, x2: x, y1: corner.y - 0.015, y2: corner.y - 0.05, ...ticks }),
    link(points, { y1: y, y2: y, x1: corner.x - 0.015, x2: corner.x - 0.05, ...ticks }),
    label(name, 1, -11, 600),
    label(`π ≈ ${fixed(estimate, 3)}`, -0.05, 12),
    label(`typical miss ${significant(error, 2)}`, -0.05, 27),
  ];
}

function pointChart(samples: Sample[]): Chart {
  const size = samples[0]?.points.length ?? 0;
  return {
    name: "sampling",
    keepsHeight: true,
    title: `${size} points from each sampler, and their estimate of π`,
    description: samples
      .map(
        ({ name, estimate, error }) =>
          `${name}: ${fixed(estimate, 3)}, typical miss ${significant(error, 2)}.`,
      )
      .join(" "),
    plot: (width) => {
      const columns = width < 600 ? 2 : 4;
      const rows = samples.length / columns;
      const pitch = 1.14;
      const side = width / (columns * pitch);
      const [above, below] = [26 / side, 52 / side];
      const rise = above + 1 + below;
      return {
        height: Math.round(rows * rise * side),
        ...{ marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0 },
        x: { axis: null, grid: false, domain: [-0.08, columns * pitch - 0.08] },
        y: { axis: null, grid: false, domain: [1 + above - rows * rise, 1 + above] },
        marks: samples.map((sample, index) =>
          panel(sample, { x: (index % columns) * pitch, y: -Math.floor(index / columns) * rise }),
        ),
      };
    },
    table: () => ({
      columns: ["Sampling", "First coordinate", "Second coordinate"],
      rows: samples.flatMap(({ name, points }) => points.map(({ x, y }) => [name, x, y])),
    }),
  };
}

export function renderSamplingPoints(recording: Recording): TemplateResult {
  const samples = samplesOf(recording);
  return html`${figures(recording, pointChart(samples))}
    ${remark(
      `Four times the share of points in the circle estimates π (Hull's problem 17.8). The typical miss is the root mean square over ${samples[0]?.repeats} such sets, drawn with this run's seed. Stratified points are even along one edge, a Latin hypercube's along both, and Sobol's over the whole square.`,
    )}`;
}

// The run cut into shorter ones: how their prices scatter, and which of their intervals miss.

import { binX, dot, rectY, ruleX, ruleY } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import { controlOf } from "../../../../core/request/fields.js";
import { controlLabel } from "../../../../core/text/labels.js";
import { count } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles, type Stroke } from "../../../../ui/charts/roles.js";
import { facts, figures, remark } from "./parts.js";
import { pointsOf, type Recording } from "./recording.js";

interface Repeat {
  run: number;
  price: number;
  error: number;
  misses: boolean;
}

interface Repeats {
  label: string;
  role: Stroke;
  runs: Repeat[];
}

const centreLabel = "The whole run's price";
const missed: Stroke = { stroke: "var(--problem)" };

/** Without the control first, if there is one. The whole run's price stands for the truth. */
function repeatsOf(recording: Recording): Repeats[] {
  const { request, result } = recording;
  const runsOf = (points: { x: number; y: number }[]) =>
    points.map(({ x: price, y: error }, index) => ({
      run: index + 1,
      price,
      error,
      misses: Math.abs(price - result.price) > error + 1e-12 * Math.abs(price),
    }));
  const plain = runsOf(pointsOf(recording, "repeatPlain", "repeatPlainError"));
  const runs = runsOf(pointsOf(recording, "repeatPrice", "repeatError"));
  const without = { label: controlLabel("none"), role: roles.plain };
  if (plain.length === 0) return [{ ...without, runs }];
  return [
    { ...without, runs: plain },
    {
      label: result.controls ? "With the controls" : controlLabel(controlOf(request)),
      role: roles.control,
      runs,
    },
  ];
}

function tableOf(all: readonly Repeats[]) {
  return () => ({
    columns: ["Run", ...all.flatMap(({ label }) => [`Price: ${label}`, `95% interval ±: ${label}`])],
    rows: (all[0]?.runs ?? []).map(({ run }, index) => [
      run,
      ...all.flatMap(({ runs }) => [runs[index]?.price, runs[index]?.error]),
    ]),
  });
}

function histogram(all: readonly Repeats[], centre: number): Chart {
  const prices = all.flatMap(({ runs }) => runs.map(({ price }) => price));
  const reach = Math.max(...prices.map((price) => Math.abs(price - centre))) || 1;
  // An odd number of bins puts the centre in the middle of one.
  const thresholds = Array.from({ length: 32 }, (_, edge) => centre + 1.01 * reach * ((2 * edge) / 31 - 1));
  const { axis } = linearAxis("Price from one short run", extent(thresholds) ?? [0, 1]);
  return {
    name: "repeats",
    title: "Where the short runs land",
    legend: [
      ...all.map(({ label, role }) => ({ label, shape: "area" as const, ...role })),
      { label: centreLabel, ...roles.truth },
    ],
    plot: (width) => ({
      height: 190,
      x: { ...axis, ticks: width / 90 },
      y: { label: "Runs" },
      marks: [
        all.map(({ runs, role }) =>
          rectY(runs, {
            ...binX({ y2: "count" }, { x: "price", thresholds }),
            fill: role.stroke,
            fillOpacity: 0.6,
          }),
        ),
        ruleX([centre], { ...roles.truth, strokeWidth: 1.5 }),
        ruleY([0]),
      ],
    }),
    table: tableOf(all),
  };
}

function intervals(repeats: Repeats, centre: number): Chart {
  const { role, runs } = repeats;
  const ends = runs.flatMap(({ price, error }) => [price - error, price + error]);
  const { axis, margin } = linearAxis("Price", extent([centre, ...ends]) ?? [0, 1]);
  const misses = runs.filter((run) => run.misses);
  const bars = (some: Repeat[], stroke: string, strokeWidth: number) =>
    ruleX(some, {
      x: "run",
      y1: ({ price, error }: Repeat) => price - error,
      y2: ({ price, error }: Repeat) => price + error,
      stroke,
      strokeWidth,
    });
  return {
    name: role === roles.plain ? "intervals" : "controlled-intervals",
    // Short enough for one line, so that the two charts stand level.
    title: `${role === roles.plain ? "Plain" : "Controlled"}: ${misses.length} of ${runs.length} miss`,
    legend: [
      { label: "95% interval", stroke: role.stroke },
      { label: "One that misses", shape: "dot", ...missed },
      { label: centreLabel, ...roles.truth },
    ],
    plot: (width) => ({
      height: 220,
      marginLeft: margin,
      x: { label: "Run", ticks: width / 80, domain: [0, runs.length + 1] },
      y: axis,
      marks: [
        bars(runs, role.stroke, 1),
        bars(misses, missed.stroke, 2),
        dot(misses, { x: "run", y: "price", fill: missed.stroke, r: 3 }),
        ruleY([centre], { ...roles.truth, strokeWidth: 1.5 }),
      ],
    }),
    table: tableOf([repeats]),
  };
}

export function renderRepeats(recording: Recording): TemplateResult {
  const all = repeatsOf(recording);
  const centre = recording.result.price;
  const [runs, paths] = [all[0]?.runs.length ?? 0, recording.numbers.repeatPaths ?? 0];
  return html`${facts({ "Short runs": count(runs), "Paths in each": count(paths) })}
    ${figures(recording, histogram(all, centre))}
    ${figures(recording, ...all.map((repeats) => intervals(repeats, centre)))}
    ${remark(`The first ${count(runs * paths)} paths are cut into short runs, and each is priced as if it were alone. Any others count only in the whole run's price. About one interval in twenty should miss, however narrow a control makes them.`)}`;
}

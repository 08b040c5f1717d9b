import { dot, line, type Markish, ruleY, type SymbolName } from "@observablehq/plot";
import type { MethodKind, Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { choiceLabel } from "../../../../core/text/labels.js";
import { duration, significant } from "../../../../core/text/numbers.js";
import { decadeAxis, timeAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry, Table } from "../../../../ui/charts/chart.js";
import { endLabels } from "../../../../ui/charts/labels.js";
import { hover, type Labelled } from "../../../../ui/charts/marks.js";
import { roles, type Stroke } from "../../../../ui/charts/roles.js";
import { approximationOf, nameOf, sizeOf } from "./names.js";
import { type Entrant, errorOf } from "./race.js";
import { rank, worthCharting } from "./ranking.js";

/** The race is between methods, so here colour and shape tell the method, and a dash that it has a control. */
const looks: Record<MethodKind, { hue: string; symbol: SymbolName }> = {
  tree: { hue: "orange", symbol: "triangle" },
  "finite-difference": { hue: "blue", symbol: "square" },
  "monte-carlo": { hue: "green", symbol: "circle" },
  fft: { hue: "purple", symbol: "diamond" },
  convolution: { hue: "gold", symbol: "wye" },
  auto: { hue: "ink", symbol: "star" },
  analytic: { hue: "muted", symbol: "cross" },
};

const accuracyStroke: Stroke = { stroke: "var(--ink)" };

interface Track {
  entrant: Entrant;
  points: Labelled[];
}

function strokeOf({ kind, control }: Entrant): Stroke {
  if (kind === "auto") return roles.truth;
  return { stroke: `var(--${looks[kind].hue})`, strokeDasharray: control === "none" ? undefined : "5 3" };
}

function trackOf(entrant: Entrant, truth: Result): Track {
  const points = entrant.runs.map((run) => {
    const error = errorOf(run, truth);
    const outcome = `Error ${significant(error, 2)} in ${duration(run.seconds)}`;
    const label = [nameOf(entrant), sizeOf(entrant, run), outcome].filter(Boolean).join("\n");
    return { x: run.seconds, y: error, label };
  });
  return { entrant, points };
}

function trace({ entrant, points }: Track): Markish {
  const at = { x: "x", y: "y" };
  const role = strokeOf(entrant);
  const { symbol } = looks[entrant.kind];
  return [
    line(points, { ...at, ...role, strokeWidth: 1.4, strokeLinecap: "butt" }),
    dot(points, { ...at, symbol, r: points.length > 1 ? 2.8 : 4.5, fill: role.stroke }),
  ];
}

function endOf({ entrant, points }: Track) {
  const label = approximationOf(entrant) || choiceLabel(entrant.kind);
  return points.slice(-1).map((end) => ({ ...end, label, stroke: strokeOf(entrant).stroke }));
}

function table(entrants: readonly Entrant[], truth: Result): Table {
  return {
    columns: ["Method", "Size", "Price", "Error", "Time (seconds)"],
    rows: entrants.flatMap((entrant) =>
      entrant.runs.map((run) => [
        nameOf(entrant),
        run.size,
        run.result.price,
        errorOf(run, truth),
        run.seconds,
      ]),
    ),
  };
}

export function raceChart(all: readonly Entrant[], truth: Result, accuracy: number): Chart {
  const charted = worthCharting(rank(all, truth, accuracy));
  const tracks = all.filter((entrant) => charted.includes(entrant)).map((entrant) => trackOf(entrant, truth));
  const lines = tracks.map(({ points }) => points);
  const points = lines.flat();
  const floor = resolution(truth);
  const reachesFloor = points.some(({ y }) => y === floor);
  // Each line is named once: at its end if it has no control, and else in the legend.
  const plain = tracks.filter(({ entrant }) => entrant.control === "none");
  const legend: LegendEntry[] = tracks
    .filter((track) => !plain.includes(track))
    .map(({ entrant }) => ({ label: nameOf(entrant), ...strokeOf(entrant) }));
  legend.push({ label: "Accuracy wanted", ...accuracyStroke });
  if (reachesFloor) legend.push({ label: "Too small to measure", ...roles.given });
  const times = points.map(({ x }) => x);
  const levels = [accuracy, ...(reachesFloor ? [floor] : [])].map((y) =>
    [Math.min(...times) / 2, Math.max(...times) * 2].map((x) => ({ x, y })),
  );
  return {
    name: "race",
    title: "Error against time",
    description: "Lower and further left is better.",
    legend,
    plot: () => ({
      height: 320,
      marginLeft: 42,
      marginRight: 64,
      x: timeAxis(times),
      y: decadeAxis("Absolute error", [accuracy, ...points.map(({ y }) => y)], undefined, 9),
      marks: [
        reachesFloor ? ruleY([floor], roles.given) : null,
        ruleY([accuracy], { ...accuracyStroke, strokeWidth: 0.8 }),
        tracks.map(trace),
        endLabels(plain.flatMap(endOf), [...lines, ...levels]),
        hover(points),
      ],
    }),
    table: () => table(all, truth),
  };
}

import { dot, line, ruleY, type SymbolName } from "@observablehq/plot";
import type { MethodKind, Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { choiceLabel, inSentence } from "../../../../core/text/labels.js";
import { count, duration, significant } from "../../../../core/text/numbers.js";
import { decadeAxis, timeAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry } from "../../../../ui/charts/chart.js";
import { endLabels, hover } from "../../../../ui/charts/marks.js";
import { roleOf, roles } from "../../../../ui/charts/roles.js";
import { type Entrant, errorOf, type Run } from "./race.js";

/** Colour tells the control, as on every chart, so shape tells the method. */
const symbols: Record<MethodKind, SymbolName> = {
  tree: "triangle",
  "finite-difference": "square",
  "monte-carlo": "circle",
  fft: "diamond",
  convolution: "wye",
  analytic: "cross",
  auto: "star",
};

export function nameOf({ kind, variant }: Entrant): string {
  return [choiceLabel(kind), variant && (kind === "analytic" ? variant : inSentence(variant))]
    .filter(Boolean)
    .join(", ");
}

export function sizeOf({ sizeField }: Entrant, { size }: Run): string {
  return size === undefined ? "" : `${count(size)} ${sizeField}`;
}

/** Error times time, over the last few sizes, as one may be lucky. */
function costOf({ runs }: Entrant, truth: Result): number {
  return Math.max(...runs.slice(-2).map((run) => errorOf(run, truth) * run.seconds));
}

/** Each method without a control and with its best one. More would be a tangle. */
function chartedOf(entrants: readonly Entrant[], truth: Result): Entrant[] {
  const isBeaten = (entrant: Entrant) =>
    entrants.some(
      (other) =>
        other.kind === entrant.kind &&
        other.control !== "none" &&
        costOf(other, truth) < costOf(entrant, truth),
    );
  return entrants.filter((entrant) => entrant.control === "none" || !isBeaten(entrant));
}

function strokeOf({ kind, control, sizeField }: Entrant) {
  if (sizeField) return roles[roleOf(control)];
  return kind === "auto" ? roles.truth : roles.given;
}

export function raceChart(all: readonly Entrant[], truth: Result): Chart {
  const entrants = chartedOf(all, truth);
  const pointsOf = (entrant: Entrant) =>
    entrant.runs.map((run) => {
      const error = errorOf(run, truth);
      const facts = [
        nameOf(entrant),
        sizeOf(entrant, run),
        `Error ${significant(error, 2)} in ${duration(run.seconds)}`,
      ];
      return { x: run.seconds, y: error, label: facts.filter(Boolean).join("\n") };
    });
  const points = entrants.flatMap(pointsOf);
  const floor = resolution(truth);
  const controls = new Map(
    entrants.filter(({ sizeField }) => sizeField).map((entrant) => [entrant.variant, strokeOf(entrant)]),
  );
  const legend: LegendEntry[] = [...controls].map(([label, stroke]) => ({ label, ...stroke }));
  const reachesFloor = points.some(({ y }) => y === floor);
  if (reachesFloor) legend.push({ label: "Too small to measure", ...roles.given });
  return {
    title: "Error against time",
    description: "Lower and further left is better.",
    legend,
    plot(width) {
      const y = decadeAxis(
        "Absolute error",
        points.map((point) => point.y),
        undefined,
        9,
      );
      const ends = entrants.flatMap((entrant) => {
        const label =
          entrant.kind === "analytic" && entrant.variant !== "Exact"
            ? entrant.variant
            : choiceLabel(entrant.kind);
        return pointsOf(entrant)
          .slice(-1)
          .map((end) => ({ ...end, label, stroke: strokeOf(entrant).stroke }));
      });
      return {
        height: width < 500 ? 340 : 380,
        marginLeft: 42,
        marginRight: 64,
        x: timeAxis(points.map(({ x }) => x)),
        y,
        marks: [
          reachesFloor ? ruleY([floor], roles.given) : null,
          entrants.map((entrant) => [
            line(pointsOf(entrant), {
              x: "x",
              y: "y",
              ...strokeOf(entrant),
              strokeWidth: 1.4,
              strokeLinecap: "butt",
            }),
            dot(pointsOf(entrant), {
              x: "x",
              y: "y",
              symbol: symbols[entrant.kind],
              r: entrant.sizeField ? 2.8 : 4.5,
              fill: strokeOf(entrant).stroke,
            }),
          ]),
          endLabels(ends),
          hover(points),
        ],
      };
    },
    table: () => ({
      columns: ["Method", "Size", "Price", "Error", "Seconds"],
      rows: all.flatMap((entrant) =>
        entrant.runs.map((run) => [
          nameOf(entrant),
          run.size,
          run.result.price,
          errorOf(run, truth),
          run.seconds,
        ]),
      ),
    }),
  };
}

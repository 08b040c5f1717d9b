import { html, type TemplateResult } from "lit";
import { valueAt } from "../../../../core/request/paths.js";
import { fixed } from "../../../../core/text/numbers.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { fitChart } from "./fit.js";
import { columnsOf } from "./grid-columns.js";
import { decimalsOf, tableTitle } from "./grid-table.js";
import { type Column, heatMap, shadingOf } from "./heat-map.js";
import { lineChart } from "./lines.js";
import { type Choices, figures, openingNode, remark } from "./parts.js";
import type { Recording } from "./recording.js";

const mostTimeSteps = 12;
const mostPriceSteps = 40;

/** Cuts through the grid, on which an unstable scheme's sawtooth shows. */
function profileChart(columns: readonly Column[]): Chart {
  const values = (step: number) => (columns.at(step) ?? []).map(({ value }) => value);
  return lineChart({
    name: "grid-profile",
    title: "Value against price",
    xLabel: "Price of the underlying",
    yLabel: "Option value",
    tall: true,
    x: (columns[0] ?? []).map(({ price }) => price),
    lines: [
      { label: "At maturity", role: roles.given, values: values(-1) },
      { label: "Today", role: roles.plain, values: values(0), marked: true },
    ],
  });
}

/** What the table holds that a textbook's would not. */
function explainTable(columns: readonly Column[], steps: number, isSmoothed: boolean): string[] {
  const dip = Math.min(...(columns.at(-1) ?? []).map(({ value }) => value));
  const { top } = shadingOf(columns);
  // Smoothing takes off a small share of a kink or jump. Anything deeper is the payoff's own.
  const hasDip = dip < 0 && dip > -0.1 * top && /[1-9]/.test(fixed(dip, decimalsOf(top)));
  const example = hasDip ? ` Some weights are negative, which gives the ${fixed(dip, decimalsOf(top))}.` : "";
  return [
    isSmoothed
      ? `The last column is the payoff averaged around each kink or jump, so that the error falls smoothly.${example}`
      : "",
    columns.length > steps + 1
      ? `There are ${columns.length - 1} steps in all, as a step is split to damp ripples or to end on a date.`
      : "",
  ];
}

export function renderGrid(recording: Recording, { settings }: Choices): TemplateResult {
  const columns = columnsOf(recording);
  const setting = (name: string) => valueAt(recording.request, `method.${name}`);
  const evenlySpaced = setting("grid") === "price";
  // By the steps asked for, as the scheme may add to them.
  const steps = Number(setting("steps") ?? Infinity);
  const isSmall = steps <= mostTimeSteps && (columns[0]?.length ?? 0) <= mostPriceSteps + 1;
  const notes = [
    recording.result.plain === undefined ? "" : "The values are the plain grid's, before the control.",
    ...(isSmall
      ? explainTable(columns, steps, !(setting("textbook") ?? evenlySpaced))
      : [
          `With at most ${mostTimeSteps} time steps and ${mostPriceSteps} price steps, the grid is also set out as a table.`,
        ]),
  ];
  const note = remark(notes.filter(Boolean).join(" "));
  const charts = figures(
    recording,
    fitChart(recording),
    heatMap("grid", columns, recording, evenlySpaced),
    profileChart(columns),
  );
  if (!isSmall) return html`${charts}${note}`;
  return html`<h3>${tableTitle}</h3>${note}
    <variate-grid-table .recording=${recording} .columns=${columns} .opening=${openingNode(settings)}></variate-grid-table>${charts}`;
}

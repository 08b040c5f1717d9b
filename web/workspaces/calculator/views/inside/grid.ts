import { html, nothing, type TemplateResult } from "lit";
import { valueAt } from "../../../../core/request/paths.js";
import { decimalsApart, fixed, significant } from "../../../../core/text/numbers.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { fitChart } from "./fit.js";
import { type Column, heatMap, shadingOf, tints } from "./heat-map.js";
import { lineChart } from "./lines.js";
import { figures, remark } from "./parts.js";
import { type Node, type Recording, rowsOf, type State, stateOf } from "./recording.js";

const mostTimeSteps = 12;
const mostPriceSteps = 40;

function columnsOf({ series, request }: Recording): Column[] {
  // The engine treats a convertible's trigger as a barrier, but what happens there is the exchange.
  const named = (state: State) =>
    state !== "held" && request.contract.kind === "convertible" ? "exercised" : state;
  const { time = [], price = [], value = [], state = [] } = series;
  return rowsOf(value, price.length).map((values, step) =>
    values.map((value, index) => ({
      time: time[step] ?? 0,
      price: price[index] ?? 0,
      value,
      state: named(stateOf(state[step * price.length + index])),
    })),
  );
}

function decimalsOf(top: number): number {
  return Math.max(3 - Math.floor(Math.log10(top)), 0);
}

/** The grid as the textbook prints it: high prices at the top, and today on the left. */
function valueTable(columns: readonly Column[], note: unknown): TemplateResult {
  const { top, tintOf } = shadingOf(columns);
  const decimals = decimalsOf(top);
  const cell = (node: Node | undefined) => {
    if (!node) return nothing;
    const tint = tintOf(node);
    const fits =
      Math.abs(node.value) < 1000 * top && (tint !== "negative" || node.value < -(10 ** -decimals));
    const text = fits ? fixed(node.value, decimals) : significant(node.value, 2);
    return html`<td data-tint=${tint}>${text}${tint === "held" ? nothing : html`<span class="unseen">, ${tints[tint].label}</span>`}</td>`;
  };
  const timeDecimals = decimalsApart(columns.map(([node]) => node?.time ?? 0));
  const priceDecimals = decimalsApart((columns[0] ?? []).map(({ price }) => price));
  const rows = (columns[0] ?? []).map(
    ({ price }, index) =>
      html`<tr><th scope="row">${fixed(price, priceDecimals)}</th>${columns.map((column) => cell(column[index]))}</tr>`,
  );
  const title = "The option's value at each price and time (years)";
  return html`<h3>${title}</h3>${note}
    <div class="scroll" tabindex="0" role="group" aria-label=${title}>
      <table class="values">
        <thead><tr><th scope="col">Price</th>${columns.map(([node]) => html`<th scope="col">${fixed(node?.time ?? 0, timeDecimals)}</th>`)}</tr></thead>
        <tbody>${rows.reverse()}</tbody>
      </table>
    </div>`;
}

/** Cuts through the grid, on which an unstable scheme's sawtooth shows. */
function profileChart(columns: readonly Column[]): Chart {
  const values = (step: number) => (columns.at(step) ?? []).map(({ value }) => value);
  return lineChart({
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

export function renderGrid(recording: Recording): TemplateResult {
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
    heatMap("Value across the grid", columns, recording, evenlySpaced),
    profileChart(columns),
  );
  return isSmall ? html`${valueTable(columns, note)}${charts}` : html`${charts}${note}`;
}

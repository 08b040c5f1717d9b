import { html, nothing, type TemplateResult } from "lit";
import { fixed, significant } from "../../../../core/text/numbers.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { fitChart } from "./fit.js";
import { type Column, heatMap, shadingOf, tints } from "./heat-map.js";
import { lineChart } from "./lines.js";
import { figures, remark } from "./parts.js";
import { type Node, type Recording, rowsOf, stateOf } from "./recording.js";

const mostTimesInTable = 13;
const mostPricesInTable = 41;

function columnsOf({ series }: Recording): Column[] {
  const { time = [], price = [], value = [], state = [] } = series;
  return rowsOf(value, price.length).map((values, step) =>
    values.map((value, index) => ({
      time: time[step] ?? 0,
      price: price[index] ?? 0,
      value,
      state: stateOf(state[step * price.length + index]),
    })),
  );
}

/** The grid as the textbook prints it: high prices at the top, and today on the left. */
function valueTable(columns: readonly Column[]): TemplateResult {
  const { top, tintOf } = shadingOf(columns);
  const decimals = Math.max(3 - Math.floor(Math.log10(top)), 0);
  const cell = (node: Node | undefined) => {
    if (!node) return nothing;
    const tint = tintOf(node);
    const fits =
      Math.abs(node.value) < 1000 * top && (tint !== "negative" || node.value < -(10 ** -decimals));
    const text = fits ? fixed(node.value, decimals) : significant(node.value, 2);
    return html`<td data-tint=${tint}>${text}${tint === "held" ? nothing : html`<span class="unseen">, ${tints[tint].label}</span>`}</td>`;
  };
  const rows = (columns[0] ?? []).map(
    ({ price }, index) =>
      html`<tr><th scope="row">${significant(price)}</th>${columns.map((column) => cell(column[index]))}</tr>`,
  );
  const title = "The option's value at each price and time (years)";
  return html`<h3>${title}</h3>
    <div class="scroll" tabindex="0" role="group" aria-label=${title}>
      <table class="values">
        <thead><tr><th scope="col">Price</th>${columns.map(([node]) => html`<th scope="col">${significant(node?.time ?? 0, 3)}</th>`)}</tr></thead>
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
    x: (columns[0] ?? []).map(({ price }) => price),
    lines: [
      { label: "At maturity", role: roles.given, values: values(-1) },
      { label: "Today", role: roles.plain, values: values(0), marked: true },
    ],
  });
}

export function renderGrid(recording: Recording): TemplateResult {
  const columns = columnsOf(recording);
  const { method } = recording.request;
  const evenlySpaced = method?.kind === "finite-difference" && method.grid === "price";
  const isSmall = columns.length <= mostTimesInTable && (columns[0]?.length ?? 0) <= mostPricesInTable;
  const notes = [
    recording.result.plain === undefined ? "" : "The values are the plain grid's, before the control.",
    isSmall
      ? ""
      : `With at most ${mostTimesInTable - 1} time steps and ${mostPricesInTable - 1} price steps, the grid is also set out as a table.`,
  ];
  return html`${isSmall ? valueTable(columns) : nothing}
    ${figures(fitChart(recording), heatMap("Value across the grid", columns, recording, evenlySpaced), profileChart(columns))}
    ${remark(notes.join(" ").trim())}`;
}

import { html, nothing, type TemplateResult } from "lit";
import { fixed, significant } from "../../core/text/numbers.js";
import { extent } from "./axes.js";
import type { Table } from "./chart.js";

type Cell = Table["rows"][number][number];

const mostRows = 500;
const digits = 7;

/** Numbers of like size get the same decimals, so that their points line up. */
function writerFor(cells: readonly Cell[]): (value: number) => string {
  const numbers = cells.filter((cell) => typeof cell === "number").filter(Number.isFinite);
  const [least, most] = extent(numbers.filter(Boolean).map(Math.abs)) ?? [1, 1];
  if (least < 1e-3 || most > 1e9 || most > 1e4 * least) return (value) => significant(value, digits - 1);
  const needed = numbers.map((value) => significant(value, digits).split(".")[1]?.length ?? 0);
  const decimals = Math.min(Math.max(0, ...needed), Math.max(digits - 1 - Math.floor(Math.log10(most)), 0));
  return (value) => fixed(value, decimals);
}

export function renderTable(title: string, { columns, rows }: Table): TemplateResult {
  const shown = rows.slice(0, mostRows);
  const writers = columns.map((_, column) => writerFor(shown.map((row) => row[column])));
  const align = (column: number) => (typeof rows[0]?.[column] === "string" ? "words" : "");
  const heading = (name: string, column: number) => html`<th scope="col" class=${align(column)}>${name}</th>`;
  const cell = (value: Cell, column: number) =>
    html`<td class=${align(column)}>${typeof value === "number" ? writers[column]?.(value) : value}</td>`;
  const cut = html`<p class="muted">The first ${mostRows} rows of ${rows.length}. The CSV file has all.</p>`;
  return html`<div class="scroll" tabindex="0" role="group" aria-label="Table: ${title}">
      <table>
        <thead><tr>${columns.map(heading)}</tr></thead>
        <tbody>${shown.map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody>
      </table>
    </div>
    ${rows.length > mostRows ? cut : nothing}`;
}

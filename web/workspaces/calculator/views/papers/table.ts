import { html, nothing, type TemplateResult } from "lit";
import { fixed, scientific, significant } from "../../../../core/text/numbers.js";
import type { Table } from "../../../../ui/charts/chart.js";
import type { Reproduction } from "./compute.js";
import type { Row } from "./exhibit.js";
import { decimalsOf, type Entry } from "./verdict.js";

/** Whether each column has printed values to set beside the computed ones. */
function pairedColumns({ exhibit, rows }: Reproduction): boolean[] {
  return exhibit.columns.map((_, column) =>
    rows.some(({ entries }) => entries[column]?.printed !== undefined),
  );
}

/** One digit more than was printed, so that the rounding can be seen. */
function computedText(
  { printed, value }: Entry,
  columnDecimals: number | undefined,
  digits?: number,
): string {
  if (value === undefined) return "…";
  const decimals = printed === undefined ? columnDecimals : decimalsOf(printed);
  if (decimals !== undefined) return fixed(value, decimals + 1);
  if (digits) return significant(value, digits);
  return value < 0.1 ? scientific(value) : significant(value, 3);
}

function renderEntry(
  entry: Entry,
  paired: boolean,
  columnDecimals: number | undefined,
  digits?: number,
): TemplateResult {
  const differs = entry.verdict === "differs" || entry.verdict === "slip";
  const mark = html`<span class="mark" aria-hidden="true">≠</span><span class="unseen">differs: </span>`;
  return html`${paired ? html`<td class="printed">${entry.printed?.replace("-", "−")}</td>` : nothing}
    <td class="computed" data-verdict=${entry.verdict ?? nothing}>${differs ? mark : nothing}${computedText(entry, columnDecimals, digits)}</td>`;
}

export function renderTable(reproduction: Reproduction, open: (row: Row) => void): TemplateResult {
  const { exhibit, rows } = reproduction;
  const paired = pairedColumns(reproduction);
  const depth = paired.includes(true) ? 2 : 1;
  const decimals = exhibit.columns.map((_, column) => {
    const printed = rows[0]?.entries[column]?.printed;
    return printed === undefined ? undefined : decimalsOf(printed);
  });
  const align = exhibit.labels.map((_, column) =>
    Number.isNaN(Number(rows[0]?.row.labels[column])) ? "words" : "",
  );
  const nameOf = ({ labels }: Row) =>
    labels.map((label, column) => `${exhibit.labels[column]} ${label}`).join(", ");
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${exhibit.title}>
    <table>
      <thead>
        <tr>
          ${exhibit.labels.map((label, column) => html`<th scope="col" rowspan=${depth} class=${align[column]}>${label}</th>`)}
          ${exhibit.columns.map((name, column) =>
            paired[column]
              ? html`<th colspan="2" scope="colgroup" class="pair">${name}</th>`
              : html`<th scope="col" rowspan=${depth}>${name}</th>`,
          )}
          <th scope="col" rowspan=${depth} class="open"><span class="unseen">Calculator</span></th>
        </tr>
        ${depth === 1 ? nothing : html`<tr class="sides">${paired.filter(Boolean).map(() => html`<th scope="col" class="printed">printed</th><th scope="col">here</th>`)}</tr>`}
      </thead>
      <tbody>
        ${rows.map(
          ({ row, entries }) => html`<tr>
            ${row.labels.map((label, column) => html`<th scope="row" class=${align[column]}>${label}</th>`)}
            ${entries.map((entry, column) => renderEntry(entry, paired[column] ?? false, decimals[column], exhibit.digits))}
            <td class="open"><button type="button" class="quiet" aria-label="Open ${nameOf(row)}" @click=${() => open(row)}>Open</button></td>
          </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** The same table, for saving. */
export function tableData(reproduction: Reproduction): Table {
  const { exhibit, rows } = reproduction;
  const paired = pairedColumns(reproduction);
  return {
    columns: [
      ...exhibit.labels,
      ...exhibit.columns.flatMap((name, column) => (paired[column] ? [`${name} (printed)`, name] : [name])),
    ],
    rows: rows.map(({ row, entries }) => [
      ...row.labels,
      ...entries.flatMap(({ printed, value }, column) => (paired[column] ? [printed, value] : [value])),
    ]),
  };
}

// What is shown on request: each expiry's forward, the columns, and the quotes that were left out.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { impliedYield } from "../../core/chain/engine.js";
import {
  type Column,
  type ColumnUse,
  columnRoles,
  type Quote,
  type Reason,
  type Smile,
} from "../../core/chain/types.js";
import { reasonLabels, roleLabels, writeIso } from "../../core/chain/words.js";
import { capitalised, counted } from "../../core/text/grammar.js";
import { count, decimalsFor, fixed, significant } from "../../core/text/numbers.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { origins } from "./facts.js";
import type { Scene } from "./scene.js";

const mostListed = 100;

/** A table that scrolls. A heading in `words` is that of a column of text. */
function renderGrid(
  label: string,
  headings: readonly string[],
  words: readonly string[],
  rows: readonly unknown[][],
): TemplateResult {
  const align = (column: number) => (words.includes(headings[column] ?? "") ? "words" : "");
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${label}><table>
    <thead><tr>${headings.map((heading, column) => html`<th scope="col" class=${align(column)}>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell, column) => html`<td class=${align(column)}>${cell}</td>`)}</tr>`)}</tbody>
  </table></div>`;
}

function renderForwards({ analysis: { smiles, spot }, source }: Scene): unknown {
  if (smiles.length === 0 || !spot) return nothing;
  const hasOrigins = source.kind !== "link";
  const row = (smile: Smile) => {
    const { expiry, maturity, forward, discount, rate, forwardFrom, rateFrom, pairs, quotes } = smile;
    return [
      writeIso(expiry),
      fixed(maturity, 4),
      fixed(forward, decimalsFor(spot.value, 1e-4 * spot.value)),
      fixed(discount, 5),
      fixed(100 * rate, 2),
      fixed(100 * impliedYield(smile, spot.value), 2),
      count(quotes.length),
      ...(hasOrigins
        ? [
            forwardFrom === "parity" ? `${origins.parity}, ${counted(pairs, "pair")}` : origins[forwardFrom],
            origins[rateFrom],
          ]
        : []),
    ];
  };
  const words = ["Expiry", ...(hasOrigins ? ["Forward from", "Rate from"] : [])];
  const headings = [
    "Expiry",
    "Years",
    "Forward",
    "Discount factor",
    "Rate (%)",
    "Yield (%)",
    "Quotes",
    ...words.slice(1),
  ];
  return html`<details><summary>Forwards, rates and yields</summary>
    ${renderGrid("Forwards", headings, words, smiles.map(row))}
    <p class="muted">Rate and yield are continuously compounded. The yield is the one that takes the spot to the forward, so
      over a few days it mostly shows that the spot and the quotes were taken at different times.</p>
  </details>`;
}

function renderColumns({ analysis: { columns, questions }, state, act, forbids }: Scene): unknown {
  if (columns.length === 0) return nothing;
  const roles = columnRoles.map((value) => ({ value, label: roleLabels[value] }));
  const sides = [
    { value: "", label: "Both" },
    { value: "call", label: "Calls" },
    { value: "put", label: "Puts" },
  ];
  const row = (column: Column) => {
    const { index, heading, example } = column;
    const { role, right } = state.choices.columns?.[index] ?? column;
    const menu = (label: string, options: typeof sides, value: string, use: (value: string) => ColumnUse) =>
      html`<select aria-label="Column ${index + 1}, ${heading}: ${label}" ?disabled=${forbids({ type: "column", index, use: column })}
        @change=${onValue((chosen) => act({ type: "column", index, use: use(chosen) }))}>${renderOptions(options, value)}</select>`;
    return [
      index + 1,
      html`<span class="cell">${heading}</span>`,
      html`<span class="cell">${example}</span>`,
      menu("taken as", roles, role, (chosen) => ({ role: chosen as ColumnUse["role"], right })),
      role === "ignored"
        ? ""
        : menu("for", sides, right ?? "", (chosen) => ({
            role,
            right: (chosen || undefined) as ColumnUse["right"],
          })),
    ];
  };
  const used = columns.filter(({ role }) => role !== "ignored").length;
  const words = ["Heading", "First value", "Taken as", "For"];
  // Once the reader has begun, it stays open.
  const isWanted = questions.some(({ about }) => about === "columns") || state.choices.columns !== undefined;
  return html`<details ?open=${isWanted}><summary>Columns: ${used} of ${columns.length} used</summary>
    ${renderGrid("Columns", ["Column", ...words], words, columns.map(row))}
  </details>`;
}

function renderReason(reason: Reason, quotes: readonly Quote[]): TemplateResult {
  const write = (value: number | undefined) => (value === undefined ? "" : significant(value, 8));
  const row = ({ line, expiry, strike, right, bid, ask, leftOut }: Quote) => [
    line,
    expiry && writeIso(expiry),
    write(strike),
    right,
    write(bid),
    write(ask),
    leftOut?.message,
  ];
  const headings = ["Line", "Expiry", "Strike", "Right", "Bid", "Ask", "Why"];
  return html`<details><summary>${capitalised(reasonLabels[reason])}: ${count(quotes.length)}</summary>
    ${renderGrid(reasonLabels[reason], headings, ["Expiry", "Right", "Why"], quotes.slice(0, mostListed).map(row))}
    <p class="muted" ?hidden=${quotes.length <= mostListed}>These are the first ${mostListed}. The CSV file has all.</p>
  </details>`;
}

function renderLeftOut(quotes: readonly Quote[]): unknown {
  const reasons = (Object.keys(reasonLabels) as Reason[])
    .map((reason) => ({ reason, own: quotes.filter(({ leftOut }) => leftOut?.reason === reason) }))
    .filter(({ reason, own }) => own.length > 0 && reason !== "incomplete");
  const total = reasons.reduce((sum, { own }) => sum + own.length, 0);
  if (total === 0) return nothing;
  return html`<details><summary>Quotes left out: ${count(total)}</summary>
    ${reasons.map(({ reason, own }) => renderReason(reason, own))}
  </details>`;
}

export function renderDetails(scene: Scene): TemplateResult {
  const { analysis, fits } = scene;
  const notes = [...analysis.notes, ...(fits[0]?.notes ?? [])];
  return html`<div class="details">
    ${guard([analysis], () => renderForwards(scene))}
    ${guard([analysis], () => renderLeftOut(analysis.quotes))}
    ${renderColumns(scene)}
    <ul class="muted" aria-label="Notes" ?hidden=${notes.length === 0}>${notes.map((note) => html`<li>${note}</li>`)}</ul>
  </div>`;
}

// The parts of a question that only show things.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Given } from "../../core/questions/givens.js";
import type { Statement } from "../../core/questions/statement.js";
import { formula } from "../../ui/formula.js";
import type { Step } from "./step.js";

function renderGiven({ path, label, text }: Given): TemplateResult {
  return html`<span class="given">${label} <b data-input=${path}>${text}</b></span> `;
}

export function renderStatement({ prompt, rows, task }: Statement): TemplateResult {
  const words = prompt.map((part) =>
    typeof part === "string" ? part : html`<b data-input=${part.path}>${part.text}</b>`,
  );
  const renderRow = ({ title, kind, givens }: Statement["rows"][number]) =>
    html`<dt>${title}</dt><dd>${kind && html`<span class="given"><b>${kind}</b></span> `}${givens.map(renderGiven)}</dd>`;
  return html`${prompt.some(Boolean) ? html`<p class="prompt">${words}</p>` : nothing}
    <dl class="givens">${rows.map(renderRow)}</dl>
    <p class="prompt" id="task">${task}</p>`;
}

export function renderStep({ title, text, formulas = [], lines = [] }: Step): TemplateResult {
  const rows = lines.map((line) => html`<dt>${line.name}</dt><dd>${line.text}</dd>`);
  return html`<li>
    <p><strong>${title}.</strong> ${text}</p>
    ${formulas.length > 0 ? html`<div class="formulas" tabindex="0" role="group" aria-label="Formulas: ${title}">${formulas.map(formula)}</div>` : nothing}
    ${rows.length > 0 ? html`<dl>${rows}</dl>` : nothing}
  </li>`;
}

export const questionStyles = css`
  .question, .sheet, .solution { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
  .question { padding-block: 4px; overflow-wrap: anywhere; }
  .arriving { min-height: 220px; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
  .row input { width: 200px; max-width: 100%; }
  #answer { width: 130px; font-variant-numeric: tabular-nums; }
  input:read-only { border-color: var(--rule); background: none; }
  small { color: var(--muted); font-size: 12.5px; }
  small.problem { color: var(--problem); }
  .prompt { font: 16px/1.5 var(--serif); white-space: pre-line; }
  .prompt, ol { max-width: 760px; }
  b { font-weight: 600; }
  dl { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 2px 10px; margin: 0; font-variant-numeric: tabular-nums; }
  dt { color: var(--muted); }
  dd { margin: 0; }
  .givens { padding: 8px 12px; border-radius: var(--radius); background: var(--panel); }
  .givens { grid-template-columns: 62px minmax(0, 1fr); }
  .given { display: inline-block; margin-right: 14px; }
  .notice { margin: 0; }
  #whose.notice:not(.caution) { background: var(--panel); }
  .verdict:not(:has(p)) { position: absolute; }
  /* Slips are priced one by one, which a slow method makes worth saying. */
  .checking { visibility: hidden; animation: appear 1ms 300ms forwards; }
  .correct { border-left: 3px solid var(--green); }
  .solution { padding-top: 12px; border-top: 1px solid var(--rule); }
  h1 { margin: 0; font: 600 17px/1.3 var(--serif); }
  h2:focus { outline: none; }
  ol { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; margin: 0; padding: 0; list-style: none; }
  li p, .final { font: 15px/1.5 var(--serif); }
  li dl { margin-top: 6px; font-size: 13px; }
  .formulas {
    display: flex; flex-wrap: wrap; align-items: center; gap: 6px 36px; margin-top: 6px; padding: 4px 0;
    overflow: auto hidden; font-size: 15px;
  }
  @media print { button { display: none; } }
`;

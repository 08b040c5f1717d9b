import { css, html, type TemplateResult } from "lit";

export interface WorkingLine {
  name: string;
  text: string;
}

export function renderLines(lines: readonly WorkingLine[]): TemplateResult {
  return html`<dl>${lines.map(({ name, text }) => html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>`;
}

/** The panel above a tree or a grid that works out one node. */
export const workingStyles = css`
  .working {
    position: sticky; top: 0; z-index: 1; min-height: 86px; margin-bottom: 6px; padding: 6px 10px; font-size: 13px;
    border-radius: var(--radius); background: var(--panel); font-variant-numeric: tabular-nums;
  }
  /* Room for the lines to wrap, lest the nodes move under the pointer. */
  @container lab (width < 560px) { .working { min-height: 124px; } }
  [staged] > .working { flex: none; max-height: 45%; margin: 4px 0 0; overflow: auto; }
  dl { display: grid; grid-template-columns: 64px 1fr; gap: 0 8px; margin: 0; }
  dt { color: var(--muted); }
  dd { margin: 0; }
  .touch { display: none; }
  @media (hover: none) { .touch { display: inline; } .mouse { display: none; } }
  @media print { .touch, .mouse { display: none; } }
`;

// The figure layout, which every workspace shares: one chart, a result, a few inputs and a caption.

import { css, html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { type ChartChoice, findChart } from "../../core/state/charts.js";
import { quietButton } from "../fields/quiet-button.js";
import type { AnyTask } from "../task.js";
import "./stage.js";
import type { FigureStage } from "./stage.js";

/** What the author asks of a figure, and what the laboratory adds. */
export interface FigureOptions {
  chart?: string;
  heading?: string;
  caption?: string;
  /** Whether the chart, the result and the link are kept back, as they are until a question is answered. */
  isWithheld?: boolean;
  /** The link to the full laboratory. */
  link?: TemplateResult;
}

/** What a workspace puts in its figure. */
export interface FigureParts {
  /** All that `chart` may name. */
  charts: readonly ChartChoice[];
  /** Anything that holds the wanted `<variate-figure>`, however deep. The rest of it is hidden. */
  content: unknown;
  /** The workspace's own work, for its progress and Stop. */
  tasks?: readonly AnyTask[];
  /** Warnings and errors, as `.notice`s. They take their room from the chart. */
  notes?: unknown;
  /** The result, in a line. */
  result?: unknown;
  /** Quiet buttons, to go beside Reset. */
  actions?: unknown;
  inputs?: unknown;
  /** How many rows to keep for `inputs`. It should be known before they are, so that the height never changes. */
  rows?: number;
  /** The locked inputs, in words. What does not fit the line is shown when it is pressed. */
  locked?: string;
  /** Given while there is something to undo. */
  reset?: () => void;
}

export const figureStyles = css`
  .figure-layout {
    --height: 572px; display: flex; flex-direction: column; gap: 4px; margin: 0;
    min-height: calc(var(--height) - 22px + 34px * var(--rows));
  }
  .figure-layout.tall { --height: 716px; }
  .figure-layout.withheld { min-height: 0; }
  @container lab (width >= 560px) { .figure-layout, .figure-layout.tall { --height: 520px; } }
  .figure-layout h1 { margin: 0; font: 600 17px/1.3 var(--serif); overflow-wrap: anywhere; }
  /* What comes and goes in here changes the chart's height, and not the figure's. */
  .figure-live { display: flex; flex: 1 0 340px; flex-direction: column; contain: size; }
  .figure-live variate-stage { flex: 1; margin-inline: -8px; }
  .figure-notes { flex: none; max-height: 34%; overflow: auto; font-size: 12.5px; line-height: 1.3; }
  .figure-notes .notice { margin: 4px 0 0; padding-block: 4px; }
  .figure-result {
    position: relative; display: flex; align-items: center; justify-content: space-between; gap: 8px;
    min-height: 33px; margin-top: 4px; padding-top: 4px; border-top: 1px solid var(--rule);
    font-variant-numeric: tabular-nums;
  }
  .figure-result > div { flex: 1; min-width: 0; }
  .figure-actions { display: flex; margin-right: -6px; font-size: 13px; }
  .figure-inputs { min-height: calc(34px * var(--rows) - 2px); }
  .figure-caption { font: 14.5px/1.4 var(--serif); overflow-wrap: anywhere; white-space: pre-line; }
  .figure-foot { display: flex; min-height: 24px; align-items: start; gap: 12px; margin-bottom: -4px; font-size: 12px; }
  .figure-foot details { flex: 1; min-width: 0; }
  .figure-foot summary { display: block; min-height: 24px; color: var(--muted); overflow-wrap: anywhere; }
  .figure-foot summary::-webkit-details-marker { display: none; }
  .figure-foot details:not([open]) span {
    display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 1;
  }
  .figure-foot a { flex: none; margin-left: auto; padding: 3px 0 4px; text-align: right; }
  @container lab (width < 560px) {
    .figure-foot details:not([open]) span { -webkit-line-clamp: 2; }
    .figure-result { min-height: 53px; }
    .figure-actions { flex-direction: column; align-items: end; }
    .figure-foot a { width: 6em; }
  }
  @media print {
    .figure-layout { break-inside: avoid; }
    .figure-actions, .figure-foot a { display: none; }
    .figure-foot details:not([open]) span { display: block; -webkit-line-clamp: none; }
  }
`;

function noteSliding(event: Event): void {
  const stage = (event.currentTarget as Element).parentElement?.querySelector<FigureStage>("variate-stage");
  const [source] = event.composedPath();
  if (stage)
    stage.slider = source instanceof HTMLInputElement && source.type === "range" ? source : undefined;
}

function renderLive({ chart: name, caption = "" }: FigureOptions, parts: FigureParts): TemplateResult {
  const { charts, content, tasks = [], notes, result, actions, reset } = parts;
  const chart = findChart(charts, name);
  const unknown = html`<p class="notice caution" role="alert">There is no chart named “${name}”. The charts are ${charts.map(({ name }) => name).join(", ")}.</p>`;
  return html`<div class="figure-live">
    <variate-stage .chart=${chart?.name} .caption=${caption} .tasks=${tasks} .isChanged=${reset !== undefined}>${content}</variate-stage>
    <div class="figure-notes">${name && !chart ? unknown : nothing}${notes}</div>
    <div class="figure-result" ?hidden=${result === undefined && !reset}>
      <div>${result}</div><span class="figure-actions">${reset ? quietButton("Reset", reset) : nothing}${actions}</span>
    </div>
  </div>`;
}

export function renderFigure(options: FigureOptions, parts: FigureParts): TemplateResult {
  const { chart, heading, caption, isWithheld, link } = options;
  const { charts, inputs, rows = 0, locked } = parts;
  const shape = isWithheld ? "withheld" : findChart(charts, chart)?.isTall ? "tall" : "";
  // A strict content security policy forbids a style attribute.
  const setRows = (element?: Element) =>
    (element as HTMLElement | undefined)?.style.setProperty("--rows", `${rows}`);
  return html`<div class="figure-layout ${shape}" ${ref(setRows)}>
    <h1 ?hidden=${!heading}>${heading}</h1>
    ${isWithheld ? nothing : renderLive(options, parts)}
    <div class="figure-inputs" ?hidden=${inputs === undefined} @input=${{ handleEvent: noteSliding, capture: true }}>${inputs}</div>
    <p class="figure-caption" ?hidden=${!caption}>${caption}</p>
    <div class="figure-foot">
      <details ?hidden=${!locked}><summary><span data-value="locked">${locked}</span></summary></details>
      ${isWithheld ? nothing : link}
    </div>
  </div>`;
}

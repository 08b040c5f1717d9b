// The calculator as a figure.

import { css, html, nothing, type TemplateResult } from "lit";
import { requestOf } from "../../../core/draft/draft.js";
import { inYears } from "../../../core/request/dates.js";
import { sections } from "../../../core/request/fields.js";
import type { CalculatorState } from "../../../core/state/calculator.js";
import {
  type CalculatorChart,
  calculatorCharts,
  findChart,
  usualChart,
  usualInputs,
} from "../../../core/state/charts.js";
import type { LabState } from "../../../core/state/job.js";
import { mostPins } from "../../../core/state/pins.js";
import { isAwayFromHome } from "../../../core/state/showing.js";
import { knownViews } from "../../../core/state/views.js";
import { lockedInputsOf } from "../../../core/text/subject.js";
import { type FigureOptions, renderFigure } from "../../../ui/figure/layout.js";
import type { Calculation } from "../calculation.js";
import { renderOpenView } from "../calculator.js";
import { renderBriefNotes, renderBriefResult } from "../result/panel.js";
import "./inputs.js";

export const calculatorFigureStyles = css`
  .brief { position: relative; display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 22px; margin: 0; }
  .brief div { display: flex; align-items: baseline; gap: 7px; }
  .brief dt { color: var(--muted); font-size: 13px; }
  .brief dd { margin: 0; font: 600 18px/1.3 var(--serif); white-space: nowrap; }
  .brief dd.aside, .brief .bar { font-size: 15px; font-weight: 400; }
  .figure-result .caveat { top: -12px; right: 0; font-size: 11.5px; }
  .figure-layout #view[role] { padding: 0; border: 0; }
  @container lab (width < 560px) {
    .brief { column-gap: 12px; }
    .brief div { flex-direction: column; gap: 0; }
    .brief dt { font-size: 12px; line-height: 1.2; }
    .brief dd { font-size: 15px; }
    .brief .bar { font-size: 12px; }
  }
`;

/** The rows that a whole section is given. */
const sectionRows = 4;

/** The author's job. It sets the figure's shape even before the engine has checked it. */
function authorsJob({ arriving, home, restrictions }: CalculatorState): LabState {
  const { job } = arriving?.home ?? home;
  const views = knownViews(restrictions.views);
  return views.includes(job.view) ? job : { ...job, view: views[0] ?? job.view };
}

/** The chart that is named, or else the first of the view that the job opens on. */
export function figureChart(state: CalculatorState, name: string | undefined): CalculatorChart | undefined {
  return findChart(calculatorCharts, name) ?? usualChart(authorsJob(state));
}

/** A reader has one pin of their own, beside the author's. */
function renderPin({ state, act }: Calculation): TemplateResult | typeof nothing {
  const { pins = [], home } = state;
  const authors = home.job.pins?.length ?? 0;
  if (authors >= mostPins) return nothing;
  const isPinned = pins.length > authors;
  const press = () => act(isPinned ? { type: "unpin", index: pins.length - 1 } : { type: "pin" });
  return html`<button type="button" class="quiet" @click=${press}
    title=${isPinned ? nothing : "Keep these curves on the chart while you change the inputs."}>${isPinned ? "Unpin" : "Pin"}</button>`;
}

export function renderCalculatorFigure(calculation: Calculation, options: FigureOptions): TemplateResult {
  const { state, act, pricing } = calculation;
  const job = authorsJob(state);
  const chart = figureChart(state, options.chart);
  const view = chart?.view ?? job.view;
  const hasJob = view !== "papers";
  const allowed = hasJob ? (state.restrictions.inputs ?? usualInputs(job.request, chart)) : [];
  const isReady = state.review !== undefined && hasJob;
  const settings = chart?.settings && { ...state.settings[view], ...chart.settings };
  return renderFigure(
    { ...options, chart: options.chart || chart?.name },
    {
      charts: calculatorCharts,
      content: renderOpenView(calculation, view, { settings, anchor: inYears(state.home.job.request) }),
      tasks: hasJob ? [pricing] : [],
      notes: hasJob ? renderBriefNotes(calculation) : nothing,
      result: hasJob ? renderBriefResult(calculation) : undefined,
      actions: chart?.takesPins && allowed.length > 0 ? renderPin(calculation) : nothing,
      inputs: html`<variate-figure-inputs .state=${state} .act=${act} .allowed=${allowed}></variate-figure-inputs>`,
      rows: allowed.reduce(
        (rows, path) => rows + (sections.some((own) => own === path) ? sectionRows : 1),
        0,
      ),
      locked: isReady ? lockedInputsOf(requestOf(state.draft), allowed) : "",
      reset: isAwayFromHome(state) ? () => act({ type: "reset" }) : undefined,
    },
  );
}

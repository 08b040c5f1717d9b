import { html, nothing, type TemplateResult } from "lit";
import { isObject } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { figure } from "../figure.js";
import type { ViewSettings } from "../view.js";
import type { Recording } from "./recording.js";

/** What the reader has chosen within the view, and the way to change it. */
export interface Choices {
  settings: ViewSettings;
  choose(changes: ViewSettings): void;
  /** Whether one chart is shown alone, so that a slider which steps through it must go with it. */
  isFigure: boolean;
  /** In a figure, the slider that chooses a fixing. */
  fixing?: TemplateResult;
}

/** The node that a tree or a grid explains until the reader picks another. It has a time, as a grid may split steps. */
export interface OpeningNode {
  time: number;
  index: number;
}

export function openingNode({ node }: ViewSettings): OpeningNode | undefined {
  const { time, index } = isObject(node) ? node : ({} as ViewSettings);
  return typeof time === "number" && typeof index === "number" ? { time, index } : undefined;
}

/** A line of named numbers. Those that the engine did not give are left out. */
export function facts(entries: Record<string, number | string | undefined>): TemplateResult {
  return html`<dl class="facts">${Object.entries(entries).map(([name, value]) =>
    value === undefined
      ? nothing
      : html`<div><dt>${name}</dt><dd>${typeof value === "number" ? significant(value, 5) : value}</dd></div>`,
  )}</dl>`;
}

/** Charts side by side where there is room. */
export function figures(recording: Recording, ...charts: (Chart | undefined)[]): TemplateResult {
  return figuresWith(undefined, recording, ...charts);
}

/** The same, each holding a slider of its own. */
export function figuresWith(
  slider: TemplateResult | undefined,
  { request }: Recording,
  ...charts: (Chart | undefined)[]
): TemplateResult {
  return html`<div class="figures">${charts.map((chart) => (chart ? figure(chart, request, slider) : nothing))}</div>`;
}

export function remark(text: string | undefined): TemplateResult | typeof nothing {
  return text ? html`<p class="remark muted">${text}</p>` : nothing;
}

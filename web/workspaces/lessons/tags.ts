// A lesson's figures and questions, as the tags that an author would write.

import { html, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import type { Exercise, Figure } from "./lesson.js";

function json(value: unknown): unknown {
  return ifDefined(JSON.stringify(value));
}

/** They start at once, rather than when scrolled to, so that all are drawn when the lesson is printed. */
export function renderFigureTag(figure: Figure, theme: string): TemplateResult {
  const { request, chart, inputs, caption, settings, pins } = figure;
  return html`<variate-lab layout="figure" loading="eager" theme=${theme} request=${json(request)} chart=${chart}
    inputs=${inputs.join(",")} caption=${caption} settings=${json(settings)} pins=${json(pins)}></variate-lab>`;
}

export function renderQuestionTag({ request, chart, question }: Exercise, theme: string): TemplateResult {
  return html`<variate-lab loading="eager" theme=${theme} request=${json(request)} chart=${chart}
    question=${json({ ...question, practice: true })}></variate-lab>`;
}

// The pictures of a simulation, of which the reader sees one at a time.

import { html, nothing, type TemplateResult } from "lit";
import { valueAt } from "../../../../core/request/paths.js";
import { renderExerciseRegression } from "./exercise-regression.js";
import { renderHedge } from "./hedge.js";
import { renderLevels } from "./levels.js";
import type { Choices } from "./parts.js";
import type { Recording } from "./recording.js";
import { renderRepeats } from "./repeats.js";
import { renderSamplingPoints } from "./sampling-points.js";
import { renderSimulation } from "./simulation.js";

interface SimulationPicture {
  /** Links keep this. */
  id: string;
  label: string;
  applies(recording: Recording): boolean;
  render(recording: Recording, choices: Choices): TemplateResult;
}

const pictures: readonly SimulationPicture[] = [
  { id: "levels", label: "Levels", applies: ({ series }) => !!series.levelSteps, render: renderLevels },
  { id: "paths", label: "Paths", applies: ({ series }) => !!series.sampleTarget, render: renderSimulation },
  {
    id: "repeats",
    label: "Repeated runs",
    applies: ({ series }) => !!series.repeatPrice,
    render: renderRepeats,
  },
  {
    id: "hedge",
    label: "Hedge",
    // Weighted paths are not what a seller would meet.
    applies: ({ series, request }) => !!series.sampleHedge && !valueAt(request, "method.importance"),
    render: renderHedge,
  },
  {
    id: "exercise",
    label: "Exercise rule",
    applies: ({ series }) => !!series.regressionTime,
    render: renderExerciseRegression,
  },
  { id: "points", label: "Sampling", applies: ({ series }) => !!series.pointX, render: renderSamplingPoints },
];

export function renderSimulationPictures(recording: Recording, choices: Choices): TemplateResult {
  const offered = pictures.filter(({ applies }) => applies(recording));
  const shown = offered.find(({ id }) => id === choices.settings.picture) ?? offered[0];
  const picker = html`<div class="toolbar" role="group" aria-label="Picture">${offered.map(
    ({ id, label }) =>
      html`<button type="button" aria-pressed=${id === shown?.id}
        @click=${() => choices.choose({ picture: id })}>${label}</button>`,
  )}</div>`;
  return html`${offered.length > 1 ? picker : nothing}${shown?.render(recording, choices)}`;
}

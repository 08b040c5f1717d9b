// The workspace as a figure in a course page.

import { html, type TemplateResult } from "lit";
import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import { fittedKinds } from "../../core/chain/fit-inputs.js";
import { type Allowed, type Input, isLocked } from "../../core/draft/locks.js";
import { findChart } from "../../core/state/charts.js";
import { earlierInputs } from "../../core/state/made.js";
import { choiceLabel, wordingIn } from "../../core/text/labels.js";
import { renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { stopsFor } from "../../ui/fields/slider-stops.js";
import type { FigureParts } from "../../ui/figure/layout.js";
import { correctionField, correctionsOf, renderQuestions, typedLabels } from "./facts.js";
import { describeParameters, parameterField, parameterNames, renderWarnings, writeMiss } from "./models.js";
import { marketCharts, renderCharts, renderExpiryMenu } from "./pictures.js";
import { describeChain, type Scene } from "./scene.js";

/** An input that an author can allow, with its row in a figure. */
interface Row extends Input {
  render(): unknown;
}

function renderModelMenu({ state, act }: Scene): TemplateResult {
  const none = state.current ? [] : [{ value: "", label: "None", disabled: true }];
  const options = [...none, ...fittedKinds.map((value) => ({ value, label: choiceLabel(value) }))];
  return html`<label for="model">Model</label>
    <select id="model" @change=${onValue((kind) => act({ type: "swap-model", kind: kind as CalibratedKind }))}>
      ${renderOptions(options, state.current ?? "")}</select>`;
}

/** Whether a chart changes with the expiry that is shown. */
function hasOneExpiry(chart: string | undefined): boolean {
  return ["smile", "misses"].includes(findChart(marketCharts, chart)?.name ?? "smile");
}

export function rowsOf(scene: Scene, chart: string | undefined): Row[] {
  const {
    smile,
    state: { current: kind },
  } = scene;
  const expiry =
    smile && scene.analysis.smiles.length > 1 && hasOneExpiry(chart)
      ? [{ path: "expiry", label: "Expiry shown", render: () => renderExpiryMenu(scene, smile) }]
      : [];
  const parameters = (kind: CalibratedKind) =>
    parameterNames(scene, kind).map((name) => ({
      path: `model.${name}`,
      label: wordingIn(kind, name).label,
      render: () => renderNumberBox({ ...parameterField(scene, kind, name), stops: stopsFor(kind, name) }),
    }));
  const corrections = correctionsOf(scene)
    .filter((name) => name !== "expiry")
    .map((name) => ({
      path: `market.${name}`,
      label: typedLabels[name],
      render: () => renderNumberBox({ ...correctionField(scene, name), note: undefined }),
    }));
  const model = { path: "model.kind", label: "Choice of model", render: () => renderModelMenu(scene) };
  return [...expiry, model, ...(kind ? parameters(kind) : []), ...corrections];
}

/** What a figure offers if its author has named no inputs. */
export function usualInputs(chart: string | undefined): string[] {
  return [hasOneExpiry(chart) ? "expiry" : "model.kind"];
}

export function figureParts(
  scene: Scene,
  chart: string | undefined,
  allowed: Allowed,
): Omit<FigureParts, "charts"> {
  const { smile, fits, isStale } = scene;
  const rows = rowsOf(scene, chart).filter(({ path }) => !isLocked(allowed, path));
  const misses = fits.map(({ model, error }) => `${choiceLabel(model.kind)} ${writeMiss(error)}`).join(", ");
  return {
    content: html`<div class="results ${isStale ? "stale" : ""}">${smile ? renderCharts(scene, smile) : renderQuestions(scene)}</div>`,
    notes: renderWarnings(scene),
    result: isStale
      ? html`<span class="muted">${earlierInputs}</span>`
      : misses && html`RMS miss, in points: <span data-value="misses">${misses}</span>`,
    inputs: rows.map((row) => html`<div class="field">${row.render()}</div>`),
    rows: rows.length,
    locked: [describeChain(scene), ...(isStale ? [] : fits.map(describeParameters))].join(" "),
  };
}

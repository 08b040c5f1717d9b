import { css, html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";

import type { Request } from "../../../../../wasm/library/index.js";
import type { EngineClient } from "../../../../core/engine/client.js";
import { methodKind } from "../../../../core/request/fields.js";
import { withMethod } from "../../../../core/request/methods.js";
import { choiceLabel, inSentence } from "../../../../core/text/labels.js";
import { define } from "../../../../ui/define.js";
import { type Report, Task } from "../../../../ui/task.js";
import { renderTask } from "../../../../ui/task-status.js";
import { figure } from "../figure.js";
import { pinStyles, renderPinButton, renderPins } from "../pins/bar.js";
import { drawnPins } from "../pins/names.js";
import { toolbarCheckbox, toolbarMenu } from "../toolbar.js";
import { View } from "../view.js";
import { errorChart } from "./error-chart.js";
import { errorLines, sizeLabel } from "./errors.js";
import { findingsOf } from "./findings.js";
import { impliedName, measureOf, quantitiesOf } from "./measure.js";
import { withPins } from "./pinned.js";
import { priceChart } from "./price-chart.js";
import { isAlwaysShown, type Series } from "./series.js";
import { runStudy, type Study } from "./study.js";

/** A study, or for a method with no size, the same problem by each method that has one. */
type Outcome = Study | Request[];

function renderCharts(study: Study): TemplateResult {
  const lines = errorLines(study);
  const unknown = study.isWhole ? "not known for this contract" : "not known yet";
  const errors = lines.some(({ samples }) => samples.length > 0)
    ? figure(errorChart(study, lines), study.request)
    : html`<p class="muted">Errors need the true value, which is ${unknown}.</p>`;
  const charts = html`${figure(priceChart(study), study.request)}${errors}`;
  return html`<div class="figures">${study.isWhole && lines.length === 0 ? nothing : charts}</div>
    <ul class="findings">
      ${findingsOf(study, lines).map(({ subject, words }) => html`<li><strong>${subject}:</strong> ${words}</li>`)}
    </ul>`;
}

/** The price and its error as the method's size grows, with and without each control. */
@define("variate-convergence")
export class ConvergenceView extends View {
  static override styles = [
    View.styles,
    pinStyles,
    css`
      .toolbar { font-size: 13px; }
      .findings { margin: 8px 0 0; padding: 0; list-style: none; font: 14.5px/1.45 var(--serif); }
      .choices { display: flex; flex-wrap: wrap; gap: 6px; margin: 10px 0; }
    `,
  ];

  private readonly task = new Task<Outcome>(
    this,
    () => [
      this.request,
      this.settings,
      drawnPins(this.pins),
      this.quantity === "price" || [this.units, this.quote],
    ],
    (engine, report) => this.compute(engine, report),
  );

  private get quantity(): string {
    return quantitiesOf(this.request).find((name) => name === this.settings.quantity) ?? "price";
  }

  protected override render(): TemplateResult {
    return renderTask(this.task, (outcome) =>
      Array.isArray(outcome) ? this.renderOthers(outcome) : this.renderStudy(outcome),
    );
  }

  private async compute(engine: EngineClient, report: Report<Study>): Promise<Outcome> {
    const { request, settings, pins } = this;
    const [catalogue, offers] = await Promise.all([engine.catalogue(), engine.offer(request)]);
    const offer = offers.find(({ kind }) => kind === methodKind(request));
    const measure = measureOf(this.quantity, request, this.units, this.quote);
    if (offer?.size) {
      const hasPins = drawnPins(pins).length > 0;
      // A control that nobody asked for would crowd the comparison.
      const brief = {
        catalogue,
        offer,
        request,
        settings: hasPins ? { controls: [], ...settings } : settings,
        measure,
        // A figure shows no findings.
        skipsGains: this.anchor !== undefined,
      };
      const study = await runStudy(engine, brief, report);
      if (!hasPins) return study;
      report(undefined, () => study);
      return withPins(engine, brief, study, pins);
    }
    return offers
      .filter(({ suits, size }) => suits && size)
      .map((other) => withMethod(catalogue, request, other));
  }

  private renderOthers(requests: readonly Request[]): TemplateResult {
    const invitation = requests.length > 0 ? "See how another closes in on the price:" : "";
    const renderChoice = (request: Request) =>
      html`<button type="button" @click=${() => this.open(request)}>
        Chart by ${inSentence(choiceLabel(methodKind(request)))}
      </button>`;
    return html`<p class="prose">This method has no size to increase. ${invitation}</p>
      <div class="choices">${requests.map(renderChoice)}</div>`;
  }

  private renderStudy(study: Study): TemplateResult {
    const variables = study.variables.map((name) => ({ value: name, label: sizeLabel(study, name) }));
    const axes = [
      { value: "size", label: sizeLabel(study) },
      { value: "time", label: "Computing time" },
    ];
    const axis = this.settings.against === "time" ? "time" : "size";
    const quantities = quantitiesOf(this.request).map((name) => ({ value: name, label: choiceLabel(name) }));
    const tools = [
      toolbarMenu("Chart", quantities, this.quantity, (quantity) => this.choose({ quantity })),
      variables.length > 1
        ? toolbarMenu("Vary", variables, study.vary, (vary) => this.choose({ vary }))
        : nothing,
      this.quantity === "price"
        ? toolbarMenu("Error against", axes, axis, (against) => this.choose({ against }))
        : nothing,
      this.renderToggles(study),
      renderPinButton(this.pins, this.actOnPins),
    ];
    const body =
      this.quantity === impliedName && this.quote === undefined
        ? html`<p class="prose">Type the option's market price under <strong>Implied volatility</strong>, above.</p>`
        : guard([study], () => renderCharts(study));
    return html`<div class="toolbar">${tools}</div>${renderPins(this.pins, this.actOnPins)}${body}`;
  }

  private renderToggles({ offered, lines, request }: Study): TemplateResult[] {
    const isOptional = (series: Series) => !isAlwaysShown(series, request);
    const { controls } = this.settings;
    const shown: unknown[] = Array.isArray(controls)
      ? controls
      : lines.filter(isOptional).map(({ id }) => id);
    return offered
      .filter(isOptional)
      .map(({ id, label }) =>
        toolbarCheckbox(label, shown.includes(id), (checked) =>
          this.choose({ controls: checked ? [...shown, id] : shown.filter((other) => other !== id) }),
        ),
      );
  }
}

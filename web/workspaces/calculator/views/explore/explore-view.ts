import { css, html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";

import type { EngineClient } from "../../../../core/engine/client.js";
import { define } from "../../../../ui/define.js";
import { type Report, Task } from "../../../../ui/task.js";
import "../../../../ui/fields/number-input.js";
import { methodKind } from "../../../../core/request/fields.js";
import { writeNumber } from "../../../../core/typing/write-number.js";
import type { NumberChange } from "../../../../ui/fields/number-input.js";
import { renderTask } from "../../../../ui/task-status.js";
import { figure } from "../figure.js";
import { pinStyles, renderPinButton, renderPins } from "../pins/bar.js";
import { drawnPins } from "../pins/names.js";
import { toolbarCheckbox, toolbarMenu } from "../toolbar.js";
import { View } from "../view.js";
import { type Boundary, findBoundary } from "./boundary.js";
import { profileChart, quantityLabel } from "./chart.js";
import { type Input, inputsOf } from "./inputs.js";
import { type PinnedProfile, tracePin } from "./pinned.js";
import { type Point, type Question, quantitiesOf, remarksOn, trace } from "./profile.js";
import { rangeFor, typedEnds, valuesAlong } from "./range.js";

interface Exploration {
  question: Question;
  inputs: readonly Input[];
  input: Input;
  points: readonly Point[];
  boundary: Boundary;
  /** Each pin's profile, or why it has none. */
  pinned: readonly (PinnedProfile | string)[];
  ownName: string;
  isWhole?: boolean;
}

function renderRemarks(remarks: readonly (string | undefined)[]): TemplateResult {
  return html`${remarks.filter(Boolean).map((remark) => html`<p class="remark muted">${remark}</p>`)}`;
}

/** The price, a Greek or the implied volatility against any input, and the exercise boundary. */
@define("variate-explore")
export class ExploreView extends View {
  static override styles = [
    View.styles,
    pinStyles,
    css`
      .toolbar { font-size: 13px; }
      .range { display: flex; flex-wrap: wrap; align-items: center; gap: 0 6px; --box-width: 72px; }
      .range { --label-colour: var(--muted); }
      .remark { margin-top: 6px; font-size: 12.5px; }
    `,
  ];

  private readonly task = new Task<Exploration>(
    this,
    () => [this.request, this.settings, drawnPins(this.pins)],
    (engine, report) => this.compute(engine, report),
  );

  protected override render(): TemplateResult {
    return renderTask(
      this.task,
      (exploration) =>
        html`${this.renderToolbar(exploration)}${guard([exploration, this.units], () => this.renderCharts(exploration))}`,
    );
  }

  private async compute(engine: EngineClient, report: Report<Exploration>): Promise<Exploration> {
    const { request, settings, pins } = this;
    const catalogue = await engine.catalogue();
    const inputs = inputsOf(catalogue, request, this.anchor);
    // Every contract has a maturity, so there is always an input.
    const input = (inputs.find(({ path }) => path === settings.against) ?? inputs[0]) as Input;
    const quantity = quantitiesOf(request).find((name) => name === settings.show) ?? "price";
    const question = {
      request,
      quantity,
      path: input.path,
      withTruth: settings.truth === true && methodKind(request) !== "auto",
    };
    const points: Point[] = valuesAlong(input, rangeFor(settings, input)).map((x) => ({ x }));
    const boundary = await findBoundary(engine, request, pins);
    const pinned: (PinnedProfile | string)[] = [];
    const soFar = () => ({
      question,
      inputs,
      input,
      points: [...points],
      boundary,
      pinned: [...pinned],
      ownName: pins.ownName,
    });
    await trace(engine, question, points, (share) => report(share, soFar));
    for (const pin of drawnPins(pins)) pinned.push(await tracePin(engine, catalogue, soFar(), pin));
    return { ...soFar(), isWhole: true };
  }

  private renderToolbar({ question, inputs, input }: Exploration): TemplateResult {
    const quantities = quantitiesOf(question.request).map((value) => ({
      value,
      label: quantityLabel(value),
    }));
    const paths = inputs.map(({ path, label }) => ({ value: path, label }));
    const choosePath = (against: string) => this.choose({ against, from: undefined, to: undefined });
    const truth = toolbarCheckbox("True value", this.settings.truth === true, (truth) =>
      this.choose({ truth }),
    );
    return html`<div class="toolbar">
      ${toolbarMenu("Show", quantities, question.quantity, (show) => this.choose({ show }))}
      ${toolbarMenu("against", paths, input.path, choosePath)}
      <div class="range">${this.renderLimit("from", input, 0)}${this.renderLimit("to", input, 1)}</div>
      ${methodKind(question.request) === "auto" ? nothing : truth}
      ${renderPinButton(this.pins, this.actOnPins)}
    </div>
    ${renderPins(this.pins, this.actOnPins)}`;
  }

  private renderLimit(name: "from" | "to", input: Input, end: 0 | 1): TemplateResult {
    const { unit, range, path } = input;
    const { from, to } = typedEnds(this.settings, input);
    const change = ({ detail }: NumberChange) => {
      if (!Number.isNaN(detail)) this.choose({ against: path, from, to, [name]: detail });
    };
    return html`<variate-number label=${name} unit=${unit} placeholder=${writeNumber(range[end], unit)}
      .value=${[from, to][end]} @value-change=${change}></variate-number>`;
  }

  private renderCharts(exploration: Exploration): TemplateResult {
    const { question, input, points, boundary, pinned, ownName, isWhole } = exploration;
    const pins = { profiles: pinned.filter((pin) => typeof pin !== "string"), ownName };
    const leftOut = pinned.filter((pin) => typeof pin === "string");
    const ofProfile = renderRemarks([...(isWhole ? remarksOn(points, input) : []), ...leftOut]);
    const ofBoundary = renderRemarks([boundary.remark]);
    // A chart that is shown alone takes its remarks with it.
    const held = (remarks: TemplateResult) => this.anchor && remarks;
    return html`<div class="figures">
        ${figure(profileChart(question, input, points, this.units, pins), question.request, held(ofProfile))}
        ${boundary.chart ? figure(boundary.chart, { ...question.request, method: undefined }, held(ofBoundary)) : nothing}
      </div>
      ${this.anchor ? nothing : [ofBoundary, ofProfile]}`;
  }
}

// One row of the form for each type of field in the catalogue.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { FieldDescription } from "../../../../wasm/library/index.js";
import { spotOf, tidy } from "../../../core/request/kinds.js";
import { withControl } from "../../../core/request/methods.js";
import { valueAt, withValue } from "../../../core/request/paths.js";
import { choiceLabel, wordingOf } from "../../../core/text/labels.js";
import { renderAssets, renderCorrelation } from "./basket.js";
import type { Editing } from "./editing.js";
import "../../../ui/fields/number-input.js";
import { writeNumber } from "../../../core/typing/write-number.js";
import type { NumberChange } from "../../../ui/fields/number-input.js";
import { type Option, onValue, renderOptions } from "../../../ui/fields/options.js";
import { stopsFor } from "../../../ui/fields/slider-stops.js";
import { renderCurve, renderDividends, renderExerciseDates } from "./sheets.js";

export interface Field extends FieldDescription {
  path: string;
  /** The choices that the engine accepts here, if not all. */
  offered?: readonly string[];
}

export interface Menu {
  path: string;
  label: string;
  value: string;
  options: readonly Option[];
  choose(value: string): void;
}

export function renderMessage(path: string, problem: string | undefined): TemplateResult {
  return html`<p id="${path}-message" class="message problem" aria-live="polite">${problem}</p>`;
}

export function renderMenu(editing: Editing, { path, label, value, options, choose }: Menu): TemplateResult {
  const problem = editing.takeProblem(path);
  return html`<div class="field wide">
    <label for=${path}>${label}</label>
    <select id=${path} aria-describedby="${path}-message" aria-invalid=${problem !== undefined}
      ?disabled=${editing.isLocked(path)} @change=${onValue(choose)}>${renderOptions(options, value)}</select>
    ${renderMessage(path, problem)}
  </div>`;
}

function choose(editing: Editing, path: string, value: unknown): void {
  editing.edit(withValue(editing.request, path, value), "chosen");
}

function renderCheckbox(
  editing: Editing,
  path: string,
  label: string,
  checked: boolean,
  toValue: (checked: boolean) => unknown,
): TemplateResult {
  return html`<div><label class="check">
    <input type="checkbox" .checked=${live(checked)} ?disabled=${editing.isLocked(path)}
      @change=${() => choose(editing, path, toValue(!checked))}>
    ${label}
  </label></div>`;
}

function renderNumber(editing: Editing, field: Field, label?: string): TemplateResult {
  const { request } = editing;
  const { path } = field;
  const wording = wordingOf(request, path);
  const unit = wording.unit ?? (field.type === "integer" ? "count" : "plain");
  const placeholder =
    typeof field.default === "number" ? writeNumber(field.default, unit) : (wording.empty ?? "");
  const kind = String(valueAt(request, `${path.split(".")[0]}.kind`));
  // An empty coefficient would mean the default, and take its own field away.
  const emptied = field.type === "coefficient" ? Number.NaN : undefined;
  const change = ({ detail }: NumberChange) =>
    editing.edit(withValue(editing.request, path, detail ?? emptied), "typed");
  return html`<div class="field">
    <variate-number label=${label ?? wording.label} unit=${unit} placeholder=${placeholder}
      ?locked=${editing.isLocked(path)} .value=${valueAt(request, path)} .problem=${editing.takeProblem(path)}
      .stops=${wording.rare ? undefined : stopsFor(kind, field.name)} @value-change=${change}></variate-number>
  </div>`;
}

function renderChoice(
  editing: Editing,
  { path, name, choices = [], offered = choices, default: usual }: Field,
): TemplateResult {
  const value = String(valueAt(editing.request, path) ?? usual);
  const options = choices
    .map((choice) => ({
      value: choice,
      label: choiceLabel(choice, name),
      disabled: choice !== value && !offered.includes(choice),
    }))
    .filter(({ disabled }) => !(disabled && name === "control"));
  return renderMenu(editing, {
    path,
    label: wordingOf(editing.request, path).label,
    value,
    options,
    choose: (choice) =>
      name === "control"
        ? editing.edit(withControl(editing.request, choice), "chosen")
        : choose(editing, path, choice),
  });
}

function renderBoolean(editing: Editing, { path, default: usual }: Field): TemplateResult {
  const { label, empty = "Automatic" } = wordingOf(editing.request, path);
  const value = valueAt(editing.request, path) ?? usual;
  if (usual !== undefined) {
    const box = renderCheckbox(editing, path, label, value === true, (checked) =>
      checked === usual ? undefined : checked,
    );
    return html`${box}${renderMessage(path, editing.takeProblem(path))}`;
  }
  const options = [
    { value: "", label: empty },
    ...["true", "false"].map((choice) => ({ value: choice, label: choiceLabel(choice) })),
  ];
  return renderMenu(editing, {
    path,
    label,
    options,
    value: String(value ?? ""),
    choose: (choice) => choose(editing, path, choice ? choice === "true" : undefined),
  });
}

function renderText(editing: Editing, { path }: Field): TemplateResult {
  const problem = editing.takeProblem(path);
  const change = onValue((text) => editing.edit(withValue(editing.request, path, text), "typed"));
  return html`<div class="field wide">
    <label for=${path}>${wordingOf(editing.request, path).label}</label>
    <input id=${path} type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
      aria-describedby="${path}-message" aria-invalid=${problem !== undefined}
      ?readonly=${editing.isLocked(path)} .value=${live(valueAt(editing.request, path))} @input=${change}>
    ${renderMessage(path, problem)}
  </div>`;
}

function renderExercise(editing: Editing, { path }: Field): TemplateResult {
  const value = valueAt(editing.request, path) ?? "european";
  const dates = Array.isArray(value) ? renderExerciseDates(editing, path) : nothing;
  const quarters = [0.25, 0.5, 0.75].map((share) => tidy(share * editing.request.contract.maturity));
  const menu = renderMenu(editing, {
    path,
    label: "Exercise",
    value: Array.isArray(value) ? "bermudan" : String(value),
    options: ["european", "american", "bermudan"].map((style) => ({
      value: style,
      label: choiceLabel(style),
    })),
    choose: (style) => choose(editing, path, style === "bermudan" ? quarters : style),
  });
  return html`${menu}${dates}`;
}

function renderCoefficient(editing: Editing, field: Field): TemplateResult {
  const { path } = field;
  const value = valueAt(editing.request, path);
  const number = typeof value === "number" ? renderNumber(editing, field, "Its value") : nothing;
  const values: Record<string, unknown> = { usual: undefined, optimal: "optimal", given: 1 };
  const menu = renderMenu(editing, {
    path,
    label: "Coefficient",
    value: typeof value === "number" ? "given" : String(value ?? "usual"),
    options: [
      { value: "usual", label: "Default" },
      { value: "optimal", label: "Fitted" },
      { value: "given", label: "Given" },
    ],
    choose: (choice) => choose(editing, path, values[choice]),
  });
  return html`${menu}${number}`;
}

/** The only object is an Asian's past fixings. */
function renderObject(editing: Editing, { path, fields = [] }: Field): TemplateResult {
  const present = valueAt(editing.request, path) !== undefined;
  const starter = { count: 6, average: spotOf(editing.request) };
  const box = renderCheckbox(editing, path, wordingOf(editing.request, path).label, present, (checked) =>
    checked ? starter : undefined,
  );
  const inner = present ? fields.map((field) => ({ ...field, path: `${path}.${field.name}` })) : [];
  return html`${box}${inner.map((field) => renderField(editing, field))}`;
}

/** Turns a flat value into a curve through it, and back. */
export function renderCurveSwitch(editing: Editing, path: string, label: string): TemplateResult {
  const value = valueAt(editing.request, path) ?? 0;
  return renderCheckbox(editing, path, `${label} as a curve`, Array.isArray(value), (checked) =>
    checked ? [0.25, 1].map((time) => ({ time, value })) : (valueAt(value, "[0].value") ?? 0),
  );
}

export function renderField(editing: Editing, field: Field): unknown {
  const { path } = field;
  switch (field.type) {
    case "number":
    case "integer":
      return renderNumber(editing, field);
    case "curve":
      return Array.isArray(valueAt(editing.request, path))
        ? renderCurve(editing, path, `${wordingOf(editing.request, path).label} curve`)
        : renderNumber(editing, field);
    case "choice":
      return renderChoice(editing, field);
    case "boolean":
      return renderBoolean(editing, field);
    case "text":
      return renderText(editing, field);
    case "exercise":
      return renderExercise(editing, field);
    case "coefficient":
      return renderCoefficient(editing, field);
    case "object":
      return renderObject(editing, field);
    case "list":
      return field.name === "assets" ? renderAssets(editing) : renderDividends(editing, path);
    case "matrix":
      return renderCorrelation(editing, path);
    case "numbers":
      // Weights and volatilities are columns in the table of assets.
      return nothing;
  }
}

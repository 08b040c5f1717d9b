// One row of the form for each type of field in the catalogue.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { hasPriceGrid, priceStepOf, priceStepPath } from "../../core/draft/price-step.js";
import {
  choicesFor,
  controlOf,
  controlsIn,
  type Field,
  innerFields,
  kindOf,
  methodKind,
  offerFor,
} from "../../core/request/fields.js";
import { spotOf, startingValue, tidy } from "../../core/request/kinds.js";
import { isWithin, valueAt } from "../../core/request/paths.js";
import { choiceLabel, inSentence, wordingOf } from "../../core/text/labels.js";
import { renderNumberBox } from "../fields/number-box.js";
import { type Option, onValue, renderOptions } from "../fields/options.js";
import { fitsSwitch, renderSwitch } from "../fields/switch.js";
import { renderBox, renderTable } from "./boxes.js";
import type { Editing } from "./editing.js";

export interface Menu {
  path: string;
  label: string;
  value: string;
  options: readonly Option[];
  choose(value: string): void;
}

/** The choices that the engine accepts for a method's field. Undefined if it does not apply, or is not a method's. */
export function offeredFor(
  { state, request }: Editing,
  { path, name }: Field,
): readonly string[] | undefined {
  return isWithin(path, "method") ? choicesFor(offerFor(state.offers, methodKind(request)), name) : undefined;
}

export function renderMessage(path: string, problem: string | undefined): TemplateResult {
  return html`<p id="${path}-message" class="message problem" aria-live="polite">${problem}</p>`;
}

export function renderMenu(editing: Editing, { path, label, value, options, choose }: Menu): TemplateResult {
  const problem = editing.takeProblem(path);
  const open = options.filter(({ disabled }) => !disabled);
  if (editing.isBrief && fitsSwitch(open)) {
    return html`<div class="field wide">
      <span aria-hidden="true">${label}</span>${renderSwitch(path, label, open, value, choose)}${renderMessage(path, problem)}
    </div>`;
  }
  return html`<div class="field wide">
    <label for=${path}>${label}</label>
    <select id=${path} aria-describedby="${path}-message" aria-invalid=${problem !== undefined}
      ?disabled=${editing.isLocked(path)} @change=${onValue(choose)}>${renderOptions(options, value)}</select>
    ${renderMessage(path, problem)}
  </div>`;
}

function choose(editing: Editing, path: string, value: unknown): void {
  editing.act({ type: "choose", path, value });
}

/** `other` is the field's value once the box is pressed. */
function renderCheckbox(
  editing: Editing,
  path: string,
  label: string,
  checked: boolean,
  other: unknown,
): TemplateResult {
  return html`<div><label class="check">
    <input type="checkbox" .checked=${live(checked)} ?disabled=${editing.isLocked(path)}
      @change=${() => choose(editing, path, other)}>
    ${label}
  </label></div>`;
}

function renderChoice(editing: Editing, field: Field): TemplateResult {
  const { path, name, choices = [], default: usual } = field;
  const offered = offeredFor(editing, field) ?? choices;
  const value = String(valueAt(editing.request, path) ?? usual);
  const options = choices
    .map((choice) => ({
      value: choice,
      label: choiceLabel(choice, name),
      disabled: choice !== value && !offered.includes(choice),
    }))
    .filter(({ disabled }) => !(disabled && name === "control"));
  const { label } = wordingOf(editing.request, path);
  return renderMenu(editing, {
    path,
    label,
    value,
    options,
    choose: (choice) => choose(editing, path, choice),
  });
}

const furtherControls = ["Second", "Third", "Fourth", "Fifth", "Sixth"];

/** A menu for each control in the list, and an empty one for the next while any is left to add. */
function renderControls(editing: Editing, field: Field): TemplateResult[] {
  const { path, choices = [] } = field;
  const chosen = controlsIn(controlOf(editing.request));
  const offered = controlsIn((offeredFor(editing, field) ?? choices).join());
  const left = offered.filter((control) => !chosen.includes(control));
  const mayAdd = left.length > 0 && chosen.length <= furtherControls.length && !editing.isLocked(path);
  const values = chosen.length === 0 || (mayAdd && !editing.isBrief) ? [...chosen, "none"] : chosen;
  return values.map((value, place) =>
    renderMenu(editing, {
      path: place === 0 ? path : `${path}[${place}]`,
      label: place === 0 ? wordingOf(editing.request, path).label : `${furtherControls[place - 1]} control`,
      value,
      options: choices
        .filter((choice) => choice === "none" || choice === value || left.includes(choice))
        .map((choice) => ({ value: choice, label: choiceLabel(choice) })),
      choose: (choice) => {
        const list = values.map((control, index) => (index === place ? choice : control));
        choose(editing, path, controlsIn(list.join()).join() || "none");
      },
    }),
  );
}

function renderBoolean(editing: Editing, field: Field): TemplateResult {
  const { path } = field;
  const { label, empty = "Automatic", usual: usualIn } = wordingOf(editing.request, path);
  const usual = usualIn?.(editing.request) ?? field.default;
  const value = valueAt(editing.request, path) ?? usual;
  if (usual !== undefined) {
    const box = renderCheckbox(editing, path, label, value === true, value === usual ? !usual : undefined);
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
  const change = onValue((text) => editing.act({ type: "type", path, text }));
  return html`<div class="field wide">
    <label for=${path}>${wordingOf(editing.request, path).label}</label>
    <input id=${path} type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
      aria-describedby="${path}-message" aria-invalid=${problem !== undefined}
      ?readonly=${editing.isLocked(path)} .value=${live(valueAt(editing.request, path) ?? "")} @input=${change}>
    ${renderMessage(path, problem)}
  </div>`;
}

/** Where a list of dates starts. */
function quarters({ request }: Editing): number[] {
  const maturity = request.contract.maturity || 1;
  return [...[0.25, 0.5, 0.75].map((share) => tidy(share * maturity)), maturity];
}

/** Observations or fixings: at every moment, a count of equally spaced dates, or a list. */
function renderSchedule(editing: Editing, { path, name, words }: Field): TemplateResult {
  const [count, dates] = [renderBox(editing, path), renderTable(editing, path)];
  const values: Record<string, unknown> = {
    continuous: words?.[0],
    "equally-spaced": 12,
    "listed-dates": quarters(editing),
  };
  const menu = renderMenu(editing, {
    path,
    label: name === "fixings" ? "Averaging" : "Monitoring",
    value: dates !== nothing ? "listed-dates" : count !== nothing ? "equally-spaced" : "continuous",
    options: Object.keys(values).map((value) => ({ value, label: choiceLabel(value) })),
    choose: (choice) => choose(editing, path, values[choice]),
  });
  return html`${menu}${count}${dates}`;
}

/** A number that a word may replace, as "average" does an Asian's strike. */
function renderNumberOrWord(editing: Editing, field: Field, word: string): TemplateResult {
  const { request } = editing;
  const isWord = valueAt(request, field.path) === word;
  const other = isWord ? startingValue(request, request.contract.kind, field) : word;
  return html`${renderBox(editing, field.path)}
    ${renderCheckbox(editing, field.path, `The ${field.name} is the ${word}`, isWord, other)}`;
}

/** Futures prices, which are ticked on in place of the yield. */
function renderForwards(editing: Editing, { path }: Field): TemplateResult {
  const { request } = editing;
  const isGiven = valueAt(request, path) !== undefined;
  const flat = quarters(editing).map((time) => ({ time, value: spotOf(request) }));
  const instead = inSentence(wordingOf(request, "market.yield").label);
  const label = `${wordingOf(request, path).label} in place of the ${instead}`;
  return html`${renderCheckbox(editing, path, label, isGiven, isGiven ? undefined : flat)}${renderTable(editing, path)}`;
}

/** The price grid's step, which sets the number of steps. */
function renderPriceStep(editing: Editing, { path, default: usual }: Field): TemplateResult {
  return html`<div class="field">${renderNumberBox({
    ...priceStepOf(editing.state.draft, Number(usual)),
    label: "Step in price",
    unit: "plain",
    locked: editing.isLocked(path),
    type: (text) => editing.act({ type: "type", path: priceStepPath, text }),
  })}</div>`;
}

function renderExercise(editing: Editing, { path }: Field): TemplateResult {
  const value = valueAt(editing.request, path) ?? "european";
  // The dates come first, so that they and not the menu show what is wrong with them.
  const dates = renderTable(editing, path);
  const menu = renderMenu(editing, {
    path,
    label: "Exercise",
    value: Array.isArray(value) ? "bermudan" : String(value),
    options: ["european", "american", "bermudan"].map((style) => ({
      value: style,
      label: choiceLabel(style),
    })),
    choose: (style) => choose(editing, path, style === "bermudan" ? quarters(editing).slice(0, -1) : style),
  });
  return html`${menu}${dates}`;
}

function renderCoefficient(editing: Editing, { path }: Field): TemplateResult {
  const number = renderBox(editing, path, "Its value");
  const values: Record<string, unknown> = { usual: undefined, optimal: "optimal", given: 1 };
  const menu = renderMenu(editing, {
    path,
    label: "Coefficient",
    value: number === nothing ? String(valueAt(editing.request, path) ?? "usual") : "given",
    options: [
      { value: "usual", label: "Default" },
      { value: "optimal", label: "Fitted" },
      { value: "given", label: "Given" },
    ],
    choose: (choice) => choose(editing, path, values[choice]),
  });
  return html`${menu}${number}`;
}

/** A group of fields that is ticked on or off, such as an Asian's past fixings. */
function renderGroup(editing: Editing, field: Field): TemplateResult {
  const { request } = editing;
  const present = valueAt(request, field.path) !== undefined;
  const other = present ? undefined : startingValue(request, kindOf(request, "contract"), field);
  const box = renderCheckbox(editing, field.path, wordingOf(request, field.path).label, present, other);
  const inner = present ? innerFields(field).map((own) => renderField(editing, own)) : nothing;
  return html`${field.required ? nothing : box}${inner}`;
}

/** Turns a flat value into a curve through it, and back. */
export function renderCurveSwitch(
  editing: Editing,
  { path, required }: Field,
  label: string,
): TemplateResult {
  const value = valueAt(editing.request, path);
  const isCurve = Array.isArray(value);
  const flat = (isCurve ? valueAt(value, "[0].value") : value) || 0;
  const other = isCurve
    ? required
      ? flat
      : flat || undefined
    : [0.25, 1].map((time) => ({ time, value: flat }));
  return renderCheckbox(editing, path, `${label} as a curve`, isCurve, other);
}

export function renderField(editing: Editing, field: Field): unknown {
  if (field.type === "integer" && field.listable) return renderSchedule(editing, field);
  if (field.type === "choice" && field.listable) return renderControls(editing, field);
  if (field.words?.[0]) return renderNumberOrWord(editing, field, field.words[0]);
  if (field.path === "market.forwards") return renderForwards(editing, field);
  if (field.path === "market.date") return renderBox(editing, field.path);
  if (field.path === "method.points" && hasPriceGrid(editing.request)) {
    return html`${renderBox(editing, field.path)}${renderPriceStep(editing, field)}`;
  }
  switch (field.type) {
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
      return renderGroup(editing, field);
    default:
      return html`${renderBox(editing, field.path)}${renderTable(editing, field.path)}`;
  }
}

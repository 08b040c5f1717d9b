import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { type Example, examples } from "../../core/content/examples.js";
import { exotics } from "../../core/content/exotic-examples.js";
import { methodKind } from "../../core/request/fields.js";
import { homeExampleOf, isAwayFromHome, lessonOf } from "../../core/state/showing.js";
import { exampleOf } from "../../core/state/standing.js";
import { choiceLabel } from "../../core/text/labels.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import type { Calculation } from "./calculation.js";

/** Examples about a contract, or that open on a wider view, stand apart from those of one method. */
function groupOf(example: Example): string {
  const { request, view } = example;
  if (exotics.includes(example)) return "Exotic contracts";
  return view && view !== "convergence" && view !== "inside"
    ? "Wider views"
    : choiceLabel(methodKind(request));
}

const groups = [...new Set(examples.map(groupOf))].map((label) => ({
  label,
  options: examples
    .filter((example) => groupOf(example) === label)
    .map(({ name, title }) => ({ value: name, label: title })),
}));

function renderMenu(current: Example | undefined, open: (name: string) => void): TemplateResult {
  return html`<select aria-label="Examples" @change=${onValue(open)}>
    ${renderOptions([{ value: "", label: "Examples", disabled: true }], current?.name ?? "")}
    ${groups.map(({ label, options }) => html`<optgroup label=${label}>${renderOptions(options, current?.name)}</optgroup>`)}
  </select>`;
}

/** The menu of examples, unless inputs are fixed, and Reset once there is something to undo. */
export function renderExamples({ state, act, acts }: Calculation): TemplateResult {
  const open = (name: string) => act({ type: "open-example", name });
  // An example that Reset would not bring back must be one that can be picked again.
  const current = lessonOf(state) || homeExampleOf(state) ? exampleOf(state) : undefined;
  return html`<div class="examples">
    ${state.restrictions.inputs ? nothing : guard([current, acts], () => renderMenu(current, open))}
    ${isAwayFromHome(state) ? quietButton("Reset", () => act({ type: "reset" })) : nothing}
  </div>`;
}

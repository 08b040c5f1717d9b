import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Request } from "../../wasm/library/index.js";
import { type Example, examples } from "../content/examples.js";
import { methodKind, withoutGreeks } from "../request/fields.js";
import { isSame } from "../request/paths.js";
import { choiceLabel } from "../text/labels.js";

/** Examples that open on a wider view stand apart from those of one method. */
function groupOf({ request, view }: Example): string {
  return view && view !== "convergence" && view !== "inside"
    ? "Wider views"
    : choiceLabel(methodKind(request));
}

function renderMenu(current: Example | undefined, open: (name: string) => void): TemplateResult {
  const option = (example: Example) =>
    html`<option value=${example.name} .selected=${live(example === current)}>${example.title}</option>`;
  const group = (name: string) =>
    html`<optgroup label=${name}>${examples.filter((example) => groupOf(example) === name).map(option)}</optgroup>`;
  return html`<select aria-label="Examples" @change=${(event: Event) => open((event.target as HTMLSelectElement).value)}>
    <option value="" disabled .selected=${live(!current)}>Examples</option>
    ${[...new Set(examples.map(groupOf))].map(group)}
  </select>`;
}

/** The menu of examples, unless inputs are fixed, and Reset once the example has been changed. */
export function renderExamples(
  current: Example | undefined,
  request: Request | undefined,
  isFixed: boolean,
  open: (name: string) => void,
): TemplateResult {
  const isChanged = current && request && !isSame(current.request, withoutGreeks(request));
  return html`<div class="examples">
    ${isFixed ? nothing : renderMenu(current, open)}
    ${isChanged ? html`<button type="button" class="quiet" @click=${() => open(current.name)}>Reset</button>` : nothing}
  </div>`;
}

/** Whether the example's lesson still has a bearing on the request. */
export function resembles({ request: original }: Example, request: Request): boolean {
  return (
    original.contract.kind === request.contract.kind &&
    original.model.kind === request.model.kind &&
    methodKind(original) === methodKind(request)
  );
}

import { html, nothing, type TemplateResult } from "lit";
import type { Request } from "../../../wasm/library/index.js";
import { type Example, examples } from "../../core/content/examples.js";
import { methodKind, withoutGreeks } from "../../core/request/fields.js";
import { isSame } from "../../core/request/paths.js";
import { choiceLabel } from "../../core/text/labels.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";

/** Examples that open on a wider view stand apart from those of one method. */
function groupOf({ request, view }: Example): string {
  return view && view !== "convergence" && view !== "inside"
    ? "Wider views"
    : choiceLabel(methodKind(request));
}

function renderMenu(current: Example | undefined, open: (name: string) => void): TemplateResult {
  const renderGroup = (group: string) => {
    const members = examples.filter((example) => groupOf(example) === group);
    const options = members.map(({ name, title }) => ({ value: name, label: title }));
    return html`<optgroup label=${group}>${renderOptions(options, current?.name)}</optgroup>`;
  };
  return html`<select aria-label="Examples" @change=${onValue(open)}>
    ${renderOptions([{ value: "", label: "Examples", disabled: true }], current?.name ?? "")}
    ${[...new Set(examples.map(groupOf))].map(renderGroup)}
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
    ${isChanged ? quietButton("Reset", () => open(current.name)) : nothing}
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

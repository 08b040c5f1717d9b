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

export function renderExamples(current: Example | undefined, open: (name: string) => void): TemplateResult {
  return html`<select aria-label="Examples" @change=${(event: Event) => open((event.target as HTMLSelectElement).value)}>
    <option value="" disabled .selected=${live(!current)}>Examples</option>
    ${[...new Set(examples.map(groupOf))].map(
      (group) => html`<optgroup label=${group}>
        ${examples
          .filter((example) => groupOf(example) === group)
          .map(
            (example) =>
              html`<option value=${example.name} .selected=${live(example === current)}>${example.title}</option>`,
          )}
      </optgroup>`,
    )}
  </select>`;
}

/** Whether the example's lesson still has a bearing on the request. */
export function resembles({ request: original }: Example, request: Request): boolean {
  return (
    original.contract.kind === request.contract.kind &&
    original.model.kind === request.model.kind &&
    methodKind(original) === methodKind(request)
  );
}

export function renderLesson(example: Example, request: Request, reset: () => void): TemplateResult {
  const isChanged = !isSame(example.request, withoutGreeks(request));
  return html`<p class="lesson ${isChanged ? "muted" : ""}">
    ${example.lesson}
    ${isChanged ? html`<button type="button" class="quiet" @click=${reset}>Reset the example</button>` : nothing}
  </p>`;
}

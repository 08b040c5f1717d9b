import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

export interface Option {
  value: string;
  label: string;
}

/** A labelled menu, for a view's `.toolbar`. */
export function toolbarMenu(
  label: string,
  options: readonly Option[],
  current: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<label>
    <span class="muted">${label}</span>
    <select aria-label=${label} @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}>
      ${options.map((option) => html`<option value=${option.value} .selected=${live(option.value === current)}>${option.label}</option>`)}
    </select>
  </label>`;
}

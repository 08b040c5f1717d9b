import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Option, onValue, renderOptions } from "../../../ui/fields/options.js";

/** A labelled menu, for a view's `.toolbar`. */
export function toolbarMenu(
  label: string,
  options: readonly Option[],
  current: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<label>
    <span class="muted">${label}</span>
    <select aria-label=${label} @change=${onValue(choose)}>${renderOptions(options, current)}</select>
  </label>`;
}

export function toolbarCheckbox(
  label: string,
  checked: boolean,
  choose: (checked: boolean) => void,
): TemplateResult {
  return html`<label>
    <input type="checkbox" .checked=${live(checked)} @change=${() => choose(!checked)}>${label}
  </label>`;
}

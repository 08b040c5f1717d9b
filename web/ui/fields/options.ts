import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

export interface Option {
  value: string;
  label: string;
  disabled?: boolean;
}

export function renderOptions(options: readonly Option[], current: string | undefined): TemplateResult[] {
  return options.map(
    ({ value, label, disabled }) =>
      html`<option value=${value} .selected=${live(value === current)} ?disabled=${disabled}>${label}</option>`,
  );
}

/** A listener that passes on the value of the menu or text box that changed. */
export function onValue(use: (value: string) => void): (event: Event) => void {
  return (event) => use((event.target as HTMLInputElement).value);
}

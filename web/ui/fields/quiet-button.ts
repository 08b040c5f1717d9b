import { html, type TemplateResult } from "lit";

/** A button that looks like a link, for lesser actions. */
export function quietButton(label: string, act: () => void): TemplateResult {
  return html`<button type="button" class="quiet" @click=${act}>${label}</button>`;
}

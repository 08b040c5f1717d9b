import { html, type TemplateResult } from "lit";

/** A button that looks like a link, for lesser actions. */
export function quietButton(label: string, act: () => void): TemplateResult {
  return html`<button type="button" class="quiet" @click=${act}>${label}</button>`;
}

/** For a button that removes its row. A double click's second half would land on the next row's. */
export function oncePerPress(act: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail <= 1) act();
  };
}

import { css, html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Option } from "./options.js";

export const switchStyles = css`
  .switch { display: flex; width: fit-content; max-width: 100%; }
  .switch label {
    position: relative; display: grid; place-items: center; min-height: 28px; margin-left: -1px; padding: 0 10px;
    border: 1px solid var(--edge); background: var(--field); text-align: center; cursor: pointer;
  }
  .switch label:first-child { margin: 0; border-radius: var(--radius) 0 0 var(--radius); }
  .switch label:last-child { border-radius: 0 var(--radius) var(--radius) 0; }
  .switch input[type] { position: absolute; inset: 0; width: 100%; height: 100%; opacity: 0; cursor: inherit; }
  .switch label:has(:checked) { border-color: var(--accent); background: var(--accent); color: var(--paper); }
  .switch label:has(:focus-visible) { z-index: 1; outline: 2px solid var(--accent); outline-offset: 1px; }
  @media (forced-colors: active) { .switch label:has(:checked) { border-width: 3px; } }
  @container lab (width < 560px) { .switch label { padding-inline: 5px; font-size: 12px; line-height: 1.05; } }
`;

/** Whether the options are few and short enough to stand side by side on a phone. */
export function fitsSwitch(options: readonly Option[]): boolean {
  const longestWords = options.map(({ label }) =>
    Math.max(...label.split(/[ -]/).map(({ length }) => length)),
  );
  return options.length >= 2 && options.length <= 4 && longestWords.reduce((sum, each) => sum + each) <= 32;
}

/** A choice of a few, all in sight. `group` is unique within the shadow root. */
export function renderSwitch(
  group: string,
  label: string,
  options: readonly Option[],
  current: string,
  choose: (value: string) => void,
): TemplateResult {
  const renderOption = (option: Option) =>
    html`<label><input type="radio" name=${group} .checked=${live(option.value === current)}
      @change=${() => choose(option.value)}>${option.label}</label>`;
  return html`<div class="switch" role="radiogroup" aria-label=${label}>${options.map(renderOption)}</div>`;
}

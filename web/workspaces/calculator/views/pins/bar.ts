import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PinAction } from "../../../../core/state/calculator.js";
import { mostPins } from "../../../../core/state/pins.js";
import { legendKey } from "../../../../ui/charts/draw.js";
import { roles } from "../../../../ui/charts/roles.js";
import { type Pinned, type Pins, pinLabel } from "./names.js";

type Act = (action: PinAction) => void;

export const pinStyles = css`
  button.pin { margin: 0 -6px 0 auto; }
  button.pin[aria-disabled="true"] { color: var(--muted); cursor: default; }
  .pins { display: flex; flex-wrap: wrap; gap: 4px 8px; margin: -2px 0 10px; padding: 0; font-size: 13px; }
  .pins li {
    display: flex; flex-wrap: wrap; align-items: center; gap: 0 8px; padding: 1px 2px 1px 8px;
    border-radius: var(--radius); background: var(--panel); overflow-wrap: anywhere;
  }
  .pins label { color: var(--muted); }
`;

export function renderPinButton({ all }: Pins, act: Act): TemplateResult {
  const isPinned = all.some(({ name }) => name === "");
  const why = isPinned ? "These inputs are pinned." : all.length >= mostPins && "Remove a pin first.";
  // It is not disabled outright, which would take the focus away.
  return html`<button type="button" class="quiet pin" aria-disabled=${Boolean(why)}
    title=${why || "Keep these curves on the chart while you change the inputs."}
    @click=${() => why || act({ type: "pin" })}>Pin</button>`;
}

function renderPin({ name, role, follows }: Pinned, index: number, act: Act): TemplateResult {
  const follow = () => act({ type: "follow-inputs", index, follows: !follows });
  const remove = (event: Event) => {
    const root = (event.target as Element).getRootNode() as ShadowRoot;
    root.querySelector<HTMLElement>("button.pin")?.focus();
    act({ type: "unpin", index });
  };
  const checkbox = html`<label class="check">
    <input type="checkbox" .checked=${live(follows === true)} @change=${follow}>follows the inputs
  </label>`;
  return html`<li>
    ${legendKey(roles[role])}<span>${name ? pinLabel(name) : "Pinned. Change anything to compare."}</span>
    ${name && follows !== undefined ? checkbox : nothing}
    <button type="button" class="quiet" aria-label="Remove pin ${index + 1}" @click=${remove}>Remove</button>
  </li>`;
}

export function renderPins({ all }: Pins, act: Act): TemplateResult {
  return html`<ul class="pins" aria-label="Pins" aria-live="polite" ?hidden=${all.length === 0}>
    ${all.map((pinned, index) => renderPin(pinned, index, act))}
  </ul>`;
}

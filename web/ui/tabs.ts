import { css, html, type TemplateResult } from "lit";
import { choiceLabel } from "../core/text/labels.js";

export const tabStyles = css`
  [role="tablist"] {
    display: flex; flex-wrap: wrap; justify-content: space-between; margin-bottom: 10px;
    border-bottom: 1px solid var(--rule); font-size: 13px;
  }
  button[role="tab"] {
    margin-bottom: -1px; padding: 6px 3px; border: 0; border-bottom: 2px solid transparent;
    border-radius: 0; background: none; color: var(--muted);
  }
  button[role="tab"][aria-selected="true"] { border-color: var(--accent); color: var(--ink); }
  @media (forced-colors: active) { button[role="tab"][aria-selected="false"] { border-color: Canvas; } }

  @container lab (width >= 560px) {
    [role="tablist"] { justify-content: start; font-size: 14px; }
    button[role="tab"] { padding-inline: 14px; }
  }
`;

/** Tabs for the panel whose id is "view". */
export function renderTabs<Name extends string>(
  names: readonly Name[],
  current: Name,
  select: (name: Name) => void,
): TemplateResult {
  const move = (event: KeyboardEvent) => {
    const at = names.indexOf(current);
    const to = { ArrowLeft: at + names.length - 1, ArrowRight: at + 1, Home: 0, End: names.length - 1 }[
      event.key
    ];
    const name = to === undefined ? undefined : names[to % names.length];
    if (!name) return;
    event.preventDefault();
    select(name);
    (event.currentTarget as HTMLElement).querySelector<HTMLElement>(`#tab-${name}`)?.focus();
  };
  const renderTab = (name: Name) =>
    html`<button type="button" role="tab" id="tab-${name}" aria-controls="view" aria-selected=${name === current}
      tabindex=${name === current ? 0 : -1} @click=${() => select(name)}>${choiceLabel(name)}</button>`;
  return html`<div role="tablist" aria-label="Views" @keydown=${move}>${names.map(renderTab)}</div>`;
}

import { css } from "lit";

export const labStyles = css`
  :host([hidden]) { display: none; }
  /* Inherited styles cross a shadow root, so the host page's are reset here. */
  .theme {
    all: initial; display: block; container: lab / inline-size; min-height: inherit; direction: ltr;
    background: var(--paper); color: var(--ink); font: 14px/1.4 var(--sans);
  }
  .page { max-width: 1480px; margin: 0 auto; padding: 0 14px 14px; }

  .page.as-figure { max-width: 980px; padding: 10px 14px; border: 1px solid var(--rule); border-radius: 8px; }
  .theme:has(> .as-figure) { border-radius: 8px; }
  .as-figure .arriving { min-height: 532px; }
  .as-question .arriving { min-height: 240px; }

  .masthead {
    display: flex; flex-wrap: wrap; align-items: center; gap: 8px 20px; padding: 10px 0;
    border-bottom: 1px solid var(--rule);
  }
  .masthead h1 { margin: 0; font: 600 20px/1.2 var(--serif); overflow-wrap: anywhere; }
  nav { display: flex; order: 1; gap: 2px; margin-inline: -8px; }
  nav button { padding-inline: 8px; border-color: transparent; background: none; color: var(--muted); }
  nav button[aria-current] { background: var(--accent-wash); color: var(--ink); }
  @media (forced-colors: active) { nav button:not([aria-current]) { border-color: Canvas; } }
  .arriving { min-height: 400px; }
  .examples { display: flex; order: 1; align-items: center; gap: 6px; width: 100%; }
  .examples select { flex: 1; min-width: 0; }
  /* A host page may have a header that sticks. */
  .notices { scroll-margin-top: 96px; }
  .actions { display: flex; gap: 6px; margin-left: auto; }
  ::slotted(button) {
    min-height: 28px; padding: 2px 10px; border: 1px solid var(--edge); border-radius: var(--radius);
    background: var(--field); color: inherit; font: inherit; cursor: pointer;
  }
  ::slotted(button:hover) { background: var(--accent-wash); }

  @media print { nav, .actions { display: none; } }
  @container lab (width >= 560px) {
    .page { padding-inline: 20px; }
    nav { order: 0; margin: 0; }
    .examples { order: 0; width: auto; }
  }
`;

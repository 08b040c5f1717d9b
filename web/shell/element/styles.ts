import { css } from "lit";

export const labStyles = css`
  :host([hidden]) { display: none; }
  /* Inherited styles cross a shadow root, so the host page's are reset here. */
  .theme {
    all: initial; display: block; container: lab / inline-size; min-height: inherit; direction: ltr;
    background: var(--paper); color: var(--ink); font: 14px/1.4 var(--sans);
  }
  .page { max-width: 1480px; margin: 0 auto; padding: 0 14px 14px; }

  .masthead {
    display: flex; flex-wrap: wrap; align-items: center; gap: 8px 20px; padding: 10px 0;
    border-bottom: 1px solid var(--rule);
  }
  .masthead h1 { margin: 0; font: 600 20px/1.2 var(--serif); overflow-wrap: anywhere; }
  .examples { display: flex; order: 1; align-items: center; gap: 6px; width: 100%; }
  .examples select { flex: 1; min-width: 0; }
  .actions { display: flex; gap: 6px; margin-left: auto; }
  ::slotted(button) {
    min-height: 28px; padding: 2px 10px; border: 1px solid var(--edge); border-radius: var(--radius);
    background: var(--field); color: inherit; font: inherit; cursor: pointer;
  }
  ::slotted(button:hover) { background: var(--accent-wash); }

  .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px 28px; padding-top: 12px; }
  /* Until the form arrives, this keeps its place on the page. */
  .inputs:not(:has(*)) { min-height: 700px; }
  #view[role="group"] { padding-top: 10px; border-top: 1px solid var(--rule); }
  .lesson { margin-bottom: 12px; font: 14.5px/1.45 var(--serif); }
  
  .inputs { align-self: start; padding: 2px 14px; border-radius: 8px; background: var(--panel); }
  .glance {
    position: sticky; bottom: 0; margin: 0 -14px -2px; padding: 7px 14px; border-top: 1px solid var(--rule);
    border-radius: 0 0 8px 8px; background: var(--panel); font-variant-numeric: tabular-nums;
  }

  [role="tablist"] {
    display: flex; flex-wrap: wrap; justify-content: space-between; margin-bottom: 10px;
    border-bottom: 1px solid var(--rule); font-size: 13px;
  }
  button[role="tab"] {
    margin-bottom: -1px; padding: 6px 3px; border: 0; border-bottom: 2px solid transparent;
    border-radius: 0; background: none; color: var(--muted);
  }
  button[role="tab"][aria-selected="true"] { border-color: var(--accent); color: var(--ink); }
  .how { margin-top: 4px; font-size: 13px; }
  .how .prose { max-width: min(76ch, 100%); }
  .how math { font-size: min(15px, 3.6cqi); }
  @media (forced-colors: active) { button[role="tab"][aria-selected="false"] { border-color: Canvas; } }

  @container lab (width >= 560px) {
    .page { padding-inline: 20px; }
    .examples { order: 0; width: auto; }
    [role="tablist"] { justify-content: start; font-size: 14px; }
    button[role="tab"] { padding-inline: 14px; }
  }
  @container lab (width >= 660px) { .glance { display: none; } }
  @container lab (width >= 860px) {
    .body { grid-template: auto 1fr / 326px minmax(0, 1fr); row-gap: 4px; }
    .inputs { grid-area: 1 / 1 / 3; }
    
  }
`;

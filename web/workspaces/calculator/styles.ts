import { css } from "lit";
import { tabStyles } from "../../ui/tabs.js";

export const calculatorStyles = css`
  ${tabStyles}
  .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px 28px; padding-top: 12px; }
  /* Until the form arrives, this keeps its place on the page. */
  .inputs:not(:has(*)) { min-height: 700px; }
  #view[role="group"] { padding-top: 10px; border-top: 1px solid var(--rule); }
  #view { position: relative; }
  #view.stale { --inner-caveat: none; }
  .lesson { display: grid; margin-bottom: 12px; font: 14.5px/1.45 var(--serif); }
  /* A text that is withheld keeps its room, so that nothing jumps under a slider. */
  .lesson::before { content: attr(data-room); visibility: hidden; }
  .lesson::before, .lesson span { grid-area: 1 / 1; }

  .inputs { align-self: start; padding: 2px 14px; border-radius: 8px; background: var(--panel); }
  .glance {
    position: sticky; bottom: 0; margin: 0 -14px -2px; padding: 7px 14px; border-top: 1px solid var(--rule);
    border-radius: 0 0 8px 8px; background: var(--panel); font-variant-numeric: tabular-nums;
  }
  .glance.warned { background: var(--caution-wash); color: var(--caution); }
  .glance small { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 3; font-size: 12px; }

  .how { margin-top: 4px; font-size: 13px; }
  .how .prose { max-width: min(76ch, 100%); }
  .how math { font-size: min(15px, 3.6cqi); }

  @container lab (width >= 660px) { .glance { display: none; } }
  @container lab (width >= 860px) {
    .body { grid-template: auto 1fr / 326px minmax(0, 1fr); row-gap: 4px; }
    .inputs { grid-area: 1 / 1 / 3; }
  }
`;

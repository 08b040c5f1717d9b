import { css } from "lit";

export const marketStyles = css`
  [tabindex="-1"] { outline: none; }
  [data-value="notice"] { overflow-wrap: anywhere; }
  .welcome { display: grid; gap: 14px; max-width: 560px; margin: 0 auto; padding: clamp(20px, 7cqi, 72px) 0 40px; text-align: center; }
  .welcome h2 { font-size: 24px; }
  .drop {
    display: grid; justify-items: center; gap: 14px; margin: 8px 0; padding: 28px 20px 20px;
    border: 1px dashed var(--edge); border-radius: 8px; background: var(--panel);
  }
  .welcome .muted { font-size: 13px; }
  @media (hover: none) and (pointer: coarse) { .with-pointer { display: none; } }

  .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px 28px; padding-top: 12px; }
  .panel { align-self: start; padding: 2px 14px; border-radius: 8px; background: var(--panel); }
  .panel section { padding: 8px 0; }
  .panel section + section { border-top: 1px solid var(--rule); }
  .panel h2 { margin-bottom: 4px; font-size: 15px; overflow-wrap: anywhere; }
  .panel .line { margin-bottom: 4px; font-size: 13px; overflow-wrap: anywhere; }
  .panel .field { grid-template-columns: 100px 130px minmax(0, 1fr); }
  .panel .field.parameter { grid-template-columns: 120px 100px minmax(0, 1fr); }
  .panel .message:not(:empty) { margin: 1px 0 3px; }
  .parameter .check { font-size: 13px; }
  .file-actions { display: flex; flex-wrap: wrap; gap: 0 2px; margin: 4px -6px 0; font-size: 13px; }
  .file-actions button:disabled { color: var(--muted); }
  .kinds { display: flex; flex-wrap: wrap; gap: 4px; margin: 6px 0; }
  .kinds button { padding-inline: 8px; font-size: 13px; }
  .kinds button[aria-pressed="true"] { border-color: var(--accent); box-shadow: inset 0 0 0 1px var(--accent); }
  @media (forced-colors: active) { .kinds button[aria-pressed="true"] { border-width: 3px; } }
  .range { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px; font-size: 13px; }

  .results { position: relative; min-width: 0; min-height: 40px; }
  /* It covers a corner, so that the charts do not jump as it comes and goes. */
  .results > .progress { position: absolute; top: 0; right: 0; z-index: 1; padding-left: 10px; }
  .results > .caveat { top: 160px; left: 50%; padding: 5px 12px; translate: -50%; }
  .question, .take { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 12px; }
  .question { margin: 0 0 8px; }
  .question .answers { margin: 0; }
  .question p { flex: 1 1 300px; }
  .question button, .question select { color: var(--ink); }
  .fits { display: flex; flex-wrap: wrap; align-items: end; justify-content: space-between; gap: 8px 28px; margin-bottom: 8px; }
  .comparison caption { padding-bottom: 2px; font: 600 15px/1.4 var(--serif); text-align: left; }
  .comparison th, .comparison td { padding-block: 1px; }
  .comparison th:first-child { padding-left: 0; }
  .comparison tbody th { font-weight: 400; }
  .take { flex: 1 1 340px; gap: 4px 6px; }
  .results .warnings { font-size: 13px; }
  .warnings b { font-weight: 600; }
  .take p { width: 100%; font-size: 12.5px; }
  .toolbar { gap: 4px 6px; margin: 0 0 6px; }
  .fits ~ .toolbar { margin-top: 10px; padding-top: 10px; border-top: 1px solid var(--rule); }
  .figures { grid-template-columns: repeat(auto-fit, minmax(min(max(340px, 40%), 100%), 1fr)); }
  /* Of three charts in two columns, the first has a row to itself. */
  .figures > :first-child:nth-last-child(3) { grid-column: 1 / -1; }

  .details { margin-top: 14px; }
  .details details details { margin-left: 16px; }
  .details .scroll { max-height: 380px; margin: 2px 0 6px; }
  .details thead th { position: sticky; top: 0; background: var(--paper); }
  .details p, .details ul { max-width: 90ch; margin: 4px 0 8px; font-size: 12.5px; overflow-wrap: anywhere; }
  .details ul { padding-left: 16px; }
  .cell { display: block; max-width: 26ch; overflow: hidden; text-overflow: ellipsis; }

  .figure-inputs { font-size: 13px; }
  .figure-inputs .field { grid-template-columns: 100px 92px minmax(0, 1fr); min-height: 34px; }
  .figure-inputs select { grid-column: span 2; width: fit-content; }

  @container lab (width < 560px) {
    .comparison th, .comparison td { padding-inline: 4px; white-space: normal; }
    .comparison svg { flex: none; }
  }
  @container lab (width < 420px) {
    .notice.with-button { flex-wrap: wrap; gap: 2px; }
    .comparison table { font-size: 12px; }
    .comparison th, .comparison td { padding-inline: 2px; }
    .comparison thead th { font-size: 11px; }
    .comparison .check { gap: 3px; }
  }
  @container lab (width >= 860px) {
    .body { grid-template: auto 1fr / 326px minmax(0, 1fr); row-gap: 0; }
    .panel { grid-area: 1 / 1 / 3; }
  }
  @container lab (width < 860px) { .asked:not(:has(*)) { display: none; } }
`;

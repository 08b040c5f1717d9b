import { css } from "lit";

export const lessonStyles = css`
  article { max-width: 700px; margin: 0 auto; padding: 22px 0 30px; font: 17px/1.6 var(--serif); }
  h2 { margin: 2px 0 6px; font-size: 28px; line-height: 1.2; }
  h2:focus-visible { outline: none; }
  h3 { margin: 32px 0 0; font-size: 20px; }
  article p { margin: 14px 0; }
  article .summary { margin: 0 0 22px; color: var(--muted); }
  dfn { font-style: italic; }
  .unbroken { white-space: nowrap; }
  .formulas { display: grid; gap: 10px; margin: 16px 0; font-size: min(18px, 4.3cqi); }
  article .reading { margin-top: 28px; color: var(--muted); font-size: 14px; }
  variate-lab { margin: 20px 0; }

  .way { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 12px; font: 13px/1.4 var(--sans); }
  .way button.quiet { margin-inline: -6px; }
  .way > :last-child:not(:first-child), .way .onward { margin-left: auto; }
  footer.way { margin-top: 22px; padding-top: 14px; border-top: 1px solid var(--rule); font-size: 14px; }

  ol { margin: 0; padding: 0; list-style: none; counter-reset: lesson; }
  ol button {
    display: grid; grid-template-columns: 34px 1fr; width: 100%; padding: 11px 8px; border: 0;
    border-top: 1px solid var(--rule); border-radius: 0; background: none; text-align: left; line-height: 1.35;
  }
  ol button::before { content: counter(lesson); counter-increment: lesson; grid-row: span 2; color: var(--muted); }
  ol strong { color: var(--accent); font-weight: 600; }
  ol span { color: var(--muted); font-size: 15px; }

  .prediction { margin: 20px 0; padding: 12px 16px 14px; border-radius: 8px; background: var(--panel); }
  .prediction p { margin: 0; }
  .choices { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 10px; font: 14px/1.4 var(--sans); }
  .choices button { padding-block: 5px; text-align: left; }
  .choices button[aria-disabled="true"] { background: var(--field); color: var(--muted); cursor: default; }
  .choices button.right[aria-disabled] { border-color: var(--green); box-shadow: 0 0 0 1px var(--green); color: var(--ink); }
  .choices button.wrong { text-decoration: line-through; }
  .choices button.skip { margin-left: auto; }
  .choices button.skip[aria-disabled="true"] { background: none; }
  .prediction .verdict { margin-top: 10px; font: 14px/1.4 var(--sans); }

  /* What is withheld keeps its width, so that its figures are ready to be shown or printed. */
  @media screen { .unasked { height: 0; overflow: hidden; visibility: hidden; } }
  @media print {
    article { padding: 0; font-size: 15px; }
    .way, .skip, .waiting { display: none; }
    h3 { break-after: avoid; }
    variate-lab, .prediction, .formulas { break-inside: avoid; }
  }
`;

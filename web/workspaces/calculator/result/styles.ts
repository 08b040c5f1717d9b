import { css } from "lit";

export const resultStyles = css`
  .result { position: relative; min-height: 104px; font-variant-numeric: tabular-nums; }
  .result dl, .result dd { margin: 0; }
  .result dt, .result small, .result .under { color: var(--muted); font-size: 12px; }
  .result dt svg { margin-right: 6px; vertical-align: -1px; }
  .result details { font-size: 13px; }
  .result .scroll { max-height: 240px; }
  /* These come and go while someone types, so they float and move nothing. */
  .result .progress { position: absolute; right: 0; bottom: 0; margin: 0; }
  .result .progress.stopped, .foot:has([open]) + .progress { position: static; }
  .result progress { width: min(120px, 20cqi); }
  .result .under { position: relative; min-height: 17px; }
  .result .under .caveat { top: -1px; left: 0; min-width: 100%; }
  .foot { min-height: 25px; }

  .headline { display: flex; flex-wrap: wrap; gap: 8px 28px; }
  .figure { font: 19px/28px var(--serif); }
  .figure.main { min-height: 36px; font: 600 28px/36px var(--serif); overflow-wrap: anywhere; }
  .figure.main.voided { color: var(--caution); font-size: 22px; }
  .figure .bar { font: 17px/1 var(--serif); white-space: nowrap; }

  .working, .working > span { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 7px; }
  .working { gap: 6px 24px; margin-top: 10px; }
  .working > :last-child { column-gap: 16px; }
  .working > :empty { display: none; }
  .term {
    display: inline-flex; flex-direction: column; align-items: center; line-height: 1.25;
    white-space: nowrap;
  }
  .term small { font-size: 11.5px; }

  .greeks-row { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 20px; margin-top: 6px; }
  .greeks-row { min-height: 24px; font-size: 13px; }
  .greeks-row.paired { min-height: 42px; }
  .greeks-row button { margin-left: -7px; font-size: 12px; }
  .greeks { display: flex; flex-wrap: wrap; gap: 0 20px; }
  .greeks div { display: flex; align-items: baseline; gap: 6px; }
  .greeks small, .greeks small span { display: inline-block; }
  .greeks dt { text-transform: capitalize; }
  .greeks-pair { display: grid; grid-template-columns: auto minmax(0, 1fr); align-items: baseline; gap: 2px 14px; }
  .greeks-pair > span { color: var(--muted); font-size: 12px; font-weight: 600; }

  @container lab (width >= 700px) {
    .headline { column-gap: 40px; }
    .greeks-pair { grid-template-columns: repeat(6, auto); column-gap: 18px; }
    .greeks-pair .greeks { display: grid; grid-column: 2 / -1; grid-template-columns: subgrid; gap: inherit; }
    .figure:not(.main) { padding-top: 7px; }
  }
`;

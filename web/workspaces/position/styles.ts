import { css } from "lit";

export const positionStyles = css`
  .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px 24px; padding-top: 12px; }
  .whole { outline: none; }
  .waiting { min-height: 600px; }
  .setting { align-self: start; padding: 2px 14px 12px; border-radius: 8px; background: var(--panel); }
  .own { display: grid; gap: 6px; padding-top: 8px; border-top: 1px solid var(--rule); font-size: 13px; }
  .own h2 { font-size: 15px; }
  .own .muted { font-size: 12px; }
  .own .buttons { display: flex; flex-wrap: wrap; gap: 6px; }
  .presets { gap: 4px 14px; margin-bottom: 4px; }
  .lesson { flex: 1 1 300px; font: 14.5px/1.45 var(--serif); }
  .presets > button:last-child { margin-left: auto; }
  [role="tablist"] { justify-content: start; column-gap: 12px; }
  #view { position: relative; }
  #view .toolbar { margin-bottom: 4px; font-size: 13px; }
  #view .field { flex: 0 1 380px; grid-template-columns: auto 86px minmax(0, 1fr); }
  #view .task > .progress { position: static; }
  .beside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px 24px; }
  .landmarks { display: grid; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr)); align-content: start; gap: 12px 24px; font-size: 13px; }
  .landmarks h3 { display: flex; align-items: center; gap: 6px; font: 600 13px/1.5 var(--sans); }
  .landmarks svg { flex: none; }
  .landmarks dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0 10px; margin: 2px 0 0; }
  .landmarks dt { color: var(--muted); }
  .landmarks dd { margin: 0; text-align: right; font-variant-numeric: tabular-nums; }
  .assumptions { margin-top: 6px; color: var(--muted); font-size: 12px; }

  .figure-layout .beside { display: block; }
  .figure-layout .field { grid-template-columns: 100px 76px minmax(0, 1fr); column-gap: 12px; min-height: 34px; font-size: 13px; }
  .brief { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 7px; font-size: 13px; }
  .brief b { margin-right: 15px; font: 600 16px/1.3 var(--serif); }

  @container lab (width >= 860px) {
    .body { grid-template: auto 1fr / 312px minmax(0, 1fr); row-gap: 4px; }
    .setting { grid-area: 1 / 1 / 3; }
  }
  @container lab (width < 860px) { .setting { order: 1; } }
  @container lab (width >= 1100px) {
    .beside { grid-template-columns: minmax(0, 1fr) 230px; }
    #view .task > .progress { position: absolute; }
  }
`;

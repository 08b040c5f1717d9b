import { css } from "lit";

/** What every shadow root shares. Sizes are in px, as rem belongs to the host page. */
export const controls = css`
  :host { display: block; }
  *, *::before, *::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }

  h2, h3, h4 { margin: 0; font: 600 16px/1.3 var(--serif); }
  p { margin: 0; }
  a { color: var(--accent); }
  code, pre { font: 12.5px/1.45 var(--mono); }
  /* Without a font that has a MATH table, subscripts sit on the baseline. */
  math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math; }
  .muted { color: var(--muted); }
  .prose { max-width: 76ch; font: 15px/1.5 var(--serif); }
  .prose p, .prose math[display="block"] { margin: 8px 0; }
  .prose .source { color: var(--muted); font-size: 13px; }
  .account + .account { margin-top: 18px; }
  .unseen {
    position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%);
    white-space: nowrap;
  }

  button, select, input, textarea { font: inherit; color: inherit; }
  button, select, textarea, input[type="text"] {
    min-height: 28px; padding: 2px 8px; border: 1px solid var(--edge); border-radius: var(--radius);
    background: var(--field);
  }
  select { max-width: 100%; padding-inline: 4px; text-overflow: ellipsis; }
  button { padding-inline: 10px; cursor: pointer; }
  button:hover:enabled { background: var(--accent-wash); }
  button:disabled { color: var(--muted); cursor: default; }
  button.quiet {
    min-height: 24px; padding: 0 6px; border-color: transparent; background: none; color: var(--accent);
  }
  button[aria-pressed="true"] { background: var(--accent-wash); }
  input { accent-color: var(--accent); }
  input[type="checkbox"], input[type="radio"] { width: 15px; height: 15px; margin: 0; }
  ::placeholder { color: var(--muted); opacity: 1; }
  [aria-invalid="true"] { border-color: var(--problem) !important; box-shadow: 0 0 0 1px var(--problem); }
  summary { padding: 3px 0; color: var(--accent); cursor: pointer; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }

  .toolbar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 18px; margin-bottom: 10px; }
  .toolbar label, label.check {
    display: inline-flex; align-items: center; gap: 6px; min-height: 26px; max-width: 100%;
  }
  .figures {
    display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 14px 28px;
  }

  .scroll { position: relative; max-width: 100%; overflow: auto; }
  table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
  th, td { padding: 3px 10px; text-align: right; white-space: nowrap; }
  th { font-weight: 600; }
  thead th { border-bottom: 1px solid var(--edge); }
  tbody tr + tr > * { border-top: 1px solid var(--rule); }
  th.words, td.words { text-align: left; }

  .notice {
    margin: 6px 0; padding: 6px 10px; border-radius: var(--radius); background: var(--accent-wash);
    overflow-wrap: anywhere;
  }
  .notice.with-button { display: flex; align-items: center; justify-content: space-between; gap: 12px; }
  .notice.with-button button { flex: none; }
  .notice .buttons { display: flex; flex: none; }
  .notice.caution { background: var(--caution-wash); color: var(--caution); }
  .notice.problem { background: var(--problem-wash); color: var(--problem); }

  .task { position: relative; display: grid; grid-template-columns: minmax(0, 1fr); min-height: 40px; }
  /* Only pictures fade. Text turns grey, and keeps its contrast. The delay stops quick work from flickering. */
  .stale { animation: fade 1ms 160ms forwards; }
  @keyframes fade { to { --plot-opacity: 0.35; color: var(--muted); } }
  .caveat {
    position: absolute; z-index: 1; padding: 1px 8px; border-radius: var(--radius);
    background: var(--caution-wash); color: var(--caution); font: 12.5px/1.4 var(--sans); white-space: nowrap;
    visibility: hidden; pointer-events: none; animation: appear 1ms 160ms forwards;
  }
  @keyframes appear { to { visibility: visible; } }
  .task > .caveat, #view > .caveat { top: var(--caveat-top, min(130px, 40%)); left: 50%; padding: 5px 12px; translate: -50%; }
  .task > .caveat { display: var(--inner-caveat, block); }
  .progress {
    display: flex; align-items: center; gap: 10px; width: fit-content; margin-left: auto;
    background: var(--paper); color: var(--ink);
  }
  /* A view's progress covers nothing: it goes beside the tabs if there is room, and else before the view. */
  .task > .progress { order: -1; margin-bottom: 6px; }
  @container lab (width >= 1160px) {
    .task > .progress { position: absolute; right: 0; bottom: calc(100% + 8px); }
  }
  progress { width: 120px; accent-color: var(--accent); }
  @media (prefers-reduced-motion: reduce) { * { transition-duration: 0s !important; } }
`;

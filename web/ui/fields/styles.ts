import { css } from "lit";

/** A field is a row of label, value and slider, with its message below. */
export const fieldStyles = css`
  .field {
    display: grid; grid-template-columns: 100px 86px minmax(0, 1fr); align-items: center; gap: 0 8px;
    padding: 2px 0;
  }
  .field.wide { grid-template-columns: 100px minmax(0, 1fr); }
  .field > select, .field > input { width: 100%; }
  label { color: var(--label-colour, inherit); line-height: 1.15; }
  /* Room for the price that sticks to the foot of a narrow screen, with its warning. */
  @container lab (width < 660px) { input, select, button, textarea, summary, .message { scroll-margin-bottom: 96px; } }
  input:read-only[type="text"], select:disabled {
    border-color: var(--rule); background: none; color: var(--muted); opacity: 1;
  }
  select:disabled { padding-inline: 8px; appearance: none; }
  .message {
    grid-column: 1 / -1; order: 1; color: var(--muted); font-size: 12px; line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .message:not(:empty) { width: 100%; margin: 2px 0; }
  .message button { min-height: 24px; margin-left: 4px; padding: 0 8px; color: var(--ink); }
  .answers { display: flex; flex-wrap: wrap; gap: 4px; margin-top: 2px; }
  .answers button { margin: 0; }
  .message.problem { color: var(--problem); }
`;

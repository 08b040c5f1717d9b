import { css } from "lit";

/** A modal dialog that opens with a `header` of its title and Close button. */
export const dialogStyles = css`
  dialog {
    width: min(720px, 100% - 20px); max-width: none; max-height: calc(100% - 20px); padding: 16px 20px 20px;
    border: 1px solid var(--edge); border-radius: 8px; background: var(--paper); color: var(--ink);
    box-shadow: 0 12px 40px rgb(0 0 0 / 25%);
  }
  dialog::backdrop { background: rgb(0 0 0 / 40%); }
  dialog > header { display: flex; align-items: center; justify-content: space-between; }
  dialog h2 { font-size: 19px; }
`;

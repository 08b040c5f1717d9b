import { css } from "lit";

/**
 * The layout follows the element's width, so the content cannot give it one, and a flex row, a grid or a table
 * cell would shrink it to nothing. This empty box asks for a width as a paragraph does: all that there is, down
 * to a phone's.
 */
export const hostBox = css`
  :host::before { content: ""; display: grid; grid-template-columns: minmax(280px, 1480px); }
`;

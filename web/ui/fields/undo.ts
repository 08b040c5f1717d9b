// A browser keeps one history of typing for the whole page, and knows nothing of a paste that a table took.
// Left alone, Ctrl+Z in one field can undo what was typed in another.

import type { ReactiveElement } from "lit";

/**
 * Call with each key pressed in a text field. For Ctrl+Z the field fires `undo-key`, which whoever undoes
 * something cancels. Otherwise the browser may undo or redo typing, but only in that field.
 */
export function confineUndo(event: KeyboardEvent): void {
  const [field] = event.composedPath();
  const isHistory = event.type === "keydown" && (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(event.key);
  if (!isHistory || !(field instanceof HTMLElement)) return;
  const isUndo = /z/i.test(event.key) && !event.shiftKey;
  const offer = new Event("undo-key", { bubbles: true, composed: true, cancelable: true });
  if (isUndo && !field.dispatchEvent(offer)) {
    event.preventDefault();
    return;
  }
  const putBack = (input: Event) => {
    const [changed] = input.composedPath();
    const root = changed instanceof Node ? changed.getRootNode() : undefined;
    const isOther = changed !== field && input instanceof InputEvent && input.inputType.startsWith("history");
    if (!isOther || !(root instanceof ShadowRoot) || !root.host.localName.startsWith("variate-")) return;
    // The state never hears of the change, so drawing the field again restores its text.
    input.stopPropagation();
    (root.host as ReactiveElement).requestUpdate();
    field.focus();
  };
  window.addEventListener("input", putBack, true);
  setTimeout(() => window.removeEventListener("input", putBack, true));
}

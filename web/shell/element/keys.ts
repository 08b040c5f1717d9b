// A host's shortcuts spare its own fields by testing the event's target or `document.activeElement`. For a field
// in a shadow root both are the whole element, so "." would turn the page and "/" open its search.

import type { ReactiveElement } from "lit";
import { confineUndo } from "../../ui/fields/undo.js";

const caretKeys = /^(Backspace|Delete|Home|End|Arrow(Left|Right))$/;
const typedInto = "textarea, input:not([type=checkbox], [type=radio], [type=range])";

function startsAt(event: Event, selector: string): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches(selector);
}

/** AltGr, which Windows reports as Ctrl with Alt, and a Mac's Option key type characters. */
function isShortcut({ ctrlKey, metaKey, altKey, key }: KeyboardEvent): boolean {
  return metaKey || (ctrlKey && !altKey) || (altKey && /^([a-z\d]|.{2,})$/i.test(key));
}

/** Whether the key does nothing but write in a text field or move its caret. */
function editsText(event: KeyboardEvent): boolean {
  if (!startsAt(event, typedInto)) return false;
  if (caretKeys.test(event.key) || event.key === "Dead") return true;
  return event.key.length === 1 && (!isShortcut(event) || /^[acvxyz]$/i.test(event.key));
}

/** Whether the key had a use in the element. Tab, Escape and shortcuts go on to the host, but from a dialog. */
function isUsedInside(event: KeyboardEvent, host: Element): boolean {
  const path = event.composedPath();
  const isInDialog = path.slice(0, path.indexOf(host)).some((node) => node instanceof HTMLDialogElement);
  if (isInDialog || event.defaultPrevented) return true;
  if (isShortcut(event) || /^(Tab|Escape|F\d+)$/.test(event.key)) return false;
  return startsAt(
    event,
    /^( |Enter)$/.test(event.key) ? "input, select, textarea, button, summary" : "input, select, textarea",
  );
}

/**
 * Keeps from the host page the keys that the element uses. The browser still acts on each, but for an undo.
 * Keys that edit text are stopped at the window, ahead of the host's capturing listeners, so a field learns of
 * them by its `input` event alone. A listener that captured at the window before this one still hears them.
 */
export function keepKeysInside(host: ReactiveElement): void {
  const stopEarly = (event: Event) => {
    const isOurs = event instanceof KeyboardEvent && event.composedPath().includes(host);
    if (!isOurs || !editsText(event)) return;
    event.stopImmediatePropagation();
    confineUndo(event);
  };
  const stopLeaving = (event: Event) => {
    if (event instanceof KeyboardEvent && isUsedInside(event, host)) event.stopPropagation();
  };
  for (const name of ["keydown", "keypress", "keyup"]) {
    host.addEventListener(name, stopLeaving);
    host.addController({
      hostConnected: () => window.addEventListener(name, stopEarly, true),
      hostDisconnected: () => window.removeEventListener(name, stopEarly, true),
    });
  }
}

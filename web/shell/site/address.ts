import { readLink, writeLink } from "../../core/state/link.js";
import { type LabState, stateOfExample } from "../../core/state/state.js";
import type { StateChange, VariateLab } from "../element/index.js";

/** Keystrokes and slider moves this close together are one step of the history. */
const oneStepMilliseconds = 1000;
/** Safari allows a page 100 changes of address in 10 seconds. */
const leastMilliseconds = 150;

function addressOf(state: LabState): string {
  return new URL(`#${writeLink(state)}`, location.href).href;
}

/** Keeps the laboratory's state in the page's address, so that reload, Back and links work. */
export function keepInAddress(lab: VariateLab): void {
  let lastTyped = -Infinity;
  let unwritten: LabState | undefined;

  const flush = () => {
    if (unwritten) history.replaceState(null, "", addressOf(unwritten));
    unwritten = undefined;
  };

  const read = () => {
    unwritten = undefined;
    lastTyped = -Infinity;
    const reading = readLink(location.hash);
    lab.state = reading.ok ? reading.value : stateOfExample();
    if (!reading.ok) lab.notice = `${reading.message} The first example is shown instead.`;
  };

  const write = (event: Event) => {
    const { state, gesture } = (event as CustomEvent<StateChange>).detail;
    if (gesture === "typed" && performance.now() - lastTyped < oneStepMilliseconds) {
      if (!unwritten) setTimeout(flush, leastMilliseconds);
      unwritten = state;
    } else {
      flush();
      if (addressOf(state) === location.href) return;
      history.pushState(null, "", addressOf(state));
    }
    lastTyped = gesture === "typed" ? performance.now() : -Infinity;
  };

  lab.linkFor = addressOf;
  lab.addEventListener("state-change", write);
  addEventListener("popstate", read);
  read();
}

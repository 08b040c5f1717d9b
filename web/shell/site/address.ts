import { type LabState, stateOfExample } from "../../core/state/job.js";
import { readLink, writeLink } from "../../core/state/link.js";
import type { StateChange, VariateLab } from "../element/index.js";

/** Keystrokes and slider moves this close together are one step of the history. */
const oneStepMilliseconds = 1000;
/** Safari allows a page 100 changes of address in 10 seconds. */
const leastMilliseconds = 150;

function addressOf(state: LabState): string {
  return new URL(`#${writeLink(state)}`, location.href).href;
}

/**
 * Keeps the laboratory's state in the page's address, so that reload, Back and links work. The job that
 * Reset returns to is a handout's own, or else is kept with the entry in the history: a link opened afresh
 * is its own home, and one that was reloaded is not.
 */
export function keepInAddress(lab: VariateLab, handout: string): void {
  const entry = () => ({ home: writeLink(lab.home.job) });
  let lastTyped = -Infinity;
  let unwritten: { address: string; entry: object } | undefined;

  const flush = () => {
    if (unwritten) history.replaceState(unwritten.entry, "", unwritten.address);
    unwritten = undefined;
  };

  const read = () => {
    unwritten = undefined;
    lastTyped = -Infinity;
    const reading = readLink(location.hash || handout);
    const job = reading.ok ? reading.value : stateOfExample();
    const homeLink: unknown = handout || history.state?.home;
    const home = typeof homeLink === "string" ? readLink(homeLink) : undefined;
    lab.resume(job, { job: home?.ok ? home.value : job, isAuthors: handout !== "" });
    if (!reading.ok) lab.notice = `${reading.message} The first example is shown instead.`;
  };

  const write = (event: Event) => {
    const { state, gesture } = (event as CustomEvent<StateChange>).detail;
    if (gesture === "typed" && performance.now() - lastTyped < oneStepMilliseconds) {
      if (!unwritten) setTimeout(flush, leastMilliseconds);
      unwritten = { address: addressOf(state), entry: entry() };
    } else {
      flush();
      if (addressOf(state) === location.href) return;
      history.pushState(entry(), "", addressOf(state));
    }
    lastTyped = gesture === "typed" ? performance.now() : -Infinity;
  };

  lab.linkFor = addressOf;
  lab.addEventListener("state-change", write);
  addEventListener("popstate", read);
  read();
}

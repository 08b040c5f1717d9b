import { type LabState, stateOfExample } from "../../core/state/job.js";
import { partsOf, readLink, writeLink } from "../../core/state/link.js";
import type { StateChange, VariateLab } from "../element/index.js";
import { mistakeIn, optionLike } from "../element/mistakes.js";

/** Keystrokes and slider moves this close together are one step of the history. */
const oneStepMilliseconds = 1000;
/** Safari allows a page 100 changes of address in 10 seconds. */
const leastMilliseconds = 150;

/** The address's fragment. One typed by hand may have a ? for its #. */
export function ownFragment(): string {
  const query = location.search.slice(1);
  return location.hash.slice(1) || ([...partsOf(query).keys()].some(optionLike) ? query : "");
}

/** A handout's home is a link. So is that of an entry which an earlier release left in the history. */
function readHome(home: LabState | string | undefined): LabState | undefined {
  if (typeof home !== "string") return home;
  const reading = readLink(home);
  return reading.ok ? reading.value : undefined;
}

/** A link holds only the open workspace's job. The entry in the history has the others, unless the link was edited. */
function wholeOf(linked: LabState): LabState {
  const whole: LabState | undefined = history.state?.whole;
  return whole && writeLink(whole) === writeLink(linked) ? whole : linked;
}

/**
 * Opens the job in the page's address, or else the handout's. The job that Reset returns to is a handout's
 * own, or else is kept with the entry in the history: a link opened afresh is its own home, and one that was
 * reloaded is not.
 */
export function openAddress(lab: VariateLab, isAuthors: boolean, handout = ""): void {
  const fragment = handout ? location.hash || handout : ownFragment();
  const reading = readLink(fragment);
  const job = reading.ok ? wholeOf(reading.value) : stateOfExample();
  lab.resume(job, { job: readHome(handout || history.state?.home) ?? job, isAuthors });
  const mistakes = [...partsOf(fragment)].flatMap(([name, text]) => mistakeIn(name, text) ?? []);
  if (!reading.ok) mistakes.unshift(`${reading.message} The first example is shown instead.`);
  lab.notice = mistakes.join(" ") || undefined;
}

/** Writes what the reader does into the page's address, so that reload, Back and links work. */
export function keepInAddress(lab: VariateLab, addressOf: (state: LabState) => string): void {
  // The Embed dialog keeps its work in the entry too.
  const entry = (whole: LabState) => ({ ...history.state, home: lab.home.job, whole });
  let lastTyped = -Infinity;
  let unwritten: { address: string; entry: object } | undefined;

  const flush = () => {
    if (unwritten) history.replaceState(unwritten.entry, "", unwritten.address);
    unwritten = undefined;
  };

  const forget = () => {
    unwritten = undefined;
    lastTyped = -Infinity;
  };

  const write = (event: Event) => {
    const { state, gesture } = (event as CustomEvent<StateChange>).detail;
    if (
      gesture === "computed" ||
      (gesture === "typed" && performance.now() - lastTyped < oneStepMilliseconds)
    ) {
      if (!unwritten) setTimeout(flush, leastMilliseconds);
      unwritten = { address: addressOf(state), entry: entry(state) };
    } else {
      flush();
      if (addressOf(state) === location.href) history.replaceState(entry(state), "");
      else history.pushState(entry(state), "", addressOf(state));
    }
    if (gesture !== "computed") lastTyped = gesture === "typed" ? performance.now() : -Infinity;
  };

  lab.addEventListener("state-change", write);
  addEventListener("popstate", forget);
}

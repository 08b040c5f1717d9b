// Which entrant of a race is the quickest to a given accuracy.

import type { Result } from "../../../../../wasm/library/index.js";
import { accuraciesFor, type Entrant, errorOf, type Run } from "./race.js";

export interface Standing {
  entrant: Entrant;
  /** The first run from which it stays within the accuracy, or else its last. */
  run: Run;
  /** When its line crosses the accuracy for good. Undefined if it never does. */
  seconds?: number;
}

/** The one asked for if it is on offer, and else about four digits of the price. */
export function chosenAccuracy(truth: Result, asked: unknown): number {
  const offered = accuraciesFor(truth);
  return offered.find((accuracy) => accuracy === asked) ?? Math.min(...offered.slice(0, 3));
}

function standingOf(entrant: Entrant, truth: Result, accuracy: number): Standing[] {
  const { runs } = entrant;
  const lastOutside = runs.findLastIndex((run) => errorOf(run, truth) > accuracy);
  const [outside, run] = [runs[lastOutside], runs[lastOutside + 1]];
  if (!run) return outside ? [{ entrant, run: outside }] : [];
  if (!outside) return [{ entrant, run, seconds: run.seconds }];
  // Sizes double, so the time is read off the chart's straight line between the two.
  const [before, after] = [errorOf(outside, truth), errorOf(run, truth)];
  const share = Math.log(before / accuracy) / Math.log(before / after);
  return [{ entrant, run, seconds: outside.seconds * (run.seconds / outside.seconds) ** share }];
}

/** Those that reach the accuracy, the quickest first, and then the others, the closest first. */
export function rank(entrants: readonly Entrant[], truth: Result, accuracy: number): Standing[] {
  const timeOf = ({ seconds = Number.MAX_VALUE }: Standing) => seconds;
  return entrants
    .flatMap((entrant) => standingOf(entrant, truth, accuracy))
    .sort((a, b) => timeOf(a) - timeOf(b) || errorOf(a.run, truth) - errorOf(b.run, truth));
}

/** Each method without a control, and with the control that ranks highest. More would be a tangle. */
export function worthCharting(standings: readonly Standing[]): Entrant[] {
  const entrants = standings.map(({ entrant }) => entrant);
  const bestOf = (kind: string) => entrants.find((other) => other.kind === kind && other.control !== "none");
  return entrants.filter((entrant) => entrant.control === "none" || entrant === bestOf(entrant.kind));
}

import type { Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { methodKind } from "../../../../core/request/fields.js";
import { inSentence, wordingOf } from "../../../../core/text/labels.js";
import { times } from "../../../../core/text/numbers.js";
import { changeInError, leastGain } from "../../result/gain.js";
import { errorRatio, fitPowerLaw, type PowerLaw, type Sample } from "./fit.js";
import type { Line, Study } from "./study.js";

export interface ErrorLine extends Line {
  samples: (Sample & { seconds: number })[];
  law?: PowerLaw;
}

/** A simulation's error along its paths is its 95% bar, as the actual error of one run is luck. */
export function isStatistical({ vary }: Study): boolean {
  return vary === "paths";
}

export function floorOf(study: Study): number {
  const price = study.lines[0]?.points[0]?.price ?? 0;
  return resolution(study.truth && !isStatistical(study) ? study.truth : { price, warnings: [] });
}

export function errorLines(study: Study): ErrorLine[] {
  const { truth } = study;
  const floor = floorOf(study);
  const errorOf = (point: Result) =>
    isStatistical(study) ? point.error : truth && Math.abs(point.price - truth.price);
  return study.lines.map((line) => {
    const samples = line.points.flatMap((point) => {
      const error = errorOf(point);
      return error === undefined
        ? []
        : { size: point.size, seconds: point.seconds, error: Math.max(error, floor) };
    });
    return { ...line, samples, law: fitPowerLaw(samples, floor) };
  });
}

export function sizeLabel({ request, vary }: Study, name = vary): string {
  return wordingOf(request, `method.${name}`).label;
}

/** A grid's other size grows with its steps, which the axis must say. */
export function sizeAxisLabel(study: Study): string {
  const isGrid = study.vary === "steps" && methodKind(study.request) === "finite-difference";
  return isGrid ? `${sizeLabel(study)}, with price steps in proportion` : sizeLabel(study);
}

function describeGain(study: Study, plain: ErrorLine, line: ErrorLine): string {
  const gain = errorRatio(plain.samples, line.samples, floorOf(study));
  if (!gain) return "nothing to gain, as the plain error is already too small to measure.";
  const error = isStatistical(study) ? "error bar" : "error";
  const over = gain.atLeast && gain.ratio >= leastGain ? "over " : "";
  const change = `the ${error} is ${over}${changeInError(gain.ratio)} on average`;
  if (gain.ratio <= 1 / leastGain) return `it makes things worse here, as ${change}.`;
  const order = plain.law?.order;
  // A saving in size follows only from a power law, which the two lines must roughly share.
  const sharesOrder = order && line.law && Math.abs(line.law.order - order) < 0.5;
  if (gain.ratio < leastGain || !sharesOrder || study.vary !== study.variables[0]) return `${change}.`;
  const saving = gain.ratio ** (1 / order);
  return `${change}, or the same accuracy with ${times(saving)} fewer ${inSentence(sizeLabel(study))}.`;
}

/** What each control buys across the chart, in words. */
export function describeGains(
  study: Study,
  lines: readonly ErrorLine[],
): { line: ErrorLine; words: string }[] {
  const plain = lines.find(({ id }) => id === "none");
  if (!plain || plain.samples.length === 0) return [];
  return lines
    .filter((line) => line !== plain)
    .map((line) => ({ line, words: describeGain(study, plain, line) }));
}

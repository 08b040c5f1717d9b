import type { Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { methodKind } from "../../../../core/request/fields.js";
import { wordingOf } from "../../../../core/text/labels.js";
import { linesOf } from "./drawing.js";
import { fitPowerLaw, type PowerLaw, type Sample } from "./fit.js";
import type { Line, Study } from "./study.js";

export interface ErrorLine extends Line {
  samples: (Sample & { seconds: number })[];
  law?: PowerLaw;
}

/** The variables that measure work, against which an error can have an order. */
const counts = ["steps", "points", "paths", "hedgeDates"];

/** A simulation's error along its paths is its 95% bar, as the actual error of one run is luck. */
export function isStatistical({ vary, lines }: Study): boolean {
  return vary === "paths" && lines.every(({ points }) => points[0]?.error !== undefined);
}

export function floorOf(study: Study): number {
  const price = study.lines[0]?.points[0]?.price ?? 0;
  return resolution(study.truth && !isStatistical(study) ? study.truth : { price, warnings: [] });
}

export function errorLines(study: Study): ErrorLine[] {
  const floor = floorOf(study);
  // A level line has no time or error bar to be drawn against.
  const hasErrors = ({ pin }: Line) => !pin?.isLevel || !(study.timed || isStatistical(study));
  return linesOf(study)
    .filter(hasErrors)
    .map((line) => {
      const { truth } = line.pin ?? study;
      const errorOf = (point: Result) =>
        isStatistical(study) ? point.error : truth && Math.abs(point.price - truth.price);
      const samples = line.points.flatMap((point) => {
        const error = errorOf(point);
        return error === undefined
          ? []
          : { size: point.size, seconds: point.seconds, error: Math.max(error, floor) };
      });
      return {
        ...line,
        samples,
        law: counts.includes(study.vary) && !line.pin?.isLevel ? fitPowerLaw(samples, floor) : undefined,
      };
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

import { valueAt } from "../../../../core/request/paths.js";
import { count } from "../../../../core/text/numbers.js";
import { type Point, pointsOf, type Recording } from "./recording.js";

/** A simulation's samples of the control and the target. */
export interface Scatter {
  points: Point[];
  /** "1,000 paths" */
  name: string;
  /** Whether the coefficient is a regression on samples like these. */
  fitsLine: boolean;
  remark: string;
}

/** The engine records the two paths of an antithetic pair one after the other. */
function meansOfPairs(paths: readonly Point[]): Point[] {
  return paths.flatMap((second, index) => {
    const first = paths[index - 1];
    return first && index % 2 === 1 ? { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 } : [];
  });
}

/** The coefficient is fitted to independent samples, so an antithetic pair makes one dot. */
export function scatterOf(recording: Recording): Scatter | undefined {
  const setting = (name: string) => valueAt(recording.request, `method.${name}`);
  const paths = pointsOf(recording, "sampleControl", "sampleTarget");
  if (paths.length === 0) return undefined;
  const points = setting("antithetic") ? meansOfPairs(paths) : paths;
  const name = `${count(points.length)} ${setting("antithetic") ? "antithetic pairs" : "paths"}`;
  const isIndependent = ["random", "tree"].includes(String(setting("sampling") ?? "random"));
  const isBatched = setting("momentMatching") === true || !isIndependent;
  const remark = isBatched
    ? "These paths depend on one another, so the coefficient is fitted to the means of whole batches, and is no line through the dots."
    : "Without the control, the error comes from the dots' whole spread; with it, only from their spread about the line.";
  return { points, name, fitsLine: !isBatched, remark };
}

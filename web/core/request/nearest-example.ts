import type { MethodKind, Request } from "../../../wasm/library/index.js";
import { type Example, examples } from "../content/examples.js";
import { hasEarlyExercise, methodKind } from "./fields.js";

/** The example by this method that is most like the request. */
export function nearestExample(request: Request, kind: MethodKind): Example | undefined {
  const likeness = ({ request: other }: Example) =>
    4 * Number(other.contract.kind === request.contract.kind) +
    2 * Number(other.model.kind === request.model.kind) +
    Number(hasEarlyExercise(other) === hasEarlyExercise(request));
  return examples
    .filter((example) => methodKind(example.request) === kind)
    .sort((a, b) => likeness(b) - likeness(a))[0];
}

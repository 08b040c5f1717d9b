import type { Catalogue, InputError, MethodOffer, Request } from "../../../../wasm/library/index.js";
import { isWithin } from "../../../core/request/paths.js";
import { inPageWords } from "../../../core/text/messages.js";

/** After a choice, the method is fitted to the new request. While someone types, it is left alone. */
export type Gesture = "typed" | "chosen";

export interface Edit {
  request: Request;
  gesture: Gesture;
}

/** What every part of the form needs, for one rendering of it. */
export interface Editing {
  request: Request;
  catalogue: Catalogue;
  offers: readonly MethodOffer[];
  isLocked(path: string): boolean;
  /** The engine's objection, if it lies within any of these paths and no field has shown it yet. */
  takeProblem(...paths: string[]): string | undefined;
  edit(request: Request, gesture: Gesture): void;
}

/** Hands an error to the first field that asks for it, so that it shows once, and nearest to its cause. */
export function problemGiver(request: Request, error: InputError | undefined): Editing["takeProblem"] {
  let left = error;
  return (...paths) => {
    const problem = left;
    if (!problem || !paths.some((path) => isWithin(problem.field, path))) return undefined;
    left = undefined;
    return inPageWords(request, problem);
  };
}

/** `inputs` lists the paths, or whole sections, that may be changed. All may if it is undefined. */
export function isLocked(inputs: readonly string[] | undefined, path: string): boolean {
  return inputs !== undefined && !inputs.some((input) => isWithin(path, input));
}

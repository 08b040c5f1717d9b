import type { Catalogue, Request } from "../../../wasm/library/index.js";
import { requestOf } from "../../core/draft/draft.js";
import { type Form, formOf, type Problem } from "../../core/draft/form.js";
import { isLocked } from "../../core/draft/locks.js";
import { isWithin } from "../../core/request/paths.js";
import type { CalculatorState, ReaderAction } from "../../core/state/calculator.js";
import type { Editable } from "../../core/state/edit.js";
import { problemsOf } from "../../core/state/standing.js";

/** What every part of the form needs, for one rendering of it. */
export interface Editing {
  state: Editable;
  catalogue: Catalogue;
  request: Request;
  form: Form;
  /** In a figure, where a choice of a few is a switch and lists do not grow. */
  isBrief?: boolean;
  isLocked(path: string): boolean;
  hasProblem(path: string): boolean;
  /** The problems within these paths that no field has shown yet. So each shows once, nearest to its cause. */
  takeProblem(...paths: string[]): string | undefined;
  act(action: ReaderAction): void;
}

export function editingOf(state: CalculatorState, catalogue: Catalogue, act: Editing["act"]): Editing {
  return editingWith(state, catalogue, problemsOf(state), act);
}

/** For a draft of any workspace. */
export function editingWith(
  state: Editable,
  catalogue: Catalogue,
  problems: readonly Problem[],
  act: Editing["act"],
): Editing {
  const unshown = new Set(problems);
  return {
    state,
    catalogue,
    request: requestOf(state.draft),
    form: formOf(catalogue, state.draft),
    isLocked: (path) => isLocked(state.restrictions.inputs, path),
    hasProblem: (outer) => problems.some(({ path }) => isWithin(path, outer)),
    takeProblem(...paths) {
      const taken = [...unshown].filter(({ path }) => paths.some((outer) => isWithin(path, outer)));
      for (const problem of taken) unshown.delete(problem);
      return taken.map(({ message }) => message).join(" ") || undefined;
    },
    act,
  };
}

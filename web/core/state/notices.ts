// The messages above the laboratory.

import { namesInput } from "../draft/locks.js";
import type { CalculatorState } from "./calculator.js";
import { knownViews, viewNames } from "./views.js";

export function unknownView(name: string): string {
  return `There is no view named “${name}”. The views are ${viewNames.join(", ")}.`;
}

/** A mistyped restriction would otherwise hide a view, or lock an input, with no word of why. */
function mistypedRestrictions({ restrictions, catalogue, home, arriving }: CalculatorState): string[] {
  const { views = [], inputs = [] } = restrictions;
  const isUnknown = (path: string) =>
    catalogue && !arriving && !namesInput(catalogue, home.job.request, inputs, path);
  return [
    ...views.filter((name) => knownViews([name]).length === 0).map(unknownView),
    ...inputs
      .filter(isUnknown)
      .map(
        (path) =>
          `This job has no input named “${path}”. Use a path such as contract.maturity, or a section such as method.`,
      ),
  ];
}

export function noticesOf(state: CalculatorState): string[] {
  const lasting = mistypedRestrictions(state).filter((notice) => !state.dismissed.includes(notice));
  return [...new Set(state.notice ? [state.notice, ...lasting] : lasting)];
}

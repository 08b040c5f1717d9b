// The messages above the laboratory.

import type { Catalogue, Request } from "../../../wasm/library/index.js";
import { inputsOf, namesInput } from "../draft/locks.js";
import { inYears } from "../request/dates.js";
import { sections } from "../request/fields.js";
import { nameOf } from "../request/paths.js";
import { isNearly } from "../text/spelling.js";
import type { CalculatorState } from "./calculator.js";
import { knownViews, viewNames } from "./views.js";

export function unknownView(name: string): string {
  return `There is no view named “${name}”. The views are ${viewNames.join(", ")}.`;
}

function unknownInput(catalogue: Catalogue, request: Request, typed: string): string {
  const paths = [...sections, ...inputsOf(catalogue, request).map(({ path }) => path)];
  const meant =
    paths.find((path) => isNearly(typed, path)) ??
    paths.find((path) => nameOf(path) !== "kind" && isNearly(nameOf(typed), nameOf(path)));
  const advice = meant
    ? `Did you mean ${meant}?`
    : "Use a path such as contract.maturity, or a section such as method.";
  return `This job has no input named “${typed}”. ${advice}`;
}

/** A mistyped restriction would otherwise hide a view, or lock an input, with no word of why. */
function mistypedRestrictions({ restrictions, catalogue, home, arriving }: CalculatorState): string[] {
  const { views = [], inputs = [] } = restrictions;
  const request = inYears(home.job.request);
  const judge = (path: string) =>
    catalogue && !arriving && !namesInput(catalogue, request, inputs, path)
      ? unknownInput(catalogue, request, path)
      : [];
  return [
    ...views.filter((name) => knownViews([name]).length === 0).map(unknownView),
    ...inputs.flatMap(judge),
  ];
}

/** `mistakes` are those in options that never reach the state. */
export function noticesOf(state: CalculatorState, mistakes: readonly string[] = []): string[] {
  const lasting = [...mistakes, ...mistypedRestrictions(state)].filter(
    (notice) => !state.dismissed.includes(notice),
  );
  return [...new Set(state.notice ? [state.notice, ...lasting] : lasting)];
}

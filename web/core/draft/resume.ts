// A link holds only what is on the form. What was set aside on the way there is found again from its home.

import type { Catalogue, Request, Time } from "../../../wasm/library/index.js";
import { controlOf, kindOf, methodKind, sections } from "../request/fields.js";
import { placeOf, withControlChoice, withKind, withRequest } from "./choices.js";
import { type Draft, draftOf, requestOf, withEntries } from "./draft.js";

/** The draft of `request` as if it had been reached from `home`, so that each choice leads back there. */
export function draftFrom(catalogue: Catalogue, home: Request<Time>, request: Request<Time>): Draft {
  const contracted = withKind(catalogue, draftOf(home), "contract", request.contract.kind);
  const turned = withKind(catalogue, contracted, "model", request.model.kind);
  const keepsMethod = methodKind(home) === methodKind(request);
  const changesControl = keepsMethod && controlOf(home) !== controlOf(request);
  return withRequest(changesControl ? withControlChoice(turned, controlOf(request)) : turned, request);
}

/** The draft with what it has set aside for `home`'s kinds back on the form. */
export function withKindsOf(draft: Draft, home: Request<Time>): Draft {
  const away = sections.filter((section) => kindOf(requestOf(draft), section) !== kindOf(home, section));
  const entries = away.map((section) => [
    section,
    draft.aside[placeOf(section, kindOf(home, section))] ?? home[section],
  ]);
  return withEntries(draft, Object.fromEntries(entries));
}

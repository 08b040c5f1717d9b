// The lines that a convergence chart can hold: no control, each control on offer, and a fitted coefficient.

import type { Catalogue, MethodOffer, Request } from "../../../../../wasm/library/index.js";
import { choicesFor, controlOf, fieldsOf, variantOf } from "../../../../core/request/fields.js";
import { suggestedControl, withControl } from "../../../../core/request/methods.js";
import { withValue } from "../../../../core/request/paths.js";
import { choiceLabel, controlLabel } from "../../../../core/text/labels.js";
import { type Role, roleOf } from "../../../../ui/charts/roles.js";

export interface Series {
  /** A control's name, "none" or "fitted". */
  id: string;
  label: string;
  role: Role;
  request: Request;
}

function seriesOf(request: Request): Series {
  const id = variantOf(request);
  const label = id === "fitted" ? `${choiceLabel(controlOf(request))}, fitted` : controlLabel(id);
  return { id, label, role: roleOf(id), request };
}

/** The request's own line has its own settings. */
export function offeredSeries(
  catalogue: Catalogue,
  request: Request,
  offer: MethodOffer | undefined,
): Series[] {
  const controls = choicesFor(offer, "control") ?? ["none"];
  const requests = controls.map((control) => withControl(request, control));
  const scaled = choicesFor(offer, "coefficient") ? request : requests[1];
  if (scaled && fieldsOf(catalogue, request, "method").some(({ name }) => name === "fitFrom")) {
    requests.push(withValue(scaled, "method.coefficient", "optimal"));
  }
  return requests.map((each) => seriesOf(variantOf(each) === variantOf(request) ? request : each));
}

/** The plain line, the request's own, and those asked for, or else one worth seeing. */
export function chosenSeries(
  offered: readonly Series[],
  request: Request,
  offer: MethodOffer | undefined,
  asked: unknown,
): Series[] {
  const own = variantOf(request);
  const usual = own === "none" ? [suggestedControl(request, offer)] : [];
  const ids: unknown[] = ["none", own, ...(Array.isArray(asked) ? asked : usual)];
  return offered.filter(({ id }) => ids.includes(id));
}

export function isAlwaysShown({ id }: Series, request: Request): boolean {
  return id === "none" || id === variantOf(request);
}

// The lines that a convergence chart can hold: no control, each control on offer, a fitted coefficient,
// and a simulation stripped of its other variance reduction.

import type { Catalogue, MethodOffer, Request } from "../../../../../wasm/library/index.js";
import { choicesFor, controlOf, fieldsOf, variantOf } from "../../../../core/request/fields.js";
import { controlsToTry, suggestedControl, withControl } from "../../../../core/request/methods.js";
import { valueAt, withValue } from "../../../../core/request/paths.js";
import { choiceLabel, controlLabel } from "../../../../core/text/labels.js";
import { type Role, roleOf } from "../../../../ui/charts/roles.js";

export interface Series {
  /** A control's name, "none", "fitted" or "crude". */
  id: string;
  label: string;
  role: Role;
  request: Request;
}

export const crudeId = "crude";

const techniques = {
  antithetic: "Antithetic",
  momentMatching: "Moments matched",
  importance: "Importance sampled",
};

/** A simulation's ways of reducing variance, other than its control. A tree's paths are another model. */
function techniquesOf(request: Request): { field: string; label: string }[] {
  const sampling = valueAt(request, "method.sampling");
  const isEven = sampling === "sobol" || sampling === "stratified";
  return [
    ...(isEven ? [{ field: "sampling", label: choiceLabel(sampling) }] : []),
    ...Object.entries(techniques).flatMap(([field, label]) =>
      valueAt(request, `method.${field}`) === true ? { field, label } : [],
    ),
  ];
}

function crudeSeries(request: Request): Series[] {
  const used = techniquesOf(request);
  const crude = used.reduce(
    (changed, { field }) => withValue(changed, `method.${field}`, undefined),
    withControl(request, "none"),
  );
  return used.length > 0 ? [{ id: crudeId, label: "Crude Monte Carlo", role: "crude", request: crude }] : [];
}

function labelOf(request: Request, id: string): string {
  if (id === "fitted") return `${choiceLabel(controlOf(request))}, fitted`;
  const used = id === "none" ? techniquesOf(request) : [];
  if (used.length === 0) return controlLabel(id);
  return `${used.length === 1 ? used[0]?.label : "Your sampling"}, no control`;
}

function seriesOf(request: Request): Series {
  const id = variantOf(request);
  return { id, label: labelOf(request, id), role: roleOf(id), request };
}

/** The request's own line has its own settings. */
export function offeredSeries(
  catalogue: Catalogue,
  request: Request,
  offer: MethodOffer | undefined,
): Series[] {
  const controls = controlsToTry(request, offer);
  const requests = controls.map((control) => withControl(request, control));
  const scaled = choicesFor(offer, "coefficient") ? request : requests[1];
  if (scaled && fieldsOf(catalogue, request, "method").some(({ name }) => name === "fitFrom")) {
    requests.push(withValue(scaled, "method.coefficient", "optimal"));
  }
  const variants = requests.map((each) => seriesOf(variantOf(each) === variantOf(request) ? request : each));
  return [...variants, ...crudeSeries(request)];
}

/** The plain line, the request's own, and those asked for, or else one worth seeing. */
export function chosenSeries(
  offered: readonly Series[],
  request: Request,
  offer: MethodOffer | undefined,
  asked: unknown,
): Series[] {
  const own = variantOf(request);
  const hasCrude = offered.some(({ id }) => id === crudeId);
  const usual = own === "none" ? [hasCrude ? crudeId : suggestedControl(request, offer)] : [];
  const ids: unknown[] = ["none", own, ...(Array.isArray(asked) ? asked : usual)];
  return offered.filter(({ id }) => ids.includes(id));
}

export function isAlwaysShown({ id }: Series, request: Request): boolean {
  return id === "none" || id === variantOf(request);
}

// Choosing methods that the engine accepts. What suits what always comes from its offers.

import type { Catalogue, Method, MethodOffer, Request } from "../../../wasm/library/index.js";
import { choicesFor, controlOf, controlSetting, controlsIn, fieldsOf, hasEarlyExercise } from "./fields.js";
import { valueAt, withValue } from "./paths.js";

/** The closer a control is to its target, the earlier it stands. */
const preferredControls = [
  "geometric",
  "normal",
  "merton",
  "black-scholes",
  "static-hedge",
  "european",
  "underlying",
];

/** Whether the control is the contract itself, so that the method would only repeat its formula. */
export function isOwnControl(request: Request, control: string): boolean {
  const isEuropean =
    ["vanilla", "digital", "formula"].includes(request.contract.kind) && !hasEarlyExercise(request);
  const hasTwoStages = ["compound", "chooser", "forward-start"].includes(request.contract.kind);
  if (control === "european" && hasTwoStages) return request.method?.kind === "monte-carlo";
  if (control === "european" || control === "per-step") return isEuropean;
  if (control === "geometric") return valueAt(request, "contract.average") === "geometric";
  return (
    (control === "black-scholes" || control === "merton") &&
    [control, "black-scholes"].includes(request.model.kind)
  );
}

/** The control most worth showing. */
export function suggestedControl(request: Request, offer: MethodOffer | undefined): string | undefined {
  const choices = choicesFor(offer, "control") ?? [];
  return preferredControls.find((control) => choices.includes(control) && !isOwnControl(request, control));
}

/** Each control on offer, and the request's own list if it has one. */
export function controlsToTry(request: Request, offer: MethodOffer | undefined): readonly string[] {
  const offered = choicesFor(offer, "control") ?? ["none"];
  const own = controlOf(request);
  return controlsIn(own).length > 1 ? [...offered, own] : offered;
}

export const coefficientSettings: readonly string[] = ["coefficient", "fitFrom", "fitTo"];
/** The method's fields that belong to its control. */
export const controlSettings: readonly string[] = [...coefficientSettings, "hedgeDates", "terms"];

export function takesCoefficient(control: string): boolean {
  return controlsIn(control).length === 1 && control !== "per-step";
}

export function withControl(request: Request, control: string | undefined): Request {
  const bare = controlSettings.reduce(
    (changed, name) => withValue(changed, `method.${name}`, undefined),
    request,
  );
  return withValue(bare, "method.control", controlSetting(control));
}

/** The request with each choice that its method's offer lacks replaced by one that it has. */
export function withOfferedChoices(catalogue: Catalogue, request: Request, offer: MethodOffer): Request {
  return fieldsOf(catalogue, request, "method").reduce((changed, field) => {
    const path = `method.${field.name}`;
    const choices = choicesFor(offer, field.name) ?? [];
    const current = valueAt(changed, path) ?? field.default;
    if (choices.length === 0 || current === undefined || choices.includes(String(current))) return changed;
    if (field.name === "control") {
      const kept = controlsIn(String(current)).filter((control) => choices.includes(control));
      if (kept.join() === String(current)) return changed;
      return withControl(changed, kept.join() || suggestedControl(changed, offer));
    }
    return withValue(changed, path, field.type === "boolean" ? choices[0] === "true" : choices[0]);
  }, request);
}

/** The request by another method, at its usual size and with no control. */
export function withPlainMethod(catalogue: Catalogue, request: Request, offer: MethodOffer): Request {
  return withOfferedChoices(catalogue, { ...request, method: { kind: offer.kind } as Method }, offer);
}

export function withMethod(catalogue: Catalogue, request: Request, offer: MethodOffer): Request {
  return withControl(withPlainMethod(catalogue, request, offer), suggestedControl(request, offer));
}

/** The method to turn to when the request's own does not suit. One with a size has more to show. */
export function firstSuited(offers: readonly MethodOffer[]): MethodOffer | undefined {
  const suited = offers.filter((offer) => offer.suits);
  return suited.find((offer) => offer.size) ?? suited[0];
}

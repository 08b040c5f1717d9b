// The inputs that an author is offered: those that the reader could meet, given what else is allowed.

import type { Catalogue, MethodOffer, Request } from "../../../wasm/library/index.js";
import { type Allowed, type Input, inputsOf, isLocked } from "../draft/locks.js";
import { choicesFor, controlOf, controlsIn, fieldsOfKind, methodKind, offerFor } from "../request/fields.js";
import { takesCoefficient } from "../request/methods.js";
import { isWithin, nameOf, valueAt } from "../request/paths.js";
import { choiceLabel, wordingIn } from "../text/labels.js";

/** Whether a method's field is on the form under this offer, or an allowed choice can bring it there. */
function mayAppear(request: Request, offer: MethodOffer, allowed: Allowed, name: string): boolean {
  const choices = choicesFor(offer, name);
  // A choice of one is no choice.
  if (choices) return choices.length !== 1;
  if (name === "minSpot" || name === "maxSpot") return !isLocked(allowed, "method.grid");
  const controls = (choicesFor(offer, "control") ?? []).filter(
    (control) => controlsIn(controlOf(request)).includes(control) || !isLocked(allowed, "method.control"),
  );
  if (name === "hedgeDates") return controls.includes("static-hedge");
  if (name === "terms") return controls.includes("merton");
  if (!controls.some(takesCoefficient)) return false;
  const isFitted = valueAt(request, "method.coefficient") === "optimal";
  if (name === "fitFrom" || name === "fitTo") return isFitted || !isLocked(allowed, "method.coefficient");
  return name === "coefficient";
}

function methodInputs(
  catalogue: Catalogue,
  request: Request,
  offers: readonly MethodOffer[],
  allowed: Allowed,
): Input[] {
  const own = offerFor(offers, methodKind(request));
  const others = isLocked(allowed, "method.kind") ? [] : offers.filter((offer) => offer !== own);
  const inputs = [...(own ? [own] : []), ...others].flatMap((offer) =>
    fieldsOfKind(catalogue, "method", offer.kind)
      .filter(({ name }) => (offer.suits ? mayAppear(request, offer, allowed, name) : offer === own))
      .map(({ path, name }) => {
        const { label } = wordingIn(offer.kind, name);
        return { path, label: offer === own ? label : `${label} (${choiceLabel(offer.kind)})` };
      }),
  );
  // One path allows the field in every method that has it.
  return inputs.filter(({ path }, index) => inputs.findIndex((input) => input.path === path) === index);
}

export function offeredInputs(
  catalogue: Catalogue,
  request: Request,
  offers: readonly MethodOffer[],
  allowed: Allowed,
): Input[] {
  const hasDividends =
    valueAt(request, "market.dividends[0]") !== undefined || !isLocked(allowed, "market.dividends");
  const paysCash = valueAt(request, "contract.pays") !== "asset" || !isLocked(allowed, "contract.pays");
  const isMet = ({ path }: Input) => {
    if (path === "market.dividendModel") return hasDividends;
    if (path === "contract.cash") return paysCash;
    return !isWithin(path, "method") || nameOf(path) === "kind";
  };
  return [
    ...inputsOf(catalogue, request).filter(isMet),
    ...methodInputs(catalogue, request, offers, allowed),
  ];
}

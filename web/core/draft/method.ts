// Changing the draft's method, by the reader's choice or because it no longer suits.

import type { Catalogue, MethodOffer, Request } from "../../../wasm/library/index.js";
import { choicesFor, controlOf, controlsIn, methodKind, offerFor } from "../request/fields.js";
import {
  controlSettings,
  firstSuited,
  withControl,
  withMethod,
  withOfferedChoices,
} from "../request/methods.js";
import { isSame, valueAt } from "../request/paths.js";
import { choiceLabel, wordingOf } from "../text/labels.js";
import { placeOf } from "./choices.js";
import { type Draft, keepingText, requestOf, setAside, withEntries } from "./draft.js";
import { type Allowed, isLocked } from "./locks.js";

/** The draft with the reader's own method back in place of the one that stands in for it. */
export function withOwnMethod(draft: Draft): Draft {
  const { displaced } = draft;
  return displaced ? withEntries(draft, { method: displaced.method }) : draft;
}

function setMethodAside(draft: Draft): Draft {
  return setAside(draft, placeOf("method", methodKind(requestOf(draft))), valueAt(draft.entries, "method"));
}

/** The draft once the reader has made its method their own, by choosing it or changing it. */
export function withMethodAdopted(draft: Draft): Draft {
  const { aside } = setMethodAside(withOwnMethod(draft));
  return draft.displaced ? { ...draft, aside, displaced: undefined } : draft;
}

/** The draft's control, which may be waiting with an earlier method because this one has no such control. */
function carriedControl(catalogue: Catalogue, draft: Draft): string {
  const earlier = catalogue.methods.map(({ kind }) =>
    valueAt(draft.aside[placeOf("method", kind)], "control"),
  );
  const controls = [controlOf(requestOf(draft)), ...earlier.map((control) => String(control ?? "none"))];
  return controls.find((control) => control !== "none") ?? "none";
}

/** A method's first settings. A locked control stays, or is left off where the method has no such control. */
function firstSettings(catalogue: Catalogue, draft: Draft, offer: MethodOffer, allowed: Allowed): unknown {
  const usual = withMethod(catalogue, requestOf(draft), offer);
  if (!isLocked(allowed, "method.control")) return usual.method;
  const carried = controlsIn(carriedControl(catalogue, draft));
  const isOffered = carried.every((control) => choicesFor(offer, "control")?.includes(control));
  const fits = isOffered && (carried.length <= 1 || offer.kind === "monte-carlo");
  return withControl(usual, fits ? carried.join() : undefined).method;
}

/** The draft by another method, with the settings that it last had. */
export function withMethodKind(
  catalogue: Catalogue,
  draft: Draft,
  offer: MethodOffer,
  allowed: Allowed,
): Draft {
  const left = setMethodAside(draft);
  const place = placeOf("method", offer.kind);
  const method = place in left.aside ? left.aside[place] : firstSettings(catalogue, draft, offer, allowed);
  return withEntries(left, { method });
}

function withOffered(catalogue: Catalogue, draft: Draft, offer: MethodOffer): Draft {
  const { method } = withOfferedChoices(catalogue, requestOf(draft), offer);
  return withEntries(draft, { method: keepingText(valueAt(draft.entries, "method"), method) });
}

/**
 * The draft with the reader's own method if it suits, and else with one that does. `offers` are those for
 * the draft with the reader's own, so what stands in does not depend on how the draft was reached.
 */
export function withSuitedMethod(
  catalogue: Catalogue,
  draft: Draft,
  offers: readonly MethodOffer[],
  allowed: Allowed,
): Draft {
  const own = withOwnMethod(draft);
  const ownOffer = offerFor(offers, methodKind(requestOf(own)));
  const offer = ownOffer?.suits ? ownOffer : firstSuited(offers);
  if (!offer) return draft;
  const suited = withOffered(catalogue, withMethodKind(catalogue, own, offer, allowed), offer);
  const method = valueAt(own.entries, "method");
  return { ...suited, displaced: isSame(valueAt(suited.entries, "method"), method) ? undefined : { method } };
}

/** A sentence for each setting that was changed, besides the control and what belongs to it. */
function describeSettings(own: Request, now: Request): string[] {
  const names = Object.keys(now.method ?? {}).filter(
    (name) => !["control", ...controlSettings].includes(name),
  );
  return names.flatMap((name) => {
    const path = `method.${name}`;
    const [before, after] = [valueAt(own, path), valueAt(now, path)];
    if (isSame(before, after)) return [];
    const { label } = wordingOf(now, path);
    if (typeof after === "boolean")
      return `“${label}” did not suit this, and is now ${after ? "on" : "off"}.`;
    const unsuited = before === undefined ? "The usual choice" : `“${choiceLabel(String(before), name)}”`;
    return `${unsuited} did not suit this, so “${label}” is now “${choiceLabel(String(after), name)}”.`;
  });
}

/** Says how the method differs from the reader's own, if it does. */
export function describeDisplacement(draft: Draft): string | undefined {
  if (!draft.displaced) return undefined;
  const [own, now] = [requestOf(withOwnMethod(draft)), requestOf(draft)];
  const [from, to] = [choiceLabel(methodKind(own)), choiceLabel(methodKind(now))];
  const control = controlOf(own) === controlOf(now) ? undefined : `“${choiceLabel(controlOf(now))}”`;
  if (from !== to) {
    return `${from} does not suit this, so the method is now ${to}.${control ? ` The control is now ${control}.` : ""}`;
  }
  const ofControl = control ? [`The control did not suit this, and is now ${control}.`] : [];
  return [...ofControl, ...describeSettings(own, now)].join(" ") || undefined;
}

// What each of the reader's edits does to the drafts. `update` decides whether it may.

import type { Catalogue, Contract } from "../../../wasm/library/index.js";
import { type Draft, requestOf, setAside, Typed, withEntries } from "../draft/draft.js";
import type { Allowed } from "../draft/locks.js";
import { spotOf } from "../request/kinds.js";
import { isWithin, valueAt } from "../request/paths.js";
import type { Edit } from "../state/calculator.js";
import { type Editable, edited } from "../state/edit.js";
import { dayOf, isoOfDay } from "../typing/read-date.js";
import { type Drafts, draftOfLeg, draftOfSetting, isBasket, type LegDraft, plainCall } from "./drafts.js";

/** The options that a leg's row can describe by itself. */
export const plainTypes = new Map([
  ["call", { right: "call", exercise: "european" }],
  ["put", { right: "put", exercise: "european" }],
  ["american-call", { right: "call", exercise: "american" }],
  ["american-put", { right: "put", exercise: "american" }],
]);

/** One of `plainTypes`, "underlying" or the contract's kind. */
export function typeOf(contract: Contract | { kind: "underlying" }): string {
  if (contract.kind !== "vanilla") return contract.kind;
  const { right, exercise = "european" } = contract;
  return (
    [...plainTypes].find(([, own]) => own.right === right && own.exercise === exercise)?.[0] ?? "bermudan"
  );
}

/** The inputs that an author allows, as paths within the leg at this place. */
export function allowedInLeg(allowed: Allowed, place: number): Allowed {
  const path = `legs[${place}]`;
  if (!allowed || allowed.some((input) => isWithin(path, input))) return undefined;
  return allowed.flatMap((input) => (input.startsWith(`${path}.`) ? input.slice(path.length + 1) : []));
}

export function editable(draft: Draft, inputs: Allowed): Editable {
  return { draft, offers: [], restrictions: { inputs } };
}

export function withLeg(drafts: Drafts, leg: LegDraft): Drafts {
  return { ...drafts, legs: drafts.legs.map((own) => (own.id === leg.id ? leg : own)) };
}

/** The first date that is typed brings a valuation date, for the whole position. */
function withValuationDate(drafts: Drafts, date: unknown): Drafts {
  const hasOne = valueAt(drafts.setting.entries, "market.date") !== undefined;
  return hasOne || !date
    ? drafts
    : { ...drafts, setting: withEntries(drafts.setting, { "market.date": date }) };
}

export function withSettingEdit(catalogue: Catalogue, drafts: Drafts, edit: Edit): Drafts {
  return { ...drafts, setting: edited(catalogue, editable(draftOfSetting(drafts), undefined), edit) };
}

export function withLegEdits(catalogue: Catalogue, drafts: Drafts, leg: LegDraft, ...edits: Edit[]): Drafts {
  const draft = edits.reduce(
    (own, edit) => edited(catalogue, editable(own, undefined), edit),
    draftOfLeg(drafts, leg),
  );
  return withValuationDate(withLeg(drafts, { ...leg, draft }), valueAt(draft.entries, "market.date"));
}

export function withType(catalogue: Catalogue, drafts: Drafts, leg: LegDraft, name: string): Drafts {
  // What was paid for one thing says nothing of another.
  const changed = { ...leg, isUnderlying: name === "underlying", paid: undefined };
  if (changed.isUnderlying) return withLeg(drafts, changed);
  const turn = (kind: string): Edit => ({ type: "choose-kind", section: "contract", kind });
  const choose = (field: string, value: unknown): Edit => ({
    type: "choose",
    path: `contract.${field}`,
    value,
  });
  const plain = plainTypes.get(name);
  const half = (requestOf(draftOfLeg(drafts, leg)).contract.maturity || 1) / 2;
  if (name === "bermudan")
    return withLegEdits(catalogue, drafts, changed, turn("vanilla"), choose("exercise", [half]));
  if (!plain) return withLegEdits(catalogue, drafts, changed, turn(name));
  const exercise = plain.exercise === "european" ? undefined : plain.exercise;
  return withLegEdits(
    catalogue,
    drafts,
    changed,
    turn("vanilla"),
    choose("right", plain.right),
    choose("exercise", exercise),
  );
}

/** A leg's own model starts as the position's, and waits while it is not used. */
export function withOwnModel(drafts: Drafts, leg: LegDraft, isOwn: boolean): Drafts {
  if (isBasket(leg) || isOwn === leg.hasOwnModel) return drafts;
  const whole = draftOfLeg(drafts, leg);
  const model = valueAt(whole.entries, "model");
  const draft = isOwn
    ? withEntries(whole, { model: whole.aside["own model"] ?? model })
    : setAside(whole, "own model", model);
  return withLeg(drafts, { ...leg, draft, hasOwnModel: isOwn });
}

/** A call at the money, which expires with the last option. */
export function withNewLeg(drafts: Drafts): Drafts {
  const last = drafts.legs.findLast((leg) => !leg.isUnderlying);
  const draft = withEntries(
    { entries: drafts.setting.entries, tableTexts: {}, aside: {} },
    {
      contract: plainCall(spotOf(requestOf(drafts.setting))),
      ...(last && { "contract.maturity": valueAt(last.draft.entries, "contract.maturity") }),
    },
  );
  const id = Math.max(-1, ...drafts.legs.map((leg) => leg.id)) + 1;
  return {
    ...drafts,
    legs: [...drafts.legs, { id, draft, isUnderlying: false, hasOwnModel: false, quantity: 1 }],
  };
}

export function withDate(drafts: Drafts, entry: string | number, today: Date): Drafts {
  const date = typeof entry === "number" ? entry : new Typed(entry, "time", true);
  return withValuationDate({ ...drafts, date }, date instanceof Typed && date.date && isoOfDay(dayOf(today)));
}

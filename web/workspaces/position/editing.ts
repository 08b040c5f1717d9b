// The calculator's form, turned on a position's drafts.

import type { Catalogue } from "../../../wasm/library/index.js";
import { Typed } from "../../core/draft/draft.js";
import { isLocked } from "../../core/draft/locks.js";
import { roundStep, stepsFrom } from "../../core/math/round.js";
import { chosenTime, draftOfLeg, draftOfSetting, positionOf } from "../../core/position/drafts.js";
import { allowedInLeg, editable } from "../../core/position/edit.js";
import { firstExpiry } from "../../core/position/position.js";
import type { Line } from "../../core/position/sheet.js";
import { dateProblem, settingProblems, usableTime } from "../../core/position/standing.js";
import { whenIs } from "../../core/position/words.js";
import type { Edit } from "../../core/state/calculator.js";
import { daysPerYear, isDate } from "../../core/typing/read-date.js";
import { writeNumber } from "../../core/typing/write-number.js";
import type { NumberField } from "../../ui/fields/number-box.js";
import { type Editing, editingWith } from "../../ui/form/editing.js";
import type { Analysis } from "./analysis.js";

/** What a basket's market shares with the position's, and is changed there. */
const sharedWithBasket = /^market\.(rate|date|assets\[0\])/;

export function settingEditing({ state, act }: Analysis, catalogue: Catalogue): Editing {
  const draft = editable(draftOfSetting(state.drafts), state.inputs);
  return editingWith(draft, catalogue, settingProblems(state), (edit) =>
    act({ type: "edit", edit: edit as Edit }),
  );
}

export function legEditing(
  { state, act }: Analysis,
  catalogue: Catalogue,
  { draft: leg, problems }: Line,
): Editing {
  const allowed = allowedInLeg(state.inputs, state.drafts.legs.indexOf(leg));
  const draft = editable(draftOfLeg(state.drafts, leg), allowed);
  return {
    ...editingWith(draft, catalogue, problems, (edit) =>
      act({ type: "edit", leg: leg.id, edit: edit as Edit }),
    ),
    isLocked: (path) => isLocked(allowed, path) || sharedWithBasket.test(path),
  };
}

export function amountField(
  { act }: Analysis,
  editing: Editing,
  { draft: leg }: Line,
  name: "quantity" | "paid",
): NumberField {
  const entry = leg[name];
  const give = (given: string | number) => act({ type: "type-leg", leg: leg.id, name, entry: given });
  return {
    label: name === "paid" ? "Paid for one" : "Quantity",
    unit: "plain",
    text: entry instanceof Typed ? entry.text : writeNumber(entry, "plain"),
    value: entry instanceof Typed ? entry.value : entry,
    readAs: entry instanceof Typed ? entry.readAs : undefined,
    locked: editing.isLocked(name),
    problem: editing.takeProblem(name),
    type: give,
    set: give,
  };
}

/** Whole days up to the first expiry, or tenths of the way if that is very near. */
function daysTo(expiry: number): number[] {
  const days = expiry * daysPerYear;
  const step = days < 5 ? days / 10 : Math.max(roundStep(days / 80), 1);
  const before = Array.from({ length: Math.ceil(days / step - 1e-6) }, (_, count) =>
    stepsFrom(0, step, count),
  );
  return [...before.map((day) => day / daysPerYear), expiry];
}

export function dateField({ state, act }: Analysis): NumberField {
  const { date } = state.drafts;
  const position = positionOf(state.drafts);
  const expiry = firstExpiry(position) ?? 1;
  const text =
    date instanceof Typed ? date.text : typeof date === "string" ? date : writeNumber(date, "time");
  const choose = (entry: string | number) => act({ type: "choose-date", entry, today: new Date() });
  const time = usableTime(state);
  return {
    label: "Chosen date",
    unit: "time",
    text,
    value: chosenTime(state.drafts),
    empty: "halfway",
    isDate: isDate(text.trim()),
    locked: isLocked(state.inputs, "date"),
    problem: dateProblem(state),
    readAs:
      date instanceof Typed && date.date && date.readAs && time
        ? whenIs(position, time).replace(/^on /, "")
        : undefined,
    stops: () => (expiry > 0 && expiry <= 200 ? daysTo(expiry) : []),
    type: choose,
    set: choose,
  };
}

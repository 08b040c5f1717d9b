// What each of the reader's edits does to the draft. `update` decides whether it may.

import type { Catalogue } from "../../../wasm/library/index.js";
import { withWeights } from "../draft/basket.js";
import { typedInto } from "../draft/boxes.js";
import { withChoice, withControlChoice, withKind, withRequest } from "../draft/choices.js";
import { type Draft, requestOf, statedOf, type TableText, withEntries } from "../draft/draft.js";
import { withExclusions } from "../draft/exclusions.js";
import { filledFrom, type Paste } from "../draft/fill.js";
import { formOf } from "../draft/form.js";
import { isLocked, lockedCoefficient } from "../draft/locks.js";
import { withMethodAdopted, withMethodKind } from "../draft/method.js";
import { withMember } from "../draft/presets.js";
import { priceStepPath, withPointsForStep, withPriceStep } from "../draft/price-step.js";
import { cellsFingerprint, pastedIn, type Table, undoingPaste } from "../draft/tables.js";
import { todayOf, withReadersDay, withValuationDate } from "../draft/valuation-date.js";
import { horizonOf, inYears } from "../request/dates.js";
import { controlOf, methodKind, offerFor } from "../request/fields.js";
import { takesCoefficient } from "../request/methods.js";
import { isWithin, valueAt } from "../request/paths.js";
import type { CalculatorState, Edit } from "./calculator.js";

function withBox(catalogue: Catalogue, draft: Draft, path: string, entry: unknown): Draft {
  const mirror = formOf(catalogue, draft).boxes.get(path)?.mirror ?? path;
  return withEntries(isWithin(path, "contract.weights") ? withWeights(draft) : draft, {
    [path]: entry,
    [mirror]: entry,
  });
}

function withText(catalogue: Catalogue, draft: Draft, path: string, text: string): Draft {
  if (path === priceStepPath) return withPriceStep(draft, text);
  const { boxes, fields } = formOf(catalogue, draft);
  const box = boxes.get(path);
  if (box) return withBox(catalogue, draft, path, typedInto(box, text));
  const isText = fields.some((field) => field.path === path && field.type === "text");
  return isText ? withEntries(draft, { [path]: text }) : draft;
}

function withTableText(draft: Draft, table: Table, text?: Omit<TableText, "cells">): Draft {
  const kept = text && { ...text, cells: cellsFingerprint(draft, table) };
  return { ...draft, tableTexts: { ...draft.tableTexts, [table.path]: kept } };
}

function withoutRow(draft: Draft, table: Table, row: number): Draft {
  const { growth, rows, path } = table;
  if (!growth || rows.length <= growth.fewest || !rows[row]) return draft;
  // What was set aside from the rows would come back to the wrong ones.
  const aside = Object.entries(draft.aside).filter(([place]) => !place.startsWith(`${path}[`));
  return withEntries({ ...draft, aside: Object.fromEntries(aside) }, growth.remove(row));
}

function contextOf(draft: Draft): string {
  return `${todayOf(draft)} ${horizonOf(requestOf(draft))}`;
}

function withWholeTable(draft: Draft, table: Table, text: string): Draft {
  const reading = table.read(text, todayOf(draft));
  const pasted = { text, readFor: contextOf(draft) };
  if (!reading.ok) return withTableText(draft, table, { ...pasted, problem: reading.message });
  return withTableText(withEntries(draft, reading.value), table, { ...pasted, readAs: reading.readAs });
}

/** Which rows of a pasted table count depends on the valuation date and the maturity, which may be given later. */
function withPastesReread(catalogue: Catalogue, given: Draft): Draft {
  const { tables, problems } = formOf(catalogue, given);
  if (problems.some(({ path }) => path === "market.date") || !(horizonOf(requestOf(given)) >= 0))
    return given;
  return [...tables.values()].reduce((draft, table) => {
    const { text, readFor = contextOf(draft) } = pastedIn(draft, table) ?? { text: "" };
    return readFor === contextOf(draft) ? draft : withWholeTable(draft, table, text);
  }, given);
}

function withPaste(catalogue: Catalogue, draft: Draft, table: Table, paste: Paste): Draft {
  const filled = filledFrom(catalogue, withWeights(draft), table, paste);
  if (!filled) return withWholeTable(draft, table, paste.text);
  return filled.ok
    ? withTableText(filled.value, table)
    : withTableText(draft, table, { text: paste.text, problem: filled.message });
}

type TableEdit = Extract<
  Edit,
  { type: "type-table" | "paste-cells" | "undo-paste" | "show-cells" | "add-row" | "remove-row" }
>;

function editTable(catalogue: Catalogue, draft: Draft, table: Table, edit: TableEdit): Draft {
  switch (edit.type) {
    case "type-table":
      return { ...withWholeTable(draft, table, edit.text), beforePaste: undefined };
    case "paste-cells": {
      const pasted = withPaste(catalogue, draft, table, { ...edit, today: todayOf(draft) });
      const lists = Object.fromEntries(table.lists.map((list) => [list, valueAt(draft.entries, list)]));
      return { ...pasted, beforePaste: { path: table.path, lists, cells: cellsFingerprint(pasted, table) } };
    }
    case "undo-paste": {
      const lists = undoingPaste(draft, table);
      return lists ? { ...withTableText(withEntries(draft, lists), table), beforePaste: undefined } : draft;
    }
    case "show-cells":
      return withTableText(draft, table);
    case "add-row":
      return withEntries(draft, table.growth?.add() ?? {});
    case "remove-row":
      return withoutRow(draft, table, edit.row);
  }
}

/** A draft, and what bears on editing it. Only one that has a method needs the last two. */
export type Editable = Pick<CalculatorState, "draft" | "offers" | "restrictions"> &
  Partial<Pick<CalculatorState, "home" | "isFitting">>;

function applied(catalogue: Catalogue, state: Editable, edit: Edit): Draft {
  const { inputs } = state.restrictions;
  const isOfMethod = edit.type === "choose-method" || ("path" in edit && isWithin(edit.path, "method"));
  const draft = isOfMethod ? withMethodAdopted(state.draft) : state.draft;
  switch (edit.type) {
    case "type":
      return withText(catalogue, draft, edit.path, edit.text);
    case "set":
      // A curve that one number replaces is set aside.
      return formOf(catalogue, draft).tables.has(edit.path)
        ? withEntries(withChoice(draft, edit.path, edit.value), { [edit.path]: edit.value })
        : withBox(catalogue, draft, edit.path, edit.value);
    case "choose": {
      if (edit.path !== "method.control") return withExclusions(withChoice(draft, edit.path, edit.value));
      const chosen = withControlChoice(draft, String(edit.value));
      const before = requestOf(draft);
      const home = state.home?.job.request ?? before;
      const isSetAside = !takesCoefficient(controlOf(before)) || methodKind(before) !== methodKind(home);
      const authors = isSetAside ? inYears(home) : before;
      return withEntries(chosen, lockedCoefficient(inputs, authors, requestOf(chosen)));
    }
    case "choose-kind":
      return edit.section === "contract"
        ? withMember(catalogue, draft, edit.kind)
        : withKind(catalogue, draft, edit.section, edit.kind);
    case "choose-method": {
      const offer = offerFor(state.offers, edit.kind);
      return offer?.suits ? withMethodKind(catalogue, draft, offer, inputs) : state.draft;
    }
    case "ask-for-greeks":
      return withEntries(draft, { greeks: true });
    case "open-method":
      return withRequest(draft, { ...statedOf(draft), method: edit.method });
    case "open-request":
      return withRequest(draft, edit.request);
    default: {
      const table = formOf(catalogue, draft).tables.get(edit.path);
      // Even text that is refused, and so changes no cell, has no place in a locked table.
      return table && !table.lists.some((list) => isLocked(inputs, list))
        ? editTable(catalogue, draft, table, edit)
        : draft;
    }
  }
}

/** The draft after an edit, and after whatever follows from it. */
export function edited(catalogue: Catalogue, state: Editable, edit: Edit): Draft {
  const before = withReadersDay(state.draft, "today" in edit ? edit.today : undefined);
  const draft = withPastesReread(catalogue, applied(catalogue, { ...state, draft: before }, edit));
  return withPointsForStep(before, withValuationDate(before, draft));
}

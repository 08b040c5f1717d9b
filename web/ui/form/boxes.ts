// The draft's boxes and tables, on screen.

import { html, nothing, type TemplateResult } from "lit";
import { withWeights } from "../../core/draft/basket.js";
import { type Box, dateIn, likelyMeant, numberIn, textIn, typedIn } from "../../core/draft/boxes.js";
import type { Draft } from "../../core/draft/draft.js";
import { pastedIn, undoingPaste, writeCells } from "../../core/draft/tables.js";
import { nameOf, valueAt } from "../../core/request/paths.js";
import { wordingOf } from "../../core/text/labels.js";
import { significant } from "../../core/text/numbers.js";
import { daysPerYear, isDate } from "../../core/typing/read-date.js";
import { type NumberField, renderNumberBox } from "../fields/number-box.js";
import "../fields/rows-editor.js";
import { counted } from "../../core/text/grammar.js";
import type { Sheet } from "../fields/rows-editor.js";
import { stopsFor } from "../fields/slider-stops.js";
import type { Editing } from "./editing.js";

export function numberField(editing: Editing, draft: Draft, box: Box): NumberField {
  const { path, label, unit, empty } = box;
  const text = textIn(draft, box);
  return {
    label,
    unit,
    empty,
    text,
    isDate: box.takesDates && (path === "market.date" || isDate(text.trim())),
    value: numberIn(draft, box),
    locked: editing.isLocked(path),
    problem: editing.takeProblem(path),
    readAs: typedIn(draft, box)?.readAs,
    meant: likelyMeant(draft, box),
    type: (typed) => editing.act({ type: "type", path, text: typed, today: new Date() }),
    set: (value) => editing.act({ type: "set", path, value }),
  };
}

function daysTo(draft: Draft, box: Box): string | undefined {
  const years = dateIn(draft, box) ? numberIn(draft, box) : undefined;
  if (years === undefined || Number.isNaN(years)) return undefined;
  const days = Math.round(years * daysPerYear);
  return `${counted(String(days), "day")}, or ${counted(significant(years, 4), "year")}`;
}

/** The box at a path, if the form has one there. */
export function renderBox(editing: Editing, path: string, label?: string): TemplateResult | typeof nothing {
  const { form, request, state } = editing;
  const box = form.boxes.get(path);
  if (!box) return nothing;
  const kind = String(valueAt(request, `${path.split(".", 1)}.kind`));
  const { rare, note } = wordingOf(request, path);
  const stops = rare ? undefined : stopsFor(kind, nameOf(path));
  const isCurve = form.fields.some((own) => own.path === path && own.type === "curve");
  const pasteCurve = (text: string) => {
    editing.act({ type: "choose", path, value: [{ time: 1, value: numberIn(state.draft, box) ?? 0 }] });
    editing.act({ type: "paste-cells", path, row: 0, column: 0, text, today: new Date() });
  };
  const field = {
    ...numberField(editing, state.draft, box),
    label: label ?? box.label,
    stops,
    note: note?.(request) ?? daysTo(state.draft, box),
    pasteTable: isCurve ? pasteCurve : undefined,
  };
  return html`<div class="field">${renderNumberBox(field)}</div>`;
}

/** The table at a path, if the form has one there. */
export function renderTable(editing: Editing, path: string): TemplateResult | typeof nothing {
  const { form, state, act } = editing;
  const table = form.tables.get(path);
  if (!table) return nothing;
  const { title, columns, symmetric, growth, lists, note } = table;
  const draft = withWeights(state.draft);
  const pasted = pastedIn(state.draft, table);
  const rows = table.rows.map((boxes) => boxes.map((box) => box && numberField(editing, draft, box)));
  const sheet: Sheet = {
    title,
    columns,
    rows,
    symmetric,
    text: () => pasted?.text ?? writeCells(draft, table),
    isRefused: pasted?.problem !== undefined,
    problem: editing.takeProblem(...lists.filter((list) => list === path || !form.tables.has(list))),
    notes: [pasted?.readAs && `Read as ${pasted.readAs}.`, note].flatMap((words) => words ?? []),
    locked: lists.some(editing.isLocked),
    growth: growth && {
      ...growth,
      add: () => act({ type: "add-row", path }),
      remove: (row) => act({ type: "remove-row", path, row }),
    },
    type: (text) => act({ type: "type-table", path, text, today: new Date() }),
    paste: (text, row, column) => act({ type: "paste-cells", path, row, column, text, today: new Date() }),
    undoPaste: undoingPaste(state.draft, table) && (() => act({ type: "undo-paste", path })),
    showCells: () => act({ type: "show-cells", path }),
  };
  return html`<variate-rows .sheet=${sheet}></variate-rows>`;
}

// The boxes in which numbers are typed, whether they stand alone or are a table's cells.

import type { Request } from "../../../wasm/library/index.js";
import { countsBack, valuationDay } from "../request/dates.js";
import type { Field } from "../request/fields.js";
import { isWithin, valueAt } from "../request/paths.js";
import { wordingOf } from "../text/labels.js";
import { significant } from "../text/numbers.js";
import { isDate, isIsoDate, writeDay } from "../typing/read-date.js";
import type { Unit } from "../typing/read-number.js";
import { writeNumber } from "../typing/write-number.js";
import { type Draft, meaningOf, requestOf, Typed } from "./draft.js";

export interface Box {
  path: string;
  label: string;
  unit: Unit;
  required: boolean;
  minimum?: number;
  maximum?: number;
  /** What an empty box means, as a number or in words. */
  empty?: number | string;
  /** The cell across a matrix's diagonal, which changes with this one. */
  mirror?: string;
  /** Whether a date may stand in place of its time. The valuation date takes nothing else. */
  takesDates?: boolean;
}

export function boxOf(request: Request, field: Field): Box {
  const { path, type, minimum, maximum } = field;
  const { label, unit = type === "integer" ? "count" : "plain", empty } = wordingOf(request, path);
  // An empty coefficient would mean the default, which is another choice in its menu.
  const required = field.required || type === "coefficient";
  return {
    path,
    label,
    unit,
    required,
    takesDates: (field.isTime && !field.listable) || path === "market.date",
    minimum,
    maximum,
    empty: typeof field.default === "number" ? field.default : empty,
  };
}

export function typedInto({ unit, takesDates }: Box, text: string): Typed {
  return new Typed(text, unit, takesDates);
}

/** A date counts as its time in years. */
export function numberIn(draft: Draft, box: Box): number | undefined {
  const value = dateIn(draft, box)
    ? valueAt(requestOf(draft), box.path)
    : meaningOf(valueAt(draft.entries, box.path));
  return typeof value === "number" ? value : undefined;
}

export function dateIn({ entries }: Draft, { path }: Box): string | undefined {
  return [meaningOf(valueAt(entries, path))].find(isIsoDate);
}

export function typedIn({ entries }: Draft, { path }: Box): Typed | undefined {
  const entry = valueAt(entries, path);
  return entry instanceof Typed ? entry : undefined;
}

export function textIn(draft: Draft, box: Box): string {
  return typedIn(draft, box)?.text ?? dateIn(draft, box) ?? writeNumber(numberIn(draft, box), box.unit);
}

function written(value: number, unit: Unit): string {
  if (unit === "percent") return `${significant(100 * value)}%`;
  if (unit === "count") return value.toLocaleString("en-US");
  return significant(value) + (unit === "time" ? " years" : "");
}

function problemWithValuationDate(draft: Draft, box: Box): string | undefined {
  if (dateIn(draft, box)) return undefined;
  const typed = typedIn(draft, box);
  if (typed?.value === undefined)
    return box.required ? `${box.label} is required, since a time is given as a date.` : undefined;
  return (isDate(typed.text.trim()) && typed.problem) || "Type a date, such as 2027-03-15 or 15 Mar 2027.";
}

/** A missing valuation date is that box's fault, not this one's. */
function problemWithDate(draft: Draft, box: Box): string | undefined {
  if (!((numberIn(draft, box) ?? 0) < (box.minimum ?? -Infinity))) return undefined;
  const side = countsBack(box.path) ? "after" : "before";
  const advice = box.path.includes("[") ? " Remove its row." : "";
  return `That is ${side} the valuation date, ${writeDay(valuationDay(requestOf(draft)))}.${advice}`;
}

/** What is wrong with a box by itself. The engine judges how the boxes fit together. */
export function problemIn(draft: Draft, box: Box): string | undefined {
  const { label, unit, required, minimum = -Infinity, maximum = Infinity } = box;
  if (box.path === "market.date") return problemWithValuationDate(draft, box);
  if (dateIn(draft, box)) return problemWithDate(draft, box);
  const value = numberIn(draft, box);
  if (value === undefined) return required ? `${label} is required.` : undefined;
  if (Number.isNaN(value)) return typedIn(draft, box)?.problem ?? `${label} is required.`;
  if (value > maximum) return `${label} must be at most ${written(maximum, unit)}.`;
  if (value >= minimum) return undefined;
  if (minimum === 0) return `${label} cannot be negative.`;
  // The catalogue says "positive" with a tiny minimum.
  if (value <= 0 && minimum > 0 && minimum < 1e-3) return `${label} must be above 0.`;
  return `${label} must be at least ${written(minimum, unit)}.`;
}

/** The value that was probably meant, where a percentage looks a hundred times too small or too large. */
export function likelyMeant(draft: Draft, box: Box): number | undefined {
  const size = Math.abs(numberIn(draft, box) ?? 0);
  const typed = typedIn(draft, box);
  const hasOwnUnit = typed && /[%a-df-z]/i.test(typed.text);
  if (box.unit !== "percent" || hasOwnUnit || !(size > 0)) return undefined;
  const scaled = (factor: number) => Number(((numberIn(draft, box) ?? 0) * factor).toPrecision(12));
  const isVolatility = isWithin(box.path, "model");
  if (isVolatility && size < 0.01) return scaled(100);
  // Rates as low as 0.25% are real, and so is any rate that was not typed.
  if (!isVolatility && typed && size <= 0.002) return scaled(100);
  // A request takes decimals, so one written by hand may hold 40 for 40%.
  return !typed && size >= (isVolatility ? 5 : 1) ? scaled(0.01) : undefined;
}

// A job's inputs in words, exactly as they are priced, so that a student can work it by hand.

import type { Catalogue, Request } from "../../../wasm/library/index.js";
import { isExcluded } from "../draft/exclusions.js";
import { allFieldsOf, controlOf, type Field, methodKind } from "../request/fields.js";
import { spotOf } from "../request/kinds.js";
import { isObject, isWithin, nameOf, valueAt } from "../request/paths.js";
import { counted } from "../text/grammar.js";
import { choiceLabel, inSentence, wordingOf } from "../text/labels.js";
import { significant } from "../text/numbers.js";
import type { Unit } from "../typing/read-number.js";

export interface Given {
  path: string;
  label: string;
  text: string;
}

/** One number of a job, which a question may draw. */
export interface Numeric extends Given {
  value: number;
  unit: Unit;
}

function exactly(amount: number, period: string): string {
  return counted(significant(amount, 12), period);
}

function writeTime(years: number): string {
  const whole = (perYear: number) => Math.abs(years * perYear - Math.round(years * perYear)) < 1e-9;
  if (whole(1)) return exactly(years, "year");
  if (whole(12) && years < 2) return exactly(Math.round(12 * years), "month");
  if (Number(years.toFixed(6)) === years) return exactly(years, "year");
  if (whole(12)) return exactly(Math.round(12 * years), "month");
  return whole(365) ? exactly(Math.round(365 * years), "day") : exactly(years, "year");
}

function writeExactly(value: number, unit: Unit): string {
  if (unit === "time") return writeTime(value);
  return unit === "percent" ? `${significant(100 * value, 12)}%` : significant(value, 12);
}

function numbersAt(request: Request, field: Field, path: string, value: unknown): Numeric[] {
  if (Array.isArray(value))
    return value.flatMap((inner, index) => numbersAt(request, field, `${path}[${index}]`, inner));
  if (isObject(value))
    return Object.entries(value).flatMap(([name, inner]) =>
      numbersAt(request, field, `${path}.${name}`, inner),
    );
  if (typeof value !== "number") return [];
  // A curve's values are in the curve's own unit.
  const own = wordingOf(request, path.replace(/\.value$/, ""));
  const rows = [...path.matchAll(/\[(\d+)\]/g)].map(([, row]) => Number(row) + 1);
  const usual = field.isTime && rows.length > 0 ? "time" : field.type === "integer" ? "count" : "plain";
  const { unit = usual } = own;
  const outer = wordingOf(request, field.path).label;
  const place = `${outer} ${rows.join(", ")}`;
  const label =
    rows.length === 0 ? own.label : own.label === outer ? place : `${place}, ${inSentence(own.label)}`;
  return [{ path, label, text: writeExactly(value, unit), value, unit }];
}

/** Whether a field bears on the price even when it is left out. */
function counts(request: Request, { path, name }: Field): boolean {
  const at = (other: string) => valueAt(request, other);
  if (isExcluded(request, path)) return false;
  if (name === "dividendModel") return JSON.stringify(at("market.dividends") ?? []).includes("amount");
  if (name === "cash") return at("contract.pays") !== "asset";
  if (name === "includeSpot") return at("contract.fixings") !== "continuous";
  if (name === "observeToday") return at("contract.observations") !== undefined;
  if (name === "minSpot" || name === "maxSpot") return at("method.grid") === "price";
  if (name === "hedgeDates") return controlOf(request) === "static-hedge";
  if (name === "terms") return controlOf(request) === "merton";
  if (name === "fitFrom" || name === "fitTo") return at("method.coefficient") === "optimal";
  return !["greekEstimator", "formula", "date"].includes(name);
}

function settingOf(request: Request, field: Field): unknown {
  const given = valueAt(request, field.path);
  if (given !== undefined || !counts(request, field)) return given;
  if (field.name === "maxSpot")
    return 4 * Math.max(spotOf(request), Number(valueAt(request, "contract.strike")) || 0);
  return wordingOf(request, field.path).usual?.(request) ?? field.default;
}

export function numbersOf(catalogue: Catalogue, request: Request): Numeric[] {
  return allFieldsOf(catalogue, request).flatMap((field) =>
    numbersAt(request, field, field.path, settingOf(request, field)),
  );
}

function inWords(request: Request, field: Field, path: string, value: unknown): string {
  const inner = (key: string, part: unknown) => inWords(request, field, path + key, part);
  if (typeof value === "number") return numbersAt(request, field, path, value)[0]?.text ?? "";
  if (Array.isArray(value)) {
    const parts = value.map((part, index) => inner(`[${index}]`, part));
    return parts.join(value.some((part) => typeof part === "object") ? "; " : ", ");
  }
  if (!isObject(value)) {
    if (field.type === "text") return String(value);
    return inSentence(choiceLabel(String(value), nameOf(path)));
  }
  if (path.endsWith("]") && "time" in value) {
    const [name = "", amount] = Object.entries(value).find(([key]) => key !== "time") ?? [];
    const share = name === "fraction" ? " of the price" : "";
    return `${inner(`.${name}`, amount)}${share} at ${inner(".time", value.time)}`;
  }
  const labelOf = (name: string) => inSentence(wordingOf(request, `${path}.${name}`).label);
  return Object.entries(value)
    .map(([name, part]) => `${labelOf(name)} ${inner(`.${name}`, part)}`)
    .join(", ");
}

/** What goes without saying. */
function isSilent({ path, name }: Field, value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isWithin(path, "method"))
    return value === "none" || value === "best" || (value === false && name !== "textbook");
  return name === "date" || value === "stock";
}

/** Every input that bears on the price, by section. */
export function givensOf(catalogue: Catalogue, request: Request): Given[] {
  return allFieldsOf(catalogue, request).flatMap((field) => {
    const { path, name } = field;
    const { label, empty } = wordingOf(request, path);
    const value = settingOf(request, field);
    if (value === undefined)
      return empty && empty !== "none" && isWithin(path, "contract") ? { path, label, text: empty } : [];
    if (isSilent(field, value) || (isWithin(path, "method") && methodKind(request) === "auto")) return [];
    const text = inWords(request, field, path, value);
    return {
      path,
      label,
      text: name === "exercise" && Array.isArray(value) ? `at ${text} and maturity` : text,
    };
  });
}

// A cell as the value of one field of a request. The engine checks its range.

import type { FieldDescription } from "../../../wasm/library/catalogue.js";
import { type DecimalMark, readCell } from "../files/cells.js";
import {
  type dateOrderOf,
  dayOfSerial,
  isDate,
  isoOfDay,
  isPartOfDate,
  mayBeDayOfYear,
  readDate,
} from "../typing/read-date.js";
import type { Reading } from "../typing/reading.js";
import { matchChoice } from "./description.js";
import { entryOf } from "./fields.js";
import type { Meaning } from "./headings.js";

/** How a column writes its values. */
export interface Notation extends Pick<Meaning, "scale" | "period"> {
  mark: DecimalMark;
  dateOrder?: ReturnType<typeof dateOrderOf>;
}

/** Ends the reading of a cell or a row. It is no Error, since a table may have a million and needs no traces. */
export class Fault {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export function fail(message: string): never {
  throw new Fault(message);
}

const accept = <Value>(reading: Reading<Value>) => (reading.ok ? reading.value : fail(reading.message));

export const isBare = (text: string) => /^[-+]?[\d.,]+$/.test(text);

/** A cell that says that its field does not apply. */
export const saysNothing = (cell: string) => /^(0+([.,]0*)?%?|no|false)$/i.test(cell);

const amountsOfMoney =
  /^(strike|spot|level|lower|upper|rebate|cash|extreme|face|trigger|amount|average|paid)$/;

export function readAmount(text: string, name: string, { mark, scale }: Notation): number {
  if (scale === "cents") fail("Give amounts in the unit of the spot, not in cents or pence.");
  const suffix = (scale === "%" || scale === "bp") && /\d\)?$/.test(text) ? scale : "";
  if ((suffix || /%|bp|cent|pct/i.test(text)) && amountsOfMoney.test(name)) {
    fail("Give an amount of money, not a percentage.");
  }
  return accept(readCell(suffix ? text.replace(/\)?$/, `${suffix}$&`) : text, mark));
}

function readDay(text: string, { dateOrder, mark }: Notation): string | undefined {
  if (isDate(text)) {
    const day = readDate(text, dateOrder);
    return day.ok
      ? isoOfDay(day.value)
      : fail(day.message.replace("Which is it?", "Write it as 2027-03-15."));
  }
  const serial = /^\d{5}\b/.test(text) ? readCell(text, mark) : undefined;
  const day = serial?.ok ? dayOfSerial(serial.value) : undefined;
  return day === undefined ? undefined : isoOfDay(day);
}

function readTime(text: string, notation: Notation): number | string {
  const { mark, period } = notation;
  // Most times are short decimals, which no date resembles.
  const mayBeDate = !/^\d{1,3}(\.\d+)?$/.test(text);
  const date = mayBeDate ? readDay(text, notation) : undefined;
  if (date) return date;
  if (mayBeDate && (isPartOfDate(text) || mayBeDayOfYear(text))) {
    fail("That looks like part of a date. Write it in full, as 2027-03-15.");
  }
  return accept(readCell(period && /\d$/.test(text) ? text + period : text, mark, "time"));
}

function readSwitch(text: string): boolean | undefined {
  return /^(true|t|yes|y|1)$/i.test(text) ? true : /^(false|f|no|n|0)$/i.test(text) ? false : undefined;
}

/** Semicolons, bars or spaces part a list's entries. So do commas, where they are not decimal marks. */
export function entriesOf(text: string, mark: DecimalMark): string[] {
  const closed = text.replace(/\s*([:=])\s*/g, ":").replace(/\s+(?=%)/g, "");
  const separator = /[;|]/.test(text) ? /[;|]/ : mark === "." ? /[,\s]+/ : /,?\s+/;
  return isDate(text) ? [text] : closed.split(separator).flatMap((entry) => entry.trim() || []);
}

/** An object's fields in order, with colons between: a curve's `0.5:4%`, or an option's `call:100:2`. */
function readObject(text: string, { name, fields = [] }: FieldDescription, notation: Notation): object {
  const parts = text.split(/\s*:\s*/);
  const unwanted = name !== "dividends" ? "" : text.endsWith("%") ? "amount" : "fraction";
  const wanted = fields.filter(
    (field) => field.name !== unwanted && (name !== "past" || field.name !== "time"),
  );
  if (parts.length > wanted.length || parts.length < (name === "assets" ? 1 : wanted.length)) {
    const yieldAdvice = name === "dividends" ? " For a dividend yield, head the column Yield." : "";
    fail(
      `Write each as ${wanted.map((field) => field.name).join(":")}, with spaces between them.${yieldAdvice}`,
    );
  }
  return Object.fromEntries(
    wanted
      .slice(0, parts.length)
      .map((field, at) => [field.name, readValue(parts[at] ?? "", field, notation)]),
  );
}

function readList(text: string, field: FieldDescription, notation: Notation): unknown[] {
  const entry = entryOf(field) ?? field;
  const entries = field.type === "matrix" ? text.split(/[;|]/) : entriesOf(text, notation.mark);
  return entries.map((part) => readValue(part.trim(), entry, notation));
}

export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return fail("That is not valid JSON.");
  }
}

/** Throws a `Fault` if the cell cannot be this field's value. */
export function readValue(text: string, field: FieldDescription, notation: Notation): unknown {
  const { name, type, choices = [], words } = field;
  if (name === "date") return readDay(text, notation) ?? fail("Write a date, as 2026-12-22.");
  if (type === "text") return text;
  if (text[0] === "[" || text[0] === "{") return readJson(text);
  const word = words && matchChoice(words, text);
  if (word) return word;
  switch (type) {
    case "number":
      return field.isTime ? readTime(text, notation) : readAmount(text, name, notation);
    case "integer": {
      const isCount = /^(\d+(\.0*|k|e\+?\d+)?|[1-9]\d{0,2}([,.]\d{3})+)$/i.test(text);
      if (field.listable && !isCount) return readList(text, field, notation);
      return accept(readCell(text, notation.mark, "count"));
    }
    case "boolean":
      return readSwitch(text) ?? fail("Write true or false.");
    case "coefficient":
      return matchChoice(["optimal"], text) ?? readAmount(text, name, notation);
    case "curve":
      return /[:=]/.test(text) ? readList(text, field, notation) : readAmount(text, name, notation);
    case "choice": {
      const choice = matchChoice(choices, text);
      if (!choice && field.listable && /[;|,\s]/.test(text)) return readList(text, field, notation);
      return choice ?? fail(`Write one of ${choices.join(", ")}.`);
    }
    case "exercise":
      if (!/\d/.test(text)) fail("Write european or american, or list the times of a Bermudan's exercise.");
      // A lone 0 or 1 is more likely a flag than a Bermudan's only date.
      if (/^[0-2]$/.test(text))
        fail("Write european or american. For one Bermudan time, give its unit, as in 1y.");
      return readList(text, field, notation);
    case "object":
      return readObject(text, field, notation);
    default:
      return readList(text, field, notation);
  }
}

/** The answer under a heading such as "American", which asks a question. */
export function exerciseOfSwitch(text: string): string | undefined {
  const isAmerican = readSwitch(text);
  return isAmerican === undefined ? undefined : isAmerican ? "american" : "european";
}

// The options that supply what a file lacks, and win over what it has.

import type { Time } from "../wasm/library/request.js";
import { refuseFile } from "../web/core/files/limits.js";
import { quote } from "../web/core/typing/paste.js";
import { dayOf, isDate, isoOfDay, readDates } from "../web/core/typing/read-date.js";
import { readNumber } from "../web/core/typing/read-number.js";
import { type Reading, refuse } from "../web/core/typing/reading.js";
import type { Invocation, Option } from "./command.js";
import { note } from "./output.js";

export interface Given {
  /** As 2026-12-22. */
  date?: string;
  spot?: number;
  rate?: number;
  expiry?: Time;
  exercise?: "european" | "american";
  dateOrder?: "day-first" | "month-first";
}

export const givenOptions: Record<string, Option> = {
  date: { value: "DATE", help: 'The valuation date, as 2026-12-22, or "today".' },
  spot: { value: "PRICE", help: "The price of the underlying." },
  rate: { value: "RATE", help: "The continuously compounded rate, as 0.05 or 5%." },
  expiry: { value: "DATE", help: "The expiry, as 2027-03-19, or the time to it, as 0.25 or 90d." },
  exercise: { value: "STYLE", help: "european or american." },
  dates: { value: "ORDER", help: "day-first or month-first, where the file does not show which." },
};

function readDate(text: string): Reading<string> {
  if (text.toLowerCase() === "today") return { ok: true, value: isoOfDay(dayOf(new Date())) };
  const [day] = isDate(text) ? readDates([text]) : [];
  return day?.ok ? { ok: true, value: isoOfDay(day.value) } : refuse("Give a real date, as 2026-12-22.");
}

function readPositive(text: string, unit: "plain" | "time"): Reading<number> {
  const reading = readNumber(text, unit);
  return reading.ok && reading.value <= 0 ? refuse("It must be above 0.") : reading;
}

/** The one word that begins with this text. */
export function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Reading<Word> {
  return (text) => {
    const [value, another] = words.filter((word) => word.startsWith(text.toLowerCase()));
    return value && !another ? { ok: true, value } : refuse(`Give one of ${words.join(", ")}.`);
  };
}

/** An option's value, if it was given. One that cannot be read ends the command. */
export function readOption<Value>(
  options: Invocation["options"],
  name: string,
  read: (text: string) => Reading<Value>,
): Value | undefined {
  const text = options[name];
  if (typeof text !== "string") return undefined;
  const reading = read(text.trim());
  return reading.ok ? reading.value : refuseFile(`--${name} ${quote(text)}: ${reading.message}`);
}

/** A rate or a volatility. As in a request, a bare number is a decimal. */
export function readProportion(
  options: Invocation["options"],
  name: string,
  usualMost = 1,
): number | undefined {
  const value = readOption(options, name, (text) => readNumber(text, "plain"));
  if (value !== undefined && Math.abs(value) >= usualMost && !String(options[name]).includes("%")) {
    note(`--${name} ${value} means ${100 * value}%. For ${value}%, give --${name} ${value}%.`);
  }
  return value;
}

export function readGiven(options: Invocation["options"]): Given {
  const given: Given = {
    date: readOption(options, "date", readDate),
    spot: readOption(options, "spot", (text) => readPositive(text, "plain")),
    rate: readProportion(options, "rate"),
    expiry: readOption<Time>(options, "expiry", (text) =>
      isDate(text) ? readDate(text) : readPositive(text, "time"),
    ),
    exercise: readOption(options, "exercise", oneOf(["european", "american"])),
    dateOrder: readOption(options, "dates", oneOf(["day-first", "month-first"])),
  };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

import type { Request, Warning } from "../../../wasm/library/index.js";
import { nameOf } from "../request/paths.js";
import { capitalised } from "./grammar.js";
import { choiceLabel, inSentence, wordingOf } from "./labels.js";
import { count, percent, significant } from "./numbers.js";

const fieldPath = /\b(?:contract|market|model|method)(?:\.[a-zA-Z]\w*|\[\d+\])+/g;
const quotedChoice = /"([a-z][a-z-]*)"/g;
const numeral = /(^|[^\w.])(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/g;

/** As a program prints them: 1.1e+02, or 433212996. */
const unwieldy = /(^|[^\w.,])(-?(?:\d+(?:\.\d+)?e[+-]?\d+|\d{5,}))(?![\w%]|\.\d)/g;

function readable(text: string): string {
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  const isLongWhole = Number.isInteger(value) && Math.abs(value) >= 1e4 && Math.abs(value) < 1e12;
  return isLongWhole ? count(value) : significant(value, 6);
}

/** A curve's values are in the curve's own unit. */
function wordingAt(request: Request, path: string) {
  return wordingOf(request, path.replace(/\.value$/, ""));
}

function spoken(request: Request, path: string): string {
  if (nameOf(path) === "kind") return `the ${path.split(".")[0]}`;
  const row = /\[(\d+)\]/.exec(path)?.[1];
  return inSentence(wordingAt(request, path).label) + (row === undefined ? "" : ` in row ${Number(row) + 1}`);
}

/** The engine's message in the form's own words: labels for paths and choices, and percentages where those are typed. */
export function inPageWords(
  request: Request,
  { field, message, code }: Omit<Warning, "code"> & { code?: string },
): string {
  const { label, unit } = wordingAt(request, field);
  if (unit === "percent" && code === "percentage")
    return `${label} is unusually large. Check that it is what you meant.`;
  const givesRange = unit === "percent" && /^\S+ must be (a number|at least)/.test(message);
  const scaled = givesRange
    ? message.replace(/ must be .*/, (range) =>
        range.replace(numeral, (_, before, number) => before + percent(Number(number), 6)),
      )
    : message;
  // A message about a formula quotes the reader's own words.
  const named =
    nameOf(field) === "payoff"
      ? scaled
      : scaled
          .replace(unwieldy, (_, before, number) => before + readable(number))
          .replace(quotedChoice, (_, choice) => `“${choiceLabel(choice)}”`);
  const text = named.replace(fieldPath, (path) => spoken(request, path));
  return capitalised(text);
}

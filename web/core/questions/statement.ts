// All that a student reads before answering. None of it gives the answer away.

import type { Request } from "../../../wasm/library/index.js";
import { clamp } from "../math/arithmetic.js";
import { controlOf, kindOf, methodKind, type Section, sections } from "../request/fields.js";
import { withControl } from "../request/methods.js";
import { isWithin, nameOf, valueAt } from "../request/paths.js";
import { counted } from "../text/grammar.js";
import { unitOf } from "../text/greeks.js";
import { choiceLabel } from "../text/labels.js";
import { fixed, percent, price, significant } from "../text/numbers.js";
import { type Given, givensOf, numbersOf } from "./givens.js";
import { quoteDecimals } from "./measure.js";
import type { Posed } from "./pose.js";
import type { Ask } from "./question.js";
import { marginOf, toleranceOf } from "./tolerance.js";

export interface Statement {
  /** The prompt's own text, and the inputs that it names. */
  prompt: (string | Given)[];
  /** The names in braces that stand for no input. They stay as they were written. */
  unknown: string[];
  /** The inputs that the prompt does not name. */
  rows: { title: string; kind?: string; givens: Given[] }[];
  task: string;
  /** How near the answer must be, and the conventions. */
  terms: string;
  /** What follows the answer's box. */
  unit: string;
}

const squeezed = (name: string) => name.toLowerCase().replace(/\s/g, "");

/** A path, its last word, or its label. A short name that two inputs share stands for neither. */
function named(inputs: readonly Given[], name: string): Given | undefined {
  const namings = [({ path }: Given) => path, ({ path }: Given) => nameOf(path), ({ label }: Given) => label];
  return namings
    .map((naming) => inputs.filter((input) => squeezed(naming(input)) === squeezed(name)))
    .find((found) => found.length === 1)?.[0];
}

function shownInputs({ question: { ask }, catalogue, request, quote }: Posed) {
  const isPlain = ask.kind === "node" || (ask.kind === "price" && ask.plain);
  const job = isPlain && controlOf(request) !== "none" ? withControl(request, undefined) : request;
  const isShown = ({ path }: Given) => quote === undefined || path !== "model.volatility";
  const market = { path: "market.price", label: "Option price", text: fixed(quote ?? 0, quoteDecimals(ask)) };
  const listed = [...givensOf(catalogue, job).filter(isShown), ...(quote === undefined ? [] : [market])];
  const isCell = (number: Given) => isShown(number) && !listed.some(({ path }) => path === number.path);
  return { listed, all: [...listed, ...numbersOf(catalogue, job).filter(isCell)] };
}

/** The shortest name by which a prompt can call each input. */
export function namesOf(posed: Posed): string[] {
  const { listed, all } = shownInputs(posed);
  return listed.map((input) => (named(all, nameOf(input.path)) === input ? nameOf(input.path) : input.path));
}

function rowOf(request: Request, section: Section, unnamed: readonly Given[]): Statement["rows"] {
  const title = choiceLabel(section);
  const givens = unnamed.filter(({ path }) => isWithin(path, section));
  const kind = kindOf(request, section);
  if (kind === "auto") return [];
  if (section === "market") {
    const paysNothing = ({ path, text }: Given) => path === "market.yield" && text === "0%";
    const isShare = valueAt(request, "market.underlying") !== "currency";
    const others = givens.filter((given) => !(isShare && paysNothing(given)));
    const hasNone = others.length < givens.length && !valueAt(request, "market.dividends[0]");
    const shown = hasNone ? [...others, { path: "market.yield", label: "No dividends", text: "" }] : others;
    return shown.length > 0 ? [{ title, givens: shown }] : [];
  }
  if (section !== "contract") return [{ title, kind: choiceLabel(kind), givens }];
  const exercise = valueAt(request, "contract.exercise") ?? "european";
  const style = Array.isArray(exercise) ? "Bermudan" : choiceLabel(String(exercise));
  const name = [kind === "vanilla" ? style : choiceLabel(kind), valueAt(request, "contract.right")];
  const isInName = ({ path }: Given) =>
    path === "contract.right" ||
    (path === "contract.exercise" && kind === "vanilla" && !Array.isArray(exercise));
  return [
    { title, kind: name.filter(Boolean).join(" "), givens: givens.filter((given) => !isInName(given)) },
  ];
}

function nodeInWords({ request, node }: Posed, { step, index }: Ask & { kind: "node" }): string {
  if (methodKind(request) !== "tree")
    return `on the grid ${counted(step, "step")} of time from today, where the price is ${significant(node?.price ?? 0, 6)}`;
  if (step === 0) return "at the tree's first node";
  if (node?.branches === 2)
    return `at the node reached after ${counted(step, "step")}, ${index} up and ${step - index} down`;
  return `at the node ${counted(step, "step")} from today that is ${index === 0 ? "the lowest" : `${index} above the lowest`}`;
}

function unitOfAnswer({ question: { ask }, request }: Posed): string {
  return ask.kind === "greek" ? unitOf(ask.greek, ask.units ?? "textbook", request.model).unit : "";
}

function taskOf(posed: Posed): string {
  const { question, request } = posed;
  const { ask } = question;
  const hasControl = controlOf(request) !== "none";
  const isExact =
    ["auto", "analytic"].includes(methodKind(request)) &&
    (valueAt(request, "method.formula") ?? "exact") === "exact";
  const by = isExact ? "" : " by this method";
  const how = hasControl ? `${by}, with its control` : by;
  switch (ask.kind) {
    case "price":
      return `Find the price${ask.plain && hasControl ? `${by}, with no control` : how}.`;
    case "greek": {
      const unit = unitOfAnswer(posed).replace("per day", "per calendar day");
      return `Find ${ask.greek}${unit && `, ${unit}${how && ","}`}${how}.`;
    }
    case "node":
      return `Find the option's value ${nodeInWords(posed, ask)}.`;
    case "implied-volatility":
      return `Find the volatility that the option's price implies${how}.`;
  }
}

function termsOf({ question }: Posed, hasDays: boolean): string {
  const tolerance = toleranceOf(question);
  const isVolatility = question.ask.kind === "implied-volatility";
  const absolute = (size: number) =>
    isVolatility
      ? `${significant(100 * size, 6)} percentage point${size === 0.01 ? "" : "s"}`
      : significant(size, 6);
  const within =
    "absolute" in tolerance ? absolute(tolerance.absolute) : `${percent(tolerance.relative)} of its size`;
  const year = hasDays ? " A year has 365 days." : "";
  return `Give the answer to within ${within}. Rates are yearly and continuously compounded.${year}`;
}

export function statementOf(posed: Posed): Statement {
  const { listed, all } = shownInputs(posed);
  const parts = (posed.question.prompt ?? "").trim().split(/(\{[^{}]*\})/);
  const prompt = parts.map((part, index) => (index % 2 === 1 && named(all, part.slice(1, -1))) || part);
  const unnamed = listed.filter((input) => !prompt.includes(input));
  const unit = unitOfAnswer(posed);
  return {
    prompt,
    unknown: parts.filter((part, index) => index % 2 === 1 && prompt[index] === part),
    rows: sections.flatMap((section) => rowOf(posed.request, section, unnamed)),
    task: taskOf(posed),
    terms: termsOf(
      posed,
      [unit, ...listed.map(({ text }) => text)].some((text) => /\bdays?\b/.test(text)),
    ),
    unit,
  };
}

/** The answer, or a slip's value, with enough digits to be marked right. */
export function writeAnswer(posed: Posed, value = posed.answer): string {
  const { question, answer } = posed;
  const needed = Math.ceil(Math.log10(Math.abs(answer) / marginOf(question, answer))) + 1;
  const digits = clamp(needed, 4, 12);
  if (question.ask.kind === "implied-volatility") return percent(value, digits);
  if (question.ask.kind !== "greek" && digits === 4) return price(value);
  return [significant(value, Math.max(digits, 5)), unitOfAnswer(posed)].filter(Boolean).join(" ");
}

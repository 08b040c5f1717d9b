// What was understood of the chain, each part of it correctable, and what is still to ask.

import { html, nothing, type TemplateResult } from "lit";
import type { Answers, ExerciseStyle, Fact, Question, Smile } from "../../core/chain/types.js";
import { writeIso } from "../../core/chain/words.js";
import {
  type MarketAction,
  readCorrection,
  type TypedName,
  typedNames,
  unitOfTyped,
} from "../../core/market/state.js";
import { tidy } from "../../core/request/kinds.js";
import { capitalised } from "../../core/text/grammar.js";
import { choiceLabel } from "../../core/text/labels.js";
import { count, significant } from "../../core/text/numbers.js";
import { writeNumber } from "../../core/typing/write-number.js";
import { type NumberBox, type NumberField, renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import type { Scene } from "./scene.js";

export const typedLabels: Record<TypedName, string> = {
  date: "Quote date",
  expiry: "Expiry",
  spot: "Spot",
  rate: "Rate",
  yield: "Yield",
};

function sourceOf(fact: Fact<unknown> | undefined): string | undefined {
  if (!fact || fact.origin === "given") return undefined;
  const { origin, source } = fact;
  return capitalised(
    origin === "stated" ? source : `${origin}${source.startsWith("from") ? "" : ","} ${source}`,
  );
}

function factOf({ analysis }: Scene, name: TypedName): Fact<string | number> | undefined {
  if (name !== "expiry") return analysis[name];
  const { expiries } = analysis;
  const [only, other] = expiries?.value ?? [];
  return expiries && only && !other ? { ...expiries, value: only } : undefined;
}

export const origins: Record<Smile["forwardFrom"] | Smile["rateFrom"], string> = {
  parity: "put-call parity",
  file: "the file",
  given: "you",
  spot: "the spot",
  assumed: "an assumption",
  "other-expiries": "other expiries",
};

/** What stands for an empty box, and where that came from. */
function usualOf(scene: Scene, name: TypedName): { empty?: string | number; source?: string } {
  const { smiles, questions } = scene.analysis;
  const [first] = smiles;
  // The file's own rate serves only where parity gives none, so it is the expiries that say what was used.
  if (name === "rate" && first && first.rateFrom !== "given") {
    const sources = Object.values(origins).filter((origin) =>
      smiles.some(({ rateFrom }) => origins[rateFrom] === origin),
    );
    const isAssumed = smiles.every(({ rateFrom }) => rateFrom === "assumed");
    const isFlat = smiles.every(({ rate }) => rate === first.rate);
    return {
      empty: isFlat ? tidy(first.rate) : "by expiry",
      source: isAssumed ? "Assumed" : `From ${sources.join(" and ")}`,
    };
  }
  const fact = factOf(scene, name);
  if (fact && fact.origin !== "given") {
    return {
      empty: typeof fact.value === "string" ? writeIso(fact.value) : fact.value,
      source: sourceOf(fact),
    };
  }
  return { empty: questions.some(({ about, blocks }) => about === name && blocks) ? "needed" : "" };
}

export function correctionField(scene: Scene, name: TypedName): NumberField {
  const text = scene.state.typed[name] ?? "";
  const { problem, readAs } = readCorrection(name, text);
  const { empty, source } = usualOf(scene, name);
  return {
    label: typedLabels[name],
    unit: unitOfTyped(name),
    text,
    empty,
    problem,
    readAs,
    note: text.trim() === "" ? source : undefined,
    isDate: name === "date" || name === "expiry",
    locked: scene.forbids({ type: "type", name, text }),
    type: (typed) => scene.act({ type: "type", name, text: typed }),
  };
}

/** The expiry and the yield are seldom wanted, so each has a box only where it counts. */
export function correctionsOf(scene: Scene): TypedName[] {
  if (scene.source.kind === "link") return [];
  const counts = (name: TypedName) =>
    scene.state.typed[name] !== undefined ||
    factOf(scene, name) !== undefined ||
    scene.analysis.questions.some(({ about }) => about === name);
  return typedNames.filter((name) => (name !== "expiry" && name !== "yield") || counts(name));
}

function renderExercise({ analysis: { exercise }, state, act, forbids }: Scene): TemplateResult {
  const choose = (style: string): MarketAction => ({
    type: "choose",
    choices: { exercise: style as ExerciseStyle },
  });
  const options = ["european", "american"].map((value) => ({ value, label: choiceLabel(value) }));
  return html`<div class="field">
    <label for="exercise">Exercise</label>
    <select id="exercise" aria-describedby="exercise-source" ?disabled=${forbids(choose(exercise.value))}
      @change=${onValue((style) => act(choose(style)))}>${renderOptions(options, state.choices.exercise ?? exercise.value)}</select>
    <p id="exercise-source" class="message">${sourceOf(exercise)}</p>
  </div>`;
}

/** An answer that has no box of its own is shown, and can be taken back. */
function renderAnswers({ state: { choices }, act, forbids }: Scene): TemplateResult[] {
  const said = {
    underlying: choices.underlying && `Options on ${choices.underlying}.`,
    right: choices.right && `Unmarked quotes are ${choices.right}s.`,
    dateOrder: choices.dateOrder && `Dates have the ${choices.dateOrder.replace("-", " ")}.`,
  };
  return Object.entries(said).flatMap(([name, text]) => {
    const undo: MarketAction = { type: "choose", choices: { [name]: undefined } };
    return text
      ? html`<p class="line">${text}${forbids(undo) ? nothing : quietButton("Change", () => act(undo))}</p>`
      : [];
  });
}

function describeExtent({ analysis: { quotes, smiles }, source }: Scene): string {
  const [first, last] = [smiles[0], smiles.at(-1)];
  if (!first || !last) return `${count(quotes.length)} quotes read.`;
  const usable = count(smiles.reduce((sum, smile) => sum + smile.quotes.length, 0));
  const expiries =
    first === last
      ? "one expiry"
      : `${smiles.length} expiries, ${writeIso(first.expiry)} to ${writeIso(last.expiry)}`;
  return source.kind === "link"
    ? `${usable} quotes at ${expiries}.`
    : `${usable} of ${count(quotes.length)} quotes have a volatility, at ${expiries}.`;
}

export function renderFacts(scene: Scene): TemplateResult {
  const { date, spot, exercise } = scene.analysis;
  const extent = html`<p class="line" data-value="extent">${describeExtent(scene)}</p>`;
  if (scene.source.kind === "link" && date && spot) {
    return html`<p class="line">${choiceLabel(exercise.value)} options on ${writeIso(date.value)}, with the spot at
      ${significant(spot.value, 7)}.</p>${extent}`;
  }
  const boxes = typedNames.map((name) =>
    correctionsOf(scene).includes(name)
      ? html`<div class="field" id=${name}>${renderNumberBox(correctionField(scene, name))}</div>`
      : nothing,
  );
  return html`${extent}${boxes}${renderExercise(scene)}${renderAnswers(scene)}`;
}

function answer(about: keyof Answers, value: string): MarketAction {
  const name = typedNames.find((known) => known === about);
  if (!name) return { type: "choose", choices: { [about]: value } };
  const isDate = name === "date" || name === "expiry";
  return {
    type: "type",
    name,
    text: isDate ? writeIso(value) : writeNumber(Number(value), unitOfTyped(name)),
  };
}

/** More choices than this go in a menu. */
const mostButtons = 5;

function renderChoices({ about, choices = [], text }: Question, { act }: Scene): unknown {
  if (choices.length <= mostButtons) {
    return choices.map(
      ({ value, label }) =>
        html`<button type="button" @click=${() => act(answer(about, value))}>${label}</button>`,
    );
  }
  const options = [{ value: "", label: "Choose…", disabled: true }, ...choices];
  return html`<select aria-label=${text} @change=${onValue((value) => act(answer(about, value)))}>${renderOptions(options, "")}</select>`;
}

function renderQuestion(question: Question, scene: Scene): TemplateResult {
  const { about, text, blocks, matters } = question;
  const name = typedNames.find((known) => known === about);
  const goToBox = (event: Event) => {
    const root = (event.target as Element).getRootNode() as ShadowRoot;
    void root.querySelector<NumberBox>(`#${name} variate-number-box`)?.select();
  };
  const answers = html`<span class="answers">${renderChoices(question, scene)}
    ${name ? html`<button type="button" @click=${goToBox}>Type the ${typedLabels[name].toLowerCase()}</button>` : nothing}</span>`;
  return html`<div class="notice question ${blocks || matters ? "caution" : ""}" data-question=${about}>
    <p>${text}</p>${scene.forbids(name ? { type: "type", name, text: "" } : { type: "choose", choices: {} }) ? nothing : answers}
  </div>`;
}

export function renderQuestions(scene: Scene): TemplateResult[] {
  const questions = scene.analysis.questions.toSorted(
    (first, second) => Number(second.blocks) - Number(first.blocks),
  );
  return questions.map((question) => renderQuestion(question, scene));
}

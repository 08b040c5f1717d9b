// Choosing models, holding their parameters, and comparing their fits.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import type { Request, Warning } from "../../../wasm/library/index.js";
import { fittedKinds } from "../../core/chain/fit-inputs.js";
import { writeIso } from "../../core/chain/words.js";
import {
  endsOf,
  type Fit,
  largestMiss,
  parametersOf,
  readHeld,
  requestOf,
  shareWithinSpread,
} from "../../core/market/fits.js";
import type { MarketAction } from "../../core/market/state.js";
import { fieldsOfKind } from "../../core/request/fields.js";
import { tidy } from "../../core/request/kinds.js";
import { nameOf } from "../../core/request/paths.js";
import { choiceLabel, inSentence, wordingIn } from "../../core/text/labels.js";
import { inPageWords } from "../../core/text/messages.js";
import { count, fixed, significant } from "../../core/text/numbers.js";
import { writeNumber } from "../../core/typing/write-number.js";
import { legendKey } from "../../ui/charts/draw.js";
import { type NumberField, renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import type { Scene } from "./scene.js";
import { modelStrokes } from "./strokes.js";

function inWords(kind: CalibratedKind, warning: Pick<Warning, "field" | "message">): string {
  return inPageWords({ model: { kind } } as Request, warning);
}

/** A miss in volatility, in points. */
export function writeMiss(miss: number): string {
  return fixed(100 * miss, 2);
}

export function renderModelButtons({ state, act, forbids }: Scene): TemplateResult {
  const button = (kind: CalibratedKind) => {
    const toggle: MarketAction = { type: "toggle-model", kind };
    return html`<button type="button" aria-pressed=${state.kinds.includes(kind)} ?disabled=${forbids(toggle)}
      @click=${() => act(toggle)}>${choiceLabel(kind)}</button>`;
  };
  return html`<div class="kinds" role="group" aria-label="Models to fit">${fittedKinds.map(button)}</div>`;
}

export function renderRange({ state, analysis, act, forbids }: Scene): unknown {
  const { smiles } = analysis;
  if (smiles.length < 2 && !state.range.from && !state.range.to) return nothing;
  const expiries = smiles.map(({ expiry }) => expiry);
  const menu = (end: "from" | "to", label: string) => {
    const chosen = endsOf(analysis, state.range)[end];
    // A correction may have taken the chosen expiry away.
    const dates = [...new Set([...expiries, chosen])].sort();
    const choose = (expiry: string): MarketAction => ({ type: "range", range: { [end]: expiry } });
    return html`<select aria-label=${label} ?disabled=${forbids(choose(""))} @change=${onValue((expiry) => act(choose(expiry)))}>
      ${renderOptions(
        dates.map((value) => ({ value, label: writeIso(value) })),
        chosen,
      )}</select>`;
  };
  return html`<div class="range">Fit ${menu("from", "First expiry to fit")} to
    ${menu("to", "Last expiry to fit")}</div>`;
}

export function parameterNames({ catalogue }: Scene, kind: CalibratedKind): string[] {
  return fieldsOfKind(catalogue, "model", kind).map(({ name }) => name);
}

/** A box that shows the fitted value. Typing in it holds the parameter. */
export function parameterField(scene: Scene, kind: CalibratedKind, name: string): NumberField {
  const { fit, refusal } = scene.outcomeOf(kind) ?? {};
  const { label, unit = "plain" } = wordingIn(kind, name);
  const fitted = fit && !scene.isStale ? parametersOf(fit.model)[name] : undefined;
  const held = scene.state.held[kind]?.[name];
  const typed = readHeld(kind, name, held ?? "");
  const type = (text: string) => scene.act({ type: "hold", kind, name, text });
  return {
    label,
    unit,
    text: held ?? writeNumber(fitted && tidy(fitted), unit),
    value: typed.value ?? fitted,
    empty: fitted && tidy(fitted),
    problem: typed.problem ?? (refusal?.field === `model.${name}` ? inWords(kind, refusal) : undefined),
    readAs: typed.readAs,
    locked: scene.forbids({ type: "hold", kind, name, text: held }),
    type,
    set: (value) => type(writeNumber(value, unit)),
  };
}

function renderParameter(scene: Scene, kind: CalibratedKind, name: string): TemplateResult {
  const field = parameterField(scene, kind, name);
  const isHeld = Boolean(scene.state.held[kind]?.[name]?.trim());
  const last = scene.current && parametersOf(scene.current.model)[name];
  const text = writeNumber(last && tidy(last), field.unit);
  const toggle = () => scene.act({ type: "hold", kind, name, text: isHeld ? undefined : text });
  return html`<div class="field parameter">${renderNumberBox(field)}
    <label class="check"><input type="checkbox" aria-label="Hold ${field.label}" .checked=${live(isHeld)}
      ?disabled=${field.locked} @change=${toggle}>Hold</label>
  </div>`;
}

export function renderParameters(scene: Scene): unknown {
  const { current: kind } = scene.state;
  if (!kind) return nothing;
  return keyed(
    kind,
    html`<section aria-labelledby="parameters"><h2 id="parameters">${choiceLabel(kind)} parameters</h2>
      ${parameterNames(scene, kind).map((name) => renderParameter(scene, kind, name))}</section>`,
  );
}

export function describeParameters({ model }: Fit): string {
  const describe = ([name, value]: [string, number]) => {
    const { label, unit } = wordingIn(model.kind, name);
    return `${label} ${unit === "percent" ? `${significant(100 * value)}%` : significant(value)}`;
  };
  return `${choiceLabel(model.kind)}: ${Object.entries(parametersOf(model)).map(describe).join(", ")}.`;
}

function whyNoFit(scene: Scene, kind: CalibratedKind): string {
  if (scene.outcomeOf(kind)?.refusal) return "No fit";
  return requestOf(scene.state, kind) ? "Not yet fitted" : "A held parameter needs mending";
}

function renderRow(scene: Scene, kind: CalibratedKind): TemplateResult {
  const { fit } = scene.outcomeOf(kind) ?? {};
  const share = fit && shareWithinSpread(fit);
  const cells = fit
    ? html`<td data-value="miss-${kind}">${writeMiss(fit.error)}</td><td>${writeMiss(largestMiss(fit))}</td>
      <td>${share === undefined ? "" : `${Math.round(100 * share)}%`}</td><td>${fit.warnings.length}</td>`
    : html`<td colspan="4" class="muted">${whyNoFit(scene, kind)}</td>`;
  return html`<tr><th scope="row" class="words"><label class="check">
      <input type="radio" name="model" .checked=${live(kind === scene.state.current)}
        @change=${() => scene.act({ type: "show-model", kind })}>${legendKey(modelStrokes[kind])}${choiceLabel(kind)}
    </label></th>${cells}</tr>`;
}

/** The parameters that are not determined share one sentence, which says what to do on this page. */
function sentencesOf({ model: { kind }, warnings }: Fit): string[] {
  const isLoose = ({ code, field }: Warning) => code === "undetermined" && field !== "quotes";
  const labels = warnings
    .filter(isLoose)
    .map(({ field }) => inSentence(wordingIn(kind, nameOf(field)).label));
  const loose = `The quotes do not determine ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(labels)}: quite different values fit about as well. Hold ${labels.length > 1 ? "one" : "it"}, or fit more expiries.`;
  const others = warnings.filter((warning) => !isLoose(warning)).map((warning) => inWords(kind, warning));
  return labels.length > 0 ? [loose, ...others] : others;
}

/** The open model's warnings, or why it has no fit. */
export function renderWarnings({ state: { current: kind }, current, outcomeOf }: Scene): unknown {
  if (!kind) return nothing;
  const { refusal } = outcomeOf(kind) ?? {};
  const sentences = refusal ? [inWords(kind, refusal)] : current ? sentencesOf(current) : [];
  if (sentences.length === 0) return nothing;
  return html`<div class="notice warnings ${refusal ? "problem" : "caution"}" role="group" aria-label="Warnings of ${choiceLabel(kind)}">
    ${sentences.map((sentence, index) => html`<p>${index === 0 ? html`<b>${choiceLabel(kind)}.</b> ` : nothing}${sentence}</p>`)}
  </div>`;
}

export function renderComparison(scene: Scene): unknown {
  const { kinds } = scene.state;
  const quotes = scene.fits[0] ? ` at ${count(scene.fits[0].misses.length)} quotes` : "";
  return html`<div class="scroll comparison" tabindex="0" role="group" aria-label="The fits compared"><table>
    <caption>Misses in volatility points${quotes}</caption>
    <thead><tr><th scope="col" class="words">Model</th><th scope="col">Weighted RMS</th>
      <th scope="col">Largest</th><th scope="col">Within bid-ask</th><th scope="col">Warnings</th></tr></thead>
    <tbody>${kinds.map((kind) => renderRow(scene, kind))}</tbody>
  </table></div>`;
}

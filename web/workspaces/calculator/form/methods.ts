import { css, html, nothing, type TemplateResult } from "lit";
import type { MethodKind, MethodOffer } from "../../../../wasm/library/index.js";
import { methodKind, offerFor } from "../../../core/request/fields.js";
import { withMethod, withSuitedMethod } from "../../../core/request/methods.js";
import { nearestExample } from "../../../core/request/nearest-example.js";
import { choiceLabel, inSentence } from "../../../core/text/labels.js";
import { inPageWords } from "../../../core/text/messages.js";
import type { Editing } from "./editing.js";

interface Actions {
  /** Asks for a method that does not suit. */
  want(kind: MethodKind): void;
  open(example: string): void;
}

export const methodStyles = css`
  .methods { display: flex; flex-wrap: wrap; gap: 4px; margin: 6px 0; }
  .methods button { flex: auto; padding-inline: 7px; }
  .methods button.unsuited { border-style: dashed; background: none; color: var(--muted); }
  .methods button[type][aria-pressed="true"] {
    border-color: var(--accent); background: var(--accent); color: var(--paper);
  }
  .notice button { display: block; margin-top: 6px; color: var(--ink); text-align: left; }
  @media (forced-colors: active) { .methods button[aria-pressed="true"] { border-width: 3px; } }
`;

/** Why a method does not suit, and the ways on from there. */
function renderWaysOn(
  editing: Editing,
  offer: MethodOffer,
  isOwn: boolean,
  actions: Actions,
): TemplateResult {
  const { catalogue, request, offers } = editing;
  const reason =
    editing.takeProblem("method") ??
    inPageWords(request, { field: "method.kind", message: offer.reason ?? "" });
  const suited = withSuitedMethod(catalogue, request, offers);
  const example = editing.isLocked("contract") ? undefined : nearestExample(request, offer.kind);
  const canSwitch = isOwn && suited !== request && !editing.isLocked("method.kind");
  const way = (label: string, take: () => void) =>
    html`<button type="button" @click=${take}>${label}</button>`;
  const other = inSentence(choiceLabel(methodKind(suited)));
  return html`<div class="notice ${isOwn ? "problem" : ""}">
    ${reason}
    ${canSwitch ? way(`Use ${other} instead`, () => editing.edit(suited, "chosen")) : nothing}
    ${example ? way(`Open “${example.title}”`, () => actions.open(example.name)) : nothing}
  </div>`;
}

/** A button for each method, those with a size first. One that does not suit explains itself. */
export function renderMethods(
  editing: Editing,
  wanted: MethodKind | undefined,
  actions: Actions,
): TemplateResult {
  const { catalogue, request, offers } = editing;
  const own = methodKind(request);
  const pick = (offer: MethodOffer) => {
    if (!offer.suits || offer.kind === own) actions.want(offer.kind);
    else editing.edit(withMethod(catalogue, request, offer), "chosen");
  };
  const locked = editing.isLocked("method.kind");
  const shown = offers
    .filter(({ kind }) => !locked || kind === own)
    .sort((a, b) => Number(!a.size) - Number(!b.size));
  const explained = offerFor(offers, wanted ?? own);
  const renderButton = (offer: MethodOffer) =>
    html`<button type="button" class=${offer.suits ? "" : "unsuited"} aria-pressed=${offer.kind === own}
      title=${offer.suits ? nothing : "Does not suit this contract and model"} ?disabled=${locked}
      @click=${() => pick(offer)}>${choiceLabel(offer.kind)}</button>`;
  const ways =
    explained?.suits === false && renderWaysOn(editing, explained, explained.kind === own, actions);
  return html`<h2 id="methods">Method</h2>
    <div class="methods" role="group" aria-labelledby="methods">${shown.map(renderButton)}</div>
    <div aria-live="polite">${ways || nothing}</div>`;
}

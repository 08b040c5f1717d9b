import { css, html, nothing, type TemplateResult } from "lit";
import type { MethodKind, MethodOffer } from "../../../wasm/library/index.js";
import { methodKind, offerFor } from "../../core/request/fields.js";
import { firstSuited } from "../../core/request/methods.js";
import { nearestExample } from "../../core/request/nearest-example.js";
import { choiceLabel, inSentence } from "../../core/text/labels.js";
import { inPageWords } from "../../core/text/messages.js";
import type { Editing } from "./editing.js";

export const methodStyles = css`
  .methods { display: flex; flex-wrap: wrap; gap: 4px; margin: 6px 0; }
  .methods button { flex: auto; padding-inline: 7px; }
  .methods button.unsuited { border-style: dashed; background: none; color: var(--muted); }
  .methods button[type][aria-pressed="true"] {
    border-color: var(--accent); background: var(--accent); color: var(--paper);
  }
  .methods button[type][aria-pressed]:disabled {
    flex: none; padding-inline: 8px; border-color: var(--rule); background: none; color: var(--muted);
  }
  .notice button { display: block; margin-top: 6px; color: var(--ink); text-align: left; }
  @media (forced-colors: active) { .methods button[aria-pressed="true"] { border-width: 3px; } }
`;

/** Why a method does not suit, and the ways on from there. */
function renderWaysOn(editing: Editing, offer: MethodOffer, isOwn: boolean): TemplateResult {
  const { request, state, act } = editing;
  const reason =
    (isOwn ? editing.takeProblem("method.kind") : undefined) ??
    inPageWords(request, { field: "method.kind", message: offer.reason ?? "" });
  const other = isOwn && !editing.isLocked("method.kind") ? firstSuited(state.offers)?.kind : undefined;
  const example = state.restrictions.inputs ? undefined : nearestExample(request, offer.kind);
  const way = (label: string, take: () => void) =>
    html`<button type="button" @click=${take}>${label}</button>`;
  return html`<div class="notice ${isOwn ? "problem" : ""}">
    ${reason}
    ${other && way(`Use ${inSentence(choiceLabel(other))} instead`, () => act({ type: "choose-method", kind: other }))}
    ${example && way(`Open “${example.title}”`, () => act({ type: "open-example", name: example.name }))}
  </div>`;
}

/** A button for each method, those with a size first. One that does not suit explains itself when it is `asked` about. */
export function renderMethods(
  editing: Editing,
  asked: MethodKind | undefined,
  ask: (kind: MethodKind) => void,
): TemplateResult {
  const { offers, isFitting } = editing.state;
  const own = methodKind(editing.request);
  const pick = ({ kind, suits }: MethodOffer) => {
    if (!suits || kind === own) ask(kind);
    else editing.act({ type: "choose-method", kind });
  };
  const locked = editing.isLocked("method.kind");
  const shown = offers
    .filter(({ kind }) => !locked || kind === own)
    .sort((a, b) => Number(!a.size) - Number(!b.size));
  const explained = isFitting ? undefined : offerFor(offers, asked ?? own);
  const renderButton = (offer: MethodOffer) =>
    html`<button type="button" class=${offer.suits ? "" : "unsuited"} aria-pressed=${offer.kind === own}
      title=${offer.suits ? nothing : "Does not suit this contract and model"} ?disabled=${locked}
      @click=${() => pick(offer)}>${choiceLabel(offer.kind)}</button>`;
  const ways = explained?.suits === false && renderWaysOn(editing, explained, explained.kind === own);
  return html`<h2 id="methods">Method</h2>
    <div class="methods" role="group" aria-labelledby="methods">${shown.map(renderButton)}</div>
    <div aria-live="polite">${ways || nothing}</div>`;
}

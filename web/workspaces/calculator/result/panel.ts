import { html, noChange, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Warning } from "../../../../wasm/library/index.js";
import { InputError } from "../../../../wasm/library/input-error.js";
import { requestOf } from "../../../core/draft/draft.js";
import { isLocked } from "../../../core/draft/locks.js";
import { valueAt } from "../../../core/request/paths.js";
import { type Shown, sideEffectsOf, toImply } from "../../../core/state/showing.js";
import { isRefused, needsMending, quoteOf } from "../../../core/state/standing.js";
import { renderCaveat, renderFailure, taskProgress } from "../../../ui/task-status.js";
import type { Calculation } from "../calculation.js";
import "./implied.js";
import { inPageWords } from "../../../core/text/messages.js";
import { percent } from "../../../core/text/numbers.js";
import { shownWarnings } from "../../../core/text/warnings.js";
import { quietButton } from "../../../ui/fields/quiet-button.js";
import { renderAssetGreeks, renderGreeks } from "./greeks.js";
import { isVoided, priceInWords, renderBriefHeadline, renderHeadline } from "./headline.js";
import type { Pricing } from "./pricing.js";
import { renderWorking } from "./working.js";

function renderGreeksRow(
  { request, result, greeks }: Pricing,
  { state: { units }, act }: Calculation,
): unknown {
  if (greeks === "on request")
    return quietButton("Work out the Greeks", () => act({ type: "ask-for-greeks" }));
  if (greeks instanceof InputError) {
    return html`<span class="muted">No Greeks. ${inPageWords(request, greeks)}</span>`;
  }
  if (!result.greeks) return nothing;
  const change = () =>
    act({ type: "look", changes: { units: units === "textbook" ? "engine" : "textbook" } });
  return html`${renderGreeks(result, units, request)}${quietButton("Change units", change)}`;
}

/** Where the true value is itself simulated, its error bar leaves out what it warns of. */
function biasesOf({ result, truth }: Pricing): Warning[] {
  if (truth?.errorKind !== "statistical") return [];
  const isSaid = ({ code }: Warning) => result.warnings.some((own) => own.code === code);
  return truth.warnings.filter((warning) => warning.field !== "method.tolerance" && !isSaid(warning));
}

function warningsOf(pricing: Pricing): string[] {
  const { request, result, truth } = pricing;
  return [
    ...shownWarnings(result, truth).map((warning) => inPageWords(request, warning)),
    ...biasesOf(pricing).map((warning) => `Best estimate: ${inPageWords(request, warning)}`),
  ];
}

function renderWarnings(pricing: Pricing): TemplateResult[] {
  return warningsOf(pricing).map(
    (warning) => html`<p class="notice caution" data-value="warning">${warning}</p>`,
  );
}

/** A discrete barrier that the spot has passed may not have been breached, if today is not one of its dates. */
function renderOtherReading({ request, result }: Pricing, { state, act }: Calculation): unknown {
  const path = "contract.observeToday";
  const isOpen =
    result.warnings.some(({ code, message }) => code === "barrier-crossed" && message.includes(path)) &&
    !isLocked(state.restrictions.inputs, path);
  const usual = Array.isArray(valueAt(request, "contract.observations")) ? undefined : false;
  return isOpen
    ? quietButton("Price it as not yet breached", () => act({ type: "choose", path, value: usual }))
    : nothing;
}

/** A result with and without its control, its Greeks and its warnings. */
function renderPricing({ value: pricing, caveat }: Shown<Pricing>, calculation: Calculation): TemplateResult {
  const details = () => html`
    ${renderWorking(pricing)}
    <div class="greeks-row ${pricing.result.plain === undefined ? "" : "paired"}">${renderGreeksRow(pricing, calculation)}</div>
    ${renderAssetGreeks(pricing.result, calculation.state.units)}
  `;
  return html`<div class=${caveat ? "stale" : ""}>
    ${renderHeadline(pricing, caveat)}
    ${isVoided(pricing) ? nothing : details()}
    ${renderWarnings(pricing)}
    ${caveat ? nothing : renderOtherReading(pricing, calculation)}
  </div>`;
}

function renderTrouble(calculation: Calculation): TemplateResult | typeof nothing {
  const { failure, headline, state } = calculation;
  if (failure) return renderFailure(failure, () => calculation.retry());
  if (headline || !isRefused(state)) return nothing;
  return needsMending(state)
    ? html`<p class="notice problem">An input needs mending: see the message beside it.</p>`
    : html`<p class="notice">Volatility is left empty, so it is found from the market price.</p>`;
}

function renderImplied({ state, act }: Calculation): TemplateResult | typeof nothing {
  if (!state.review || requestOf(state.draft).model.kind !== "black-scholes") return nothing;
  // A job that comes with a market price opens the panel. After that it is the reader's to close.
  const open = guard([state.openings, !state.quote], () => (state.quote ? live(true) : noChange));
  return html`<details .open=${open}>
    <summary>Implied volatility</summary>
    <variate-implied .quote=${state.quote} .question=${toImply(state)} .act=${act} ?blocked=${isRefused(state)}
      ?locked=${isLocked(state.restrictions.inputs, "model.volatility")}></variate-implied>
  </details>`;
}

export function renderResult(calculation: Calculation): TemplateResult {
  const { state, pricing, headline, isBusy } = calculation;
  const note = sideEffectsOf(state);
  const shown = [headline?.value, headline?.caveat, state.units, state.restrictions];
  return html`<section class="result" role="group" aria-label="Result" aria-busy=${isBusy}>
    ${guard(shown, () => headline && renderPricing(headline, calculation))}
    ${renderTrouble(calculation)}
    <div role="status">${note && html`<p class="notice">${note}</p>`}</div>
    <div class="foot">${renderImplied(calculation)}</div>
    ${taskProgress(pricing, "Price")}
  </section>`;
}

/** A figure's result. */
export function renderBriefResult({ headline, isBusy }: Calculation): TemplateResult {
  const share = headline?.value.share;
  const caveat =
    headline?.caveat ?? (share === undefined ? undefined : `From ${percent(share, 2)} of the paths`);
  return html`<div class=${headline?.caveat ? "stale" : ""} role="group" aria-label="Result" aria-busy=${isBusy}>
    ${headline && renderBriefHeadline(headline.value)}${renderCaveat(caveat)}
  </div>`;
}

/** What a figure must say beside its result. */
export function renderBriefNotes(calculation: Calculation): TemplateResult {
  const { headline, state } = calculation;
  const note = sideEffectsOf(state);
  return html`${renderTrouble(calculation)}${headline && renderWarnings(headline.value)}
    <div role="status">${note && html`<p class="notice">${note}</p>`}</div>`;
}

function describeWait({ state, pricing }: Calculation): string {
  if (needsMending(state)) return "No price: an input needs mending";
  if (quoteOf(state)?.isUnknown) return "See Implied volatility, above";
  return pricing.state === "stopped" ? "Stopped" : "Price …";
}

/** The result in one line, which stays in sight on a narrow screen while the headline is scrolled away. */
export function renderGlance(calculation: Calculation): TemplateResult {
  const { state, pricing, headline } = calculation;
  const current = headline?.caveat ? undefined : headline?.value;
  const progress = pricing.state === "stopped" ? "Stopped at" : "Still running:";
  const warnings = current ? warningsOf(current) : [];
  // Only the first lines fit.
  const lines = [
    current?.share !== undefined && `${progress} ${percent(current.share, 2)} of the paths.`,
    ...warnings,
    !state.typing && sideEffectsOf(state),
  ].filter(Boolean);
  return html`<p class="glance ${warnings.length > 0 ? "warned" : ""}" aria-hidden="true" data-value="glance">
    <strong>${current ? priceInWords(current) : describeWait(calculation)}</strong> <small>${lines.join(" ")}</small>
  </p>`;
}

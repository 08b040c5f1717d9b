import { html, nothing, type TemplateResult } from "lit";
import type { Warning } from "../../../../wasm/library/index.js";
import { InputError } from "../../../../wasm/library/input-error.js";
import { requestOf } from "../../../core/draft/draft.js";
import { isLocked } from "../../../core/draft/locks.js";
import { describeDisplacement } from "../../../core/draft/method.js";
import { headlineOf, type Shown, toImply } from "../../../core/state/showing.js";
import { isRefused } from "../../../core/state/standing.js";
import { renderFailure, taskProgress } from "../../../ui/task-status.js";
import type { Calculation } from "../calculation.js";
import "./implied.js";
import { inPageWords } from "../../../core/text/messages.js";
import { quietButton } from "../../../ui/fields/quiet-button.js";
import { renderAssetGreeks, renderGreeks } from "./greeks.js";
import { isVoided, priceInWords, renderHeadline } from "./headline.js";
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
  return html`${renderGreeks(result.greeks, units, request.model)}${quietButton("Change units", change)}`;
}

/** Where the true value is itself simulated, its error bar leaves out what it warns of. */
function biasesOf({ result, truth }: Pricing): Warning[] {
  if (truth?.errorKind !== "statistical") return [];
  const isSaid = ({ code }: Warning) => result.warnings.some((own) => own.code === code);
  return truth.warnings.filter((warning) => warning.field !== "method.tolerance" && !isSaid(warning));
}

function warningsOf(pricing: Pricing): string[] {
  const { request, result } = pricing;
  return [
    ...result.warnings.map((warning) => inPageWords(request, warning)),
    ...biasesOf(pricing).map((warning) => `Best estimate: ${inPageWords(request, warning)}`),
  ];
}

/** A result with and without its control, its Greeks and its warnings. */
function renderPricing({ value: pricing, caveat }: Shown<Pricing>, calculation: Calculation): TemplateResult {
  const details = () => html`
    ${renderWorking(pricing)}
    <div class="greeks-row">${renderGreeksRow(pricing, calculation)}</div>
    ${renderAssetGreeks(pricing.result, calculation.state.units)}
  `;
  return html`<div class=${caveat ? "stale" : ""}>
    ${renderHeadline(pricing, caveat)}
    ${isVoided(pricing) ? nothing : details()}
    ${warningsOf(pricing).map((warning) => html`<p class="notice caution" data-value="warning">${warning}</p>`)}
  </div>`;
}

function renderTrouble(calculation: Calculation): TemplateResult | typeof nothing {
  const { failure, pricing, state } = calculation;
  if (failure) return renderFailure(failure, () => calculation.retry());
  if (pricing.made || !isRefused(state)) return nothing;
  return html`<p class="notice problem">An input needs mending: see the message beside it.</p>`;
}

function renderImplied({ state, act }: Calculation): TemplateResult | typeof nothing {
  if (!state.review || requestOf(state.draft).model.kind !== "black-scholes") return nothing;
  return html`<details>
    <summary>Implied volatility</summary>
    <variate-implied .quote=${state.quote} .question=${toImply(state)} .act=${act} ?blocked=${isRefused(state)}
      ?locked=${isLocked(state.restrictions.inputs, "model.volatility")}></variate-implied>
  </details>`;
}

export function renderResult(calculation: Calculation): TemplateResult {
  const { state, pricing, isBusy } = calculation;
  const headline = headlineOf(state, pricing.made);
  const note = describeDisplacement(state.draft);
  return html`<section class="result" role="group" aria-label="Result" aria-busy=${isBusy}>
    ${headline && renderPricing(headline, calculation)}
    ${renderTrouble(calculation)}
    <div role="status">${note && html`<p class="notice">${note}</p>`}</div>
    <div class="foot">${renderImplied(calculation)}</div>
    ${taskProgress(pricing)}
  </section>`;
}

/** The result in one line, which stays in sight on a narrow screen while the headline is scrolled away. */
export function renderGlance({ state, pricing }: Calculation): TemplateResult {
  const headline = headlineOf(state, pricing.made);
  const current = headline?.caveat ? undefined : headline?.value;
  const waiting = pricing.state === "stopped" ? "Stopped" : "Price …";
  const words = current
    ? priceInWords(current)
    : isRefused(state)
      ? "No price: an input needs mending"
      : waiting;
  const warnings = current ? warningsOf(current) : [];
  return html`<p class="glance ${warnings.length > 0 ? "warned" : ""}" aria-hidden="true" data-value="glance">
    <strong>${words}</strong> <small>${warnings.join(" ")}</small>
  </p>`;
}

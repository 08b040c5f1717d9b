import { html, nothing, type TemplateResult } from "lit";
import type { Warning } from "../../../../wasm/library/index.js";
import { InputError } from "../../../../wasm/library/input-error.js";
import type { GreekUnits } from "../../../core/state/state.js";
import { inPageWords } from "../../../core/text/messages.js";
import { quietButton } from "../../../ui/fields/quiet-button.js";
import { renderAssetGreeks, renderGreeks } from "./greeks.js";
import { renderHeadline } from "./headline.js";
import type { Pricing } from "./pricing.js";
import { renderWorking } from "./working.js";

export interface PanelActions {
  units: GreekUnits;
  changeUnits(units: GreekUnits): void;
  askForGreeks(): void;
}

function renderGreeksRow(
  { request, result, greeks }: Pricing,
  { units, changeUnits, askForGreeks }: PanelActions,
): unknown {
  if (greeks === "on request") return quietButton("Work out the Greeks", askForGreeks);
  if (greeks instanceof InputError) {
    return html`<span class="muted">No Greeks. ${inPageWords(request, greeks)}</span>`;
  }
  if (!result.greeks) return nothing;
  const change = () => changeUnits(units === "textbook" ? "engine" : "textbook");
  return html`${renderGreeks(result.greeks, units)}${quietButton("Change units", change)}`;
}

/** Where the true value is itself simulated, its error bar leaves out what it warns of. */
function biasesOf({ result, truth }: Pricing): Warning[] {
  if (truth?.errorKind !== "statistical") return [];
  const isSaid = ({ code }: Warning) => result.warnings.some((own) => own.code === code);
  return truth.warnings.filter((warning) => warning.field !== "method.tolerance" && !isSaid(warning));
}

/** A result with and without its control, its Greeks and its warnings. */
export function renderPricing(pricing: Pricing, actions: PanelActions): TemplateResult {
  const { request, result } = pricing;
  const warnings = [
    ...result.warnings.map((warning) => inPageWords(request, warning)),
    ...biasesOf(pricing).map((warning) => `Best estimate: ${inPageWords(request, warning)}`),
  ];
  return html`
    ${renderHeadline(pricing)}
    ${renderWorking(pricing)}
    <div class="greeks-row">${renderGreeksRow(pricing, actions)}</div>
    ${renderAssetGreeks(result, actions.units)}
    ${warnings.map((warning) => html`<p class="notice caution" data-value="warning">${warning}</p>`)}
  `;
}

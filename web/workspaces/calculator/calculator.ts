// The calculator on screen: the result, the form and the views.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Catalogue, Request } from "../../../wasm/library/index.js";
import type { CalculatorState, PinAction } from "../../core/state/calculator.js";
import { chartedOf, homeExampleOf, lessonOf } from "../../core/state/showing.js";
import { problemsOf, quoteOf } from "../../core/state/standing.js";
import { knownViews, type ViewName, type ViewSettings } from "../../core/state/views.js";
import { choiceLabel } from "../../core/text/labels.js";
import { editingOf } from "../../ui/form/editing.js";
import { renderCaveat } from "../../ui/task-status.js";
import type { Calculation } from "./calculation.js";
import "../../ui/form/form.js";
import { renderTabs } from "../../ui/tabs.js";
import { howItWorks } from "./how-it-works.js";
import { priceInWords } from "./result/headline.js";
import { renderGlance, renderResult } from "./result/panel.js";
import { renderView } from "./tabs.js";
import { namePins, noPins } from "./views/pins/names.js";
import type { Opening } from "./views/view.js";

const noSettings: ViewSettings = {};

function renderLesson(state: CalculatorState): TemplateResult {
  const lesson = lessonOf(state);
  const original = homeExampleOf(state);
  const changed = `You have changed “${original?.title}”. Reset brings back its inputs and its lesson.`;
  return html`<p class="lesson" ?hidden=${!lesson && !original} data-room=${lesson ? "" : (original?.lesson ?? "")}>
    <span class=${lesson ? "" : "muted"}>${lesson ?? (original && !state.arriving ? changed : nothing)}</span>
  </p>`;
}

interface Viewing {
  role?: "tabpanel" | "group";
  /** In place of the reader's own. */
  settings?: ViewSettings;
  anchor?: Request;
}

export function renderOpenView(
  { state, act }: Calculation,
  view: ViewName,
  viewing: Viewing,
): TemplateResult | typeof nothing {
  const { settings, units } = state;
  const charted = chartedOf(state);
  if (!charted) return nothing;
  const request = charted.value;
  const hasOwnInputs = view === "papers";
  const caveat = hasOwnInputs ? undefined : charted.caveat;
  const { role = "group", anchor } = viewing;
  const own = viewing.settings ?? settings[view] ?? noSettings;
  const pins =
    state.catalogue && state.pins?.length ? namePins(state.catalogue, request, state.pins) : noPins;
  const keep = ({ detail }: CustomEvent<ViewSettings>) =>
    act({ type: "look", changes: { settings: { ...settings, [view]: detail } } });
  const open = ({ detail, currentTarget }: CustomEvent<Opening>) => {
    act(
      hasOwnInputs
        ? { type: "open-request", ...detail }
        : { type: "open-method", method: detail.request.method, view: detail.view },
    );
    (currentTarget as Element)
      .closest(".body")
      ?.querySelector(".result")
      ?.scrollIntoView({ block: "nearest" });
  };
  return html`<div id="view" class=${caveat ? "stale" : ""} role=${role}
    aria-label=${choiceLabel(view)} @open-request=${open} @settings-change=${keep}
    @pin-action=${({ detail }: CustomEvent<PinAction>) => act(detail)}>
    <h2 class="unseen">${choiceLabel(view)}</h2>
    ${renderCaveat(caveat)}
    ${renderView(view, { request, settings: own, units, quote: quoteOf(state)?.price, anchor, pins })}
  </div>`;
}

function renderViews(calculation: Calculation): TemplateResult | typeof nothing {
  const { state, act } = calculation;
  const names = knownViews(state.restrictions.views);
  const view = names.find((name) => name === state.view) ?? names[0];
  const request = chartedOf(state)?.value;
  if (!view || !request) return nothing;
  const hasTabs = names.length > 1;
  return html`
    ${hasTabs ? renderTabs(names, view, (name) => act({ type: "look", changes: { view: name } })) : nothing}
    ${renderOpenView(calculation, view, { role: hasTabs ? "tabpanel" : "group" })}
    <details class="how">
      <summary>How this works</summary>
      <div class="prose scroll" tabindex="0" role="group" aria-label="How this works">
        ${guard([JSON.stringify(request.method), request.model.kind], () => howItWorks(request))}
      </div>
    </details>
  `;
}

/** All that the form shows. Most of the engine's answers change none of it. */
function formInputs({ state, acts }: Calculation): unknown[] {
  const { draft, restrictions, home, isFitting, offers } = state;
  return [acts, draft, restrictions, home, isFitting, JSON.stringify([offers, problemsOf(state)])];
}

export function renderCalculator(calculation: Calculation): TemplateResult {
  const { state, act, pricing } = calculation;
  // One Stop stops both the price and the view, which often share one long run.
  const stopAll = (event: Event) => {
    event.stopPropagation();
    pricing.stop();
    (event.currentTarget as Element)
      .querySelector("#view > :last-child")
      ?.dispatchEvent(new Event("stop-work"));
  };
  const form = (catalogue: Catalogue) =>
    html`<variate-form .editing=${guard(formInputs(calculation), () => () => editingOf(state, catalogue, act))}></variate-form>${renderGlance(calculation)}`;
  return html`<div class="body" @stop-work=${stopAll}>
    <div>${renderLesson(state)}${renderResult(calculation)}</div>
    <div class="inputs">${state.review && state.catalogue ? form(state.catalogue) : nothing}</div>
    <div>${renderViews(calculation)}</div>
  </div>`;
}

/** The result, for a screen reader. */
export function announcementOf({ pricing, result }: Calculation): string {
  if (!pricing.value || !result) return "";
  return `${priceInWords(pricing.value)}${result.warnings.length > 0 ? ", with a warning" : ""}.`;
}

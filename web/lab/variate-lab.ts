import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { InputError } from "../../wasm/library/input-error.js";
import { howItWorks } from "../content/how-it-works.js";
import { define } from "../define.js";
import { type Edit, isLocked } from "../form/editing.js";
import "../form/form.js";
import { quietButton } from "../form/quiet-button.js";
import { withoutGreeks } from "../request/fields.js";
import { priceInWords } from "../result/headline.js";
import "../result/implied.js";
import { type PanelActions, renderPricing } from "../result/panel.js";
import { resultStyles } from "../result/styles.js";
import { findExample, type LabState } from "../state/state.js";
import { controls } from "../styles/controls.js";
import { theme } from "../styles/theme.js";
import { choiceLabel } from "../text/labels.js";
import { renderFailure, taskProgress } from "../views/task-status.js";
import type { Opening, ViewSettings } from "../views/view.js";
import { Announcer } from "./announcer.js";
import { renderExamples } from "./examples-menu.js";
import { LabBase } from "./lab-base.js";
import "./share.js";
import { labStyles } from "./styles.js";
import { knownViews, renderTabs, renderView } from "./tabs.js";

const noSettings: ViewSettings = {};

/** The whole laboratory. Elements with `slot="actions"` go in its header. */
@define("variate-lab")
export class VariateLab extends LabBase {
  static override styles = [controls, labStyles, theme, resultStyles];

  private readonly announcer = new Announcer(this);

  protected override render(): TemplateResult {
    const lesson = findExample(this.example)?.lesson;
    // The empty title keeps the element's own from showing as a tooltip.
    return html`<div class="theme" data-theme=${this.theme ?? "auto"} title="">
      <div class="page">
        ${this.renderMasthead()}
        <div role="alert">${this.renderNotice()}</div>
        <div class="body" @stop-work=${this.stopAll}
          @edit=${({ detail }: CustomEvent<Edit>) => this.edit(detail)}>
          <div><p class="lesson" ?hidden=${!lesson}>${lesson}</p>${this.renderResult()}</div>
          <div class="inputs">${this.renderForm()}</div>
          <div>${this.renderViews()}</div>
        </div>
        ${this.announcer.render(this.announcement())}
      </div>
    </div>`;
  }

  /** One Stop stops both the price and the view, which often share one long run. */
  private stopAll(event: Event): void {
    event.stopPropagation();
    this.calculation.pricing.stop();
    this.renderRoot.querySelector("#view > :last-child")?.dispatchEvent(new Event("stop-work"));
  }

  private renderMasthead(): TemplateResult {
    const isFixed = this.inputs !== undefined;
    const request = this.calculation.shown === this.request ? this.request : undefined;
    return html`<div class="masthead">
      <h1 ?hidden=${!this.heading}>${this.heading}</h1>
      ${renderExamples(findExample(this.example), request, isFixed, (name) => this.openExample(name))}
      <div class="actions">
        <variate-share .state=${this.state} .linkFor=${this.linkFor} ?locked=${isFixed}
          @open-state=${({ detail }: CustomEvent<LabState>) => this.openState(detail)}></variate-share>
        <slot name="actions"></slot>
      </div>
    </div>`;
  }

  private renderNotice(): TemplateResult | typeof nothing {
    if (!this.notice) return nothing;
    const dismiss = () => {
      this.notice = undefined;
    };
    return html`<p class="notice caution with-button">${this.notice}${quietButton("Dismiss", dismiss)}</p>`;
  }

  private announcement(): string {
    const { value } = this.calculation.pricing;
    if (!value || !this.result) return "";
    return `Price ${priceInWords(value)}${this.result.warnings.length > 0 ? ", with a warning" : ""}.`;
  }

  private renderResult(): TemplateResult {
    const { pricing, note } = this.calculation;
    const actions: PanelActions = {
      units: this.choices.units,
      changeUnits: (units) => this.choose({ units }),
      askForGreeks: () => this.edit({ request: { ...this.request, greeks: true }, gesture: "typed" }),
    };
    return html`<section class="result" role="group" aria-label="Result"
      aria-busy=${pricing.state === "running"}>
      <div class=${pricing.stale ? "stale" : ""}>${pricing.value && renderPricing(pricing.value, actions)}</div>
      ${this.renderTrouble()}
      <div role="status">${note && html`<p class="notice">${note}</p>`}</div>
      <div class="foot">${this.renderImplied()}</div>
      ${taskProgress(pricing)}
    </section>`;
  }

  private renderTrouble(): TemplateResult | typeof nothing {
    const { pricing, error } = this.calculation;
    if (error && pricing.value)
      return html`<p class="notice problem aside">This is the last good result.</p>`;
    if (error) return html`<p class="notice problem">An input needs mending: see the message beside it.</p>`;
    if (!pricing.error || pricing.error instanceof InputError) return nothing;
    return renderFailure(pricing.error, () => this.calculation.retry());
  }

  private renderImplied(): TemplateResult | typeof nothing {
    const { accepted } = this.calculation;
    if (accepted?.model.kind !== "black-scholes") return nothing;
    const locked = isLocked(this.inputs, "model.volatility");
    return html`<details>
      <summary>Implied volatility</summary>
      <variate-implied .request=${accepted} ?locked=${locked}></variate-implied>
    </details>`;
  }

  private renderForm(): TemplateResult | typeof nothing {
    const { shown, menus, error, pricing } = this.calculation;
    if (!shown || !menus.value) return nothing;
    const price = pricing.value && !pricing.stale ? priceInWords(pricing.value) : "…";
    return html`
      <variate-form .request=${shown} .catalogue=${menus.value.catalogue} .offers=${menus.value.offers}
        .error=${error} .inputs=${this.inputs}
        @open-example=${({ detail }: CustomEvent<string>) => this.openExample(detail)}></variate-form>
      <p class="glance" aria-hidden="true">Price <strong>${price}</strong></p>
    `;
  }

  private renderViews(): TemplateResult | typeof nothing {
    const { accepted, error, pricing } = this.calculation;
    const { settings } = this.choices;
    const names = knownViews(this.views);
    const view = names.find((name) => name === this.choices.view) ?? names[0];
    if (!view || !accepted) return nothing;
    const request = "greeks" in accepted ? withoutGreeks(accepted) : accepted;
    const hasTabs = names.length > 1;
    const keep = ({ detail }: CustomEvent<ViewSettings>) =>
      this.choose({ settings: { ...settings, [view]: detail } });
    return html`
      ${hasTabs ? renderTabs(names, view, (name) => this.choose({ view: name })) : nothing}
      <div id="view" class=${error ? "stale" : ""} role=${hasTabs ? "tabpanel" : "group"}
        aria-label=${choiceLabel(view)}
        @open-request=${({ detail }: CustomEvent<Opening>) => this.openRequest(detail)}
        @settings-change=${keep}>
        <h2 class="unseen">${choiceLabel(view)}</h2>
        ${renderView(view, { request, result: pricing.value?.result, settings: settings[view] ?? noSettings })}
      </div>
      <details class="how">
        <summary>How this works</summary>
        <div class="prose scroll" tabindex="0" role="group" aria-label="How this works">
          ${guard([accepted.method], () => howItWorks(accepted.method))}
        </div>
      </details>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "variate-lab": VariateLab;
  }
}

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { InputError } from "../../../wasm/library/input-error.js";
import { define } from "../../ui/define.js";
import { type Edit, isLocked } from "../../workspaces/calculator/form/editing.js";
import { howItWorks } from "../../workspaces/calculator/how-it-works.js";
import "../../workspaces/calculator/form/form.js";
import { withoutGreeks } from "../../core/request/fields.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { priceInWords } from "../../workspaces/calculator/result/headline.js";
import "../../workspaces/calculator/result/implied.js";
import { findExample, type LabState } from "../../core/state/state.js";
import { choiceLabel } from "../../core/text/labels.js";
import { controls } from "../../ui/styles/controls.js";
import { theme } from "../../ui/styles/theme.js";
import { renderFailure, taskProgress } from "../../ui/task-status.js";
import { renderExamples } from "../../workspaces/calculator/examples-menu.js";
import { type PanelActions, renderPricing } from "../../workspaces/calculator/result/panel.js";
import { resultStyles } from "../../workspaces/calculator/result/styles.js";
import type { Opening, ViewSettings } from "../../workspaces/calculator/views/view.js";
import { Announcer } from "./announcer.js";
import { hostBox } from "./host-box.js";
import { keepKeysInside } from "./keys.js";
import { LabBase } from "./lab-base.js";
import "./share.js";
import { knownViews, renderTabs, renderView } from "../../workspaces/calculator/tabs.js";
import { labStyles } from "./styles.js";

const noSettings: ViewSettings = {};

/** The whole laboratory. Elements with `slot="actions"` go in its header. */
@define("variate-lab")
export class VariateLab extends LabBase {
  static override styles = [controls, hostBox, labStyles, theme, resultStyles];

  private readonly announcer = new Announcer(this);

  constructor() {
    super();
    keepKeysInside(this);
  }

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
    const { settings, units } = this.choices;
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
        ${renderView(view, { request, result: pricing.value?.result, settings: settings[view] ?? noSettings, units })}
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

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { InputError } from "../../wasm/library/input-error.js";
import { howItWorks } from "../content/how-it-works.js";
import { define } from "../define.js";
import { type Edit, isLocked } from "../form/editing.js";
import "../form/form.js";
import { withoutGreeks } from "../request/fields.js";
import "../result/implied.js";
import { panelStyles, priceInWords, renderPricing } from "../result/panel.js";
import { findExample, type LabState } from "../state/state.js";
import { controls } from "../styles/controls.js";
import { theme } from "../styles/theme.js";
import { taskProgress } from "../views/task-status.js";
import type { Opening, ViewSettings } from "../views/view.js";
import { Announcer } from "./announcer.js";
import { renderExamples, renderLesson } from "./header.js";
import { LabBase } from "./lab-base.js";
import "./share.js";
import { labStyles } from "./styles.js";
import { knownViews, renderTabs, renderView } from "./tabs.js";

const noSettings: ViewSettings = {};

/** The whole laboratory. Elements with `slot="actions"` go in its header. */
@define("variate-lab")
export class VariateLab extends LabBase {
  static override styles = [controls, labStyles, theme, panelStyles];

  private readonly announcer = new Announcer(this);

  protected override render(): TemplateResult {
    const { shown } = this.calculation;
    const example = findExample(this.example);
    return html`<div class="theme" data-theme=${this.theme ?? "auto"}>
      <div class="page">
        <div class="masthead">
          <h1 ?hidden=${!this.heading}>${this.heading}</h1>
          ${this.inputs ? nothing : renderExamples(example, (name) => this.openExample(name))}
          <div class="actions">
            <variate-share .state=${this.state} .linkFor=${this.linkFor} ?locked=${this.inputs !== undefined}
              @open-state=${({ detail }: CustomEvent<LabState>) => this.openState(detail)}></variate-share>
            <slot name="actions"></slot>
          </div>
        </div>
        <div role="alert">${this.renderNotice()}</div>
        <div class="body" @edit=${({ detail }: CustomEvent<Edit>) => this.edit(detail)}>
          <div>
            ${example && shown ? renderLesson(example, shown === this.request ? shown : example.request, () => this.openExample(example.name)) : nothing}
            ${this.renderResult()}
          </div>
          ${this.renderForm()}
          ${this.renderViews()}
        </div>
      </div>
    </div>`;
  }

  private renderNotice(): TemplateResult | typeof nothing {
    if (!this.notice) return nothing;
    const dismiss = () => {
      this.notice = undefined;
    };
    return html`<p class="notice caution dismissible">${this.notice}<button type="button" class="quiet" @click=${dismiss}>Dismiss</button></p>`;
  }

  private renderResult(): TemplateResult {
    const { pricing, error, note, accepted } = this.calculation;
    const { value, stale } = pricing;
    const failure = pricing.error instanceof InputError ? undefined : pricing.error;
    const actions = {
      units: this.choices.units,
      changeUnits: (units: LabState["units"]) => this.choose({ units }),
      askForGreeks: () => this.edit({ request: { ...this.request, greeks: true }, gesture: "typed" }),
    };
    const warnings = this.result?.warnings.length ? ", with a warning" : "";
    return html`<section class="result" aria-label="Result" aria-busy=${pricing.state === "running"}>
        <div class=${stale || pricing.state === "stopped" ? "stale" : ""}>${value ? renderPricing(value, actions) : nothing}</div>
        ${error ? html`<p class="notice problem">${value ? "This is the last good result. " : ""}An input needs mending: see the message beside it.</p>` : nothing}
        ${failure ? html`<p class="notice problem" role="alert">${failure.message} <button type="button" @click=${() => this.calculation.retry()}>Try again</button></p>` : nothing}
        <div role="status">${note ? html`<p class="notice">${note}</p>` : nothing}</div>
        ${
          accepted?.model.kind === "black-scholes"
            ? html`<details>
                <summary>Implied volatility</summary>
                <variate-implied .request=${accepted} ?locked=${isLocked(this.inputs, "model.volatility")}></variate-implied>
              </details>`
            : nothing
        }
        ${taskProgress(pricing)}
      </section>
      ${this.announcer.render(value && this.result ? `Price ${priceInWords(value)}${warnings}.` : "")}`;
  }

  private renderForm(): TemplateResult {
    const { shown, menus, error, pricing } = this.calculation;
    if (!shown || !menus.value) return html`<div class="inputs"></div>`;
    return html`<div class="inputs">
      <variate-form .request=${shown} .catalogue=${menus.value.catalogue} .offers=${menus.value.offers} .error=${error} .inputs=${this.inputs}
        @open-example=${({ detail }: CustomEvent<string>) => this.openExample(detail)}></variate-form>
      <p class="glance ${pricing.stale ? "stale" : ""}" aria-hidden="true">Price <strong>${pricing.value && !error ? priceInWords(pricing.value) : "…"}</strong></p>
    </div>`;
  }

  private renderViews(): TemplateResult | typeof nothing {
    const { accepted, error, pricing } = this.calculation;
    const names = knownViews(this.views ?? undefined);
    const view = names.find((name) => name === this.choices.view) ?? names[0];
    if (!view || !accepted) return nothing;
    const { settings } = this.choices;
    const inputs = {
      request: "greeks" in accepted ? withoutGreeks(accepted) : accepted,
      result: pricing.value?.result,
      settings: settings[view] ?? noSettings,
    };
    return html`<div>
      ${renderTabs(names, view, (name) => this.choose({ view: name }))}
      <div id="view" role="tabpanel" aria-labelledby="tab-${view}" style=${error ? "--plot-opacity: 0.35" : nothing}
        @open-request=${({ detail }: CustomEvent<Opening>) => this.openRequest(detail)}
        @settings-change=${({ detail }: CustomEvent<ViewSettings>) => this.choose({ settings: { ...settings, [view]: detail } })}>
        <h2 class="unseen">${view}</h2>
        ${renderView(view, inputs)}
      </div>
      <details class="how">
        <summary>How this works</summary>
        <div class="prose">${guard([accepted.method], () => howItWorks(accepted.method))}</div>
      </details>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "variate-lab": VariateLab;
  }
}

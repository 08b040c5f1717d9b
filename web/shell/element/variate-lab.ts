import { html, nothing, type TemplateResult } from "lit";
import type { LabState } from "../../core/state/job.js";
import { noticesOf } from "../../core/state/notices.js";
import { needsMending } from "../../core/state/standing.js";
import { Announcer } from "../../ui/announcer.js";
import { define } from "../../ui/define.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { controls } from "../../ui/styles/controls.js";
import { theme } from "../../ui/styles/theme.js";
import { announcementOf, renderCalculator } from "../../workspaces/calculator/calculator.js";
import { renderExamples } from "../../workspaces/calculator/examples-menu.js";
import { resultStyles } from "../../workspaces/calculator/result/styles.js";
import { calculatorStyles } from "../../workspaces/calculator/styles.js";
import { hostBox } from "./host-box.js";
import { keepKeysInside } from "./keys.js";
import { LabBase } from "./lab-base.js";
import { mistakeIn } from "./mistakes.js";
import "./share.js";
import { labStyles } from "./styles.js";

/** The whole laboratory. Elements with `slot="actions"` go in its header. */
@define("variate-lab")
export class VariateLab extends LabBase {
  static override styles = [controls, hostBox, labStyles, theme, calculatorStyles, resultStyles];

  private readonly announcer = new Announcer(this);
  private shownAttempts = 0;

  constructor() {
    super();
    keepKeysInside(this);
  }

  protected override render(): TemplateResult {
    const { calculation } = this;
    const {
      restrictions: { inputs },
      units,
    } = calculation.state;
    const isCalculator = this.workspace === "calculator";
    const mistakes = [...this.attributes].flatMap(({ name, value }) => mistakeIn(name, value) ?? []);
    // The empty title keeps the element's own from showing as a tooltip.
    return html`<div class="theme" data-theme=${this.theme ?? "auto"} title="">
      <div class="page">
        ${this.renderMasthead()}
        <div class="notices" role="alert">${noticesOf(calculation.state, mistakes).map((notice) => this.renderNotice(notice))}</div>
        ${isCalculator ? renderCalculator(calculation) : nothing}
        ${this.presence.isAwake ? this.spaces.render({ inputs, units }) : nothing}
        ${this.announcer.render(isCalculator ? announcementOf(calculation) : "")}
      </div>
    </div>`;
  }

  /** What was refused may have been pressed far below the notice. */
  protected override updated(): void {
    super.updated();
    const { lockedAttempts } = this.calculation.state;
    if (lockedAttempts === this.shownAttempts) return;
    this.shownAttempts = lockedAttempts;
    this.renderRoot.querySelector(".notices")?.scrollIntoView({ block: "nearest" });
  }

  private renderMasthead(): TemplateResult {
    const { state } = this.calculation;
    const isCalculator = this.workspace === "calculator";
    return html`<div class="masthead">
      <h1 ?hidden=${!this.heading}>${this.heading}</h1>
      ${this.spaces.renderMenu()}
      ${isCalculator ? renderExamples(this.calculation) : nothing}
      <div class="actions">
        <variate-share .state=${this.state} .linkFor=${this.linkFor} ?locked=${this.inputs !== undefined}
          ?refused=${isCalculator && needsMending(state)}
          @open-state=${({ detail }: CustomEvent<LabState>) => this.openForReader(detail)}></variate-share>
        <slot name="actions"></slot>
      </div>
    </div>`;
  }

  private renderNotice(notice: string): TemplateResult {
    const dismiss = () => this.calculation.act({ type: "dismiss", notice });
    return html`<p class="notice caution with-button">${notice}${quietButton("Dismiss", dismiss)}</p>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "variate-lab": VariateLab;
  }
}

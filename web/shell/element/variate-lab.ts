import { html, nothing, type TemplateResult } from "lit";
import { turnedTo } from "../../core/state/charts.js";
import type { LabState } from "../../core/state/job.js";
import { noticesOf } from "../../core/state/notices.js";
import { needsMending } from "../../core/state/standing.js";
import { Announcer } from "../../ui/announcer.js";
import { define } from "../../ui/define.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { type FigureOptions, figureStyles } from "../../ui/figure/layout.js";
import { controls } from "../../ui/styles/controls.js";
import { theme } from "../../ui/styles/theme.js";
import { announcementOf, renderCalculator } from "../../workspaces/calculator/calculator.js";
import { renderExamples } from "../../workspaces/calculator/examples-menu.js";
import {
  calculatorFigureStyles,
  figureChart,
  renderCalculatorFigure,
} from "../../workspaces/calculator/figure/figure.js";
import { resultStyles } from "../../workspaces/calculator/result/styles.js";
import { calculatorStyles } from "../../workspaces/calculator/styles.js";
import { FullLaboratory } from "./full-laboratory.js";
import { hostBox } from "./host-box.js";
import { keepKeysInside } from "./keys.js";
import { LabBase } from "./lab-base.js";
import { mistakeIn } from "./mistakes.js";
import { isFigure } from "./options.js";
import { PageTheme, pageThemeStyles } from "./page-theme.js";
import "./share.js";
import { LatePart } from "./late-part.js";
import { labStyles } from "./styles.js";

/** The whole laboratory. Elements with `slot="actions"` go in its header, and `before` and `after` around a figure. */
@define("variate-lab")
export class VariateLab extends LabBase {
  static override styles = [
    controls,
    hostBox,
    pageThemeStyles,
    labStyles,
    theme,
    calculatorStyles,
    resultStyles,
    figureStyles,
    calculatorFigureStyles,
  ];

  private readonly announcer = new Announcer(this);
  private readonly full = new FullLaboratory(this, () => this.jobOfFigure);
  private readonly questionPart = new LatePart(
    () => import("../question/question.js"),
    () => this.requestUpdate(),
  );
  private readonly pageTheme = new PageTheme(this);
  private shownAttempts = 0;

  constructor() {
    super();
    keepKeysInside(this);
  }

  protected override render(): TemplateResult {
    const { calculation, figure } = this;
    const theme = this.pageTheme.shown;
    if (this.isAsking) return this.renderQuestion();
    if (figure && this.full.isOpen) return this.full.render(theme);
    const {
      restrictions: { inputs },
      units,
    } = calculation.state;
    const isCalculator = this.workspace === "calculator";
    // The empty title keeps the element's own from showing as a tooltip.
    return html`<div class="theme" data-theme=${theme} title="">
      <div class="page ${figure ? "as-figure" : ""}">
        ${figure && !figure.heading && this.fillsPage ? html`<h1 class="unseen">Variate Lab</h1>` : nothing}
        ${figure ? html`<slot name="before"></slot>` : this.renderMasthead()}
        ${this.renderNotices()}
        ${isCalculator ? (figure ? renderCalculatorFigure(calculation, figure) : renderCalculator(calculation)) : nothing}
        ${this.presence.isAwake ? this.spaces.render({ inputs, units, theme, figure }) : nothing}
        ${figure ? html`<slot name="after"></slot>` : nothing}
        ${this.announcer.render(isCalculator && !figure?.isWithheld ? announcementOf(calculation) : "")}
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

  /** What a figure is given. A lesson is always shown whole. */
  private get figure(): FigureOptions | undefined {
    if (!isFigure(this.layout, this.chart) || this.workspace === "lessons") return undefined;
    return {
      chart: this.chart ?? undefined,
      heading: this.heading === "Variate Lab" ? undefined : this.heading,
      caption: this.caption ?? undefined,
      isWithheld: this.withheld,
      link: this.full.renderLink(),
    };
  }

  /** The job, turned to the view that has the figure's chart. */
  private get jobOfFigure(): LabState {
    const job = this.state;
    return job.workspace ? job : turnedTo(job, figureChart(this.calculation.state, this.chart ?? undefined));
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
          .linkCaveat=${() => this.spaces.element?.linkCaveat}
          ?refused=${isCalculator && needsMending(state)}
          @open-state=${({ detail }: CustomEvent<LabState>) => this.openForReader(detail)}></variate-share>
        <slot name="actions"></slot>
      </div>
    </div>`;
  }

  private renderQuestion(): TemplateResult {
    const { question, state: job, chart, caption, inputs } = this;
    const theme = this.pageTheme.shown;
    const heading = this.heading === "Variate Lab" ? undefined : this.heading;
    const student = String(this.student ?? "").trim();
    const options = { question, job, student, heading, theme, chart, caption, inputs };
    const element = html`<variate-question .options=${options}></variate-question>`;
    return html`<div class="theme" data-theme=${theme} title="">
      <div class="page as-figure as-question">
        ${this.renderNotices()}${this.questionPart.render(element, this.presence.isAwake)}
      </div>
    </div>`;
  }

  private renderNotices(): TemplateResult {
    const mistakes = [...this.attributes].flatMap(({ name, value }) => mistakeIn(name, value) ?? []);
    const notices = noticesOf(this.calculation.state, mistakes);
    return html`<div class="notices" role="alert">${notices.map((notice) => this.renderNotice(notice))}</div>`;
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

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import type { Catalogue } from "../../../wasm/library/index.js";
import { type Input, isLocked } from "../../core/draft/locks.js";
import { actionFor } from "../../core/position/bring.js";
import type { PositionJob } from "../../core/position/job.js";
import { soundDraftsOf } from "../../core/position/mending.js";
import { legsOfPreset, presets } from "../../core/position/presets.js";
import type { Sheet } from "../../core/position/sheet.js";
import { catalogueOf, isAwayFromHome, isSound, jobOf } from "../../core/position/standing.js";
import type { Arriving } from "../../core/position/state.js";
import { isSame } from "../../core/request/paths.js";
import type { ChartChoice } from "../../core/state/charts.js";
import type { LabState } from "../../core/state/job.js";
import { writeSavedFile } from "../../core/state/saved-file.js";
import { Announcer } from "../../ui/announcer.js";
import { define } from "../../ui/define.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { fieldStyles } from "../../ui/fields/styles.js";
import { type Brought, FileIntake, intakeStyles } from "../../ui/file-intake.js";
import { tabStyles } from "../../ui/tabs.js";
import { download } from "../../ui/take-away.js";
import { taskError, taskProgress } from "../../ui/task-status.js";
import { type Arrival, Workspace } from "../../ui/workspace.js";
import { Analysis } from "./analysis.js";
import { settingEditing } from "./editing.js";
import { lookOfFigure, positionCharts, renderPositionFigure, slidersOf } from "./figure.js";
import { columnsOf } from "./legs.js";
import { positionStyles } from "./styles.js";
import "./trades.js";
import { renderViews } from "./views.js";

const settingSections = ["market", "model"] as const;

@define("variate-position")
export class PositionWorkspace extends Workspace<PositionJob> {
  static override styles = [Workspace.styles, fieldStyles, tabStyles, intakeStyles, positionStyles];

  private readonly analysis: Analysis = new Analysis(this, {
    look: () => {
      const { look } = this.analysis.state;
      return this.figure ? lookOfFigure(look, this.figure, this.inputs) : look;
    },
    isFigure: () => this.figure !== undefined,
    keep: (job, gesture) => this.keep(job, gesture),
  });
  private focused: Element | null | undefined;
  private readonly announcer = new Announcer(this);
  private readonly intake = new FileIntake(this, {
    choose: "Open a file",
    paste: "Or paste rows here",
    mostBytes: 10e6,
    isOpen: () => this.inputs === undefined && !this.figure,
    take: (brought) => this.take(brought),
    refuse: (problem) => this.analysis.act({ type: "notify", problem }),
  });

  override get charts(): readonly ChartChoice[] {
    return this.analysis.look.view === "profit" ? positionCharts : positionCharts.toReversed();
  }

  override get inputsOnOffer(): readonly Input[] {
    const catalogue = catalogueOf(this.analysis.state);
    return catalogue ? slidersOf(this.analysis, catalogue).map(({ path, label }) => ({ path, label })) : [];
  }

  override get linkCaveat(): string | undefined {
    const { state } = this.analysis;
    if (!state.verdict || state.arriving || isSound(state)) return undefined;
    return soundDraftsOf(state)
      ? "An input needs mending, so the link has its last good value."
      : "An input needs mending, so the link has the position as it last was with nothing wrong.";
  }

  protected override open(arrival: Arrival): void {
    this.analysis.dispatch({ type: "load", ...arrival, handed: arrival.handed as Arriving["handed"] });
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { inputs, analysis } = this;
    if (inputs?.join() !== analysis.state.inputs?.join()) analysis.dispatch({ type: "restrict", inputs });
    super.willUpdate(changed);
    this.focused = this.shadowRoot?.activeElement;
  }

  /** Undo, Dismiss and the buttons that turn to and from a table all take themselves off the page. */
  protected override updated(): void {
    if (this.focused?.isConnected === false)
      this.renderRoot.querySelector<HTMLElement>(".whole")?.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const { analysis, figure, units } = this;
    if (figure) return renderPositionFigure(analysis, figure, units);
    const catalogue = catalogueOf(analysis.state);
    const isBusy = [analysis.reviewing, analysis.pricing].some(({ state }) => state === "running");
    return html`<div class="whole" tabindex="-1" aria-busy=${isBusy}>
      ${taskError(analysis.reviewing)}${this.renderNotice()}
      ${catalogue ? cache(this.renderTable(catalogue) ?? this.renderBody(catalogue)) : html`<div class="waiting"></div>`}
    </div>`;
  }

  private renderTable(catalogue: Catalogue): TemplateResult | undefined {
    const { state, act } = this.analysis;
    if (!state.table || !state.look.showsTable) return undefined;
    return html`<variate-trades .table=${state.table} .catalogue=${catalogue} .present=${state.sound} .units=${this.units}
      .act=${act} .isLocked=${this.inputs !== undefined} @open-job=${this.openJob}>${this.intake.renderChoose("quiet")}</variate-trades>`;
  }

  private renderBody(catalogue: Catalogue): TemplateResult {
    const { analysis, units } = this;
    const { sheet } = analysis;
    return html`<div class="body">
      <section aria-label="Legs">
        <h2 class="unseen">Legs</h2>
        ${this.renderPresets()}
        <variate-legs .analysis=${analysis} .catalogue=${catalogue} .sheet=${sheet} .units=${units}
          .pasteTable=${this.inputs ? undefined : (content: string) => this.take({ content })} @open-job=${this.openJob}></variate-legs>
        ${taskError(analysis.pricing)}${taskProgress(analysis.pricing, "The valuation", [analysis.profit, analysis.ladder])}
      </section>
      <div class="setting">
        <variate-form .editing=${() => settingEditing(analysis, catalogue)} .sections=${settingSections}></variate-form>
        ${this.inputs ? nothing : this.renderFiles()}
      </div>
      <div>${renderViews(analysis, sheet.position, units)}</div>
    </div>${this.announcer.render(this.announcementOf(sheet))}`;
  }

  private announcementOf(sheet: Sheet): string {
    return sheet.total && !sheet.isStale
      ? `Total value ${columnsOf(sheet, this.units)[0]?.write(sheet.total)}.`
      : "";
  }

  private renderNotice(): TemplateResult {
    const { state, act } = this.analysis;
    const { notice } = state;
    const dismiss = quietButton("Dismiss", () => act({ type: "notify", problem: undefined }));
    const undo = notice?.undo ? quietButton("Undo", () => act({ type: "undo" })) : nothing;
    const content =
      notice &&
      html`<p class="notice with-button ${notice.isProblem ? "problem" : ""}">
      <span data-value="notice">${notice.text}</span><span class="buttons">${undo}${dismiss}</span>
    </p>`;
    return html`<div role="alert">${content}</div>`;
  }

  private renderPresets(): TemplateResult {
    const { state, act } = this.analysis;
    // Once the spot has moved on, the same preset can be chosen again, for new strikes.
    const { legs, market } = state.sound;
    const current = state.preset && isSame(legs, legsOfPreset(state.preset, market.spot)) ? state.preset : "";
    const renderGroup = (name: string) => {
      const options = [...presets].flatMap(([value, { label, group }]) =>
        group === name ? { value, label } : [],
      );
      return html`<optgroup label=${name}>${renderOptions(options, current)}</optgroup>`;
    };
    const groups = new Set([...presets.values()].map(({ group }) => group));
    return html`<div class="toolbar presets">
      <select aria-label="Presets" ?hidden=${isLocked(this.inputs, "legs")} @change=${onValue((name) => act({ type: "choose-preset", name }))}>
        ${renderOptions([{ value: "", label: "Presets", disabled: true }], current)}${[...groups].map(renderGroup)}
      </select>
      <p class="lesson" ?hidden=${!state.preset}>${presets.get(state.preset ?? "")?.lesson}</p>
      ${state.table ? quietButton("Show the table", () => act({ type: "look", changes: { showsTable: true } })) : nothing}
      ${isAwayFromHome(state) ? quietButton("Reset", () => act({ type: "reset" })) : nothing}
    </div>`;
  }

  private renderFiles(): TemplateResult {
    const { state } = this.analysis;
    const save = () =>
      download(
        "position.json",
        new Blob([writeSavedFile("position", jobOf(state))], { type: "application/json" }),
      );
    return html`<section class="own" aria-label="Your own trades">
      <h2>Your own trades</h2>
      <p class="muted">Drop a table with headings such as quantity, type, strike, expiry and paid. It stays on this computer.</p>
      <div class="buttons">
        ${this.intake.renderChoose()}
        <button type="button" ?disabled=${!isSound(state)} @click=${save}>Save the position</button>
      </div>
      ${this.intake.renderPasteBox()}
    </section>`;
  }

  private readonly openJob = ({ detail: job }: CustomEvent<LabState>): void => {
    this.handOver({ workspace: "calculator", job });
  };

  private take(brought: Brought): void {
    const { state, act } = this.analysis;
    const catalogue = catalogueOf(state);
    if (catalogue) act(actionFor(brought, catalogue, state.sound, new Date()));
    // On a phone the place to paste is far below the outcome.
    if (this.getBoundingClientRect().top < 0) this.scrollIntoView({ block: "start" });
  }
}

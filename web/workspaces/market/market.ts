import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { type Allowed, type Input, isLocked } from "../../core/draft/locks.js";
import { limits } from "../../core/files/limits.js";
import { type Fit, modelVolatility } from "../../core/market/fits.js";
import { describeOption, describeQuote, handedFor } from "../../core/market/hand-over.js";
import {
  jobOf,
  type MarketJob,
  outlastsReload,
  type Results,
  sampleSource,
  stateOfJob,
} from "../../core/market/job.js";
import { actionFor } from "../../core/market/read.js";
import { quoteAtTheMoney, shownSmile } from "../../core/market/smiles.js";
import {
  emptyState,
  isForbidden,
  type MarketAction,
  type MarketState,
  nameOfSource,
  type Source,
  update,
} from "../../core/market/state.js";
import { countOf } from "../../core/market/thinned.js";
import { isObject, isSame, isWithin } from "../../core/request/paths.js";
import type { Gesture } from "../../core/state/calculator.js";
import type { ChartChoice } from "../../core/state/charts.js";
import { stateOfRequest } from "../../core/state/job.js";
import { earlierInputs } from "../../core/state/made.js";
import { writeJob } from "../../core/state/workspaces.js";
import { choiceLabel } from "../../core/text/labels.js";
import { count } from "../../core/text/numbers.js";
import { Announcer } from "../../ui/announcer.js";
import { define } from "../../ui/define.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { fieldStyles } from "../../ui/fields/styles.js";
import { type FigureOptions, type FigureParts, renderFigure } from "../../ui/figure/layout.js";
import { FileIntake, intakeStyles } from "../../ui/file-intake.js";
import { renderCaveat, taskError, taskProgress } from "../../ui/task-status.js";
import { type Arrival, Workspace } from "../../ui/workspace.js";
import { renderDetails } from "./details.js";
import { renderFacts, renderQuestions } from "./facts.js";
import { figureParts, rowsOf, usualInputs } from "./figure.js";
import {
  renderComparison,
  renderModelButtons,
  renderParameters,
  renderRange,
  renderWarnings,
  writeMiss,
} from "./models.js";
import { chartsOf, marketCharts, renderCharts, renderExpiryMenu } from "./pictures.js";
import { saveVolatilities, saveWork } from "./saving.js";
import type { Scene } from "./scene.js";
import { marketStyles } from "./styles.js";
import { renderWelcome } from "./welcome.js";
import { MarketWork } from "./work.js";

const noQuotes = "This page’s author has given no quotes.";

/** An option chain: what was understood of it, its smiles, and the models fitted to them. */
@define("variate-market")
export class MarketWorkspace extends Workspace<MarketJob> {
  static override styles = [Workspace.styles, fieldStyles, intakeStyles, marketStyles];

  @state() private draft: MarketState = emptyState;
  private readonly work = new MarketWork(this, () => this.draft);
  private readonly announcer = new Announcer(this);
  private readonly intake = new FileIntake(this, {
    choose: "Choose a file",
    paste: "Or paste the quotes here, with their headings",
    mostBytes: limits.bytes,
    isOpen: () => !isLocked(this.allowed, "quotes"),
    take: async ({ name, content }) => this.act(await actionFor(content, name)),
    refuse: (notice) => this.act({ type: "notify", notice }),
  });
  /** The link that the laboratory has, while results may still add to it. */
  private linked: string | undefined;
  private hadFocus = false;
  /** Where a figure's Reset goes. */
  private home = emptyState;

  override get charts(): readonly ChartChoice[] {
    const { scene } = this;
    return scene?.smile ? chartsOf(scene) : [];
  }

  override get inputsOnOffer(): readonly Input[] | undefined {
    const { scene } = this;
    // A snippet carries a file's volatilities, which no correction can change.
    const isCarried = ({ path }: Input) => scene?.source.kind !== "file" || !isWithin(path, "market");
    return (
      scene &&
      rowsOf(scene, this.figure?.chart)
        .filter(isCarried)
        .map(({ path, label }) => ({ path, label }))
    );
  }

  override get linkCaveat(): string | undefined {
    const { source } = this.draft;
    if (source?.kind !== "file") return undefined;
    const { quotes } = jobOf(this.draft, this.results);
    if (!quotes) return "The link holds no quotes, since this chain has no volatilities yet.";
    return `The link holds only ${count(countOf(quotes))} of the chain’s ${count(quotes.total)} quotes, and any fitted parameters. Misses are measured on those quotes, so they will differ from yours. To pass on the whole chain, use Save.`;
  }

  protected override open({ job, home }: Arrival): void {
    this.draft = stateOfJob(job);
    this.home = home === undefined || home === job ? this.draft : stateOfJob(home);
    this.linked = isObject(job) && job.local ? writeJob(job) : undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    this.hadFocus = Boolean(this.shadowRoot?.activeElement);
  }

  protected override render(): TemplateResult {
    if (this.figure) return this.renderAsFigure(this.figure);
    const { source } = this.draft;
    const { scene } = this;
    return html`<div role="alert">${this.renderNotice()}</div>
      ${source ? this.renderChain(source, scene) : this.renderEmpty()}
      ${this.announcer.render(this.work.isBusy || !scene || scene.isStale ? "" : announcementOf(scene))}`;
  }

  protected override updated(): void {
    // The button that was pressed may have gone, with the welcome or with its question.
    if (this.hadFocus && !this.shadowRoot?.activeElement)
      this.renderRoot.querySelector("h2")?.focus({ preventScroll: true });
    if (this.linked === undefined || this.work.isBusy) return;
    if (writeJob(jobOf(this.draft, this.results)) !== this.linked) this.tell("computed");
  }

  private readonly act = (action: MarketAction): void => {
    const before = this.draft;
    this.draft = update(before, action, this.allowed);
    if (
      this.draft === before ||
      action.type === "notify" ||
      (this.draft.offer?.kind === "open" && action.type === "bring-unread")
    )
      return;

    const isTyped = action.type === "type" || (action.type === "hold" && action.text !== undefined);
    this.tell(isTyped ? "typed" : "chosen");
  };

  private tell(gesture: Gesture): void {
    const job = jobOf(this.draft, this.results);
    this.linked = writeJob(job);
    this.keep(job, gesture);
  }

  private get results(): Results {
    const { analysis } = this.work;
    return { analysis, fitOf: (kind) => analysis && this.work.outcomeOf(kind)?.fit };
  }

  private get scene(): Scene | undefined {
    const { draft, work, act } = this;
    const { study } = work;
    if (!draft.source || !study?.analysis.ok) return undefined;
    const analysis = study.analysis.value;
    const fits = draft.kinds.flatMap(
      (kind) => (work.outcomeOf(kind) ?? { fit: study.latest.get(kind) }).fit ?? [],
    );
    return {
      state: draft,
      source: draft.source,
      catalogue: study.catalogue,
      analysis,
      isStale: work.reading.stale || fits.some(({ model }) => !work.outcomeOf(model.kind)),
      smile: shownSmile(analysis.smiles, draft.expiry),
      fits,
      current: fits.find(({ model }) => model.kind === draft.current),
      outcomeOf: (kind) => work.outcomeOf(kind),
      forbids: (action) => isForbidden(this.allowed, action),
      act,
    };
  }

  /** A figure has only what its author allows. */
  private get allowed(): Allowed {
    return this.inputs ?? (this.figure && usualInputs(this.figure.chart));
  }

  private renderAsFigure(figure: FigureOptions): TemplateResult {
    const { scene, allowed, home, draft } = this;
    const { reading, fitting, study } = this.work;
    const problem =
      study?.analysis.ok === false ? study.analysis.message : !draft.source && (draft.notice ?? noQuotes);
    const waiting = {
      content: problem ? html`<p class="notice problem">${problem}</p>` : nothing,
      inputs: nothing,
      rows: allowed?.length,
    };
    const parts: Omit<FigureParts, "charts"> = scene ? figureParts(scene, figure.chart, allowed) : waiting;
    const isChanged = !isSame({ ...draft, source: undefined }, { ...home, source: undefined });
    return renderFigure(figure, {
      ...parts,
      charts: marketCharts,
      tasks: [reading, fitting],
      notes: [taskError(reading), taskError(fitting), parts.notes],
      reset: isChanged ? () => this.act({ type: "reset", state: home }) : undefined,
    });
  }

  private renderNotice(): unknown {
    const { notice, offer } = this.draft;
    if (!notice) return nothing;
    const isUndo = offer?.kind === "undo";
    const take =
      offer && quietButton(isUndo ? "Undo" : "Open it anyway", () => this.act({ type: "take-offer" }));
    const dismiss = quietButton("Dismiss", () => this.act({ type: "notify", notice: undefined }));
    return html`<p class="notice with-button ${isUndo ? "" : "problem"}">
      <span data-value="notice">${notice}</span><span class="buttons">${take}${dismiss}</span>
    </p>`;
  }

  private renderEmpty(): TemplateResult {
    if (isLocked(this.allowed, "quotes")) return html`<p class="notice">${noQuotes}</p>`;
    return renderWelcome(this.intake, () => this.act({ type: "bring", source: sampleSource }));
  }

  private renderChain(source: Source, scene: Scene | undefined): TemplateResult {
    const { reading, fitting, study, isBusy } = this.work;
    const refusal =
      study?.analysis.ok === false ? html`<p class="notice problem">${study.analysis.message}</p>` : nothing;
    return html`<div class="body" aria-busy=${isBusy}>
      <div class="asked" aria-live="polite">${refusal}${taskError(reading)}${taskError(fitting)}${renderThinning(source)}${scene && renderQuestions(scene)}</div>
      <div class="panel">
        <section aria-labelledby="source">
          <h2 id="source" tabindex="-1">${nameOfSource(source)}</h2>
          ${source.kind === "sample" ? html`<p class="line">These prices are invented, and are no market’s.</p>` : nothing}
          ${outlastsReload(source) ? nothing : html`<p class="line">A reload keeps only a few quotes of so large a file. Save it to keep all.</p>`}
          ${scene && renderFacts(scene)}
          ${this.renderFileActions(source)}
        </section>
        ${
          scene?.smile &&
          html`<section aria-labelledby="models"><h2 id="models">Fit a model, or several</h2>
            ${renderModelButtons(scene)}${renderRange(scene)}</section>${renderParameters(scene)}`
        }
      </div>
      <div class="results">
        ${taskProgress(reading, "Reading")}${taskProgress(fitting, "Fitting")}
        <div class=${scene?.isStale ? "stale" : ""}>${scene && this.renderResults(scene)}</div>
        ${renderCaveat(scene?.isStale && scene.smile ? earlierInputs : undefined)}
      </div>
    </div>`;
  }

  private renderFileActions(source: Source): TemplateResult {
    const { analysis } = this.work;
    const close: MarketAction = { type: "bring", source: undefined };
    return html`<div class="file-actions">
      <button type="button" class="quiet" ?disabled=${!analysis?.quotes.length}
        @click=${() => analysis && saveVolatilities(source, analysis)}>Volatilities as CSV</button>
      ${quietButton("Save", () => void saveWork(this.draft, source, this.results))}
      ${isForbidden(this.allowed, close) ? nothing : quietButton("Another chain", () => this.act(close))}
    </div>`;
  }

  private renderResults(scene: Scene): TemplateResult {
    const { smile, state, analysis } = scene;
    const isEmpty = !smile && !analysis.questions.some(({ blocks }) => blocks);
    const fits = html`<div class="fits">${renderComparison(scene)}${this.renderTake(scene)}</div>${renderWarnings(scene)}`;
    return html`${isEmpty ? html`<p class="notice caution">No quote has a volatility. The reasons are below.</p>` : nothing}
      ${smile && state.kinds.length > 0 ? fits : nothing}
      ${smile && analysis.smiles.length > 1 ? html`<div class="toolbar">${renderExpiryMenu(scene, smile)}</div>` : nothing}
      <div class="figures">${smile && renderCharts(scene, smile)}</div>
      ${renderDetails(scene)}`;
  }

  /** An author's locks are written for this workspace, and would not mean the same in another. */
  private renderTake({ analysis, smile, current, isStale, state }: Scene): unknown {
    const quote = smile && quoteAtTheMoney(smile);
    if (!quote || !state.current || this.inputs) return nothing;
    const { request, note } = (current && !isStale && handedFor(analysis, smile, quote, current)) || {};
    const fitted = current && modelVolatility(current, quote.expiry, quote.strike);
    const miss =
      fitted === undefined ? "" : `The fit’s miss there is ${writeMiss(fitted - quote.volatility)} points.`;
    const toCalculator = () =>
      request &&
      this.handOver({
        workspace: "calculator",
        job: { ...stateOfRequest(request), view: "explore", units: this.units },
      });
    const toPosition = () =>
      request &&
      this.handOver({ workspace: "position", handed: { market: request.market, model: request.model } });
    return html`<div class="take">
      <button type="button" ?disabled=${!request} @click=${toCalculator}>Price with ${choiceLabel(state.current)}</button>
      <button type="button" ?disabled=${!request} @click=${toPosition}>Use in a position</button>
      <p class="muted">The calculator opens on the ${describeOption(quote)}, quoted <span data-value="quote">${describeQuote(quote)}</span>. ${miss} ${note}</p>
    </div>`;
  }
}

function renderThinning(source: Source): unknown {
  if (source.kind !== "link") return nothing;
  const fits = Object.values(source.fits);
  const errors = fits.flatMap(({ model, error }) =>
    error === undefined ? [] : `${writeMiss(error)} for ${choiceLabel(model.kind)}`,
  );
  const there =
    errors.length > 0
      ? `, where the weighted RMS miss was ${new Intl.ListFormat("en-GB").format(errors)}`
      : "";
  const whole =
    fits.length > 0
      ? ` The link’s fits were made to the whole chain${there}. The misses below, and any new fit, use only the link’s quotes, equally weighted.`
      : "";
  return html`<p class="notice question">This link holds only a few of the chain’s ${count(source.thinned.total)} quotes.${whole}</p>`;
}

function announcementOf({ smile, analysis, fits }: Scene): string {
  const describe = ({ model, error }: Fit) =>
    `${choiceLabel(model.kind)} misses by ${writeMiss(error)} volatility points.`;
  if (fits.length > 0) return fits.map(describe).join(" ");
  return smile ? `The chain is read. Expiries: ${analysis.smiles.length}.` : "";
}

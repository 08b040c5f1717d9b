import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { isSame } from "../../core/request/paths.js";
import { calculatorCharts, chartsFor, findChart, usualChart } from "../../core/state/charts.js";
import type { LabState } from "../../core/state/job.js";
import { differsOnlyInMethod, followsInputs, withPinsFollowing } from "../../core/state/pins.js";
import { withoutLocal } from "../../core/state/workspaces.js";
import { choiceLabel } from "../../core/text/labels.js";
import { define } from "../../ui/define.js";
import { switchStyles } from "../../ui/fields/switch.js";
import { controls } from "../../ui/styles/controls.js";
import { dialogStyles } from "../../ui/styles/dialog.js";
import { copyFrom, download, fileStem } from "../../ui/take-away.js";
import type { StateChange, VariateLab } from "../element/index.js";
import { type EmbedOptions, readOptions, writeFigure } from "../element/options.js";
import { handoutFigure, isSingleFile, makeHandout } from "../offline/handout.js";
import { Asking, questionHeight } from "./asking.js";
import { type Authoring, renderAuthorForm } from "./author-form.js";
import { Choices, type Offer } from "./choices.js";
import { columnWidths, frameHeight, leastWholeHeight } from "./frame-height.js";
import { KeptWork } from "./kept-work.js";
import { figureAddress, frameSnippet, readSite, resizerSnippet, scriptSnippet } from "./snippets.js";

/** The preview's job on reopening: as it was left, but for what has changed on the page since. */
function carriedOver(left: LabState | undefined, before: LabState | undefined, now: LabState): LabState {
  if (!left || !before || before.workspace !== now.workspace || !isSame(before.request, now.request))
    return now;
  const changes = Object.entries(now).filter(
    ([name, value]) => !isSame(value, before[name as keyof LabState]),
  );
  return { ...left, ...Object.fromEntries(changes) };
}

/** A paper's charts and tables have inputs of their own. */
function isOfPaper(chart: string | undefined): boolean {
  return (findChart(calculatorCharts, chart)?.view ?? "papers") === "papers";
}

interface Work {
  job: LabState;
  given: LabState | undefined;
  site: string;
  choices: Choices["kept"];
  asking: Asking["kept"];
}

/** The Embed button and its dialog. It goes inside the laboratory whose job it offers. */
@define("variate-embed")
export class Embed extends LitElement {
  static override styles = [
    controls,
    dialogStyles,
    switchStyles,
    css`
      dialog { width: min(1180px, 100% - 20px); }
      header, .heading { display: flex; align-items: center; justify-content: space-between; gap: 12px; }
      .columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px 24px; margin-top: 10px; }
      .choices, .stacked { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 10px; }
      .stacked { gap: 2px; }
      .pair { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 10px; }
      legend { padding: 0; }
      label.check { margin-right: 14px; }
      .section { margin-top: 4px; padding-top: 4px; border-top: 1px solid var(--rule); font-size: 13px; }
      .section > label { font-weight: 600; }
      textarea {
        display: block; width: 100%; margin-top: 4px; padding: 6px 8px; border-color: var(--rule);
        background: var(--panel); font: 12px/1.45 var(--mono); word-break: break-all; resize: vertical;
      }
      textarea.words { margin: 0; border-color: var(--edge); background: var(--field); font: inherit; word-break: normal; }
      small { color: var(--muted); font-size: 12.5px; }
      small.problem { color: var(--problem); }
      section { position: sticky; top: 0; align-self: start; }
      .preview { max-width: ${columnWidths.usual}px; max-height: calc(100vh - 120px); margin-top: 4px; overflow: hidden auto; }
      .preview.whole { outline: 1px solid var(--rule); border-radius: var(--radius); }
      @media (width >= 860px) { .columns { grid-template-columns: minmax(330px, 1fr) minmax(0, ${columnWidths.usual}px); } }
    `,
  ];

  @state() private isOpen = false;
  /** The job that the preview shows. It is what every snippet carries, and it outlasts Close. */
  @state() private job: LabState | undefined;
  /** The page's job when the dialog last opened, which the preview's Reset returns to. */
  private given: LabState | undefined;
  private readonly choices = new Choices(readOptions(handoutFigure()));
  private readonly asking = new Asking(() => this.changed());
  /** The reopened question's job, while the preview has that in place of `job`. */
  private questionsJob: LabState | undefined;
  private readonly work: KeptWork<Work> = new KeptWork(() => {
    const { job, given, site, choices, asking } = this;
    return job && { job, given, site, choices: choices.kept, asking: asking.kept };
  });
  /** The iframe's, measured from the preview. */
  @state() private height = leastWholeHeight;
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));
  @state() private site = isSingleFile() ? "" : (readSite(location.href)?.href ?? "");
  @state() private outcome: { id: string; words: string } | undefined;

  constructor() {
    super();
    const { earlier } = this.work;
    if (!earlier) return;
    [this.job, this.given, this.site] = [earlier.job, earlier.given, earlier.site];
    [this.choices.kept, this.asking.kept] = [earlier.choices, earlier.asking];
  }

  protected override render(): TemplateResult {
    return html`<button type="button" @click=${this.open}>Embed</button>
      <dialog aria-labelledby="title" @close=${this.closed}>${this.isOpen && this.job ? this.renderContent(this.asking.ownJob(this.job) ?? this.job) : nothing}</dialog>`;
  }

  protected override updated(): void {
    if (this.asking.ownJob(this.job) !== this.questionsJob) this.showJob();
    if (this.isOpen) this.work.keepSoon();
    void this.preview?.updateComplete.then(() => this.measure());
  }

  private showJob(): void {
    this.questionsJob = this.asking.ownJob(this.job);
    const [job, home] = [this.questionsJob ?? this.job, this.questionsJob ?? this.given];
    if (job && home) this.preview?.resume(job, { job: home, isAuthors: true });
  }

  private measure(): void {
    const { preview } = this;
    if (this.asking.isOn(this.job)) this.height = questionHeight;
    else if (preview) this.height = frameHeight(preview, preview.layout === "figure") || this.height;
  }

  private changed(): void {
    this.outcome = undefined;
    this.requestUpdate();
  }

  private offerFor(job: LabState): Offer {
    const inputs: Offer["inputs"] = (allowed) =>
      this.preview?.inputsOnOffer(allowed) ?? this.lab?.inputsOnOffer(allowed) ?? [];
    if (job.workspace) {
      const charts = this.lab?.workspaceCharts ?? [];
      return { job, inputs, charts, usualChart: charts[0]?.name };
    }
    const table = usualChart(job) ? [] : [{ name: "", title: "The table on screen", view: job.view }];
    const charts = [...table, ...chartsFor(job.request)].map((chart) => ({
      ...chart,
      group: choiceLabel(chart.view),
    }));
    return { job, inputs, charts, usualChart: usualChart(job)?.name };
  }

  private renderContent(job: LabState): TemplateResult {
    const offer = this.offerFor(job);
    const { asking } = this;
    const options = asking.optionsFor(job, this.choices.optionsFor(offer));
    const { layout, chart, caption, views, inputs, theme = "auto", heading = "Variate Lab" } = options;
    const methodPins = job.pins?.filter((pin) => differsOnlyInMethod(pin, job.request)) ?? [];
    const authoring: Authoring = {
      workspace: job.workspace ?? "calculator",
      charts: offer.charts,
      inputs: layout && !job.workspace && isOfPaper(chart) ? [] : offer.inputs(inputs),
      options,
      ticks: this.choices.ticks,
      change: (changes) => {
        this.choices.change(offer, changes);
        this.changed();
      },
      pinsFollow: methodPins.length > 0 ? methodPins.every(followsInputs) : undefined,
      followPins: (follows) => {
        this.job = withPinsFollowing(job, follows);
        this.showJob();
        this.changed();
      },
      question: asking.render(job, options.heading),
      choose: (layout) => {
        this.choices.layout = layout === "full" ? undefined : "figure";
        asking.choose(layout === "question");
        this.changed();
      },
    };
    // The preview's events would otherwise reach the laboratory around it, and change its address.
    // Each also means that the engine has seen its job, and so that other inputs may be on offer.
    const contain = (event: Event) => {
      event.stopPropagation();
      this.requestUpdate();
    };
    const follow = (event: CustomEvent<StateChange>) => {
      contain(event);
      this.job = event.detail.state;
      this.outcome = undefined;
    };
    return html`
      <header><h2 id="title">Embed in a page</h2><button type="button" @click=${() => this.dialog.close()}>Close</button></header>
      <div class="columns">
        <div class="choices">
          ${renderAuthorForm(authoring)}
          ${asking.isReady(job) ? this.renderSnippets(job, options) : html`<small>There are no snippets while the question needs mending.</small>`}
          <div class="heading">
            <span>One file that works offline<br><small>It opens as the preview does.</small></span>
            <button type="button" ?disabled=${!asking.isReady(job)} @click=${() => this.saveHandout(job, options)}>Download</button>
          </div>
          <small role="status">${this.outcome?.id === "handout" ? this.outcome.words : nothing}</small>
        </div>
        <section aria-label="Preview">
          <span>Preview <small>${asking.isRefused(job) ? "It returns when the question is mended." : asking.isOn(job) ? "As a student sees it. Try an answer." : "Changes made here go into the snippets."}</small></span>
          <div class="preview ${layout ? "" : "whole"}" ?hidden=${asking.isRefused(job)}
            @state-change=${follow} @result=${contain} @input-error=${contain} @answer=${contain}>
            <variate-lab .layout=${layout ?? "full"} .chart=${chart} .caption=${caption}
              .question=${options.question} .student=${asking.sampleStudent}
              .views=${views} .inputs=${inputs} .theme=${theme} .heading=${heading}></variate-lab>
          </div>
        </section>
      </div>
    `;
  }

  private renderSnippets(job: LabState, options: EmbedOptions): TemplateResult {
    const site = readSite(this.site);
    const isUnread = !site && this.site.trim() !== "";
    const isPrivate = !site || /^(localhost|127\..*|\[::1\])$/.test(site.hostname);
    const grows = options.question !== undefined || job.workspace === "lessons";
    const retype = (event: Event) => {
      this.site = (event.target as HTMLInputElement).value;
    };
    return html`
      <div class="stacked">
        <label for="site">Where the site is hosted</label>
        <input id="site" type="text" inputmode="url" placeholder="https://" aria-describedby="site-problem advice"
          aria-invalid=${isUnread} .value=${this.site} @input=${retype}>
        <small id="site-problem" class=${isUnread ? "problem" : ""} role="status">${site ? nothing : "The snippets need the site’s web address, such as https://example.edu/lab/."}</small>
        <small id="advice" ?hidden=${!isPrivate}>Students need an address that they can reach. <code>npx variate-lab export site</code> writes it to the folder “site”, for any static host.</small>
      </div>
      ${site && grows ? html`<small>This grows as a student works. Prefer the script and tag where your pages allow scripts.</small>` : nothing}
      ${site && this.renderSnippet("frame", "Iframe", "Canvas, Moodle, or any page", frameSnippet(site, job, options, this.height))}
      ${site && this.renderSnippet("script", "Script and tag", "Quarto, MkDocs, Jupyter Book", scriptSnippet(site, job, options))}
      ${site && this.renderSnippet("address", "Address", "A link, or a tool that embeds one", figureAddress(site, job, options))}
      <details ?hidden=${!site}>
        <summary>Let a frame grow with its content</summary>
        ${this.renderSnippet("resizer", "Resizer", "Once, above the frames, on a page without our script", resizerSnippet)}
      </details>
    `;
  }

  private renderSnippet(id: string, label: string, use: string, text: string): TemplateResult {
    return html`<div>
      <div class="heading">
        <span><label for=${id}>${label}</label> <small role="status">${this.outcome?.id === id ? this.outcome.words : use}</small></span>
        <button type="button" aria-label="Copy ${label}" @click=${() => this.copy(id)}>Copy</button>
      </div>
      <textarea id=${id} readonly rows="3" .value=${text}></textarea>
    </div>`;
  }

  private get lab(): VariateLab | null {
    return this.closest("variate-lab");
  }

  private get preview(): VariateLab | null {
    return this.renderRoot.querySelector("variate-lab");
  }

  private get dialog(): HTMLDialogElement {
    return this.renderRoot.querySelector("dialog") as HTMLDialogElement;
  }

  private async open(): Promise<void> {
    if (!this.lab) return;
    // An author who compares two methods wants a slider to move both.
    const given = withPinsFollowing(this.lab.state, true);
    // The preview must not show more than the snippets carry.
    given.jobs &&= withoutLocal(given.jobs);
    const job = carriedOver(this.job, this.given, given);
    const lookOf = (state?: LabState) => [state?.view, state?.settings, state?.jobs];
    if (!isSame(lookOf(given), lookOf(this.given))) this.choices.forgetChart();
    [this.job, this.given, this.isOpen] = [job, given, true];
    await this.updateComplete;
    this.showJob();
    this.dialog.showModal();
    if (this.preview) this.observer.observe(this.preview);
  }

  private closed(): void {
    this.observer.disconnect();
    this.isOpen = false;
    this.outcome = undefined;
  }

  private async copy(id: string): Promise<void> {
    this.outcome = {
      id,
      words: await copyFrom(this.renderRoot.querySelector(`#${id}`) as HTMLTextAreaElement),
    };
  }

  private async saveHandout(job: LabState, options: EmbedOptions): Promise<void> {
    try {
      const titles = [
        options.heading,
        this.asking.titleFor(job),
        options.caption,
        options.chart,
        job.workspace,
        job.example,
      ];
      const stem = titles.map(fileStem).find(Boolean) ?? "calculator";
      download(`${stem}-handout.html`, await makeHandout(writeFigure(job, options)));
    } catch (error) {
      this.outcome = { id: "handout", words: `The file could not be made. ${(error as Error).message}` };
    }
  }
}

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { isSame, isWithin } from "../../core/request/paths.js";
import type { LabState } from "../../core/state/job.js";
import { define } from "../../ui/define.js";
import { controls } from "../../ui/styles/controls.js";
import { dialogStyles } from "../../ui/styles/dialog.js";
import { copyFrom, download } from "../../ui/take-away.js";
import type { StateChange, VariateLab } from "../element/index.js";
import { type EmbedOptions, readOptions, writeFigure } from "../element/options.js";
import { handoutFigure, handoutName, isSingleFile, makeHandout } from "../offline/handout.js";
import { renderAuthorForm } from "./author-form.js";
import { figureAddress, frameSnippet, readSite, scriptSnippet } from "./snippets.js";

/** The preview's job on reopening: as it was left, but for what has changed on the page since. */
function carriedOver(left: LabState | undefined, before: LabState | undefined, now: LabState): LabState {
  if (!left || !before || !isSame(before.request, now.request)) return now;
  const changes = Object.entries(now).filter(
    ([name, value]) => !isSame(value, before[name as keyof LabState]),
  );
  return { ...left, ...Object.fromEntries(changes) };
}

/** The Embed button and its dialog. It goes inside the laboratory whose job it offers. */
@define("variate-embed")
export class Embed extends LitElement {
  static override styles = [
    controls,
    dialogStyles,
    css`
      dialog { width: min(1180px, 100% - 20px); }
      header, .heading { display: flex; align-items: center; justify-content: space-between; gap: 12px; }
      .columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px 24px; margin-top: 10px; }
      .choices, .stacked { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 10px; }
      .stacked { gap: 2px; }
      legend { padding: 0; }
      label.check { margin-right: 14px; }
      .section { margin-top: 4px; padding-top: 4px; border-top: 1px solid var(--rule); font-size: 13px; }
      .section > label { font-weight: 600; }
      textarea {
        display: block; width: 100%; margin-top: 4px; padding: 6px 8px; border-color: var(--rule);
        background: var(--panel); font: 12px/1.45 var(--mono); word-break: break-all; resize: vertical;
      }
      small { color: var(--muted); font-size: 12.5px; }
      small.problem { color: var(--problem); }
      section { position: sticky; top: 0; align-self: start; }
      .preview { max-height: 640px; margin-top: 4px; overflow: auto; border: 1px solid var(--rule); border-radius: var(--radius); }
      @media (width >= 860px) { .columns { grid-template-columns: 350px minmax(0, 1fr); } }
    `,
  ];

  @state() private isOpen = false;
  /** The job that the preview shows. It is what every snippet carries, and it outlasts Close. */
  @state() private job: LabState | undefined;
  /** The page's job when the dialog last opened, which the preview's Reset returns to. */
  private given: LabState | undefined;
  /** The inputs that were ticked before Everything was. */
  private ticks: readonly string[] = [];
  @state() private options: EmbedOptions = readOptions(handoutFigure());
  @state() private site = isSingleFile() ? "" : (readSite(location.href)?.href ?? "");
  @state() private outcome: { id: string; words: string } | undefined;

  protected override render(): TemplateResult {
    return html`<button type="button" @click=${this.open}>Embed</button>
      <dialog aria-labelledby="title" @close=${this.closed}>${this.isOpen && this.job ? this.renderContent(this.job) : nothing}</dialog>`;
  }

  private renderContent(job: LabState): TemplateResult {
    const allowed = this.options.inputs;
    const all = this.preview?.inputsOnOffer(allowed) ?? this.lab?.inputsOnOffer(allowed) ?? [];
    // An input that was allowed for another job may not be one of this job's.
    const isInput = (path: string) =>
      all.some((input) => isWithin(input.path, path) || isWithin(path, input.path));
    const options = { ...this.options, inputs: allowed?.filter(isInput) };
    const { views, inputs, theme = "auto", heading = "Variate Lab" } = options;
    const change = (changes: EmbedOptions) => {
      this.options = { ...this.options, ...changes };
      this.ticks = this.options.inputs ?? this.ticks;
      this.outcome = undefined;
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
      <header><h2 id="title">Embed this figure</h2><button type="button" @click=${() => this.dialog.close()}>Close</button></header>
      <div class="columns">
        <div class="choices">
          ${renderAuthorForm(all, options, this.ticks, change)}
          ${this.renderSnippets(job, options)}
          <div class="heading">
            <span>One file that works offline<br><small>It opens as the preview does.</small></span>
            <button type="button" @click=${() => this.saveHandout(job, options)}>Download</button>
          </div>
          <small role="status">${this.outcome?.id === "handout" ? this.outcome.words : nothing}</small>
        </div>
        <section aria-label="Preview">
          <span>Preview <small>Changes made here go into the figure.</small></span>
          <div class="preview" @state-change=${follow} @result=${contain} @input-error=${contain}>
            <variate-lab .views=${views} .inputs=${inputs} .theme=${theme} .heading=${heading}></variate-lab>
          </div>
        </section>
      </div>
    `;
  }

  private renderSnippets(job: LabState, options: EmbedOptions): TemplateResult {
    const site = readSite(this.site);
    const isUnread = !site && this.site.trim() !== "";
    const isPrivate = !site || /^(localhost|127\..*|\[::1\])$/.test(site.hostname);
    const retype = (event: Event) => {
      this.site = (event.target as HTMLInputElement).value;
    };
    return html`
      <div class="stacked">
        <label for="site">Where the site is hosted</label>
        <input id="site" type="text" inputmode="url" placeholder="https://" aria-describedby="site-problem advice"
          aria-invalid=${isUnread} .value=${this.site} @input=${retype}>
        <small id="site-problem" class=${isUnread ? "problem" : ""} role="status">${site ? nothing : "The snippets need the site’s web address, such as https://example.edu/lab/."}</small>
        <small id="advice" ?hidden=${!isPrivate}>Students need an address that they can reach. <code>npx variate-lab export</code> writes the site out for any static host.</small>
      </div>
      ${site && this.renderSnippet("frame", "Iframe", "Canvas, or any page", frameSnippet(site, job, options))}
      ${site && this.renderSnippet("script", "Script and tag", "Quarto, MkDocs, Moodle", scriptSnippet(site, job, options))}
      ${site && this.renderSnippet("address", "Address", "A link, or a tool that embeds one", figureAddress(site, job, options))}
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
    const given = this.lab.state;
    const job = carriedOver(this.job, this.given, given);
    [this.job, this.given, this.isOpen] = [job, given, true];
    await this.updateComplete;
    this.preview?.resume(job, { job: given, isAuthors: true });
    this.dialog.showModal();
  }

  private closed(): void {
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
      download(handoutName, await makeHandout(writeFigure(job, options)));
    } catch (error) {
      this.outcome = { id: "handout", words: `The file could not be made. ${(error as Error).message}` };
    }
  }
}

// The way from a figure to the full laboratory.

import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { LabState } from "../../core/state/job.js";
import { writeLink } from "../../core/state/link.js";
import type { HandOver } from "../../ui/workspace.js";
import type { VariateLab } from "./variate-lab.js";

const source = document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : "";
/** The site that this script came from. A handout has none, and nor has a copy in a host's own bundle. */
const site = /^https?:.*\/variate-lab(\.\w+)?\.js([?#]|$)/.test(source) ? new URL("./", source) : undefined;

/**
 * A lesson around the figure takes the job to its own calculator. Otherwise the site opens in a new tab, and where
 * there is no site, or a sandbox forbids the tab, the laboratory opens in the figure's place.
 */
export class FullLaboratory {
  /** The job that is open in the figure's place. */
  private job: LabState | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly jobOfFigure: () => LabState,
  ) {}

  get isOpen(): boolean {
    return this.job !== undefined;
  }

  renderLink(): TemplateResult {
    const address = site ? `${site}#${writeLink(this.jobOfFigure())}` : "#";
    return html`<a href=${address} target=${site ? "_blank" : nothing} @click=${this.follow}>Open in Variate Lab</a>`;
  }

  /** It is a laboratory of its own, so the figure keeps its locks, and the host hears only of the figure. */
  render(theme: VariateLab["theme"]): TemplateResult {
    const contain = (event: Event) => event.stopPropagation();
    return html`<variate-lab .theme=${theme} ${ref(this.fill)} @result=${contain} @input-error=${contain} @state-change=${contain}>
      <button type="button" slot="actions" @click=${() => this.show(undefined)}>Back to the figure</button>
    </variate-lab>`;
  }

  private readonly fill = (lab: Element | undefined): void => {
    if (lab) Object.assign(lab, { state: this.job });
  };

  private readonly follow = (event: MouseEvent): void => {
    if (site && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    const job = this.jobOfFigure();
    const detail: HandOver = { workspace: "calculator", job };
    const offer = new CustomEvent("hand-over", { detail, bubbles: true, composed: true, cancelable: true });
    if (!this.host.dispatchEvent(offer)) return;
    const tab = site && open((event.currentTarget as HTMLAnchorElement).href);
    if (tab) tab.opener = null;
    else void this.show(job);
  };

  private async show(job: LabState | undefined): Promise<void> {
    this.job = job;
    this.host.requestUpdate();
    await this.host.updateComplete;
    const { renderRoot } = this.host;
    // What was pressed has gone, so the focus goes to the way back.
    const within = renderRoot.querySelector<ReactiveElement>("variate-lab, .page > [data-workspace]");
    await within?.updateComplete;
    const root = job ? renderRoot : (within?.renderRoot ?? renderRoot);
    root.querySelector<HTMLElement>(job ? "variate-lab > button" : ".figure-foot a")?.focus();
  }
}

import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import { literal, html as staticHtml } from "lit/static-html.js";
import type { Gesture } from "../../core/state/calculator.js";
import type { LabState } from "../../core/state/job.js";
import {
  type Jobs,
  type OtherWorkspace,
  type WorkspaceName,
  workspaceNames,
} from "../../core/state/workspaces.js";
import { choiceLabel } from "../../core/text/labels.js";
import type { Arrival, HandOver, JobChange, MarketAndModel, Workspace } from "../../ui/workspace.js";
import { LatePart } from "./late-part.js";

/** A figure in a course page needs at most one of these, so each is loaded when it is first shown. */
const elements = {
  position: { tag: literal`variate-position`, load: () => import("../../workspaces/position/position.js") },
  market: { tag: literal`variate-market`, load: () => import("../../workspaces/market/market.js") },
  lessons: { tag: literal`variate-lessons`, load: () => import("../../workspaces/lessons/lessons.js") },
};

type Options = Pick<Workspace<unknown>, "inputs" | "units" | "theme" | "figure">;

/** Which workspace is open, and the jobs of those beside the calculator. */
export class Workspaces {
  current: WorkspaceName = "calculator";
  /** Those that the author offers. */
  offered: readonly WorkspaceName[] = [];
  private jobs: Jobs = {};
  private homes: Jobs = {};
  private arrivals: Partial<Record<OtherWorkspace, Arrival>> = {};
  /** Those that a hand-over has joined, so that there is a way back. */
  private readonly joined = new Set<WorkspaceName>();
  private readonly parts: Partial<Record<OtherWorkspace, LatePart>> = {};
  private gesture: Gesture | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly openCalculator: (job: LabState) => void,
  ) {}

  /** This part of the laboratory's state. It is empty while only the calculator has been used. */
  get state(): Pick<LabState, "workspace" | "jobs"> {
    const { current, jobs } = this;
    return {
      ...(current !== "calculator" && { workspace: current }),
      ...(Object.keys(jobs).length > 0 && { jobs }),
    };
  }

  /** The open workspace's element, once it has loaded. The calculator has none. */
  get element(): Workspace<unknown> | undefined {
    return this.host.renderRoot?.querySelector<Workspace<unknown>>("[data-workspace]") ?? undefined;
  }

  get homeJobs(): Jobs {
    return this.homes;
  }

  /** Opens what a tag, a script or the address gives. */
  load({ workspace, jobs = {} }: Pick<LabState, "workspace" | "jobs">, homes: Jobs = {}): void {
    this.current = workspace ?? "calculator";
    this.jobs = jobs;
    this.homes = homes;
    this.arrivals = {};
    this.gesture = undefined;
    this.host.requestUpdate();
  }

  /** Turns to a workspace for the reader, with a job for it or a market and model if there is one. */
  turnTo(name: WorkspaceName, { job, handed }: { job?: unknown; handed?: MarketAndModel } = {}): void {
    if (name !== this.current) this.joined.add(this.current).add(name);
    if (name !== "calculator" && (job !== undefined || handed)) {
      if (job !== undefined) this.jobs = { ...this.jobs, [name]: job };
      this.arrivals[name] = { ...this.arrivalOf(name), job: this.jobs[name], handed };
    }
    this.current = name;
    this.gesture = "chosen";
    this.host.requestUpdate();
  }

  /** What the reader last did, once. */
  takeGesture(): Gesture | undefined {
    const { gesture } = this;
    this.gesture = undefined;
    return gesture;
  }

  renderMenu(): TemplateResult | typeof nothing {
    const names = workspaceNames.filter((name) => this.offered.includes(name) || this.joined.has(name));
    const renderButton = (name: WorkspaceName) =>
      html`<button type="button" aria-current=${name === this.current ? "page" : nothing}
        @click=${() => this.turnTo(name)}>${choiceLabel(name)}</button>`;
    return names.length > 1 ? html`<nav aria-label="Workspaces">${names.map(renderButton)}</nav>` : nothing;
  }

  /** The open workspace, unless it is the calculator. The others keep their drafts off the page. */
  render(options: Options): unknown {
    return cache(this.current === "calculator" ? nothing : this.renderElement(this.current, options));
  }

  private renderElement(name: OtherWorkspace, { inputs, units, theme, figure }: Options): TemplateResult {
    const keep = ({ detail }: CustomEvent<JobChange>) => {
      this.jobs = { ...this.jobs, [name]: detail.job };
      this.gesture = detail.gesture;
      this.host.requestUpdate();
    };
    const { tag, load } = elements[name];
    this.parts[name] ??= new LatePart(load, () => this.host.requestUpdate());
    const element = staticHtml`<${tag} .arrival=${this.arrivalOf(name)} .inputs=${inputs} .units=${units} .theme=${theme} .figure=${figure} data-workspace
      @job-change=${keep} @hand-over=${this.handOver}></${tag}>`;
    return this.parts[name].render(element);
  }

  private arrivalOf(name: OtherWorkspace): Arrival {
    this.arrivals[name] ??= { job: this.jobs[name], home: this.homes[name] };
    return this.arrivals[name];
  }

  private readonly handOver = (event: CustomEvent<HandOver>): void => {
    const { detail } = event;
    // A figure within a lesson offers its job, and opens it some other way unless it is taken.
    event.preventDefault();
    event.stopPropagation();
    if (detail.workspace === "calculator") this.openCalculator(detail.job);
    else this.turnTo(detail.workspace, { handed: detail.handed });
    this.host.scrollIntoView({ block: "start" });
  };
}

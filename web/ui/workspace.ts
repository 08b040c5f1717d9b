import { type CSSResultGroup, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Request, Time } from "../../wasm/library/index.js";
import type { Allowed, Input } from "../core/draft/locks.js";
import type { Gesture } from "../core/state/calculator.js";
import type { ChartChoice } from "../core/state/charts.js";
import type { GreekUnits, LabState } from "../core/state/job.js";
import { type FigureOptions, figureStyles } from "./figure/layout.js";
import { controls } from "./styles/controls.js";

export type MarketAndModel = Pick<Request<Time>, "market" | "model">;

/** What a workspace is given from outside. Neither job is checked, and undefined means the usual start. */
export interface Arrival {
  job: unknown;
  /** Where Reset goes. */
  home: unknown;
  /** From another workspace, to take the place of the job's own. */
  handed?: MarketAndModel;
}

/** The detail of a `job-change` event. */
export interface JobChange {
  job: unknown;
  gesture: Gesture;
}

/** The detail of a `hand-over` event. */
export type HandOver =
  { workspace: "calculator"; job: LabState } | { workspace: "position"; handed: MarketAndModel };

/**
 * A workspace beside the calculator. It keeps its own draft, even while another is shown. The laboratory
 * keeps only its job, for links and the history.
 */
export abstract class Workspace<Job> extends LitElement {
  static override styles: CSSResultGroup = [controls, figureStyles];

  @property({ attribute: false }) arrival: Arrival | undefined;
  /** The inputs that an author allows. All if undefined. */
  @property({ attribute: false }) inputs: Allowed;
  @property({ attribute: false }) units: GreekUnits = "textbook";
  /** For a laboratory within the workspace, which does not inherit it. */
  @property({ attribute: false }) theme = "auto";
  /** Given under `layout="figure"`, to be passed to `renderFigure`. */
  @property({ attribute: false }) figure: FigureOptions | undefined;

  /** The charts that an author can make a figure of. A workspace with none is embedded whole. */
  get charts(): readonly ChartChoice[] {
    return [];
  }

  /** The inputs that an author can allow. Undefined until they are known. */
  get inputsOnOffer(): readonly Input[] | undefined {
    return [];
  }

  /** What the sender should know that a link leaves out. */
  get linkCaveat(): string | undefined {
    return undefined;
  }

  /** Begins afresh, on a first visit, a link, Back, or a hand-over. */
  protected abstract open(arrival: Arrival): void;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("arrival") && this.arrival) this.open(this.arrival);
  }

  /** Tells the laboratory what the reader has made of the job. */
  protected keep(job: Job, gesture: Gesture): void {
    this.dispatchEvent(new CustomEvent<JobChange>("job-change", { detail: { job, gesture } }));
  }

  protected handOver(detail: HandOver): void {
    this.dispatchEvent(new CustomEvent("hand-over", { detail }));
  }
}

import { type CSSResultGroup, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Request, Time } from "../../wasm/library/index.js";
import type { Allowed } from "../core/draft/locks.js";
import type { Gesture } from "../core/state/calculator.js";
import type { GreekUnits, LabState } from "../core/state/job.js";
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
  static override styles: CSSResultGroup = controls;

  @property({ attribute: false }) arrival: Arrival | undefined;
  /** The inputs that an author allows. All if undefined. */
  @property({ attribute: false }) inputs: Allowed;
  @property({ attribute: false }) units: GreekUnits = "textbook";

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

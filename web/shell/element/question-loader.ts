import { html, type ReactiveElement, type TemplateResult } from "lit";
import type { Allowed } from "../../core/draft/locks.js";
import type { LabState } from "../../core/state/job.js";
import { renderFailure } from "../../ui/task-status.js";

/** What a question is given. Neither it nor its job has been checked. */
export interface QuestionOptions {
  question: unknown;
  job: LabState;
  /** The name that the host supplies, or else empty. */
  student: string;
  heading?: string;
  /** These go to the solution's figure. */
  theme: "auto" | "light" | "dark";
  chart?: string;
  caption?: string;
  inputs: Allowed;
}

/** A plain figure has no use for a question's code, so it is loaded when one is first shown. */
export class QuestionLoader {
  private state: "unasked" | "asked" | "loaded" | "failed" = "unasked";

  constructor(private readonly host: ReactiveElement) {}

  render(options: QuestionOptions, isAwake: boolean): TemplateResult {
    if (isAwake && this.state === "unasked") void this.fetch();
    if (this.state === "loaded") return html`<variate-question .options=${options}></variate-question>`;
    if (this.state === "failed")
      return renderFailure(new Error("This question could not be loaded."), () => this.fetch());
    return html`<p class="arriving" aria-busy="true"></p>`;
  }

  private async fetch(): Promise<void> {
    this.state = "asked";
    this.state = await import("../question/question.js").then(
      () => "loaded" as const,
      () => "failed" as const,
    );
    this.host.requestUpdate();
  }
}

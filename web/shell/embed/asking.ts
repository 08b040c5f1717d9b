// The dialog's side of a question. Its form is loaded when it is first chosen.

import { html, type TemplateResult } from "lit";
import type { LabState } from "../../core/state/job.js";
import { LatePart } from "../element/late-part.js";
import type { EmbedOptions } from "../element/options.js";
import type { AuthorsWork } from "../question/author/author.js";

/** Room for a question and its mark on a phone. The solution scrolls, unless the host resizes the frame. */
export const questionHeight = 620;

export class Asking {
  private isChosen = false;
  private work: AuthorsWork = {};
  private readonly form = new LatePart(
    () => import("../question/author/author.js"),
    () => this.changed(),
  );

  constructor(private readonly changed: () => void) {}

  /** All that the author has written, as plain data. */
  get kept(): { isChosen: boolean; work: AuthorsWork } {
    return { isChosen: this.isChosen, work: this.work };
  }

  set kept({ isChosen, work }) {
    [this.isChosen, this.work] = [isChosen, work];
  }

  /** A reopened question's own job, which stands in for the page's. */
  ownJob(job: LabState | undefined): LabState | undefined {
    return this.isOn(job) ? this.work.job : undefined;
  }

  /** Whether the form has said why the question cannot work. A preview would give another draw's reason. */
  isRefused(job: LabState): boolean {
    return this.isOn(job) && this.work.isRefused === true;
  }

  /** Words that tell the question from others. */
  titleFor(job: LabState): string | undefined {
    return this.isOn(job) ? (this.work.question?.id ?? this.work.question?.prompt ?? "question") : undefined;
  }

  /** Only the calculator's jobs have questions. */
  isOn(job: LabState | undefined): boolean {
    return this.isChosen && !job?.workspace;
  }

  /** Whether there is something to embed. A question with a fault must not reach students. */
  isReady(job: LabState): boolean {
    return !this.isOn(job) || this.work.isSound === true;
  }

  choose(isChosen: boolean): void {
    this.isChosen = isChosen;
  }

  /** A figure's options have no part in a question. */
  optionsFor(job: LabState, options: EmbedOptions): EmbedOptions {
    if (!this.isOn(job)) return options;
    return {
      layout: "figure",
      theme: options.theme,
      heading: options.heading || undefined,
      question: this.work.question,
    };
  }

  get sampleStudent(): string | undefined {
    return this.work.question?.practice ? undefined : "Sample Student";
  }

  render(job: LabState, heading: string | undefined): TemplateResult | undefined {
    if (!this.isOn(job)) return undefined;
    const keep = ({ detail }: CustomEvent<AuthorsWork>) => {
      this.work = detail;
      this.changed();
    };
    return this.form.render(html`<variate-question-author .job=${job} .work=${this.work} @question-change=${keep}
      .heading=${heading}></variate-question-author>`);
  }
}

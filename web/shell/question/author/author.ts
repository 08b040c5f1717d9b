import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { InputError } from "../../../../wasm/library/input-error.js";
import { connect } from "../../../core/engine/client.js";
import { pool } from "../../../core/engine/shared-pool.js";
import {
  type DraftAction,
  type DraftReading,
  draftOf,
  firstDraft,
  likelyRange,
  type QuestionDraft,
  readDraft,
  updateDraft,
} from "../../../core/questions/draft.js";
import { type Numeric, numbersOf } from "../../../core/questions/givens.js";
import { prepare } from "../../../core/questions/pose.js";
import type { Question } from "../../../core/questions/question.js";
import { namesOf, statementOf } from "../../../core/questions/statement.js";
import { type Survey, survey } from "../../../core/questions/survey.js";
import { inYears } from "../../../core/request/dates.js";
import { isSame } from "../../../core/request/paths.js";
import type { LabState } from "../../../core/state/job.js";
import { define } from "../../../ui/define.js";
import { onValue } from "../../../ui/fields/options.js";
import { quietButton } from "../../../ui/fields/quiet-button.js";
import { controls } from "../../../ui/styles/controls.js";
import { Task } from "../../../ui/task.js";
import { renderFailure, taskProgress } from "../../../ui/task-status.js";
import "./class-key.js";
import { authorStyles, renderAsk, renderRanges } from "./form.js";
import { readEmbedded } from "./reopen.js";

/** What the dialog keeps for the author, so that it outlasts Close. It is the detail of `question-change`. */
export interface AuthorsWork {
  draft?: QuestionDraft;
  classList?: string;
  /** The job that a reopened question came with, which the calculator's does not replace. */
  job?: LabState;
  /** The last that could be read, for the preview. */
  question?: Question;
  /** Whether that is what the form holds, and no fault has been found in it. */
  isSound?: boolean;
  /** Whether the trial found that it cannot work. */
  isRefused?: boolean;
}

/** The Embed dialog's section for a question. */
@define("variate-question-author")
export class QuestionAuthor extends LitElement {
  static override styles = [controls, authorStyles];

  @property({ attribute: false }) job!: LabState;
  @property({ attribute: false }) work: AuthorsWork = {};
  @property() heading: string | undefined;
  @state() private reopening: string | undefined;

  private readonly catalogue = new Task(
    this,
    () => true,
    (engine) => engine.catalogue(),
  );

  /** The wording moves no range, so it is left out of the trial. */
  private readonly trying = new Task<Survey>(
    this,
    () => this.trial && [this.trial, this.job.request],
    async (engine, report) => survey(engine, await prepare(engine, this.trial, this.job.request), report),
  );

  private get numbers(): Numeric[] | undefined {
    return this.catalogue.value && numbersOf(this.catalogue.value, inYears(this.job.request));
  }

  private get draft(): QuestionDraft | undefined {
    return this.work.draft ?? (this.numbers && firstDraft(this.numbers));
  }

  private get reading(): DraftReading | undefined {
    const { draft, numbers } = this;
    return draft && numbers && readDraft(draft, numbers);
  }

  private get trial(): Question | undefined {
    const question = this.reading?.question;
    return question && { ...question, prompt: undefined, id: "trial" };
  }

  protected override updated(): void {
    const { reading, work } = this;
    if (!reading) return;
    const { question = work.question } = reading;
    const isSound = reading.question !== undefined && !this.trying.error;
    const isRefused = this.trying.error instanceof InputError;
    if (!isSame([question, isSound, isRefused], [work.question, work.isSound, work.isRefused]))
      this.keep({ question, isSound, isRefused });
  }

  protected override render(): unknown {
    const { draft, numbers, reading, job, work, catalogue } = this;
    if (catalogue.error) return renderFailure(catalogue.error, () => catalogue.run());
    if (!draft || !numbers || !reading) return nothing;
    const act = (action: DraftAction) => this.keep({ draft: updateDraft(draft, action) });
    const change = (changes: Partial<QuestionDraft>) => act({ type: "change", changes });
    const writing = { draft, numbers, request: inYears(job.request), problems: reading.problems, act };
    return html`<div class="column">
      <small>This is for practice, not for exams. The answer is computed in the student’s browser, where anyone who looks can find it.</small>
      ${work.job ? html`<p class="notice">This question keeps the inputs and method that it was reopened with. ${quietButton("Use the calculator’s instead", () => this.keep({ job: undefined }))}</p>` : nothing}
      <div class="stacked">
        <label for="prompt">Prompt</label>
        <textarea id="prompt" rows="3" placeholder="A share trades at {spot}. What is this option on it worth?" aria-describedby="names"
          .value=${live(draft.prompt)} @input=${onValue((prompt) => change({ prompt }))}></textarea>
        <div id="names" class="stacked">${this.renderNames(draft.prompt)}</div>
      </div>
      ${renderRanges(writing)}
      ${renderAsk(writing)}
      <div role="status" aria-busy=${this.trying.state === "running"} data-value="trial">${this.renderTrial()}</div>
      ${taskProgress(this.trying, "The trial")}
      <details ?hidden=${draft.practice}>
        <summary>Answer key</summary>
        <variate-class-key .question=${work.isSound ? reading.question : undefined} .request=${job.request} .list=${work.classList ?? ""} .heading=${this.heading}
          @list-change=${({ detail }: CustomEvent<string>) => this.keep({ classList: detail })}></variate-class-key>
      </details>
      ${this.renderMore(draft, change)}
    </div>`;
  }

  private renderNames(prompt: string): unknown {
    const sample = this.trying.value?.sample;
    if (!sample) return nothing;
    const { unknown } = statementOf({ ...sample, question: { ...sample.question, prompt } });
    const names = namesOf(sample).map((name) => `{${name}}`);
    return html`<small>It can name ${names.join(" ")}. The inputs that it does not name are listed under it.</small>
      <small class="problem" role="status">${unknown.length > 0 ? `${unknown[0]} names no input that the student may see, so it is shown as typed.` : nothing}</small>`;
  }

  private renderTrial(): unknown {
    const { trying } = this;
    const { error, value } = trying;
    if (error instanceof InputError) {
      const { draft } = this;
      const suspect = this.numbers?.find((input) => draft && likelyRange(draft, input));
      const why = suspect
        ? `${suspect.label} looks a hundred times too small: see its range above.`
        : error.message;
      return html`<p class="notice problem">This question cannot work. ${why}</p>`;
    }
    if (error) return renderFailure(error, () => trying.run());
    if (!value || trying.stale) return nothing;
    return html`<small>${value.summary}</small>${value.cautions.map((words) => html`<p class="notice caution">${words}</p>`)}`;
  }

  private renderMore(
    draft: QuestionDraft,
    change: (changes: Partial<QuestionDraft>) => void,
  ): TemplateResult {
    return html`<details>
      <summary>More</summary>
      <div class="column">
        <label class="check">
          <input type="checkbox" .checked=${live(draft.practice)} @change=${() => change({ practice: !draft.practice })}>Practice numbers only, with no name asked
        </label>
        <div class="stacked">
          <label for="id">Question’s ID</label>
          <input id="id" type="text" placeholder="such as week-3-put" aria-describedby="why-id" .value=${live(draft.id)}
            @input=${onValue((id) => change({ id }))}>
          <small id="why-id">With an ID, rewording the question keeps each student’s numbers. Give each question its own.</small>
        </div>
        <div class="stacked">
          <label for="earlier">Reopen an earlier question</label>
          <textarea id="earlier" rows="2" spellcheck="false" placeholder="Paste its iframe, tag or address" aria-describedby="reopening"
            @input=${onValue((text) => this.reopen(text))}></textarea>
          <small id="reopening" role="status">${this.reopening}</small>
        </div>
      </div>
    </details>`;
  }

  private async reopen(text: string): Promise<void> {
    const reading = readEmbedded(text);
    this.reopening = reading.ok || text.trim() === "" ? undefined : reading.message;
    if (!reading.ok) return;
    const { job, question } = reading.value;
    try {
      const prepared = await prepare(connect(pool, new AbortController().signal), question, job.request);
      this.keep({ job, draft: draftOf(question, numbersOf(prepared.catalogue, prepared.job)) });
      this.reopening = "Reopened, with its own job. Its ID keeps each student’s numbers.";
    } catch (error) {
      this.reopening = `That question is damaged. ${(error as Error).message}`;
    }
  }

  private keep(changes: AuthorsWork): void {
    this.work = { ...this.work, ...changes };
    this.dispatchEvent(new CustomEvent<AuthorsWork>("question-change", { detail: this.work }));
  }
}

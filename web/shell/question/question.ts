import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Result } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { Allowed } from "../../core/draft/locks.js";
import { connect } from "../../core/engine/client.js";
import { pool } from "../../core/engine/shared-pool.js";
import { studentKey } from "../../core/questions/draw.js";
import { mark, readAnswer, verdictOf } from "../../core/questions/mark.js";
import { type Posed, pose, prepare, varies } from "../../core/questions/pose.js";
import {
  detailOf,
  newSitting,
  type Sheet,
  type SittingAction,
  sheetOf,
  takerOf,
  update,
} from "../../core/questions/sitting.js";
import { statementOf, writeAnswer } from "../../core/questions/statement.js";
import { methodKind } from "../../core/request/fields.js";
import { fingerprint, isObject } from "../../core/request/paths.js";
import type { LabState } from "../../core/state/job.js";
import { define } from "../../ui/define.js";
import { onValue } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { controls } from "../../ui/styles/controls.js";
import { Task } from "../../ui/task.js";
import { renderFailure, renderTask, taskProgress } from "../../ui/task-status.js";
import { questionStyles, renderStatement, renderStep } from "./parts.js";
import { followName, shareName } from "./shared-name.js";
import { solve } from "./solution.js";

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

/** A name counts once its typing has paused for this long. */
const pauseMilliseconds = 400;

/** A sandbox may forbid forms, so Enter is heard here. */
function onEnter(act: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key === "Enter" && !event.isComposing && !event.repeat) act();
  };
}

/** The job of the solution's figure. Unless the author has chosen a view, it is the one that shows the working. */
function figureOf(job: LabState, { question: { ask }, request, quote, node }: Posed): LabState {
  const isImplied = ask.kind === "implied-volatility";
  const working = isImplied || ["auto", "analytic"].includes(methodKind(request)) ? "explore" : "inside";
  const explore = isImplied ? { against: "model.volatility" } : ask.kind === "greek" && { show: ask.greek };
  const inside = ask.kind === "node" && {
    ...job.settings.inside,
    node: { time: node?.time, index: ask.index },
  };
  return {
    request,
    view: ask.kind === "node" || job.view === "convergence" || job.view === "papers" ? working : job.view,
    settings: {
      ...job.settings,
      ...(explore && job.view !== "explore" && { explore }),
      ...(inside && { inside }),
    },
    units: ask.kind === "greek" ? (ask.units ?? "textbook") : job.units,
    ...(quote !== undefined && { quote: { price: quote, isUnknown: false } }),
  };
}

/** A question as a student meets it. Nothing that gives the answer away is made until the solution is opened. */
@define("variate-question")
export class QuestionView extends LitElement {
  static override styles = [controls, questionStyles];

  @property({ attribute: false }) options!: QuestionOptions;
  @state() private sitting = newSitting;
  @state() private typedName = "";
  @state() private isChecking = false;
  /** The question and job that the sitting belongs to. */
  private subject: string | undefined;
  private nameTimer: ReturnType<typeof setTimeout> | undefined;
  private stopFollowing: (() => void) | undefined;
  private toldError: Error | undefined;

  private readonly posing = new Task(
    this,
    () => [this.subject, takerOf(this.sitting)],
    async (engine) => {
      const taker = takerOf(this.sitting);
      return pose(engine, await prepare(engine, this.options.question, this.options.job.request), taker);
    },
  );

  private readonly solving = new Task(
    this,
    () => (this.posed && sheetOf(this.sitting).isOpen ? this.posing.made?.from : undefined),
    async (engine) => (this.posed ? solve(engine, this.posed) : []),
  );

  /** That of the solution's figure. */
  get result(): Result | undefined {
    return this.renderRoot?.querySelector("variate-lab")?.result;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.stopFollowing = followName((name) => {
      this.typedName = name;
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopFollowing?.();
  }

  private get posed(): Posed | undefined {
    return this.posing.stale ? undefined : this.posing.value;
  }

  private get asksName(): boolean {
    const { question, student } = this.options;
    return !student && isObject(question) && !question.practice;
  }

  protected override willUpdate(): void {
    const { question, job, student } = this.options;
    const subject = fingerprint([question, job.request]);
    if (subject !== this.subject) this.sitting = newSitting;
    this.subject = subject;
    if (this.nameTimer === undefined)
      this.act({ type: "name", name: this.asksName ? this.typedName : student });
  }

  protected override updated(): void {
    const { error } = this.posing;
    if (error instanceof InputError && error !== this.toldError)
      this.tell("input-error", { field: error.field, message: error.message });
    this.toldError = error;
  }

  protected override render(): TemplateResult {
    const { posing } = this;
    const { error, value: shown } = posing;
    const { heading } = this.options;
    if (error instanceof InputError) {
      return html`<p class="notice problem" role="alert">This question cannot be asked, and its author needs to mend it.
        ${error.message}</p>`;
    }
    return html`<div class="question" aria-busy=${posing.state === "running" || this.isChecking}>
      ${heading ? html`<h1>${heading}</h1>` : nothing}
      ${this.renderName()}
      ${error ? renderFailure(error, () => posing.run()) : nothing}
      ${taskProgress(posing, "This question")}
      ${shown ? this.renderSheet(shown) : html`<div class="arriving"></div>`}
    </div>`;
  }

  private renderName(): unknown {
    const { sitting, asksName } = this;
    const hasName = studentKey(sitting.name) !== "";
    const own = html`These numbers are for <bdi>${sitting.name.trim()}</bdi>.`;
    const back = quietButton("Back to my numbers", () => this.turn({ type: "own-numbers" }));
    const words = hasName
      ? sitting.isPractising
        ? html`<b>These are practice numbers.</b> ${back}`
        : own
      : html`<b>These are practice numbers.</b> Give your name for your own.`;
    const { value: shown } = this.posing;
    const note = !shown || varies(shown.question) ? words : nothing;
    const whose = html`<p id="whose" role="status" class=${note === nothing ? "unseen" : note === own ? "notice" : "notice caution"}>${note}</p>`;
    if (!asksName) return hasName ? whose : nothing;
    return html`<div class="row">
      <label for="student">Your name or number</label>
      <input id="student" type="text" autocomplete="off" spellcheck="false" maxlength="200" aria-describedby="whose"
        .value=${live(this.typedName)} @input=${onValue(this.typeName)} @change=${this.takeName}
        @keydown=${onEnter(() => this.turn())}>
    </div>${whose}`;
  }

  /** Earlier numbers stay, greyed, until the new ones come, so that the page does not jump. */
  private renderSheet(shown: Posed): TemplateResult {
    const { posed } = this;
    const sheet = sheetOf(this.sitting);
    const statement = statementOf(shown);
    const last = sheet.marks.at(-1);
    const isPractice = "round" in takerOf(this.sitting);
    const mayDraw = varies(shown.question) && (isPractice || sheet.isOpen);
    const practise = () => this.turn({ type: "practise", prepared: shown });
    return html`<div class="sheet ${posed ? "" : "stale"}">
      ${renderStatement(statement)}
      <div class="row">
        <label for="answer">Your answer</label>
        <input id="answer" type="text" autocomplete="off" autocapitalize="off" spellcheck="false" maxlength="100"
          aria-describedby="task terms" aria-invalid=${sheet.problem !== undefined} ?readonly=${sheet.isOpen}
          .value=${live(sheet.typed)} @input=${onValue((text) => this.act({ type: "type", text }))}
          @keydown=${onEnter(this.check)}>
        ${statement.unit ? html`<span class="muted">${statement.unit}</span>` : nothing}
        ${sheet.isOpen ? nothing : html`<button type="button" @click=${this.check}>Check</button>`}
        ${last && !sheet.isOpen ? html`<button type="button" @click=${this.openSolution}>Show the solution</button>` : nothing}
        ${mayDraw ? quietButton(isPractice ? "New numbers" : "Practise with other numbers", practise) : nothing}
        ${this.isChecking ? html`<small class="checking">Checking…</small>` : nothing}
      </div>
      <small id="terms">${statement.terms}</small>
      <div class="verdict" role="status" data-value="verdict">${this.renderVerdict(sheet)}</div>
      ${posed && sheet.isOpen ? keyed(this.posing.made?.from, this.renderSolution(posed)) : nothing}
    </div>`;
  }

  private renderVerdict({ problem, marks, typed, isOpen }: Sheet): unknown {
    if (problem) return html`<p class="notice problem">${problem}</p>`;
    const last = marks.at(-1);
    // A verdict is true only of the text that was checked.
    if (!last || (last.typed !== typed && !isOpen)) return nothing;
    const isUnnamed =
      this.asksName && studentKey(this.sitting.name) === "" && this.posed && varies(this.posed.question);
    const reminder =
      isUnnamed && !last.correct ? " These are practice numbers, as you have given no name." : "";
    // Each attempt is a new paragraph, so that a screen reader says even the same words again.
    return keyed(
      marks.length,
      html`<p class="notice ${last.correct ? "correct" : "caution"}">${verdictOf(last)}${reminder}</p>`,
    );
  }

  private renderSolution(posed: Posed): TemplateResult {
    const { job, theme, chart, caption, inputs = [] } = this.options;
    const figure = guard([posed], () => figureOf(job, posed));
    const steps = renderTask(this.solving, (all) =>
      this.solving.stale ? nothing : html`<ol>${all.map(renderStep)}</ol>`,
    );
    return html`<div class="solution">
      <h2 id="solution" tabindex="-1">Solution</h2>
      <p class="final">The answer is <b data-value="answer">${writeAnswer(posed)}</b>.</p>
      ${steps}
      <variate-lab layout="figure" loading="eager" .state=${figure} .chart=${chart} .caption=${caption} .theme=${theme}
        .inputs=${guard([inputs.join()], () => inputs)} @state-change=${(event: Event) => event.stopPropagation()}></variate-lab>
    </div>`;
  }

  private act(action: SittingAction): void {
    this.sitting = update(this.sitting, action);
  }

  /** What was pressed may go, so the focus moves on to the answer. */
  private turn(action?: SittingAction): void {
    this.takeName();
    if (action) this.act(action);
    this.renderRoot.querySelector<HTMLElement>("#answer")?.focus();
  }

  private readonly typeName = (name: string): void => {
    this.typedName = name;
    clearTimeout(this.nameTimer);
    this.nameTimer = setTimeout(this.takeName, pauseMilliseconds);
  };

  private readonly takeName = (): void => {
    if (this.nameTimer === undefined) return;
    clearTimeout(this.nameTimer);
    this.nameTimer = undefined;
    this.act({ type: "name", name: this.typedName });
    shareName(this.typedName);
  };

  private readonly check = async (): Promise<void> => {
    const { posed, sitting, subject } = this;
    const { typed, isOpen } = sheetOf(sitting);
    if (!posed || isOpen || this.isChecking) return;
    const reading = readAnswer(posed.question.ask, typed);
    if (!reading.ok) return this.act({ type: "unread", problem: reading.message });
    const taker = takerOf(sitting);
    this.isChecking = true;
    const marked = await mark(connect(pool, new AbortController().signal), posed, typed, reading.value);
    this.isChecking = false;
    const detail = detailOf(sitting, posed, marked);
    if (subject === this.subject) this.act({ type: "marked", taker, mark: marked });
    if (marked.correct) this.renderRoot.querySelector<HTMLElement>("#answer")?.focus({ preventScroll: true });
    if (parent !== window) parent.postMessage({ subject: "variate.answer", ...detail }, "*");
    this.tell("answer", detail);
  };

  private readonly openSolution = async (): Promise<void> => {
    this.act({ type: "open" });
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>("#solution")?.focus();
  };

  private tell(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "variate-question": QuestionView;
  }
}

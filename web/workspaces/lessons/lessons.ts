import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { isObject } from "../../core/request/paths.js";
import type { Gesture } from "../../core/state/calculator.js";
import { writeJob } from "../../core/state/workspaces.js";
import { define } from "../../ui/define.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { formula } from "../../ui/formula.js";
import { Task } from "../../ui/task.js";
import { renderTask } from "../../ui/task-status.js";
import { type Arrival, Workspace } from "../../ui/workspace.js";
import { course } from "./course.js";
import type { Lesson, Part, Prediction } from "./lesson.js";
import { type Reply, renderPrediction } from "./prediction.js";
import { renderProse } from "./prose.js";
import { lessonStyles } from "./styles.js";
import { renderFigureTag, renderQuestionTag } from "./tags.js";

/** A link gives only the name. */
interface LessonsJob {
  lesson: string | null;
  /** The reader's replies, by what was to be predicted. */
  local: Record<string, Reply>;
}

/** The list of lessons, or one of them. */
@define("variate-lessons")
export class LessonsWorkspace extends Workspace<LessonsJob> {
  static override styles = [Workspace.styles, lessonStyles];

  @state() private lesson: Lesson | undefined;
  @state() private unknownName: string | undefined;
  @state() private replies: LessonsJob["local"] = {};
  private hasTurned = false;

  private readonly writing = new Task<readonly Part[]>(
    this,
    () => this.lesson?.name,
    async (engine) => {
      const { lesson } = this;
      return lesson ? lesson.write(await lesson.compute(engine)) : [];
    },
  );

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    // A figure's events would be taken for those of the laboratory around it.
    for (const name of ["state-change", "result", "input-error"])
      root.addEventListener(name, (event) => event.stopPropagation());
    return root;
  }

  protected override open({ job }: Arrival): void {
    const wanted = writeJob(job)?.trim().toLowerCase();
    if (isObject(job) && isObject(job.local))
      this.replies = { ...(job.local as LessonsJob["local"]), ...this.replies };
    this.lesson = course.find(({ name }) => name === wanted);
    this.unknownName = this.lesson ? undefined : wanted;
  }

  protected override render(): unknown {
    const { lesson } = this;
    return keyed(
      lesson,
      html`<article>${lesson ? this.renderLesson(lesson) : this.renderContents()}</article>`,
    );
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has("lesson") || !this.hasTurned) return;
    this.hasTurned = false;
    this.renderRoot.querySelector("h2")?.focus({ preventScroll: true });
    const { host } = this.getRootNode() as ShadowRoot;
    if (host.getBoundingClientRect().top < 0) host.scrollIntoView({ block: "start" });
  }

  private turnTo(lesson: Lesson | undefined): void {
    [this.lesson, this.unknownName, this.hasTurned] = [lesson, undefined, true];
    this.keepJob("chosen");
  }

  private keepJob(gesture: Gesture): void {
    this.keep({ lesson: this.lesson?.name ?? null, local: this.replies }, gesture);
  }

  private renderContents(): TemplateResult {
    const names = course.map(({ name }) => name).join(", ");
    const unknown = html`<p class="notice caution" role="alert">There is no lesson named “${this.unknownName}”. The names are ${names}.</p>`;
    const renderEntry = (lesson: Lesson) =>
      html`<li><button type="button" @click=${() => this.turnTo(lesson)}>
        <strong>${lesson.title}</strong> <span>${lesson.summary}</span>
      </button></li>`;
    return html`${this.unknownName ? unknown : nothing}
      <h2 tabindex="-1">Lessons</h2>
      <p class="summary">From one step of a tree to why control variates work, and when they fail. You need only know what a call and a put are.</p>
      <ol>${course.map(renderEntry)}</ol>`;
  }

  private renderLesson(lesson: Lesson): TemplateResult {
    const place = course.indexOf(lesson);
    const [before, next] = [course[place - 1], course[place + 1]];
    const { writing, theme } = this;
    const ending = html`<h3>${lesson.exercises.length > 1 ? "Questions" : "A question"}</h3>
      ${this.renderParts(lesson.reminder ?? [], nothing)}
      ${lesson.exercises.map((exercise) => renderQuestionTag(exercise, theme))}
      <p class="reading">Further reading: ${lesson.reading}</p>`;
    const renderBody = (parts: readonly Part[]) =>
      html`${this.renderParts(parts, ending)}
        <footer class="way">
          ${before && quietButton(`← ${before.title}`, () => this.turnTo(before))}
          <span class="onward">${quietButton(next ? `${next.title} →` : "All lessons", () => this.turnTo(next))}</span>
        </footer>`;
    // A sandboxed frame may not open the dialog, and would print only itself.
    const canPrint = parent === window;
    return html`<div class="way">
        ${quietButton("All lessons", () => this.turnTo(undefined))}
        <span class="muted">${place + 1} of ${course.length}</span>
        <span class="onward">${canPrint ? quietButton("Print", () => print()) : nothing}</span>
      </div>
      <h2 tabindex="-1">${lesson.title}</h2>
      <p class="summary">${lesson.summary}</p>
      ${writing.stale && !writing.error ? html`<div aria-busy="true"></div>` : renderTask(writing, renderBody)}`;
  }

  /** All that follows a prediction goes inside it. */
  private renderParts([part, ...rest]: readonly Part[], ending: unknown): unknown {
    if (part === undefined) return ending;
    if (typeof part === "string" || !("predict" in part))
      return [this.renderPart(part), this.renderParts(rest, ending)];
    const respond = (reply: Reply) => {
      this.replies = { ...this.replies, [part.predict]: reply };
      this.keepJob("computed");
    };
    const following = this.renderParts([...part.answer, ...rest], ending);
    return renderPrediction(part, this.replies[part.predict], respond, following);
  }

  private renderPart(part: Exclude<Part, Prediction>): TemplateResult {
    if (typeof part === "string") return html`<p>${renderProse(part)}</p>`;
    if ("heading" in part) return html`<h3>${part.heading}</h3>`;
    if ("formulas" in part) return html`<div class="formulas">${part.formulas.map(formula)}</div>`;
    return renderFigureTag(part, this.theme);
  }
}

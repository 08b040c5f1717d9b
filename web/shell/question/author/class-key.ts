import { html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Request, Time } from "../../../../wasm/library/index.js";
import { answerKey } from "../../../core/questions/answer-key.js";
import { type Naming, readClassList, repeatsIn } from "../../../core/questions/class-list.js";
import { prepare } from "../../../core/questions/pose.js";
import type { Question } from "../../../core/questions/question.js";
import { fingerprint } from "../../../core/request/paths.js";
import { counted } from "../../../core/text/grammar.js";
import { define } from "../../../ui/define.js";
import { onValue } from "../../../ui/fields/options.js";
import { controls } from "../../../ui/styles/controls.js";
import { downloadCsv, fileStem } from "../../../ui/take-away.js";
import { Task } from "../../../ui/task.js";
import { taskProgress } from "../../../ui/task-status.js";
import { authorStyles, renderMenu } from "./form.js";

function describe({ students }: Naming): string {
  const [repeated] = repeatsIn(students);
  const size = `${counted(students.length, "student")}, from “${students[0]}”.`;
  const twice = repeated ? ` “${repeated}” draws the same numbers as an earlier name.` : "";
  return `${size} Each must type what this list has. Capitals, accents, spaces, punctuation and the order of names do not matter.${twice}`;
}

/** A pasted class list, and the way to save its answer key. It fires `list-change` with the text. */
@define("variate-class-key")
export class ClassKey extends LitElement {
  static override styles = [controls, authorStyles];

  /** Undefined while it needs mending. */
  @property({ attribute: false }) question: Question | undefined;
  @property({ attribute: false }) request!: Request<Time>;
  @property() list = "";
  @property() heading: string | undefined;
  @state() private chosen = "";
  /** What the last press of Save was for. A change to any of it ends that work. */
  @state() private pressed: { subject: string | undefined; at: number } | undefined;

  private readonly saving = new Task(
    this,
    () => (this.pressed?.subject === this.subject ? this.pressed : undefined),
    async (engine, report) => {
      const { subject, students } = this;
      const prepared = await prepare(engine, this.question, this.request);
      const key = await answerKey(engine, prepared, students, report);
      const { id, prompt } = prepared.question;
      const name = `${fileStem(this.heading) ?? fileStem(id) ?? fileStem(prompt) ?? prepared.seed}-key.csv`;
      // Without the mark, Excel misreads names that have accents.
      if (subject === this.subject) downloadCsv(name, key);
      return name;
    },
  );

  private get subject(): string | undefined {
    return fingerprint([this.question, this.request, this.list, this.chosen]);
  }

  private get students(): string[] {
    const reading = readClassList(this.list);
    return reading.ok ? this.namingIn(reading.value).students : [];
  }

  private namingIn(namings: [Naming, ...Naming[]]): Naming {
    return namings.find(({ label }) => label === this.chosen) ?? namings[0];
  }

  protected override willUpdate(): void {
    if (this.pressed?.subject !== this.subject) this.pressed = undefined;
  }

  protected override render(): TemplateResult {
    const { saving } = this;
    const reading = this.list.trim() ? readClassList(this.list) : undefined;
    const namings = reading?.ok ? reading.value : undefined;
    const problem = reading && !reading.ok ? reading.message : undefined;
    const options = namings?.map(({ label }) => ({ value: label, label })) ?? [];
    const choose = (label: string) => {
      this.chosen = label;
    };
    const save = () => {
      this.pressed = { subject: this.subject, at: performance.now() };
    };
    const isSaved = this.pressed && saving.value !== undefined && !saving.stale;
    return html`<div class="column">
      <label class="stacked">Class list
        <textarea rows="3" spellcheck="false" placeholder="One name or number a line, or a roster with its headings"
          aria-describedby="found" aria-invalid=${problem !== undefined} .value=${live(this.list)}
          @input=${onValue((detail) => this.dispatchEvent(new CustomEvent("list-change", { detail })))}></textarea>
      </label>
      ${namings && namings.length > 1 ? renderMenu("Students will type", options, this.namingIn(namings).label, choose) : nothing}
      <small id="found" role="status" class=${problem ? "problem" : ""}>${problem ?? (namings && describe(this.namingIn(namings)))}</small>
      <button type="button" ?disabled=${!namings || !this.question} @click=${save}>Save the answer key</button>
      ${taskProgress(saving, "The key")}
      <small role="status" class=${saving.error ? "problem" : ""}>${saving.error?.message ?? (isSaved ? `Saved as ${saving.value}. Save it again if you change the question.` : nothing)}</small>
    </div>`;
  }
}

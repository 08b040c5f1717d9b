import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Request, VolatilityRange } from "../../../../wasm/library/index.js";
import { Typed } from "../../../core/draft/draft.js";
import { type Implication, imply } from "../../../core/engine/implied.js";
import { controlOf, methodKind } from "../../../core/request/fields.js";
import type { ReaderAction } from "../../../core/state/calculator.js";
import { choiceLabel, inSentence } from "../../../core/text/labels.js";
import { inPageWords } from "../../../core/text/messages.js";
import { percent } from "../../../core/text/numbers.js";
import { define } from "../../../ui/define.js";
import { renderNumberBox } from "../../../ui/fields/number-box.js";
import { controls } from "../../../ui/styles/controls.js";
import { Task } from "../../../ui/task.js";
import { taskProgress } from "../../../ui/task-status.js";

/** The volatility at which the draft, by its own method, has a market price. */
@define("variate-implied")
export class Implied extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative; display: flex; flex-wrap: wrap; align-items: center; gap: 2px 10px;
        padding: 4px 0; --box-width: 96px;
      }
    `,
  ];

  /** The market price, as typed. */
  @property({ attribute: false }) quote = "";
  @property({ attribute: false }) question: { request: Request; price: number } | undefined;
  @property({ attribute: false }) act!: (action: ReaderAction) => void;
  /** Whether an input is refused. */
  @property({ type: Boolean }) blocked = false;
  @property({ type: Boolean }) locked = false;

  private readonly task = new Task<Implication | undefined>(
    this,
    () => this.question,
    async (engine, report) =>
      this.question && imply(engine, this.question, (own) => report(undefined, () => own)),
  );

  protected override render(): TemplateResult {
    const { question, task } = this;
    const typed = new Typed(this.quote, "plain");
    const message =
      task.state === "idle" ? task.error?.message.replace(/^price\b/, "The market price") : undefined;
    const found = task.stale || task.error ? undefined : task.value;
    const range = found?.own;
    const isWaiting = this.blocked && !question && Number.isFinite(typed.value);
    const use = () => range && this.act({ type: "set", path: "model.volatility", value: range.lowest });
    return html`
      ${renderNumberBox({
        label: "Market price",
        unit: "plain",
        text: this.quote,
        readAs: typed.readAs,
        problem:
          typed.problem ??
          (question && message && inPageWords(question.request, { field: "price", message })),
        type: (text) => this.act({ type: "type-quote", text }),
      })}
      <span role="status">${found && question ? describe(found, question.request) : isWaiting ? "needs the other inputs mended first" : nothing}</span>
      <button type="button" ?hidden=${!range || range.highest > range.lowest || this.locked} @click=${use}>Use it</button>
      ${taskProgress(task, "Implied volatility")}
    `;
  }
}

function write({ lowest, highest }: VolatilityRange): string {
  if (lowest === highest) return percent(lowest, 6);
  return `any ${lowest > 0 ? `from ${percent(lowest)} ` : ""}up to ${percent(highest)}`;
}

function describe({ own, truth }: Implication, request: Request): TemplateResult {
  const kind = methodKind(request);
  const control = controlOf(request) === "none" ? "" : " with its control";
  const method = kind === "auto" ? "" : ` by ${inSentence(choiceLabel(kind))}${control}`;
  const aside = truth && write(truth) !== write(own) ? `. The true figure is ${write(truth)}.` : "";
  return own.lowest === own.highest
    ? html`implies a volatility of <strong>${write(own)}</strong>${method}${aside}`
    : html`implies no one volatility: <strong>${write(own)}</strong> fits${method}${aside}`;
}

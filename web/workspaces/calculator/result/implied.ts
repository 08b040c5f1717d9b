import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Request } from "../../../../wasm/library/index.js";
import { define } from "../../../ui/define.js";
import { Task } from "../../../ui/task.js";
import type { Edit } from "../form/editing.js";
import "../../../ui/fields/number-input.js";
import { withoutGreeks } from "../../../core/request/fields.js";
import { withValue } from "../../../core/request/paths.js";
import { inPageWords } from "../../../core/text/messages.js";
import { percent } from "../../../core/text/numbers.js";
import type { NumberChange } from "../../../ui/fields/number-input.js";
import { controls } from "../../../ui/styles/controls.js";
import { taskProgress } from "../../../ui/task-status.js";

/** The volatility at which the request, by its own method, has a market price. It fires `edit` to use it. */
@define("variate-implied")
export class Implied extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative; display: flex; flex-wrap: wrap; align-items: center; gap: 2px 10px;
        padding: 4px 0;
      }
      variate-number { --box-width: 96px; }
      
    `,
  ];

  @property({ attribute: false }) request!: Request;
  @property({ type: Boolean }) locked = false;
  @state() private quote: number | undefined;

  private readonly task = new Task(
    this,
    () => (Number.isFinite(this.quote) ? [this.request, this.quote] : undefined),
    (engine) => engine.impliedVolatility(withoutGreeks(this.request), this.quote ?? 0),
  );

  protected override render(): TemplateResult {
    const { value, error, stale } = this.task;
    const asked = Number.isFinite(this.quote);
    const problem =
      asked && error ? inPageWords(this.request, { field: "price", message: error.message }) : undefined;
    const volatility = asked && !error && !stale ? value : undefined;
    const answer =
      volatility !== undefined && html`implies a volatility of <strong>${percent(volatility, 6)}</strong>`;
    return html`
      <variate-number label="Market price" .value=${this.quote} .problem=${problem}
        @value-change=${this.changeQuote}></variate-number>
      <span role="status">${answer || nothing}</span>
      <button type="button" ?hidden=${!answer || this.locked} @click=${this.use}>Use it</button>
      ${taskProgress(this.task)}
    `;
  }

  private use(): void {
    const request = withValue(this.request, "model.volatility", this.task.value);
    this.dispatchEvent(
      new CustomEvent<Edit>("edit", { detail: { request, gesture: "chosen" }, bubbles: true }),
    );
  }

  private changeQuote({ detail }: NumberChange): void {
    this.quote = detail;
  }
}

import { css, LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { Typed } from "../../core/draft/draft.js";
import type { Unit } from "../../core/typing/read-number.js";
import { writeNumber } from "../../core/typing/write-number.js";
import { define } from "../define.js";
import { renderNumberBox } from "./number-box.js";

export type NumberChange = CustomEvent<number | undefined>;

/**
 * A box for one of a view's settings, which keep only the number. It fires `value-change` with the value,
 * undefined if it is empty, or NaN if it cannot be read.
 */
@define("variate-number")
export class NumberInput extends LitElement {
  static override styles = css`:host { display: contents; }`;

  @property() label = "";
  @property() unit: Unit = "plain";
  @property() placeholder = "";
  @property({ attribute: false }) value: number | undefined;
  @property({ attribute: false }) problem: string | undefined;

  /** What was typed. It stays until the value is changed some other way. */
  @state() private typed: Typed | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("value") && !Object.is(this.value, this.typed?.value)) this.typed = undefined;
  }

  protected override render(): TemplateResult {
    const { label, unit, value, typed } = this;
    return renderNumberBox({
      label,
      unit,
      text: typed?.text ?? writeNumber(value, unit),
      empty: this.placeholder,
      problem: typed?.problem ?? this.problem,
      readAs: typed?.readAs,
      type: (text) => {
        this.typed = new Typed(text, unit);
        this.dispatchEvent(new CustomEvent("value-change", { detail: this.typed.value }));
      },
    });
  }
}

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { readNumber, type Unit } from "../../core/typing/read-number.js";
import { writeNumber } from "../../core/typing/write-number.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";
import { nearestStop, type Stops } from "./slider-stops.js";
import { fieldStyles } from "./styles.js";

export type NumberChange = CustomEvent<number | undefined>;

const suffixes: Partial<Record<Unit, string>> = { percent: "%", time: "yr" };

/**
 * A number as people type it. It fires `value-change` with the value, undefined if it is empty, or NaN
 * if it cannot be read. Its parts join the parent's grid, so that a message can span a whole row.
 */
@define("variate-number")
export class NumberInput extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host { display: contents; }
      .box { position: relative; width: var(--box-width, auto); min-width: 0; }
      .box input { width: 100%; padding-inline: 6px; font-variant-numeric: tabular-nums; }
      .box input:has(+ .suffix) { padding-right: 21px; }
      .suffix {
        position: absolute; top: 50%; right: 6px; color: var(--muted); font-size: 12px; translate: 0 -50%;
        pointer-events: none;
      }
      input[type="range"] {
        width: 100%; min-width: 0; height: 24px; margin: 0; background: none; appearance: none;
        cursor: pointer;
      }
      ::-webkit-slider-runnable-track { height: 2px; background: var(--edge); }
      ::-moz-range-track { height: 2px; background: var(--edge); }
      ::-webkit-slider-thumb {
        width: 14px; height: 14px; margin-top: -6px; border-radius: 50%; background: var(--accent);
        appearance: none;
      }
      ::-moz-range-thumb {
        width: 14px; height: 14px; border: 0; border-radius: 50%; background: var(--accent);
      }
      @media (forced-colors: active) { input[type="range"] { appearance: auto; } }
    `,
  ];

  @property() label = "";
  /** Whether the label is for screen readers only, as in a table's cell. */
  @property({ type: Boolean }) bare = false;
  @property({ type: Boolean }) locked = false;
  @property() unit: Unit = "plain";
  @property() placeholder = "";
  @property({ attribute: false }) value: number | undefined;
  /** The engine's objection to the value. */
  @property({ attribute: false }) problem: string | undefined;
  @property({ attribute: false }) stops: Stops | undefined;

  /** What was typed. It stays until the value is changed some other way. */
  @state() private typed:
    | { text: string; value: number | undefined; hint?: string; problem?: string }
    | undefined;
  private positions: number[] = [];
  private slidTo: number | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("value") && !Object.is(this.value, this.typed?.value)) this.typed = undefined;
    // The slider's range follows the value, but not while the slider itself sets it.
    if (changed.has("stops") || (changed.has("value") && this.value !== this.slidTo)) {
      this.positions = this.stops?.(this.value || 0) ?? [];
    }
  }

  protected override render(): TemplateResult {
    const text = this.typed?.text ?? writeNumber(this.value, this.unit);
    const problem = this.typed?.problem ?? this.problem;
    const hint = this.typed?.hint && `Read as ${this.typed.hint}`;
    const suffix = /[\d.]$/.test(text || this.placeholder) ? suffixes[this.unit] : undefined;
    const spokenUnit = { percent: " (%)", time: " (years)", plain: "", count: "" }[this.unit];
    return html`
      <label for="text" class=${this.bare ? "unseen" : ""}>
        ${this.label}<span class="unseen">${spokenUnit}</span>
      </label>
      <span class="box">
        <input id="text" type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
          aria-describedby="message" aria-invalid=${problem !== undefined} ?readonly=${this.locked}
          placeholder=${this.placeholder || nothing} .value=${live(text)} @input=${this.read}>
        ${suffix ? html`<span class="suffix" aria-hidden="true">${suffix}</span>` : nothing}
      </span>
      ${this.renderSlider((text || this.placeholder) + (suffix ?? ""))}
      <p id="message" class="message ${problem ? "problem" : ""}" aria-live="polite">${problem ?? hint}</p>
    `;
  }

  private renderSlider(spoken: string): TemplateResult | typeof nothing {
    if (this.positions.length === 0 || this.locked) return nothing;
    const position = nearestStop(this.positions, this.value ?? Number(this.placeholder));
    return html`<input type="range" aria-label=${this.label} aria-valuetext=${spoken}
      min="0" max=${this.positions.length - 1} .value=${live(String(position))} @input=${this.slide}>`;
  }

  private read(event: Event): void {
    const text = (event.target as HTMLInputElement).value;
    const reading = text.trim() === "" ? undefined : readNumber(text, this.unit);
    this.typed =
      reading?.ok === false
        ? { text, value: Number.NaN, problem: reading.message }
        : { text, value: reading?.value, hint: reading?.readAs };
    this.announce(this.typed.value);
  }

  private slide(event: Event): void {
    this.typed = undefined;
    this.slidTo = this.positions[(event.target as HTMLInputElement).valueAsNumber];
    this.announce(this.slidTo);
  }

  private announce(value: number | undefined): void {
    this.dispatchEvent(new CustomEvent("value-change", { detail: value }));
  }
}

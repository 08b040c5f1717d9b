import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Unit } from "../../core/typing/read-number.js";
import { writeNumber } from "../../core/typing/write-number.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";
import { renderDateOrders } from "./date-orders.js";
import { onValue } from "./options.js";
import { nearestStop, type Stops } from "./slider-stops.js";
import { fieldStyles } from "./styles.js";

/** All that a box shows, and where it sends what the reader does. */
export interface NumberField {
  label: string;
  /** Whether the label is for screen readers only, as in a table's cell. */
  bare?: boolean;
  unit: Unit;
  text: string;
  /** What the text means. */
  value?: number;
  /** What an empty box means, as a number or in words. */
  empty?: number | string;
  locked?: boolean;
  problem?: string;
  /** How an unusual text was read. */
  readAs?: string;
  /** A value that was more likely meant, offered in one press. */
  meant?: number;
  /** What the value amounts to, where that is not plain. */
  note?: string;
  stops?: Stops;
  /** Whether the text is a date, or should be. It then has the slider's room, and no unit. */
  isDate?: boolean;
  /** Takes a pasted table, where the number may be a curve. */
  pasteTable?(text: string): void;
  type(text: string): void;
  set?(value: number): void;
}

const suffixes: Partial<Record<Unit, string>> = { percent: "%", time: "yr" };
const spokenUnits: Partial<Record<Unit, string>> = { percent: " (%)", time: " (years)" };

/** Whether pasted text is more than one number: it has tabs or lines, or is one line of a CSV file. */
export function holdsCells(text: string): boolean {
  return /\S\s*[\t\r\n]\s*\S/.test(text) || text.split(",").length > 5;
}

export function renderNumberBox(field: NumberField): TemplateResult {
  return html`<variate-number-box .field=${field}></variate-number-box>`;
}

/** A box for a number, with its slider and message. Its parts join the parent's grid, so that a message can span a row. */
@define("variate-number-box")
export class NumberBox extends LitElement {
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
      .box.date { grid-column: span 2; max-width: 130px; }
      .message:not(.problem):has(button) { color: var(--caution); }
      @media (forced-colors: active) { input[type="range"] { appearance: auto; } }
    `,
  ];

  @property({ attribute: false }) field!: NumberField;
  private positions: number[] = [];
  private slidTo: number | undefined;
  /** The text whose message was last brought into sight. */
  private revealedFor: string | undefined;

  /** Where the slider stands. */
  private get level(): number {
    const { value, empty } = this.field;
    return value ?? (typeof empty === "number" ? empty : Number.NaN);
  }

  /** Takes the focus, so that typing replaces the text. */
  async select(): Promise<void> {
    await this.updateComplete;
    const input = this.renderRoot.querySelector("input");
    input?.focus();
    input?.select();
  }

  protected override willUpdate(): void {
    // The slider's range follows the value, but not while the slider itself sets it, or there is none.
    const isLost = Number.isNaN(this.level) && this.positions.length > 0;
    if (this.level !== this.slidTo && !isLost) this.positions = this.field.stops?.(this.level || 0) ?? [];
  }

  /** On a phone, a message under the box being typed in would be hidden by the price that sticks there. */
  protected override updated(): void {
    const { problem, meant, text } = this.field;
    const message = (problem ?? meant) === undefined ? undefined : text;
    if (message !== undefined && message !== this.revealedFor && this.shadowRoot?.activeElement) {
      this.renderRoot.querySelector("#message")?.scrollIntoView({ block: "nearest" });
    }
    this.revealedFor = message;
  }

  protected override render(): TemplateResult {
    const { label, bare, text, empty = "", locked, problem, isDate, type } = this.field;
    const unit = isDate ? "plain" : this.field.unit;
    const placeholder = typeof empty === "number" ? writeNumber(empty, unit) : empty;
    const suffix = /(^|[\d.])$/.test(text || placeholder) ? suffixes[unit] : undefined;
    return html`
      <label for="text" class=${bare ? "unseen" : ""}>${label}<span class="unseen">${spokenUnits[unit]}</span></label>
      <span class="box ${isDate && !bare ? "date" : ""}">
        <input id="text" type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
          aria-describedby="message" aria-invalid=${problem !== undefined} ?readonly=${locked}
          placeholder=${placeholder || nothing} .value=${live(text)} @input=${onValue(type)} @paste=${this.paste}>
        ${suffix ? html`<span class="suffix" aria-hidden="true">${suffix}</span>` : nothing}
      </span>
      ${this.renderSlider((text || placeholder) + (suffix ?? ""))}
      <p id="message" class="message ${problem ? "problem" : ""}" aria-live="polite">${problem ?? this.renderHint()}${problem && isDate ? renderDateOrders(text, type) : nothing}</p>
    `;
  }

  private renderHint(): unknown {
    const { meant, readAs, value, unit, locked, set, note, isDate } = this.field;
    if (meant === undefined || locked)
      return readAs ? [`Read as ${readAs}`, isDate && note].filter(Boolean).join(": ") : note;
    const write = (number: number | undefined) => writeNumber(number, unit) + (suffixes[unit] ?? "");
    const take = () => {
      set?.(meant);
      this.renderRoot.querySelector("input")?.focus();
    };
    return html`Read as ${write(value)}. Did you mean ${write(meant)}?
      <button type="button" @click=${take}>Use ${write(meant)}</button>`;
  }

  private renderSlider(spoken: string): TemplateResult | typeof nothing {
    if (this.positions.length === 0 || this.field.locked || this.field.isDate) return nothing;
    const position = nearestStop(this.positions, this.level);
    return html`<input type="range" aria-label=${this.field.label} aria-valuetext=${spoken}
      min="0" max=${this.positions.length - 1} .value=${live(String(position))} @input=${this.slide}>`;
  }

  private paste(event: ClipboardEvent): void {
    const { pasteTable, locked } = this.field;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!pasteTable || locked || !holdsCells(text)) return;
    event.preventDefault();
    pasteTable(text);
  }

  private slide(event: Event): void {
    this.slidTo = this.positions[(event.target as HTMLInputElement).valueAsNumber];
    if (this.slidTo !== undefined) this.field.set?.(this.slidTo);
  }
}

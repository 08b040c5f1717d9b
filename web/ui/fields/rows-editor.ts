import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Unit } from "../../core/typing/read-number.js";
import type { Reading } from "../../core/typing/reading.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";
import "./number-input.js";
import { writeNumber } from "../../core/typing/write-number.js";
import type { NumberChange } from "./number-input.js";
import { onValue } from "./options.js";
import { quietButton } from "./quiet-button.js";
import { fieldStyles } from "./styles.js";

export type Row = readonly (number | undefined)[];

export interface Sheet {
  title: string;
  columns: readonly { label: string; unit: Unit; empty?: string }[];
  rows: readonly Row[];
  /** What a row is, and the next one. Rows are fixed if this is left out. */
  growth?: { noun: string; next(): Row };
  /** A symmetric matrix shows only the cells below its diagonal. */
  symmetric?: boolean;
  /** Reads cells pasted from a spreadsheet. */
  read(text: string): Reading<readonly Row[]>;
  /** `removed` is the row that was taken out, if one was. */
  change(rows: readonly Row[], removed?: number): void;
}

/** Beyond these, cells would not fit the form, and the rows are edited as text. */
const mostRows = 24;
const mostColumns = 5;

function toText({ rows, columns }: Sheet): string {
  const cell = (value: number | undefined, unit: Unit = "plain") =>
    value === undefined ? [] : [writeNumber(value, unit) + (unit === "percent" ? "%" : "")];
  return rows
    .map((row) => row.flatMap((value, column) => cell(value, columns[column]?.unit)).join("\t"))
    .join("\n");
}

/** Rows of numbers, edited cell by cell or as text pasted from a spreadsheet. */
@define("variate-rows")
export class RowsEditor extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      fieldset { margin: 4px 0; }
      legend { padding: 0; }
      .row {
        display: grid; grid-template-columns: var(--columns); align-items: center; gap: 0 4px;
        padding: 2px 0;
      }
      .heading { color: var(--muted); font-size: 12px; }
      .row button { padding: 0; }
      textarea {
        display: block; width: 100%; margin-top: 4px; font: 12.5px/1.45 var(--mono); white-space: pre;
        resize: vertical;
      }
      .actions { margin-left: -6px; }
    `,
  ];

  @property({ attribute: false }) sheet!: Sheet;
  @property({ attribute: false }) problem: string | undefined;
  @property({ type: Boolean }) locked = false;
  @state() private wantsText = false;
  /** What was typed as text, and the rows that the sheet then had. It stays until they change some other way. */
  @state() private typed: { text: string; problem?: string; rows?: string } | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.typed || !changed.has("sheet")) return;
    const rows = JSON.stringify(this.sheet.rows);
    this.typed.rows ??= rows;
    if (this.typed.rows !== rows) this.typed = undefined;
  }

  protected override render(): TemplateResult {
    const { title, rows, columns, growth } = this.sheet;
    const fits = rows.length <= mostRows && columns.length <= mostColumns;
    const asText = this.wantsText || !fits;
    const problem = (asText ? this.typed?.problem : undefined) ?? this.problem;
    return html`<fieldset aria-describedby="message">
      <legend>${title}</legend>
      ${asText ? this.renderText(problem !== undefined) : this.renderCells()}
      <p id="message" class="message problem" aria-live="polite">${problem}</p>
      <div class="actions" ?hidden=${this.locked}>
        ${growth && quietButton(`Add ${growth.noun}`, () => this.sheet.change([...rows, growth.next()]))}
        ${fits ? quietButton(asText ? "Show cells" : "Paste or edit as text", () => this.toggleText()) : nothing}
      </div>
    </fieldset>`;
  }

  private renderText(invalid: boolean): TemplateResult {
    const { title, columns, symmetric } = this.sheet;
    const placeholder = symmetric ? nothing : columns.map(({ label }) => label).join("\t");
    return html`<textarea rows="5" spellcheck="false" aria-label="${title}, one row to a line"
      aria-describedby="message" aria-invalid=${invalid} placeholder=${placeholder} ?readonly=${this.locked}
      .value=${live(this.typed?.text ?? toText(this.sheet))}
      @input=${onValue((text) => this.readText(text))}></textarea>`;
  }

  private renderCells(): TemplateResult | typeof nothing {
    const { rows, columns, symmetric } = this.sheet;
    const shown = symmetric ? columns.slice(0, -1) : columns;
    if (rows.length === 0 || shown.length === 0) return nothing;
    const widths = `repeat(${shown.length}, minmax(0, 110px))`;
    const layout = { "--columns": symmetric ? `48px ${widths}` : `${widths} 24px` };
    const name = (text?: string) =>
      symmetric ? html`<span class="heading" aria-hidden="true">${text}</span>` : nothing;
    const renderRow = (_: Row, row: number) =>
      html`<div class="row" ?hidden=${symmetric && row === 0}>
        ${name(columns[row]?.label)}
        ${shown.map((_, column) => this.renderCell(row, column))}
        ${this.renderRemove(row)}
      </div>`;
    return html`<div style=${styleMap(layout)} @paste=${this.paste}>
      <div class="row heading" aria-hidden="true">
        ${name()}${shown.map(({ label }) => html`<span>${label}</span>`)}
      </div>
      ${rows.map(renderRow)}
    </div>`;
  }

  private renderCell(row: number, column: number): TemplateResult {
    const { rows, columns, symmetric } = this.sheet;
    const heading = columns[column];
    if (!heading || (symmetric && column >= row)) return html`<span></span>`;
    const change = ({ detail }: NumberChange) => {
      const isEdited = (i: number, j: number) =>
        (i === row && j === column) || (symmetric && i === column && j === row);
      this.sheet.change(rows.map((cells, i) => cells.map((cell, j) => (isEdited(i, j) ? detail : cell))));
    };
    const label = `${heading.label} ${symmetric ? "with " : ""}${row + 1}`;
    return html`<variate-number bare label=${label} unit=${heading.unit} placeholder=${heading.empty ?? ""}
      ?locked=${this.locked} .value=${rows[row]?.[column]} @value-change=${change}></variate-number>`;
  }

  private renderRemove(row: number): TemplateResult | typeof nothing {
    const { growth, rows } = this.sheet;
    if (!growth || this.locked) return nothing;
    const remove = () => {
      this.sheet.change(rows.toSpliced(row, 1), row);
      this.renderRoot.querySelector<HTMLElement>(".actions button")?.focus();
    };
    return html`<button type="button" class="quiet" aria-label="Remove ${growth.noun} ${row + 1}"
      @click=${remove}>×</button>`;
  }

  /** Several cells pasted into any one replace all the rows. */
  private paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (this.locked || !/\S[\t\r\n]+\S/.test(text)) return;
    event.preventDefault();
    this.readText(text);
    this.wantsText = this.typed?.problem !== undefined;
  }

  private readText(text: string): void {
    const reading = this.sheet.read(text);
    this.typed = reading.ok ? { text } : { text, problem: reading.message };
    if (reading.ok) this.sheet.change(reading.value);
  }

  private toggleText(): void {
    this.wantsText = !this.wantsText;
    this.typed = undefined;
  }
}

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";
import { renderDateOrders } from "./date-orders.js";
import { holdsCells, type NumberBox, type NumberField } from "./number-box.js";
import { onValue } from "./options.js";
import { oncePerPress, quietButton } from "./quiet-button.js";
import { fieldStyles } from "./styles.js";

/** All that a table shows, and where it sends what the reader does. */
export interface Sheet {
  title: string;
  columns: readonly string[];
  /** A cell with nothing to type is undefined. */
  rows: readonly (readonly (NumberField | undefined)[])[];
  /** A symmetric matrix shows only the cells below its diagonal. */
  symmetric?: boolean;
  /** The whole table as text. */
  text(): string;
  /** Whether that text was refused, so that the cells are not what the reader gave. */
  isRefused: boolean;
  problem?: string;
  notes: readonly string[];
  /** Whether the table as a whole is fixed. Each cell has its own lock. */
  locked: boolean;
  /** What a row is, and how rows come and go. They are fixed if this is left out. */
  growth?: { noun: string; fewest: number; add(): void; remove(row: number): void };
  type(text: string): void;
  /** Takes several cells, pasted into one. */
  paste(text: string, row: number, column: number): void;
  /** Left out while there is no paste to undo. */
  undoPaste?(): void;
  /** Gives up the text for the cells. */
  showCells(): void;
}

interface Place {
  row: number;
  column: number;
}

/** Beyond these, cells would not fit the form, and the rows are edited as text. */
const mostRows = 24;
const mostColumns = 5;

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
  @state() private wantsText = false;
  /** The cell to type in next, once the sheet has changed. */
  private wanted: Place | undefined;
  private pastedAt: Place | undefined;

  /** A paste or its undoing may take away the box that had the focus. */
  protected override updated(changed: PropertyValues<this>): void {
    if (!this.wanted || !changed.has("sheet")) return;
    const { row, column } = this.wanted;
    this.wanted = undefined;
    const rows = [...this.renderRoot.querySelectorAll(".row:not(.heading)")];
    const box = (rows[row] ?? rows.at(-1))?.querySelectorAll<NumberBox>("variate-number-box")[column];
    if (box) void box.select();
    else this.renderRoot.querySelector("textarea")?.focus();
  }

  protected override render(): TemplateResult {
    const { title, growth, isRefused, notes, locked, rows } = this.sheet;
    const fits = rows.length <= mostRows && this.sheet.columns.length <= mostColumns;
    const asText = isRefused || !fits || (this.wantsText && !locked);
    const cellProblems =
      asText && !isRefused ? rows.map((cells) => cells.find((cell) => cell?.problem)?.problem) : [];
    const bad = cellProblems.findIndex(Boolean);
    const problem = bad < 0 ? this.sheet.problem : `Row ${bad + 1}: ${cellProblems[bad]}`;
    return html`<fieldset aria-describedby="message" @undo-key=${this.undo}>
      <legend>${title}</legend>
      ${asText ? this.renderText(problem !== undefined) : this.renderCells()}
      <p id="message" class="message ${problem ? "problem" : ""}" aria-live="polite">${problem ?? notes.join(" ")}${isRefused ? renderDateOrders(this.sheet.text(), this.sheet.type) : nothing}</p>
      <div class="actions" ?hidden=${locked}>
        ${growth && !isRefused ? quietButton(`Add ${growth.noun}`, () => this.add()) : nothing}
        ${fits ? quietButton(asText ? "Show cells" : "Paste or edit as text", () => this.show(!asText)) : nothing}
      </div>
    </fieldset>`;
  }

  private renderText(invalid: boolean): TemplateResult {
    const { title, columns, symmetric, locked } = this.sheet;
    const type = (text: string) => {
      this.wantsText = true;
      this.sheet.type(text);
    };
    return html`<textarea rows="5" spellcheck="false" aria-label="${title}, one row to a line"
      aria-describedby="message" aria-invalid=${invalid} placeholder=${symmetric ? nothing : columns.join("\t")}
      ?readonly=${locked} .value=${live(this.sheet.text())} @input=${onValue(type)}></textarea>`;
  }

  private renderCells(): TemplateResult | typeof nothing {
    const { rows, columns, symmetric } = this.sheet;
    const shown = symmetric ? columns.slice(0, -1) : columns;
    if (rows.length === 0 || shown.length === 0) return nothing;
    const widths = `repeat(${shown.length}, minmax(0, 110px))`;
    const layout = { "--columns": symmetric ? `48px ${widths}` : `${widths} 24px` };
    const name = (text?: string) =>
      symmetric ? html`<span class="heading" aria-hidden="true">${text}</span>` : nothing;
    const renderCell = (cell: NumberField | undefined, heading: string, row: number, column: number) =>
      cell
        ? html`<variate-number-box @paste=${(event: ClipboardEvent) => this.paste(event, row, column)}
            .field=${{ ...cell, bare: true, label: `${heading} ${symmetric ? "with " : ""}${row + 1}` }}></variate-number-box>`
        : html`<span></span>`;
    const renderRow = (cells: Sheet["rows"][number], row: number) =>
      html`<div class="row" ?hidden=${symmetric && row === 0}>
        ${name(columns[row])}
        ${shown.map((heading, column) => renderCell(cells[column], heading, row, column))}
        ${this.renderRemove(row)}
      </div>`;
    return html`<div style=${styleMap(layout)}>
      <div class="row heading" aria-hidden="true">
        ${name()}${shown.map((heading) => html`<span>${heading}</span>`)}
      </div>
      ${rows.map(renderRow)}
    </div>`;
  }

  private renderRemove(row: number): TemplateResult | typeof nothing {
    const { growth, rows, locked } = this.sheet;
    if (!growth || locked || rows.length <= growth.fewest) return nothing;
    const remove = () => {
      growth.remove(row);
      this.renderRoot.querySelector<HTMLElement>(".actions button")?.focus();
    };
    return html`<button type="button" class="quiet" aria-label="Remove ${growth.noun} ${row + 1}"
      @click=${oncePerPress(remove)}>×</button>`;
  }

  private add(): void {
    this.wanted = { row: this.sheet.rows.length, column: 0 };
    this.sheet.growth?.add();
  }

  private undo(event: Event): void {
    if (!this.sheet.undoPaste) return;
    event.preventDefault();
    this.wanted = this.pastedAt;
    this.sheet.undoPaste();
  }

  private paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (this.sheet.locked || !holdsCells(text)) return;
    event.preventDefault();
    this.pastedAt = { row, column };
    this.wanted = this.pastedAt;
    this.sheet.paste(text, row, column);
  }

  private show(asText: boolean): void {
    this.wantsText = asText;
    if (!asText && this.sheet.isRefused) this.sheet.showCells();
  }
}

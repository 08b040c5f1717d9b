import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { valueAt } from "../../../../core/request/paths.js";
import { decimalsApart, fixed, significant } from "../../../../core/text/numbers.js";
import { Staging, stagedStyles } from "../../../../ui/charts/staging.js";
import { define } from "../../../../ui/define.js";
import { controls } from "../../../../ui/styles/controls.js";
import { type Cell, cellArithmetic } from "./cell-arithmetic.js";
import { type Column, shadingOf, tints } from "./heat-map.js";
import type { OpeningNode } from "./parts.js";
import type { Node, Recording } from "./recording.js";
import { renderLines, workingStyles } from "./working.js";

const moves: Record<string, Cell> = {
  ArrowLeft: { step: -1, index: 0 },
  ArrowRight: { step: 1, index: 0 },
  ArrowUp: { step: 0, index: 1 },
  ArrowDown: { step: 0, index: -1 },
};

export const tableTitle = "The option's value at each price and time (years)";

export function decimalsOf(top: number): number {
  return Math.max(3 - Math.floor(Math.log10(top)), 0);
}

/**
 * The grid as the textbook prints it, with high prices at the top and today on the left, and the arithmetic of
 * the cell under the pointer or the focus.
 */
@define("variate-grid-table")
export class GridTable extends LitElement {
  static override styles = [
    controls,
    workingStyles,
    stagedStyles,
    css`
      .working { min-height: 106px; margin-top: 4px; }
      @container lab (width < 560px) { .working { min-height: 182px; } }
      .values { width: 100%; margin-bottom: 16px; font-size: 12.5px; line-height: 1.25; }
      .values :is(th, td) { padding: 1px 8px; }
      .values tr > :first-child { position: sticky; left: 0; background: var(--paper); }
      /* The panel must not hide the cell that the keyboard moves to. */
      td { scroll-margin: 200px 0 0 64px; }
      [data-tint="exercised"] { background: color-mix(in srgb, var(--gold) 25%, transparent); }
      [data-tint="past the barrier"] { background: var(--rule); }
      [data-tint="negative"] { background: var(--problem-wash); color: var(--problem); font-weight: 700; }
      td.input { outline: 1px dashed var(--accent); outline-offset: -1px; }
      td[tabindex="0"] { outline: 2px solid var(--accent); outline-offset: -2px; }
      .title { order: -2; font: 600 15px/1.4 var(--serif); }
      :host([staged]) .scroll { flex: 1 1 0; order: -1; margin-top: 4px; }
      :host([staged]) .values { margin: 0; }
      :host([staged]) thead th { position: sticky; top: 0; z-index: 1; background: var(--paper); }
      :host([staged]) td { scroll-margin-top: 20px; }
      :host([staged]) .working { flex: none; margin-bottom: 0; }
    `,
  ];

  @property({ attribute: false }) recording!: Recording;
  @property({ attribute: false }) columns: readonly Column[] = [];
  @property({ attribute: false }) opening: OpeningNode | undefined;
  @state() private chosen: Cell | undefined;
  private readonly staging = new Staging(this, () => "grid-table");

  /** Until the reader chooses, the opening node, or else today's cell nearest to the spot. */
  private get selected(): Cell {
    if (this.chosen && this.nodeAt(this.chosen)) return this.chosen;
    const { time = Number.NaN, index = 0 } = this.opening ?? {};
    const step = this.columns.findIndex(([first]) => first && Math.abs(first.time - time) <= 1e-9 * time);
    if (this.nodeAt({ step, index })) return { step, index };
    const spot = Number(valueAt(this.recording.request, "market.spot"));
    const distances = (this.columns[0] ?? []).map(({ price }) => Math.abs(price - spot));
    return { step: 0, index: distances.indexOf(Math.min(...distances)) };
  }

  private nodeAt({ step, index }: Cell): Node | undefined {
    return this.columns[step]?.[index];
  }

  private async move(event: KeyboardEvent): Promise<void> {
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const next = { step: this.selected.step + move.step, index: this.selected.index + move.index };
    if (!this.nodeAt(next)) return;
    this.chosen = next;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('td[tabindex="0"]')?.focus();
  }

  protected override willUpdate(): void {
    this.staging.offer();
  }

  /** A figure has room for only some rows, and begins with those around the spot. */
  protected override updated(): void {
    if (!this.staging.isShown || this.chosen) return;
    const [rows, cell] = [".scroll", 'td[tabindex="0"]'].map((selector) =>
      this.renderRoot.querySelector<HTMLElement>(selector),
    );
    if (rows && cell) rows.scrollTop = cell.offsetTop - rows.clientHeight / 2;
  }

  protected override render(): unknown {
    const { columns, selected } = this;
    const node = this.nodeAt(selected);
    if (!node || this.staging.isAside) return nothing;
    const { lines, inputs } = cellArithmetic(selected, columns, this.recording);
    const { top, tintOf } = shadingOf(columns);
    const decimals = decimalsOf(top);
    const renderCell = (cell: Cell) => {
      const shown = this.nodeAt(cell);
      if (!shown) return nothing;
      const tint = tintOf(shown);
      const fits =
        Math.abs(shown.value) < 1000 * top && (tint !== "negative" || shown.value < -(10 ** -decimals));
      const text = fits ? fixed(shown.value, decimals) : significant(shown.value, 2);
      const isThis = ({ step, index }: Cell) => step === cell.step && index === cell.index;
      const choose = () => {
        if (!isThis(this.selected)) this.chosen = cell;
      };
      return html`<td data-tint=${tint} class=${inputs.some(isThis) ? "input" : ""} tabindex=${isThis(selected) ? 0 : -1}
        @pointermove=${choose} @focus=${choose}>${text}${tint === "held" ? nothing : html`<span class="unseen">, ${tints[tint].label}</span>`}</td>`;
    };
    const timeDecimals = decimalsApart(columns.map(([first]) => first?.time ?? 0));
    const priceDecimals = decimalsApart((columns[0] ?? []).map(({ price }) => price));
    const rows = (columns[0] ?? []).map(
      ({ price }, index) =>
        html`<tr><th scope="row">${fixed(price, priceDecimals)}</th>${columns.map((_, step) => renderCell({ step, index }))}</tr>`,
    );
    return html`${this.staging.isShown ? html`<p class="title">${tableTitle}</p>` : nothing}
      <div class="working" role="status" aria-label="The cell's arithmetic">
        <p>
          <strong>Time ${fixed(node.time, timeDecimals)}, price ${fixed(node.price, priceDecimals)}.</strong>
          <span class="muted mouse" aria-hidden="true">Point at any cell, or use the arrow keys.</span>
          <span class="muted touch" aria-hidden="true">Tap any cell.</span>
        </p>
        ${renderLines(lines)}
      </div>
      <div class="scroll" role="group" aria-label=${tableTitle}>
        <table class="values" @keydown=${this.move}>
          <thead><tr><th scope="col">Price</th>${columns.map(([first]) => html`<th scope="col">${fixed(first?.time ?? 0, timeDecimals)}</th>`)}</tr></thead>
          <tbody>${rows.reverse()}</tbody>
        </table>
      </div>`;
  }
}

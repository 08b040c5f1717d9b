import type { PlotOptions } from "@observablehq/plot";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";

import type { Chart } from "./chart.js";
import { draw, legendKey, usualMarginLeft } from "./draw.js";
import { exportChart, type Format } from "./export.js";
import { Staging, stagedStyles } from "./staging.js";
import { steadyAxis, type VerticalAxis } from "./steady-axis.js";
import { renderTable } from "./table.js";

const formats: readonly Format[] = ["csv", "svg", "png"];
const leastHeight = 120;

/** A chart that fills its width, with a caption, a legend, a table behind it and exports. What it holds goes with it into a figure. */
@define("variate-figure")
export class Figure extends LitElement {
  static override styles = [
    controls,
    stagedStyles,
    css`
      :host { min-width: 0; }
      figure { margin: 0; }
      figcaption {
        display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 8px;
      }
      .title { font: 600 15px/1.4 var(--serif); }
      .actions { display: flex; margin-inline: -6px; font-size: 12px; }
      @media print { .actions, .cue { display: none; } }
      .plot { opacity: var(--plot-opacity, 1); transition: opacity 150ms; }
      .plot > svg {
        --plot-background: var(--paper); overflow: visible; color: var(--ink); font-family: var(--sans);
      }
      .wide { overflow-x: auto; }
      .wide > svg { max-width: none; }
      .cue { margin: 0; font-size: 12.5px; }
      ul {
        display: flex; flex-wrap: wrap; gap: 1px 16px; margin: 4px 0 0; padding: 0; list-style: none;
        font-size: 12.5px;
      }
      li svg { margin-right: 6px; vertical-align: -1px; }
      .scroll { max-height: 320px; margin-top: 8px; }
      table { width: 100%; }
      th, td { padding-inline: 6px; }
      thead th {
        position: sticky; top: 0; background: var(--paper); vertical-align: bottom; white-space: normal;
      }
      :host([staged]) figure { display: flex; flex: 1; flex-direction: column; order: -1; min-height: 0; }
      :host([staged]) :is(.plot, .scroll) { flex: 1 1 0; min-height: 0; max-height: none; }
      :host([staged]) .plot > svg { display: block; }
      :host([staged]) .plot.own { display: flex; overflow: auto; }
      :host([staged]) .own > svg { flex: none; margin: auto; }
      :host([staged]) ul { margin-top: 2px; }
    `,
  ];

  @property({ attribute: false }) chart!: Chart;
  /** What the chart was made from. The page shows that elsewhere, so only a saved picture carries it. */
  @property({ attribute: false }) subject = "";
  @state() private width = 0;
  /** The room that a figure has for the picture. */
  @state() private height: number | undefined;
  @state() private showsTable = false;
  private picture: SVGSVGElement | undefined;
  private heldAxis: VerticalAxis | undefined;
  private readonly staging = new Staging(this, () => this.chart.name);

  // Drawing changes the height, so it waits a frame rather than loop within the observer.
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.staging.offer();
    if (!this.hasUpdated && !this.staging.stage) this.measure();
    const isOutdated = !this.picture || ["chart", "width", "height"].some((name) => changed.has(name));
    if (this.staging.isAside) this.picture = undefined;
    else if (this.width > 0 && isOutdated)
      this.picture = draw(this.chart, this.width, this.height, this.steady);
  }

  /** In a figure the picture has the room that its title and legend leave, which is known only now. */
  protected override updated(): void {
    if (this.staging.isShown) this.measure();
  }

  protected override render(): TemplateResult | typeof nothing {
    if (this.staging.isAside) return nothing;
    const { title, legend = [], leastWidth = 0, keepsHeight } = this.chart;
    const isReplaced = this.showsTable && this.staging.isShown;
    const isWide = this.width > 0 && leastWidth > this.width && !this.staging.isShown;
    return html`<slot></slot><figure>
      <figcaption>
        <span class="title">${title}</span>
        <span class="actions">
          <button type="button" class="quiet" aria-pressed=${this.showsTable}
            @click=${this.toggleTable}>Table</button>
          ${formats.map((format) => this.renderSave(format))}
        </span>
      </figcaption>
      ${isWide ? html`<p class="cue muted">Scroll sideways for the rest →</p>` : nothing}
      <div class="plot ${isWide ? "wide" : ""} ${keepsHeight ? "own" : ""}" ?hidden=${isReplaced}>${this.picture}</div>
      <ul aria-label="Legend" ?hidden=${legend.length === 0 || isReplaced}>
        ${legend.map((entry) => html`<li>${legendKey(entry)}${entry.label}</li>`)}
      </ul>
      ${this.showsTable ? renderTable(title, this.chart.table()) : nothing}
    </figure>`;
  }

  private renderSave(format: Format): TemplateResult {
    const name = format.toUpperCase();
    const save = () =>
      exportChart(
        this.chart,
        { subject: `${this.chart.subject ?? ""} ${this.subject}`, caption: this.staging.stage?.caption },
        format,
        getComputedStyle(this),
      );
    return html`<button type="button" class="quiet" aria-label="Save as ${name}" @click=${save}>${name}</button>`;
  }

  private measure(): void {
    const room = this.staging.isShown ? this.renderRoot.querySelector<HTMLElement>(".plot") : undefined;
    if (this.staging.isAside || room?.hidden) return;
    // A scroll bar's coming and going must not redraw the picture that caused it.
    this.width = room ? room.offsetWidth : this.clientWidth;
    this.height = room ? Math.max(room.offsetHeight, leastHeight) : undefined;
  }

  private readonly steady = (options: PlotOptions): PlotOptions => {
    if (!this.chart.isSteady) return options;
    const own = { y: options.y, marginLeft: options.marginLeft ?? usualMarginLeft };
    if (!this.staging.stage?.isSliding || !this.heldAxis) this.heldAxis = own;
    const axis = steadyAxis(this.heldAxis, own);
    this.heldAxis = axis ?? this.heldAxis;
    return { ...options, ...axis };
  };

  private toggleTable(): void {
    this.showsTable = !this.showsTable;
  }
}

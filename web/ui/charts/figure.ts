import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";

import type { Chart } from "./chart.js";
import { draw, legendKey } from "./draw.js";
import { exportChart, type Format } from "./export.js";
import { renderTable } from "./table.js";

const formats: readonly Format[] = ["csv", "svg", "png"];

/** A chart that fills its width, with a caption, a legend, a table behind it and exports. */
@define("variate-figure")
export class Figure extends LitElement {
  static override styles = [
    controls,
    css`
      :host { min-width: 0; }
      figure { margin: 0; }
      figcaption {
        display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 8px;
      }
      .title { font: 600 15px/1.4 var(--serif); }
      .actions { display: flex; margin-inline: -6px; font-size: 12px; }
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
    `,
  ];

  @property({ attribute: false }) chart!: Chart;
  /** What the chart was made from. The page shows that elsewhere, so only a saved picture carries it. */
  @property({ attribute: false }) subject = "";
  @state() private width = 0;
  @state() private showsTable = false;
  private picture: SVGSVGElement | undefined;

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
    if (!this.hasUpdated) this.measure();
    if (this.width > 0 && (changed.has("chart") || changed.has("width"))) {
      this.picture = draw(this.chart, this.width);
    }
  }

  protected override render(): TemplateResult {
    const { title, legend = [], leastWidth = 0 } = this.chart;
    const isWide = this.width > 0 && leastWidth > this.width;
    return html`<figure>
      <figcaption>
        <span class="title">${title}</span>
        <span class="actions">
          <button type="button" class="quiet" aria-pressed=${this.showsTable}
            @click=${this.toggleTable}>Table</button>
          ${formats.map((format) => this.renderSave(format))}
        </span>
      </figcaption>
      ${isWide ? html`<p class="cue muted">Scroll sideways for the rest →</p>` : nothing}
      <div class=${isWide ? "plot wide" : "plot"}>${this.picture}</div>
      <ul aria-label="Legend" ?hidden=${legend.length === 0}>
        ${legend.map((entry) => html`<li>${legendKey(entry)}${entry.label}</li>`)}
      </ul>
      ${this.showsTable ? renderTable(title, this.chart.table()) : nothing}
    </figure>`;
  }

  private renderSave(format: Format): TemplateResult {
    const name = format.toUpperCase();
    const save = () => exportChart(this.chart, this.subject, format, getComputedStyle(this));
    return html`<button type="button" class="quiet" aria-label="Save as ${name}" @click=${save}>${name}</button>`;
  }

  private measure(): void {
    this.width = this.clientWidth;
  }

  private toggleTable(): void {
    this.showsTable = !this.showsTable;
  }
}

import { css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { toCsv } from "../../../../core/files/write-csv.js";
import { downloadCsv } from "../../../../ui/take-away.js";
import "../../../../ui/charts/figure.js";
import { define } from "../../../../ui/define.js";
import { controls } from "../../../../ui/styles/controls.js";
import { Task } from "../../../../ui/task.js";
import { taskProgress } from "../../../../ui/task-status.js";
import { toolbarMenu } from "../toolbar.js";
import { View } from "../view.js";
import { asPrinted, type Reproduction, reproduce } from "./compute.js";
import type { Exhibit, Paper } from "./exhibit.js";
import { findExhibit, papers } from "./papers.js";
import { renderTable, tableData } from "./table.js";
import { summarise } from "./verdict.js";

/** The sources' tables and figures, computed afresh beside what they print. */
@define("variate-papers")
export class PapersView extends View {
  static override styles = [
    controls,
    css`
      .toolbar select { min-width: 0; }
      .status { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 12px; min-height: 38px; margin-top: 4px; }
      .status:focus-visible { outline: none; }
      .summary { font-weight: 600; }
      .prose { max-width: 96ch; }
      .notes { margin: 0 0 10px; padding-left: 18px; font-size: 13px; }
      .figures { margin-bottom: 14px; }
      .citation { margin-top: 10px; font-size: 12.5px; }
      thead th { vertical-align: bottom; }
      thead th.pair { padding-bottom: 0; border: 0; }
      .sides th { padding-top: 0; color: var(--muted); font-size: 12px; font-weight: 400; }
      tbody :is(th, td) { padding-block: 0; font-weight: 400; }
      tbody tr:hover { background: var(--panel); }
      .printed { padding-inline: 18px 4px; color: var(--muted); }
      .alone .open { display: none; }
      .mark { margin-right: 5px; }
      [data-verdict="differs"], [data-verdict="slip"] { background: var(--caution-wash); color: var(--caution); }
      @media (max-width: 480px) {
        th, td { padding-inline: 5px; }
        tbody th.words { white-space: normal; }
        .open { padding-inline: 0; }
        .printed { padding-left: 8px; }
      }
    `,
  ];

  /** The costly exhibit that the reader has asked for. */
  @state() private asked: Exhibit | undefined;

  private readonly task = new Task<Reproduction>(
    this,
    () => (this.waits ? undefined : this.exhibit.name),
    (engine, report) => reproduce(this.exhibit, engine, report),
  );

  private get exhibit(): Exhibit {
    return findExhibit(this.settings.exhibit).exhibit;
  }

  private get waits(): boolean {
    return this.exhibit.cost !== undefined && this.asked !== this.exhibit && !this.anchor;
  }

  protected override render(): TemplateResult {
    const { paper, exhibit } = findExhibit(this.settings.exhibit);
    const computed = this.task.value?.exhibit === exhibit ? this.task.value : undefined;
    return html`${this.anchor ? nothing : this.renderMenus(paper)}
      <div class=${this.anchor ? "alone" : ""} aria-busy=${this.task.state === "running"}>
        <p class="prose">${exhibit.caption}</p>
        ${this.renderStatus(computed)}
        <ul class="notes" ?hidden=${exhibit.notes.length === 0}>${exhibit.notes.map((note) => html`<li>${note}</li>`)}</ul>
        ${guard([exhibit, computed], () => this.renderReproduction(computed ?? asPrinted(exhibit)))}
        <p class="citation muted">${paper.citation}</p>
      </div>`;
  }

  private renderMenus(paper: Paper): TemplateResult {
    const choose = (exhibit: string) => {
      this.asked = undefined;
      this.choose({ exhibit });
    };
    const sources = papers.map(({ name, exhibits }) => ({ value: exhibits[0].name, label: name }));
    const exhibits = paper.exhibits.map(({ name, title }) => ({ value: name, label: title }));
    return html`<div class="toolbar">
      ${toolbarMenu("Source", sources, paper.exhibits[0].name, choose)}
      ${toolbarMenu("Reproduce", exhibits, this.exhibit.name, choose)}
    </div>`;
  }

  private renderStatus(computed: Reproduction | undefined): TemplateResult {
    const complete = computed?.complete ? computed : undefined;
    const failure = this.task.state === "idle" && !this.waits && !complete ? this.task.error : undefined;
    const ask = () => {
      this.asked = this.exhibit;
      // The button is about to go, and Stop will come in its place.
      this.renderRoot.querySelector<HTMLElement>(".status")?.focus();
    };
    const save = (table: Reproduction) => downloadCsv(`${table.exhibit.name}.csv`, toCsv(tableData(table)));
    const summary = complete ? summarise(complete.rows.flatMap(({ entries }) => entries)) : "";
    return html`<div class="status" tabindex="-1">
      ${this.waits && !complete ? html`<button type="button" @click=${ask}>Compute</button><span class="muted">It takes ${this.exhibit.cost}.</span>` : nothing}
      ${taskProgress(this.task)}
      <span role="status" class=${summary ? "summary" : "summary unseen"}>${summary}</span>
      ${complete ? html`<button type="button" class="quiet" @click=${() => save(complete)}>Save the table as CSV</button>` : nothing}
      ${failure ? html`<p class="notice problem" role="alert">${failure.message}</p>` : nothing}
    </div>`;
  }

  private renderReproduction(reproduction: Reproduction): TemplateResult {
    const { charts, exhibit } = reproduction;
    const paper = papers.find(({ exhibits }) => exhibits.includes(exhibit));
    const subject = `Recomputed from ${paper?.citation} ${exhibit.title}. ${exhibit.caption}`;
    return html`<div class="figures" ?hidden=${charts.length === 0}>
        ${charts.map((chart) => html`<variate-figure .chart=${chart} .subject=${subject}></variate-figure>`)}
      </div>
      ${renderTable(reproduction, ({ request, view = "convergence", settings, quote }) => this.open(request, view, { settings, quote }))}`;
  }
}

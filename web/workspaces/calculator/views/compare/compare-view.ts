import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Result } from "../../../../../wasm/library/index.js";
import "../../../../ui/charts/figure.js";
import { resolution } from "../../../../core/engine/truth.js";
import { duration, price, significant } from "../../../../core/text/numbers.js";
import { define } from "../../../../ui/define.js";
import { quietButton } from "../../../../ui/fields/quiet-button.js";
import { Task } from "../../../../ui/task.js";
import { renderTask } from "../../../../ui/task-status.js";
import { View } from "../view.js";
import { nameOf, raceChart, sizeOf } from "./chart.js";
import { type Entrant, errorOf, type Race, type Run, runRace } from "./race.js";

/** Every method that suits the contract, raced for accuracy against time. */
@define("variate-compare")
export class CompareView extends View {
  static override styles = [
    View.styles,
    css`
      table { width: 100%; margin-top: 14px; }
      caption { padding-bottom: 4px; font: 600 15px/1.4 var(--serif); text-align: left; }
      tbody th { padding-block: 0; font-weight: 400; }
      th:first-child { padding-left: 0; }
      th button { margin-left: -6px; outline-offset: -2px; }
      .note { margin-top: 8px; font-size: 12.5px; }
      @container lab (width < 560px) {
        table { font-size: 12px; }
        th, td { padding-inline: 6px 0; }
        th button { text-align: left; white-space: normal; }
        tr > :nth-child(2) { display: none; }
      }
    `,
  ];

  private readonly task = new Task<Race>(
    this,
    () => this.request,
    (engine, report) => runRace(engine, this.request, report),
  );

  protected override render(): TemplateResult {
    return renderTask(this.task, (race) => guard([race], () => this.renderRace(race)));
  }

  private renderRace({ entrants, truth }: Race): TemplateResult {
    if (!truth)
      return html`<p class="prose">A race needs the true value, which is not known for this contract.</p>`;
    const finishes = entrants
      .flatMap((entrant) => entrant.runs.slice(-1).map((run) => ({ entrant, run })))
      .sort((a, b) => errorOf(a.run, truth) - errorOf(b.run, truth) || a.run.seconds - b.run.seconds);
    return html`
      <variate-figure .chart=${raceChart(entrants, truth)}></variate-figure>
      <div class="scroll" tabindex="0" role="group" aria-labelledby="finish">
        <table>
          <caption id="finish">Where each finished</caption>
          <thead>
            <tr>
              <th scope="col" class="words">Method</th>
              ${["Size", "Price", "Error", "Time"].map((name) => html`<th scope="col">${name}</th>`)}
            </tr>
          </thead>
          <tbody>${finishes.map(({ entrant, run }) => this.renderFinish(entrant, run, truth))}</tbody>
        </table>
      </div>
      <p class="note muted">
        Each method doubles its size until it is slow or exact, timed in this browser. The chart shows each
        without a control and with its best. A simulation's error is half its 95% interval, and Auto's is its
        own bound. Choose a row to open it.
      </p>
    `;
  }

  private renderFinish(entrant: Entrant, run: Run, truth: Result): TemplateResult {
    const error = errorOf(run, truth);
    const open = () => this.open(run.request, entrant.sizeField ? "convergence" : undefined);
    return html`<tr>
      <th scope="row" class="words">${quietButton(nameOf(entrant), open)}</th>
      <td>${sizeOf(entrant, run)}</td>
      <td>${price(run.result.price, error)}</td>
      <td>${error === resolution(truth) ? "under " : ""}${significant(error, 2)}</td>
      <td>${duration(run.seconds)}</td>
    </tr>`;
  }
}

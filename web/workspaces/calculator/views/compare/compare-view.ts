import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Result } from "../../../../../wasm/library/index.js";
import { resolution } from "../../../../core/engine/truth.js";
import { duration, price, significant } from "../../../../core/text/numbers.js";
import { define } from "../../../../ui/define.js";
import { quietButton } from "../../../../ui/fields/quiet-button.js";
import { Task } from "../../../../ui/task.js";
import { renderTask } from "../../../../ui/task-status.js";
import { figure } from "../figure.js";
import { toolbarMenu } from "../toolbar.js";
import { View } from "../view.js";
import { raceChart } from "./chart.js";
import { nameOf, sizeOf } from "./names.js";
import { accuraciesFor, errorOf, type Race, runRace } from "./race.js";
import { chosenAccuracy, rank, type Standing } from "./ranking.js";

/** The second is named too, as the two may be closer than the clock can tell. */
function describeWinner(standings: readonly Standing[]): string {
  const describe = ({ entrant, seconds = 0 }: Standing) => `${nameOf(entrant)}, in ${duration(seconds)}`;
  const [first, second] = standings.filter(({ seconds }) => seconds !== undefined);
  if (!first) return "No method got there in the time that it was given.";
  return `Quickest: ${describe(first)}. ${second ? `Next: ${describe(second)}.` : "No other got there."}`;
}

/** Every method that suits the contract, raced for accuracy against time. */
@define("variate-compare")
export class CompareView extends View {
  static override styles = [
    View.styles,
    css`
      .toolbar { font-size: 13px; }
      .winner { font: 14.5px/1.45 var(--serif); }
      table { width: 100%; margin-top: 14px; }
      caption { padding-bottom: 4px; font: 600 15px/1.4 var(--serif); text-align: left; }
      tbody th { padding-block: 0; font-weight: 400; }
      th:first-child { padding-left: 0; }
      th button { margin-left: -6px; outline-offset: -2px; }
      .note { margin-top: 8px; font-size: 12.5px; }
      @container lab (width < 560px) {
        table { font-size: 12px; }
        th, td { padding-inline: 14px 0; }
        th button { text-align: left; white-space: normal; }
        tr > :nth-child(3) { display: none; }
      }
    `,
  ];

  private readonly task = new Task<Race>(
    this,
    () => this.request,
    (engine, report) => runRace(engine, this.request, report),
  );

  protected override render(): TemplateResult {
    return renderTask(this.task, (race) =>
      guard([race, this.settings.accuracy], () => this.renderRace(race)),
    );
  }

  private renderRace({ request, entrants, truth, isWhole }: Race): TemplateResult {
    if (!truth)
      return html`<p class="prose">A race needs the true value, which is not known for this contract.</p>`;
    const accuracy = chosenAccuracy(truth, this.settings.accuracy);
    const standings = rank(entrants, truth, accuracy);
    const options = accuraciesFor(truth).map((each) => ({ value: String(each), label: significant(each) }));
    return html`
      <div class="toolbar">
        ${toolbarMenu("Accuracy", options, String(accuracy), (value) => this.choose({ accuracy: Number(value) }))}
        <p class="winner" role="status">${isWhole ? describeWinner(standings) : ""}</p>
      </div>
      ${figure(raceChart(entrants, truth, accuracy), { ...request, method: undefined })}
      <div class="scroll" tabindex="0" role="group" aria-labelledby="standings">
        <table>
          <caption id="standings">Time to come within ${significant(accuracy)} of the true value</caption>
          <thead>
            <tr>
              <th scope="col" class="words">Method</th>
              ${["Time", "Size", "Price", "Error"].map((name) => html`<th scope="col">${name}</th>`)}
            </tr>
          </thead>
          <tbody>${standings.map((standing) => this.renderStanding(standing, truth))}</tbody>
        </table>
      </div>
      <p class="note muted">
        Each method is refined until it is slow or exact, and timed in this browser. Yours keeps its settings. A
        row shows the size from which it stays within the accuracy, or else its last: choose one to open it. The
        chart shows each method without a control (solid) and with its highest in the table (dashed). A tree counts the worse of
        an odd and an even size, a simulation at least half its 95% interval, and a run that broke down not at all.
      </p>
    `;
  }

  private renderStanding({ entrant, run, seconds }: Standing, truth: Result): TemplateResult {
    const error = errorOf(run, truth);
    const open = () => this.open(run.request, entrant.sizeField ? "convergence" : undefined);
    return html`<tr>
      <th scope="row" class="words">${quietButton(nameOf(entrant), open)}</th>
      <td>${seconds === undefined ? html`<span class="muted">not reached</span>` : duration(seconds)}</td>
      <td>${sizeOf(entrant, run)}</td>
      <td>${price(run.result.price, error)}</td>
      <td>${error === resolution(truth) ? "under " : ""}${significant(error, 2)}</td>
    </tr>`;
  }
}

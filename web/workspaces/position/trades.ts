// A table of trades, priced row by row.

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Catalogue, Time } from "../../../wasm/library/index.js";
import type { EngineClient } from "../../core/engine/client.js";
import { readSheet, type Sheet } from "../../core/files/rows.js";
import { inBatches } from "../../core/position/batches.js";
import { answerTo, asLegs, questionsFor, suppliedBy, tickersIn } from "../../core/position/bring.js";
import type { BroughtTable } from "../../core/position/job.js";
import type { Position } from "../../core/position/position.js";
import type { ReaderAction } from "../../core/position/state.js";
import { totalOf } from "../../core/position/valuation.js";
import { isSame, nameOf } from "../../core/request/paths.js";
import { type GreekUnits, type LabState, stateOfRequest } from "../../core/state/job.js";
import { counted } from "../../core/text/grammar.js";
import { wordingIn } from "../../core/text/labels.js";
import { count, plusOrMinus, significant } from "../../core/text/numbers.js";
import { type Outcome, priceTrades } from "../../core/trades/results.js";
import { readTrades, type TradeTable, writeResults } from "../../core/trades/table.js";
import type { Trade } from "../../core/trades/trade.js";
import { dayOf, isDate, isoOfDay } from "../../core/typing/read-date.js";
import type { Reading } from "../../core/typing/reading.js";
import { define } from "../../ui/define.js";
import { renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { quietButton } from "../../ui/fields/quiet-button.js";
import { fieldStyles } from "../../ui/fields/styles.js";
import { controls } from "../../ui/styles/controls.js";
import { downloadCsv } from "../../ui/take-away.js";
import { type Report, Task } from "../../ui/task.js";
import { taskError, taskProgress } from "../../ui/task-status.js";
import { renderRows, rowStyles } from "./trade-rows.js";

const pageLength = 50;

/** An outcome for each row, with holes for those still to be priced. */
type Outcomes = readonly Outcome[];

/** A quantity that cannot be read does not stop a row's price, but it does stop the total. */
function withHolding({ holding }: Trade, outcome: Outcome | undefined): Outcome | undefined {
  return holding.ok || !outcome
    ? outcome
    : { ...outcome, message: `${outcome.message} ${holding.message}`.trim() };
}

/** Fires `open-job` with a row as the calculator's job. Its children go among its buttons. */
@define("variate-trades")
export class Trades extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    rowStyles,
    css`
      :host { padding-top: 12px; font-size: 13px; }
      h2 { overflow-wrap: anywhere; }
      .toolbar { margin-bottom: 6px; }
      .buttons { display: flex; flex-wrap: wrap; align-items: center; gap: 4px; margin-left: auto; }
      .questions { margin: 8px 0; padding: 8px 14px; border-radius: 8px; background: var(--panel); }
      .questions .field { grid-template-columns: 100px 110px auto minmax(0, 1fr); }
      .questions .field.wide { grid-template-columns: 100px minmax(0, 220px); }
      .questions .field > button { grid-column: 4; justify-self: start; }
      .summary { min-height: 30px; margin: 4px 0; }
      .foot { margin-top: 6px; }
    `,
  ];

  @property({ attribute: false }) table!: BroughtTable;
  @property({ attribute: false }) catalogue!: Catalogue;
  /** The position that the table's rows would join. */
  @property({ attribute: false }) present!: Position<Time>;
  @property({ attribute: false }) units: GreekUnits = "textbook";
  @property({ attribute: false }) isLocked = false;
  @property({ attribute: false }) act!: (action: ReaderAction) => void;
  @state() private page = 0;
  @state() private onlyMessages = false;

  private sheet!: Reading<Sheet>;
  /** As it reads with no answers, and with them. */
  private bare!: Reading<TradeTable>;
  private read!: Reading<TradeTable>;
  /** Stands for `read`, which is too large to compare. */
  private readings = 0;
  private readonly pricing = new Task<Outcomes>(
    this,
    () => this.readings,
    (engine, report) => this.price(engine, report),
  );

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("table")) return;
    const [before, { text, answers }] = [changed.get("table"), this.table];
    const readWith = (own: BroughtTable["answers"]) =>
      this.sheet.ok ? readTrades(this.sheet.value, this.catalogue, suppliedBy(own)) : this.sheet;
    if (before?.text !== text) [this.sheet, this.page, this.onlyMessages] = [readSheet(text), 0, false];
    else if (isSame(suppliedBy(before.answers), suppliedBy(answers))) return;
    if (before?.text !== text || before.answers.dates !== answers.dates)
      this.bare = readWith({ dates: answers.dates ?? "" });
    this.read = isSame(suppliedBy(answers).defaults, {}) ? this.bare : readWith(answers);
    this.readings++;
  }

  private async price(engine: EngineClient, report: Report<Outcomes>): Promise<Outcomes> {
    const trades = this.read.ok ? this.read.value.trades : [];
    const outcomes: Outcome[] = [];
    await inBatches(engine, trades, async (batch, first) => {
      for (const [index, outcome] of (await priceTrades(engine, batch)).entries())
        outcomes[first + index] = outcome;
      report((first + batch.length) / trades.length, () => outcomes);
    });
    return outcomes;
  }

  protected override render(): TemplateResult {
    const { table, read, bare, pricing, act } = this;
    const outcomes = (!pricing.stale && pricing.value) || [];
    const legs = read.ok && !this.isLocked ? asLegs(read.value, table, this.present, new Date()) : undefined;
    const save = () => {
      if (!read.ok) return;
      const name = `${table.name?.replace(/\.\w+$/, "") ?? "trades"}-priced.csv`;
      downloadCsv(name, writeResults(read.value, outcomes));
    };
    return html`<div aria-busy=${pricing.state === "running"}>
      <div class="toolbar">
        <h2>${table.name ?? "Pasted table"}</h2>
        <div class="buttons">
          ${quietButton("Back to the position", () => act({ type: "look", changes: { showsTable: false } }))}
          ${legs ? quietButton("Open as legs", () => act(legs)) : nothing}
          ${this.isLocked ? nothing : html`<slot></slot>${quietButton("Close", () => act({ type: "close-table" }))}`}
          <button type="button" ?disabled=${!read.ok || pricing.state === "running"} @click=${save}>Save with results</button>
        </div>
      </div>
      ${bare.ok ? this.renderQuestions(bare.value) : nothing}
      ${read.ok ? this.renderResults(read.value, outcomes) : html`<p class="notice problem" role="alert">${read.message}</p>`}
    </div>`;
  }

  private renderQuestions(bare: TradeTable): TemplateResult | typeof nothing {
    const { answers } = this.table;
    const paths = questionsFor(bare, answers);
    const asksOrder = bare.layout.isInDoubt || answers.dates !== undefined;
    const lacksSpots = bare.lacks.includes("market.spot") && !paths.includes("market.spot");
    if (paths.length === 0 && !asksOrder && !lacksSpots) return nothing;
    const orders = [
      { value: "", label: "Choose an order", disabled: true },
      { value: "day-first", label: "Day first: 3/4 is 3 April" },
      { value: "month-first", label: "Month first: 3/4 is March 4" },
    ];
    const order = html`<div class="field wide"><label for="dates">Dates</label>
      <select id="dates" @change=${onValue((text) => this.act({ type: "answer", name: "dates", text }))}>${renderOptions(orders, answers.dates ?? "")}</select>
    </div>`;
    return html`<div class="questions" role="group" aria-label="What the table lacks">
      <p ?hidden=${paths.length === 0 && !asksOrder}>The table does not give these. Each answer serves every row that needs it.</p>
      ${paths.map((path) => this.renderQuestion(path))}${asksOrder ? order : nothing}
      <p ?hidden=${!lacksSpots}>The table has ${tickersIn(bare)} underlyings and no spots. Add a column headed spot, and bring it again.</p>
    </div>`;
  }

  private renderQuestion(path: string): TemplateResult {
    const { text, value, problem, readAs } = answerTo(path, this.table.answers);
    const { label, unit = "plain" } = wordingIn("", nameOf(path));
    const type = (typed: string) => this.act({ type: "answer", name: path, text: typed });
    const wantsDate = path === "market.date";
    const notDate = wantsDate && value !== undefined && !(problem && isDate(text.trim()));
    const field = { label, unit, text, value, readAs, type, isDate: wantsDate || isDate(text.trim()) };
    return html`<div class="field">
      ${renderNumberBox({ ...field, problem: notDate ? "Type a date, such as 2027-03-15 or 15 Mar 2027." : problem })}
      ${wantsDate ? quietButton("Use today", () => type(isoOfDay(dayOf(new Date())))) : nothing}
    </div>`;
  }

  /** The total is of every row or of none. */
  private summaryOf({ trades, layout }: TradeTable, outcomes: Outcomes): string {
    const priced = outcomes.filter(({ result }) => result).length;
    const failed = outcomes.filter(({ result }) => !result).length;
    const counts = `Priced ${count(priced)} of ${counted(trades.length, "row")}.`;
    if (failed > 0) return `${counts} ${count(failed)} could not be priced.`;
    const parts = trades.flatMap(({ holding }, index) => {
      const result = outcomes[index]?.result;
      return holding.ok && result
        ? {
            quantity: holding.value.quantity,
            unit: { value: result.price, error: result.error ?? Number.NaN },
          }
        : [];
    });
    if (parts.length < trades.length || !layout.columns.some(({ name }) => name === "quantity"))
      return counts;
    const { value, error } = totalOf(parts);
    return `${counts} At their quantities they are worth ${`${significant(value, 8)} ${plusOrMinus(error)}`.trim()}.`;
  }

  private renderResults(table: TradeTable, outcomes: Outcomes): TemplateResult {
    const { pricing, onlyMessages } = this;
    // A row that only waits for an answer has no fault of its own.
    const asked = this.bare.ok ? questionsFor(this.bare.value, this.table.answers) : [];
    const waits = (trade: Trade) =>
      trade.lacks?.every((path) => asked.includes(path) && table.lacks.includes(path));
    const all = table.trades.map((trade, index) => ({
      trade,
      outcome: waits(trade) ? undefined : withHolding(trade, outcomes[index]),
    }));
    const waiting = table.trades.filter(waits).length;
    const withMessages = all.filter(({ outcome }) => outcome?.message);
    const rows = onlyMessages ? withMessages : all;
    const page = Math.max(Math.min(this.page, Math.ceil(rows.length / pageLength) - 1), 0);
    const [from, to] = [page * pageLength, Math.min((page + 1) * pageLength, rows.length)];
    const turn = (label: string, next: number, isPossible: boolean) => {
      const go = () => {
        if (isPossible) this.page = next;
      };
      return html`<button type="button" aria-disabled=${!isPossible} class=${isPossible ? "" : "muted"} @click=${go}>${label}</button>`;
    };
    const filter = () => {
      [this.onlyMessages, this.page] = [!onlyMessages, 0];
    };
    return html`<div class="toolbar summary">
        <p role=${pricing.state === "running" ? nothing : "status"} data-value="summary">${waiting > 0 ? `Waiting for the answers above, to price ${count(waiting)} of ${count(all.length)} rows.` : this.summaryOf(table, outcomes)}</p>
        <label ?hidden=${withMessages.length === 0 && !onlyMessages}>
          <input type="checkbox" .checked=${live(onlyMessages)} @change=${filter}>Only rows with a message
        </label>
        ${taskProgress(pricing, "Pricing")}
        <div class="buttons" ?hidden=${rows.length <= pageLength}>
          <span data-value="page">${count(from + 1)} to ${count(to)} of ${count(rows.length)}</span>
          ${turn("Previous", page - 1, page > 0)}${turn("Next", page + 1, to < rows.length)}
        </div>
      </div>
      ${taskError(pricing)}
      ${renderRows(table.layout, rows.slice(from, to), this.units, this.isLocked ? undefined : this.open)}
      <p class="muted foot">Results are for one unit. The saved file has every column and every digit, with theta per year,
        and vega and rho per 100%. ${table.layout.notes.join(" ")}</p>`;
  }

  private readonly open = ({ request }: Trade): void => {
    if (!request) return;
    const job = { ...stateOfRequest({ ...request, greeks: true }), units: this.units };
    this.dispatchEvent(new CustomEvent<LabState>("open-job", { detail: job }));
  };
}

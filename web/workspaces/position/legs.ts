// The legs, a row each, with their values and Greeks and the total.

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Catalogue } from "../../../wasm/library/index.js";
import { requestOf, statedOf } from "../../core/draft/draft.js";
import { isLocked } from "../../core/draft/locks.js";
import { draftOfLeg, isBasket } from "../../core/position/drafts.js";
import { plainTypes, typeOf } from "../../core/position/edit.js";
import { modelsOf } from "../../core/position/ladder.js";
import type { Line, Sheet } from "../../core/position/sheet.js";
import type { Figures } from "../../core/position/valuation.js";
import { decimalsOf, termsOf, writeAmount } from "../../core/position/words.js";
import type { Section } from "../../core/request/fields.js";
import { type GreekUnits, type LabState, stateOfRequest } from "../../core/state/job.js";
import { earlierInputs } from "../../core/state/made.js";
import { greekNames, unitOf } from "../../core/text/greeks.js";
import { choiceLabel } from "../../core/text/labels.js";
import { inPageWords } from "../../core/text/messages.js";
import { decimalsFor, significant } from "../../core/text/numbers.js";
import { define } from "../../ui/define.js";
import { type NumberBox, type NumberField, renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { oncePerPress, quietButton } from "../../ui/fields/quiet-button.js";
import { fieldStyles } from "../../ui/fields/styles.js";
import { numberField } from "../../ui/form/boxes.js";
import type { Editing } from "../../ui/form/editing.js";
import "../../ui/form/form.js";
import { controls } from "../../ui/styles/controls.js";
import { renderCaveat } from "../../ui/task-status.js";
import type { Analysis } from "./analysis.js";
import { amountField, legEditing } from "./editing.js";

interface Column {
  name: string;
  unit: string;
  write(figures: Figures | undefined): string;
}

/** A column's numbers have the same decimals, and a value has none that its error swamps. */
export function columnsOf({ lines, total, position }: Sheet, units: GreekUnits): Column[] {
  const all = [...lines.map(({ figures }) => figures), total];
  const models = modelsOf(position);
  const model = models.every(({ kind }) => kind === "cev") ? models[0] : undefined;
  return (["value", ...greekNames] as const).map((name) => {
    const { unit, divisor } = name === "value" ? { unit: "", divisor: 1 } : unitOf(name, units, model);
    const inUnits = (figures: Figures | undefined) => (figures?.[name] ?? Number.NaN) / divisor;
    const amounts = all.map(inUnits);
    const usual =
      name === "value"
        ? Math.max(Math.min(decimalsOf(amounts, 7), 4), decimalsOf(amounts))
        : decimalsOf(amounts, 4);
    const write = (figures: Figures | undefined) => {
      if (!figures) return "";
      const known = name === "value" && figures.error > 0 ? decimalsFor(figures.value, figures.error) : usual;
      return writeAmount(inUnits(figures), Math.min(usual, known)) || "–";
    };
    return { name, unit, write };
  });
}

function describeError({ lines, total }: Sheet): string {
  if (!total?.error) return "";
  const isStatistical = lines.some(({ unit }) => unit?.result?.errorKind === "statistical");
  return `± ${significant(total.error, 2)}${isStatistical ? " (95%)" : ""}`;
}

/** Each warning once, with the legs that have it. */
export function renderWarnings({ state }: Analysis, { lines }: Sheet): TemplateResult[] {
  const places = new Map<string, number[]>();
  for (const [place, { draft, warnings }] of lines.entries()) {
    for (const warning of warnings) {
      const text = inPageWords(requestOf(draftOfLeg(state.drafts, draft)), warning);
      places.set(text, [...(places.get(text) ?? []), place + 1]);
    }
  }
  return [...places].map(
    ([text, own]) =>
      html`<p class="notice caution">Leg${own.length > 1 ? "s" : ""} ${own.join(", ")}: ${text}</p>`,
  );
}

function renderFigures(
  columns: readonly Column[],
  figures: Figures | undefined,
  prefix: string,
  isStale: boolean,
) {
  const renderFigure = ({ name, unit, write }: Column) =>
    html`<div><dt>${choiceLabel(name)} <small>${unit}</small></dt><dd data-value="${prefix}-${name}">${write(figures)}</dd></div>`;
  return html`<dl class=${isStale ? "stale" : ""}>${columns.map(renderFigure)}</dl>`;
}

/** Fires `open-job` with a leg as the calculator's job. */
@define("variate-legs")
export class Legs extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host { container: legs / inline-size; font-size: 13px; font-variant-numeric: tabular-nums; }
      .row {
        display: grid; grid-template-columns: 12px 58px minmax(0, 116px) 68px 88px 72px minmax(0, 1fr) 24px 24px;
        align-items: center; gap: 0 4px; padding: 3px 0;
      }
      .leg { border-bottom: 1px solid var(--rule); }
      .place, .head, dt, .terms { color: var(--muted); font-size: 12px; }
      .head { align-items: end; border-bottom: 1px solid var(--edge); line-height: 1.15; }
      .head small { display: block; font-size: 11px; }
      .row > select { width: 100%; }
      .row > button { min-width: 24px; padding: 0; }
      .row > button[aria-expanded="true"] { background: var(--accent-wash); }
      dl, .names { display: grid; grid-template-columns: var(--figures); gap: 4px; margin: 0; text-align: right; }
      dd { margin: 0; overflow-wrap: anywhere; }
      .terms { grid-column: 1 / -1; order: 1; padding: 2px 0 0 16px; overflow-wrap: anywhere; }
      .total { position: relative; font-weight: 600; }
      .total > p { display: flex; align-items: baseline; justify-content: space-between; gap: 8px; }
      .total :is(button, small, .fault) { font-weight: 400; }
      .total small { color: var(--muted); font-size: 12px; }
      .total button { margin-left: 9px; }
      .total .caveat { top: 100%; right: 0; }
      .fault { color: var(--problem); }
      .more { margin: 2px 0 8px 16px; padding: 2px 14px 6px; border-radius: 8px; background: var(--panel); }
      .more .toolbar { margin: 4px 0 0; }
      .more variate-form { grid-template-columns: repeat(auto-fill, minmax(min(280px, 100%), 1fr)); }
      .names { align-items: end; }
      .short, .indent { display: none; }
      @container legs (width >= 870px) {
        .total > p { grid-column: 1 / 7; }
        dt { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
      }
      /* The figures go under the inputs. */
      @container legs (width < 870px) {
        .names { display: none; }
        .leg .row { padding-block: 6px; }
        .row > button { grid-area: 1 / -3; }
        .row > button + button { grid-column: -2; }
        dl, .total > p { grid-column: 1 / -1; }
        dl { grid-template-columns: repeat(auto-fit, minmax(92px, 1fr)); gap: 2px 4px; margin: 3px 0 0 16px; text-align: left; }
        dt { font-weight: 400; }
      }
      /* The inputs take two lines, with their own names. */
      @container legs (width < 500px) {
        .head { display: none; }
        .row { grid-template-columns: 12px repeat(3, minmax(0, 1fr)) 24px 24px; }
        .row > select { grid-column: 3 / 5; }
        .short {
          display: grid; grid-column: 2 / -1; grid-template-columns: subgrid; margin-top: 3px; color: var(--muted);
          font-size: 12px;
        }
        .indent { display: block; grid-column: 1; }
        .more { margin-left: 0; }
      }
    `,
  ];

  @property({ attribute: false }) analysis!: Analysis;
  @property({ attribute: false }) catalogue!: Catalogue;
  @property({ attribute: false }) sheet!: Sheet;
  @property({ attribute: false }) units: GreekUnits = "textbook";
  /** Takes rows that are pasted into any of the boxes. */
  @property({ attribute: false }) pasteTable: NumberField["pasteTable"];
  /** The leg whose whole form is open, by id. */
  @state() private opened: number | undefined;
  private preset: string | undefined;

  protected override willUpdate(): void {
    const { drafts, preset } = this.analysis.state;
    const isGone = !drafts.legs.some(({ id }) => id === this.opened);
    if (isGone || (preset && preset !== this.preset)) this.opened = undefined;
    this.preset = preset;
  }

  protected override render(): TemplateResult {
    const { sheet } = this;
    const columns = columnsOf(sheet, this.units);
    // The rows are separate grids, so each column's share of the room is worked out here.
    const all = [...sheet.lines.map(({ figures }) => figures), sheet.total];
    const shares = columns.map(({ write }) => Math.max(7, ...all.map((figures) => write(figures).length)));
    this.style.setProperty("--figures", shares.map((share) => `minmax(0, ${share}fr)`).join(" "));
    const names = columns.map(
      ({ name, unit }) => html`<span>${choiceLabel(name)}<small>${unit}</small></span>`,
    );
    const inputs = ["", "Quantity", "Type", "Strike", "Maturity", "Paid for one"].map(
      (name) => html`<span>${name}</span>`,
    );
    return html`<div class="row head" aria-hidden="true">${inputs}<div class="names">${names}</div></div>
      ${repeat(
        sheet.lines,
        ({ draft }) => draft.id,
        (line, place) => this.renderLeg(line, place + 1, columns),
      )}
      ${this.renderTotal(columns)}${renderWarnings(this.analysis, sheet)}`;
  }

  private renderTotal(columns: readonly Column[]): TemplateResult {
    const { total, fault, isStale } = this.sheet;
    const { state, act } = this.analysis;
    const add = async () => {
      act({ type: "add-leg" });
      await this.settled();
      const quantity = this.renderRoot.querySelector<NumberBox>(
        ".leg:nth-last-child(1 of .leg) variate-number-box",
      );
      await quantity?.select();
    };
    return html`<div class="row total" role="group" aria-label="Total">
      <p>
        <span>${isLocked(state.inputs, "legs") ? nothing : quietButton("Add a leg", add)}</span>
        <span ?hidden=${!total}>Total <small data-value="total-error">${describeError(this.sheet)}</small></span>
        <span class="fault" role="status" ?hidden=${!fault}>${fault}</span>
      </p>
      ${total ? renderFigures(columns, total, "total", isStale) : nothing}
      ${renderCaveat(total && isStale ? earlierInputs : undefined)}
    </div>`;
  }

  private renderLeg(line: Line, place: number, columns: readonly Column[]): TemplateResult {
    const { analysis } = this;
    const { draft, leg, unit, figures, isStale } = line;
    const editing = legEditing(analysis, this.catalogue, line);
    const isOpen = this.opened === draft.id && !draft.isUnderlying;
    const cell = (field: NumberField | undefined) =>
      field
        ? renderNumberBox({
            ...field,
            bare: true,
            pasteTable: this.pasteTable,
            readAs: field.isDate ? field.readAs : undefined,
          })
        : html`<span></span>`;
    const box = (path: string) => {
      const own = draft.isUnderlying ? undefined : editing.form.boxes.get(path);
      return own && numberField(editing, editing.state.draft, own);
    };
    const cells = [
      cell(box("contract.strike")),
      cell(box("contract.maturity")),
      cell({
        ...amountField(analysis, editing, line, "paid"),
        empty: unit && !isStale ? significant(unit.value, 5).replace("−", "-") : "",
      }),
    ];
    const quantity = cell(amountField(analysis, editing, line, "quantity"));
    const terms = isOpen ? "" : termsOf(leg);
    const sections = this.sectionsOf(line);
    // An open form shows the problems in its own sections.
    if (isOpen) editing.takeProblem(...sections);
    const problem = editing.takeProblem("contract", "market", "model", "method", "greeks");
    const toggle = () => {
      this.opened = isOpen ? undefined : draft.id;
    };
    return html`<div class="leg" role="group" aria-label="Leg ${place}">
      <div class="row">
        <span class="place" aria-hidden="true">${place}</span>
        ${quantity}${this.renderType(line, editing)}
        <span class="short" aria-hidden="true"><span>${draft.isUnderlying ? "" : "Strike"}</span><span>${draft.isUnderlying ? "" : "Maturity"}</span><span>Paid for one</span></span>
        <span class="indent"></span>${cells}
        ${figures ? renderFigures(columns, figures, `leg-${place}`, isStale) : html`<span></span>`}
        <button type="button" class="quiet" aria-label="More about leg ${place}" title="More" aria-expanded=${isOpen}
          ?disabled=${draft.isUnderlying} @click=${toggle}>${draft.isUnderlying ? "" : "⋯"}</button>
        <button type="button" class="quiet" aria-label="Remove leg ${place}" title="Remove"
          ?hidden=${isLocked(analysis.state.inputs, "legs")} @click=${oncePerPress(() => this.removeLeg(line))}>×</button>
        ${terms ? html`<p class="terms">${terms}</p>` : nothing}
        ${problem ? html`<p class="message problem" role="status">${problem}</p>` : nothing}
      </div>
      ${isOpen ? this.renderMore(line, editing, sections) : nothing}
    </div>`;
  }

  private sectionsOf({ draft }: Line): Section[] {
    if (isBasket(draft)) return ["contract", "market", "model"];
    return draft.hasOwnModel ? ["contract", "model"] : ["contract"];
  }

  private renderType({ draft, leg }: Line, editing: Editing): TemplateResult {
    const plain = [...plainTypes.keys(), "underlying"];
    const others = this.catalogue.contracts.map(({ kind }) => (kind === "vanilla" ? "bermudan" : kind));
    const options = (names: readonly string[]) =>
      renderOptions(
        names.map((value) => ({ value, label: choiceLabel(value) })),
        typeOf(leg.contract),
      );
    const choose = (name: string) => {
      this.analysis.act({ type: "choose-type", leg: draft.id, name });
      if (others.includes(name)) this.opened = draft.id;
    };
    return html`<select aria-label="Type" ?disabled=${editing.isLocked("contract.kind")} @change=${onValue(choose)}>
      ${options(plain)}<optgroup label="Other contracts">${options(others)}</optgroup>
    </select>`;
  }

  private renderMore(line: Line, editing: Editing, sections: readonly Section[]): TemplateResult {
    const { draft, problems } = line;
    const { act, state } = this.analysis;
    const open = () => {
      const job = {
        ...stateOfRequest({ ...statedOf(editing.state.draft), greeks: true }),
        units: this.units,
      };
      this.dispatchEvent(new CustomEvent<LabState>("open-job", { detail: job }));
    };
    const own = html`<label class="check">
      <input type="checkbox" .checked=${live(draft.hasOwnModel)} ?disabled=${editing.isLocked("model")}
        @change=${() => act({ type: "own-model", leg: draft.id, isOwn: !draft.hasOwnModel })}>
      Its own volatility or model
    </label>`;
    return html`<div class="more">
      <variate-form .editing=${() => legEditing(this.analysis, this.catalogue, line)} .sections=${sections}></variate-form>
      <div class="toolbar">
        ${isBasket(draft) ? html`<span class="muted">The first asset is the position's underlying.</span>` : own}
        <button type="button" class="quiet" ?hidden=${state.inputs !== undefined} ?disabled=${problems.length > 0 || !line.unit}
          @click=${open}>Open in the calculator</button>
      </div>
    </div>`;
  }

  private async removeLeg({ draft }: Line): Promise<void> {
    this.analysis.act({ type: "remove-leg", leg: draft.id });
    await this.settled();
    this.renderRoot.querySelector<HTMLElement>(".total button")?.focus();
  }

  /** Waits for the workspace to hand down the new sheet, and for that to be drawn. */
  private async settled(): Promise<void> {
    await ((this.getRootNode() as ShadowRoot).host as LitElement).updateComplete;
    await this.updateComplete;
  }
}

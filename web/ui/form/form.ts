import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { MethodKind } from "../../../wasm/library/index.js";
import { assetYields } from "../../core/draft/basket.js";
import { type Draft, statedOf } from "../../core/draft/draft.js";
import { isExcluded } from "../../core/draft/exclusions.js";
import { datesIn } from "../../core/request/dates.js";
import {
  controlOf,
  type Field,
  kindOf,
  methodKind,
  offerFor,
  type Section,
  sections,
} from "../../core/request/fields.js";
import { takesCoefficient } from "../../core/request/methods.js";
import { isWithin, valueAt } from "../../core/request/paths.js";
import { choiceLabel, wordingOf } from "../../core/text/labels.js";
import { nameSettings } from "../../core/text/settings.js";
import { define } from "../define.js";
import { fieldStyles } from "../fields/styles.js";
import { controls } from "../styles/controls.js";
import { renderTable } from "./boxes.js";
import type { Editing } from "./editing.js";
import { renderContractHead, renderMarketHead, renderModelHead } from "./heads.js";
import { offeredFor, renderCurveSwitch, renderField, renderMessage } from "./inputs.js";
import { methodStyles, renderMethods } from "./methods.js";

/** Whether a field has any effect, given the rest of the request. One that is wrong is shown, to be mended. */
export function applies(editing: Editing, field: Field): boolean {
  const { request, state } = editing;
  const { path } = field;
  // The section's head shows this one.
  if (path === "market.underlying") return false;
  if (editing.hasProblem(path)) return true;
  if (isExcluded(request, path)) return false;
  if (path === "contract.observeToday") return valueAt(request, "contract.observations") !== undefined;
  if (path === "contract.includeSpot") return valueAt(request, "contract.fixings") !== "continuous";
  if (path === "contract.cash") return valueAt(request, "contract.pays") !== "asset";
  if (path === "market.dividendModel") return valueAt(request, "market.dividends[0]") !== undefined;
  if (!isWithin(path, "method") || !offerFor(state.offers, methodKind(request))?.suits) return true;
  // The offers for a method that is too large to run are those of its default, which has no control.
  if (path === "method.coefficient") return takesCoefficient(controlOf(request));
  // A choice of one is no choice.
  const offered = offeredFor(editing, field);
  const isSettled = offered?.length === 1 && offered[0] === String(valueAt(request, path) ?? field.default);
  return offered !== undefined && !isSettled;
}

/** The valuation date comes out from under More once a date counts from it. */
function isRare({ request, state }: Editing, { path }: Field): boolean {
  if (path === "market.date") return datesIn(statedOf(state.draft)).length === 0;
  return wordingOf(request, path).rare === true;
}

function renderCurveSwitches(editing: Editing, fields: readonly Field[]): unknown[] {
  return fields.flatMap((field) => {
    if (field.type === "curve")
      return renderCurveSwitch(editing, field, wordingOf(editing.request, field.path).label);
    if (field.path !== "market.assets") return [];
    return assetYields(editing.state.draft, field).map(
      (own, row) =>
        html`${renderCurveSwitch(editing, own, `Yield ${row + 1}`)}${renderTable(editing, own.path)}`,
    );
  });
}

/** The draft, laid out as the engine's catalogue and offers describe it. */
@define("variate-form")
export class Form extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    methodStyles,
    css`
      :host {
        display: grid; grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr));
        align-content: start; gap: 0 28px; font-size: 13px;
      }
      section { padding: 5px 0 3px; border-bottom: 1px solid var(--rule); }
      section:last-child { border: 0; }
      @container lab (660px <= width < 860px) { section:nth-last-child(2) { border: 0; } }
      h2, .kind label { font: 600 15px/1.3 var(--serif); }
      h2 { margin: 5px 0 3px; }
      summary { width: fit-content; min-width: 24px; min-height: 24px; }
    `,
  ];

  /** Gives a new `Editing` for each rendering. */
  @property({ attribute: false }) editing!: () => Editing;
  @property({ attribute: false }) sections: readonly Section[] = sections;
  /** A method that was pressed but does not suit the draft. */
  @state() private asked: { kind: MethodKind; draft: Draft } | undefined;
  /** Which More sections the reader has opened or closed. The rest are open while they hold a value. */
  private readonly expanded = new Map<Section, boolean>();

  protected override render(): unknown {
    const { sections } = this;
    const editing = this.editing();
    const shown = editing.form.fields.filter((field) => applies(editing, field));
    const inSection = (section: Section) => shown.filter(({ path }) => isWithin(path, section));
    // A basket's table takes what is wrong with the weights, so the sections' own messages are drawn last.
    const bodies = sections.map((section) => this.renderSection(editing, section, inSection(section)));
    return sections.map(
      (section, index) => html`<section role="group" aria-label=${choiceLabel(section)}>
        ${bodies[index]}${renderMessage(section, editing.takeProblem(section))}
      </section>`,
    );
  }

  private renderSection(editing: Editing, section: Section, fields: readonly Field[]): TemplateResult {
    const rare = fields.filter((field) => isRare(editing, field));
    const list = (some: readonly Field[]) =>
      repeat(
        some.map((field) => [field.path, renderField(editing, field)]),
        ([path]) => path,
        ([, row]) => row,
      );
    const head = this.renderHead(editing, section);
    // An asset's yield curve takes its own problems before the table of assets can.
    const switches = renderCurveSwitches(editing, fields);
    const common = list(fields.filter((field) => !rare.includes(field)));
    const more = [rare.length > 0 ? [list(rare)] : [], switches].flat();
    return html`${head}
      ${keyed(kindOf(editing.request, section), common)}
      ${more.length > 0 ? this.renderMore(editing, section, rare, more) : nothing}`;
  }

  private renderHead(editing: Editing, section: Section): TemplateResult {
    if (section === "contract") return renderContractHead(editing);
    if (section === "market") return renderMarketHead(editing);
    if (section === "model") return renderModelHead(editing);
    const { draft } = editing.state;
    return renderMethods(editing, this.asked?.draft === draft ? this.asked.kind : undefined, (kind) => {
      this.asked = kind && { kind, draft };
    });
  }

  private renderMore(
    editing: Editing,
    section: Section,
    rare: readonly Field[],
    content: unknown,
  ): TemplateResult {
    const yieldCurves = [...editing.form.tables.keys()].filter((path) =>
      path.startsWith(`${section}.assets[`),
    );
    const paths = [...rare.map(({ path }) => path), ...yieldCurves];
    const holdsValue = paths.some((path) => valueAt(editing.request, path) !== undefined);
    // What an author has singled out for the reader should not have to be looked for.
    const holdsAllowed = paths.some((path) =>
      editing.state.restrictions.inputs?.some((input) => isWithin(input, path)),
    );
    if (paths.some(editing.hasProblem)) this.expanded.set(section, true);
    const open = this.expanded.get(section) ?? (holdsValue || holdsAllowed);
    const holdOpen = () => this.expanded.set(section, true);
    const toggle = (event: Event) => {
      event.preventDefault();
      this.expanded.set(section, !open);
      this.requestUpdate();
    };
    const curves = yieldCurves.length > 0 ? ["yield curves"] : [];
    const hidden = open ? "" : [...nameSettings(editing.request, rare), ...curves].join(", ");
    return html`<details .open=${live(open)}>
      <summary @click=${toggle}>More<span class="unseen"> about the ${section}</span>${hidden && `: ${hidden}`}</summary>
      <div @focusin=${holdOpen} @pointerdown=${holdOpen}>${content}</div>
    </details>`;
  }
}

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type {
  Catalogue,
  InputError,
  MethodKind,
  MethodOffer,
  Request,
} from "../../../../wasm/library/index.js";
import { choicesFor, fieldsOf, methodKind, offerFor, type Section } from "../../../core/request/fields.js";
import { withContractKind, withModelKind } from "../../../core/request/kinds.js";
import { isWithin, valueAt } from "../../../core/request/paths.js";
import { choiceLabel, wordingOf } from "../../../core/text/labels.js";
import { define } from "../../../ui/define.js";
import { fieldStyles } from "../../../ui/fields/styles.js";
import { controls } from "../../../ui/styles/controls.js";
import { type Edit, type Editing, isLocked, problemGiver } from "./editing.js";
import { type Field, renderCurveSwitch, renderField, renderMenu, renderMessage } from "./inputs.js";
import { methodStyles, renderMethods } from "./methods.js";
import { renderCurve } from "./sheets.js";

const sections: readonly Section[] = ["contract", "market", "model", "method"];

/** Whether a field has any effect, given the rest of the request. */
function applies({ request, offers }: Editing, field: Field): boolean {
  const value = valueAt(request, field.path);
  if (field.path === "contract.cash") return valueAt(request, "contract.pays") !== "asset";
  if (field.path === "market.dividendModel") return valueAt(request, "market.dividends[0]") !== undefined;
  if (!isWithin(field.path, "method") || !offerFor(offers, methodKind(request))?.suits) return true;
  // A choice of one is no choice.
  const [only, other] = field.offered ?? [];
  const isSettled = only !== undefined && other === undefined && only === String(value ?? field.default);
  return field.offered !== undefined && !isSettled;
}

function fieldsIn(editing: Editing, section: Section): Field[] {
  const offer = section === "method" ? offerFor(editing.offers, methodKind(editing.request)) : undefined;
  return fieldsOf(editing.catalogue, editing.request, section)
    .map((field) => ({ ...field, path: `${section}.${field.name}`, offered: choicesFor(offer, field.name) }))
    .filter((field) => applies(editing, field));
}

function renderKind(editing: Editing, section: "contract" | "model"): TemplateResult {
  const { catalogue, request } = editing;
  const isBasket = request.contract.kind === "basket";
  const kinds =
    section === "contract"
      ? catalogue.contracts
      : catalogue.models.filter(({ kind }) => (kind === "correlated") === isBasket);
  const change = section === "contract" ? withContractKind : withModelKind;
  return renderMenu(editing, {
    path: `${section}.kind`,
    label: choiceLabel(section),
    value: request[section].kind,
    options: kinds.map(({ kind }) => ({ value: kind, label: choiceLabel(kind) })),
    choose: (kind) => editing.edit(change(catalogue, request, kind), "chosen"),
  });
}

function renderCurveSwitches(editing: Editing, fields: readonly Field[]): unknown[] {
  return fields.flatMap(({ type, path }) => {
    if (type === "curve") return [renderCurveSwitch(editing, path, wordingOf(editing.request, path).label)];
    if (path !== "market.assets") return [];
    return (valueAt(editing.request, path) as unknown[]).map((asset, index) => {
      const [own, label] = [`${path}[${index}].yield`, `Yield ${index + 1}`];
      const curve = Array.isArray(valueAt(asset, "yield"))
        ? renderCurve(editing, own, `${label} curve`)
        : nothing;
      return html`${renderCurveSwitch(editing, own, label)}${curve}`;
    });
  });
}

/** The inputs, as the engine's catalogue and offers describe them. It fires `edit` and `open-example`. */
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
      section { padding: 8px 0 6px; border-bottom: 1px solid var(--rule); }
      section:last-child { border: 0; }
      @container lab (660px <= width < 860px) { section:nth-last-child(2) { border: 0; } }
      h2, .kind label { font: 600 15px/1.3 var(--serif); }
      h2 { margin: 5px 0 3px; }
      summary { width: fit-content; min-width: 24px; min-height: 24px; }
    `,
  ];

  @property({ attribute: false }) request!: Request;
  @property({ attribute: false }) catalogue!: Catalogue;
  @property({ attribute: false }) offers: readonly MethodOffer[] = [];
  @property({ attribute: false }) error: InputError | undefined;
  @property({ attribute: false }) inputs: readonly string[] | undefined;
  /** A method that was picked but does not suit. */
  @state() private wanted: MethodKind | undefined;
  /** Which More sections the reader has opened or closed. The rest are open while they hold a value. */
  private readonly expanded = new Map<Section, boolean>();

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("request")) this.wanted = undefined;
  }

  protected override render(): unknown {
    const editing: Editing = {
      request: this.request,
      catalogue: this.catalogue,
      offers: this.offers,
      isLocked: (path) => isLocked(this.inputs, path),
      takeProblem: problemGiver(this.request, this.error),
      edit: (request, gesture) =>
        this.dispatchEvent(new CustomEvent<Edit>("edit", { detail: { request, gesture }, bubbles: true })),
    };
    return sections.map((section) => this.renderSection(editing, section));
  }

  private renderSection(editing: Editing, section: Section): TemplateResult {
    const fields = fieldsIn(editing, section);
    const rare = fields.filter(({ path }) => wordingOf(this.request, path).rare);
    const list = (some: Field[]) =>
      repeat(
        some.map((field) => [field.path, renderField(editing, field)]),
        ([path]) => path,
        ([, row]) => row,
      );
    const head = this.renderHead(editing, section);
    const common = list(fields.filter((field) => !rare.includes(field)));
    const more = [rare.length > 0 ? [list(rare)] : [], renderCurveSwitches(editing, fields)].flat();
    return html`<section role="group" aria-label=${choiceLabel(section)}>
      ${head}
      ${keyed(valueAt(this.request, `${section}.kind`), common)}
      ${more.length > 0 ? this.renderMore(section, rare, more) : nothing}
      ${renderMessage(section, editing.takeProblem(section))}
    </section>`;
  }

  private renderHead(editing: Editing, section: Section): TemplateResult {
    if (section === "market") return html`<h2>Market</h2>`;
    if (section !== "method") {
      return html`<h2 class="unseen">${choiceLabel(section)}</h2>
        <div class="kind">${renderKind(editing, section)}</div>`;
    }
    return renderMethods(editing, this.wanted, {
      want: (kind) => {
        this.wanted = kind;
      },
      open: (name) => this.dispatchEvent(new CustomEvent("open-example", { detail: name })),
    });
  }

  private renderMore(section: Section, rare: readonly Field[], content: unknown): TemplateResult {
    const holdsValue = rare.some(({ path }) => valueAt(this.request, path) !== undefined);
    const holdsProblem = rare.some(({ path }) => isWithin(this.error?.field ?? "", path));
    if (holdsProblem) this.expanded.set(section, true);
    const open = this.expanded.get(section) ?? holdsValue;
    const holdOpen = () => this.expanded.set(section, true);
    const toggle = (event: Event) => {
      event.preventDefault();
      this.expanded.set(section, !open);
      this.requestUpdate();
    };
    return html`<details .open=${live(open)}>
      <summary @click=${toggle}>More<span class="unseen"> about the ${section}</span></summary>
      <div @focusin=${holdOpen} @pointerdown=${holdOpen}>${content}</div>
    </details>`;
  }
}

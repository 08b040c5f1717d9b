import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { inputsOf, isLocked } from "../../../core/draft/locks.js";
import { methodKind, sections } from "../../../core/request/fields.js";
import { isWithin } from "../../../core/request/paths.js";
import type { CalculatorState } from "../../../core/state/calculator.js";
import { choiceLabel } from "../../../core/text/labels.js";
import { define } from "../../../ui/define.js";
import { fieldStyles } from "../../../ui/fields/styles.js";
import { switchStyles } from "../../../ui/fields/switch.js";
import { renderBox } from "../../../ui/form/boxes.js";
import { type Editing, editingOf } from "../../../ui/form/editing.js";
import { applies } from "../../../ui/form/form.js";
import { renderContractHead, renderMarketHead, renderModelHead } from "../../../ui/form/heads.js";
import { renderField, renderMenu, renderMessage } from "../../../ui/form/inputs.js";
import { controls } from "../../../ui/styles/controls.js";

function renderMethod(editing: Editing): unknown {
  const value = methodKind(editing.request);
  const offers = editing.state.offers.filter(({ kind, suits }) => suits || kind === value);
  return renderMenu(editing, {
    path: "method.kind",
    label: "Method",
    value,
    options: offers.map(({ kind }) => ({ value: kind, label: choiceLabel(kind) })),
    choose: (kind) => editing.act({ type: "choose-method", kind: kind as typeof value }),
  });
}

const heads: Record<string, (editing: Editing) => unknown> = {
  "contract.kind": renderContractHead,
  "market.underlying": renderMarketHead,
  "model.kind": renderModelHead,
  "method.kind": renderMethod,
};

/** The row of an input, which is a kind, a field, or one cell of a table. */
function renderInput(editing: Editing, path: string, label: string | undefined): unknown {
  const head = heads[path];
  if (head) return head(editing);
  const field = editing.form.fields.find((field) => field.path === path);
  if (!field) return renderBox(editing, path, label);
  return applies(editing, field) ? renderField(editing, field) : nothing;
}

/** A figure's inputs, a row each, in the author's order. */
@define("variate-figure-inputs")
export class FigureInputs extends LitElement {
  static override styles = [
    controls,
    fieldStyles,
    switchStyles,
    css`
      :host { font-size: 13px; }
      .field, label.check { min-height: 34px; }
      .field { grid-template-columns: 100px 76px minmax(0, 1fr); column-gap: 12px; }
      .field > select { width: fit-content; }
      @container lab (width < 560px) {
        .field { grid-template-columns: 68px 68px minmax(0, 1fr); column-gap: 8px; }
        .field.wide { grid-template-columns: 68px minmax(0, 1fr); }
      }
      variate-payoff, h2 { display: none; }
    `,
  ];

  @property({ attribute: false }) state!: CalculatorState;
  @property({ attribute: false }) act!: Editing["act"];
  @property({ attribute: false }) allowed: readonly string[] = [];

  protected override render(): unknown {
    const { state, allowed } = this;
    if (!state.catalogue || !state.review) return nothing;
    const editing = { ...editingOf(state, state.catalogue, this.act), isBrief: true };
    const labels = new Map(
      inputsOf(state.catalogue, editing.request).map(({ path, label }) => [path, label]),
    );
    const isCell = (path: string) => editing.form.boxes.has(path) && !isLocked(allowed, path);
    const paths = allowed.flatMap((outer) => {
      const within = [...labels.keys()].filter((path) => isWithin(path, outer));
      return within.length === 0 && isCell(outer) ? outer : within;
    });
    const rows = [...new Set(paths)].map((path) => [path, renderInput(editing, path, labels.get(path))]);
    // What is wrong with a locked input has no row of its own.
    return html`${repeat(
      rows,
      ([path]) => path,
      ([, row]) => row,
    )}${renderMessage("figure", editing.takeProblem(...sections))}`;
  }
}

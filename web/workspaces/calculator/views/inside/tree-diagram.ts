import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { significant } from "../../../../core/text/numbers.js";
import { define } from "../../../../ui/define.js";
import { controls } from "../../../../ui/styles/controls.js";
import { figure } from "../figure.js";
import { nodeArithmetic } from "./node-arithmetic.js";
import type { Recording } from "./recording.js";
import { TreeChart } from "./tree-chart.js";
import { successors, type Tree, treeOf } from "./tree-nodes.js";

/** A small tree with its numbers, and the arithmetic of the node under the pointer or the focus. */
@define("variate-tree-diagram")
export class TreeDiagram extends LitElement {
  static override styles = [
    controls,
    css`
      .working {
        position: sticky; top: 0; z-index: 1; min-height: 86px; margin-bottom: 6px; padding: 6px 10px; font-size: 13px;
        border-radius: var(--radius); background: var(--panel); font-variant-numeric: tabular-nums;
      }
      /* Room for the lines to wrap, lest the tree move under the pointer. */
      @container lab (width < 560px) { .working { min-height: 124px; } }
      dl { display: grid; grid-template-columns: 64px 1fr; gap: 0 8px; margin: 0; }
      dt { color: var(--muted); }
      dd { margin: 0; }
      .touch { display: none; }
      @media (hover: none) { .touch { display: inline; } .mouse { display: none; } }
    `,
  ];

  @property({ attribute: false }) recording!: Recording;
  private tree: Tree = [];
  private chart: TreeChart | undefined;

  private get branches(): number {
    return this.recording.numbers.branches ?? 2;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("recording")) return;
    this.tree = treeOf(this.recording);
    const before = this.chart?.selected;
    const nodes = this.tree.flat();
    const selected =
      nodes.find(({ step, index }) => step === before?.step && index === before.index) ?? nodes[0];
    this.chart = selected && new TreeChart(this.tree, this.branches, selected, () => this.requestUpdate());
  }

  protected override render(): unknown {
    if (!this.chart) return nothing;
    const node = this.chart.selected;
    const lines = nodeArithmetic(node, successors(this.tree, node, this.branches), this.recording);
    // Above the tree, it covers nothing until the page is scrolled, and then stays in sight.
    return html`<div class="working" role="status" aria-label="The node's arithmetic">
        <p>
          <strong>Step ${node.step}, price ${significant(node.price, 6)}.</strong>
          <span class="muted mouse" aria-hidden="true">Point at any node, or use the arrow keys.</span>
          <span class="muted touch" aria-hidden="true">Tap any node.</span>
        </p>
        <dl>${lines.map(({ name, text }) => html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>
      </div>
      ${figure(this.chart, this.recording.request)}`;
  }
}

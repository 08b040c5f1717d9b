import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { price, significant } from "../../../../core/text/numbers.js";
import { define } from "../../../../ui/define.js";
import { controls } from "../../../../ui/styles/controls.js";
import { dividendsOf } from "../dividends.js";
import { figure } from "../figure.js";
import { nodeArithmetic } from "./node-arithmetic.js";
import type { OpeningNode } from "./parts.js";
import type { Recording } from "./recording.js";
import { TreeChart } from "./tree-chart.js";
import { greekArithmetic } from "./tree-greeks.js";
import { successors, type Tree, type TreeNode, treeOf } from "./tree-nodes.js";
import { carriedName, drawnEntry } from "./tree-paths.js";
import { renderLines, workingStyles } from "./working.js";

/** A small tree with its numbers, and the arithmetic of the node under the pointer or the focus. */
@define("variate-tree-diagram")
export class TreeDiagram extends LitElement {
  static override styles = [
    controls,
    workingStyles,
    css`
      .tall { min-height: 106px; }
      @container lab (width < 560px) { .tall { min-height: 164px; } }
      .carried { overflow-x: auto; white-space: nowrap; }
      .carried table { border-collapse: collapse; width: auto; font-size: inherit; }
      .carried :is(th, td) { padding: 0 12px 0 0; border: 0; text-align: right; }
      .carried th { min-width: 72px; padding: 0; text-align: left; font-weight: 400; color: var(--muted); }
      .drawn { font-weight: 700; }
      .greeks { margin-top: 8px; font-size: 13px; font-variant-numeric: tabular-nums; }
    `,
  ];

  @property({ attribute: false }) recording!: Recording;
  @property({ attribute: false }) opening: OpeningNode | undefined;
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
      nodes.find(({ step, index }) => step === before?.step && index === before.index) ??
      nodes.find(({ time, index }) => time === this.opening?.time && index === this.opening.index) ??
      nodes[0];
    this.chart =
      selected &&
      new TreeChart(this.tree, this.branches, dividendsOf(this.recording.request), selected, () =>
        this.requestUpdate(),
      );
  }

  protected override render(): unknown {
    if (!this.chart) return nothing;
    const node = this.chart.selected;
    const lines = nodeArithmetic(node, successors(this.tree, node, this.branches), this.recording);
    const isTall = node.carried.length > 0 || !Number.isNaN(node.lognormal);
    // Above the tree, it covers nothing until the page is scrolled, and then stays in sight.
    const working = html`<div class="working ${isTall ? "tall" : ""}" role="status" aria-label="The node's arithmetic">
        <p>
          <strong>Step ${node.step}, price ${significant(node.price, 6)}.</strong>
          <span class="muted mouse" aria-hidden="true">Point at any node, or use the arrow keys.</span>
          <span class="muted touch" aria-hidden="true">Tap any node.</span>
        </p>
        ${this.renderCarried(node)}${renderLines(lines)}
      </div>`;
    return html`${figure(this.chart, this.recording.request, working)}${this.renderGreeks()}`;
  }

  private renderCarried(node: TreeNode): unknown {
    const drawn = drawnEntry(node);
    if (!drawn) return nothing;
    const row = (name: string, key: "level" | "value") =>
      html`<tr><th scope="row">${name}</th>${node.carried.map(
        (entry) => html`<td class=${entry === drawn ? "drawn" : ""}>${price(entry[key]) || "none yet"}</td>`,
      )}</tr>`;
    return html`<div class="carried" tabindex="0" role="group" aria-label="The node's values">
      <table>${row(carriedName(this.recording.request), "level")}${row("Value", "value")}</table>
    </div>`;
  }

  private renderGreeks(): unknown {
    const lines = greekArithmetic(this.tree, this.recording);
    if (lines.length === 0) return nothing;
    const differ = this.recording.numbers.startsEarly
      ? "The result's own are taken from three nodes dated today, so they differ."
      : "";
    return html`<div class="greeks">
      <p><strong>Greeks from the first nodes.</strong> <span class="muted">${differ}</span></p>
      ${renderLines(lines)}
    </div>`;
  }
}

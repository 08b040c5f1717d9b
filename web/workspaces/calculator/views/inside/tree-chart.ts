import { nothing, render, svg, type TemplateResult } from "lit";
import type { Dividend } from "../../../../../wasm/library/index.js";
import { clamp } from "../../../../core/math/arithmetic.js";
import { decimalsApart, fixed, percent, significant } from "../../../../core/text/numbers.js";
import { extent } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { nodeTable, tints } from "./heat-map.js";
import { customMark, type Frame } from "./marks.js";
import { successors, type Tree, type TreeNode } from "./tree-nodes.js";

const lineHeight = 13;
/** Rows are as tall as fits a screen, within these limits. */
const rowHeights = { spare: 5, most: 60, together: 195 };

/** The height that a tree needs beside its rows and one box. */
const margins = 58;

/** How a node is drawn. Where a figure has no room for all its numbers, they are read by picking it. */
interface Box {
  width: number;
  height: number;
  shows: "all" | "value" | "nothing";
}

const dot: Box = { width: 14, height: 14, shows: "nothing" };

/** Said in the corner that a tree leaves empty. A title that changed with the room would change the room. */
const omissions: Record<Box["shows"], string[]> = {
  all: [],
  value: ["Option values only.", "Pick a node for its price."],
  nothing: ["Pick a node for", "its price and value."],
};

/** Steps and places moved by each arrow key. */
const moves: Record<string, [step: number, index: number] | undefined> = {
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  ArrowRight: [1, 0],
  ArrowLeft: [-1, 0],
};

/** Four digits of a typical number, as in the textbook, and as many decimals for the rest. */
function formatFor(typical: number, digits: number): (value: number) => string {
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(typical) || 1));
  if (decimals > 6) return (value) => significant(value, 2);
  return (value) => fixed(value, Math.max(decimals, 0));
}

/** A tree small enough to show every number, as a chart whose nodes answer to the pointer and the keyboard. */
export class TreeChart implements Chart {
  readonly name = "tree";
  readonly keepsHeight = true;
  readonly title;
  readonly description = "The arrow keys move between nodes.";
  readonly legend;
  /** The least width at which the boxes do not touch. */
  readonly leastWidth: number;

  private readonly nodes: readonly TreeNode[];
  private readonly fullBox: Box;
  private readonly valueBox: Box;
  private readonly hasLognormal: boolean;
  private readonly formatPrice: (price: number) => string;
  private readonly formatValue: (value: number) => string;

  constructor(
    private readonly tree: Tree,
    private readonly branches: number,
    private readonly dividends: readonly Dividend[],
    /** Changes as the reader moves about, and `onSelect` is told. */
    public selected: TreeNode,
    private readonly onSelect: () => void,
  ) {
    this.nodes = tree.flat();
    this.hasLognormal = this.nodes.some(({ lognormal }) => !Number.isNaN(lognormal));
    this.title = `Price${this.hasLognormal ? ", (its lognormal part)" : ""} and option value at each node`;
    const states = new Set(this.nodes.map(({ state }) => state));
    this.legend = (["exercised", "past the barrier"] as const)
      .filter((state) => states.has(state))
      .map((state) => tints[state]);
    const spot = this.nodes[0]?.price ?? 1;
    const largest = extent(this.nodes.map(({ value }) => Math.abs(value)))?.[1] ?? 1;
    this.formatPrice = formatFor(spot, spot < 10 || spot >= 100 ? 5 : 4);
    this.formatValue =
      largest < 1 ? formatFor(largest, 4) : formatFor(Math.min(spot, largest), largest < 10 ? 3 : 4);
    const widthOf = (length: (node: TreeNode) => number) =>
      Math.round(6.6 * Math.max(...this.nodes.map(length)) + 9);
    const valueWidth = widthOf(({ value }) => this.formatValue(value).length);
    const priceWidth = widthOf(({ price }) => this.formatPrice(price).length + (this.hasLognormal ? 1 : 0));
    const height = 4 + lineHeight * (this.hasLognormal ? 3 : 2);
    this.fullBox = { width: Math.max(priceWidth, valueWidth), height, shows: "all" };
    this.valueBox = { width: valueWidth - 5, height: 3 + lineHeight, shows: "value" };
    this.leastWidth = tree.length * (this.fullBox.width + 10);
  }

  plot(width: number, room?: number) {
    const reach = Math.max(...this.nodes.map((node) => this.levelOf(node)));
    const { box, rowHeight } = this.fit(2 * reach, width, room);
    const margin = Math.max(box.width / 2 + 2, 16);
    const times = this.tree.map(([node]) => node?.time ?? 0);
    const stride = box.shows === "all" ? 1 : Math.ceil((44 * times.length) / width);
    const spare = Math.max(0, width - (room ? 200 : 130) * this.tree.length) / 2;
    return {
      height: Math.floor(2 * reach * rowHeight) + margins + box.height,
      marginTop: box.height / 2 + 8,
      marginBottom: 42,
      marginLeft: margin + spare,
      marginRight: margin + spare,
      x: {
        label: "Time (years)",
        domain: extent(times),
        ticks: times.filter((_, step) => step % stride === 0),
        tickFormat: (time: number) => fixed(time, decimalsApart(times)),
      },
      y: { axis: null, grid: false, domain: [-reach, reach], insetBottom: box.height / 2 + 8 },
      marks: [customMark((frame, group) => this.draw(frame, box, group))],
    };
  }

  table() {
    const { columns, rows } = nodeTable(this.nodes);
    const carries = this.nodes.some(({ carried }) => carried.length > 0);
    return {
      columns: [
        ...columns,
        ...(this.hasLognormal ? ["Lognormal part"] : []),
        ...(carries ? ["Average or extreme so far", "Value given that"] : []),
      ],
      rows: this.nodes.flatMap(({ lognormal, carried }, index) => {
        const row = [...(rows[index] ?? []), ...(this.hasLognormal ? [lognormal] : [])];
        return carries ? carried.map(({ level, value }) => [...row, level, value]) : [row];
      }),
    };
  }

  /** The fullest boxes that a figure has room for. Elsewhere the tree takes the room that it needs. */
  private fit(rows: number, width: number, room: number | undefined): { box: Box; rowHeight: number } {
    if (room === undefined) {
      const least = this.fullBox.height + rowHeights.spare;
      return {
        box: this.fullBox,
        rowHeight: clamp(rowHeights.together / rows, least, rowHeights.most),
      };
    }
    const rowHeightOf = ({ height }: Box) => Math.min((room - margins - height) / rows, 2 * rowHeights.most);
    const fits = (box: Box) => rowHeightOf(box) >= box.height && this.tree.length * (box.width + 4) <= width;
    const snugBox = { ...this.fullBox, width: this.fullBox.width - 5 };
    const box = [this.fullBox, snugBox, this.valueBox].find(fits) ?? dot;
    return { box, rowHeight: rowHeightOf(box) };
  }

  /** Height in rows, with the middle of each step at 0. */
  private levelOf({ step, index }: TreeNode): number {
    return index - (step * (this.branches - 1)) / 2;
  }

  private draw(frame: Frame, box: Box, group: SVGGElement): TemplateResult {
    const select = (node: TreeNode) => {
      this.selected = node;
      render(this.draw(frame, box, group), group);
      this.onSelect();
    };
    const edge = (node: TreeNode, side: number) =>
      `${frame.x(node.time) + (side * box.width) / 2} ${frame.y(this.levelOf(node))}`;
    const links = (node: TreeNode) =>
      successors(this.tree, node, this.branches)
        .map((next) => `M${edge(node, 1)}L${edge(next, -1)}`)
        .join("");
    return svg`${this.drawDividends(frame, box)}
      ${omissions[box.shows].map((line, row) => svg`<text x="2" y=${12 + row * lineHeight} text-anchor="start" fill="var(--muted)">${line}</text>`)}
      <path d=${this.nodes.map(links).join("")} stroke="var(--edge)" fill="none" />
      <path d=${links(this.selected)} stroke="var(--accent)" stroke-width="2" fill="none" />
      <g @keydown=${(event: KeyboardEvent) => this.move(event, group)}>
        ${this.nodes.map((node) => this.drawNode(node, frame, box, () => select(node)))}
      </g>`;
  }

  /** A line on each date, named at its foot while there is room. */
  private drawDividends({ x, top, bottom }: Frame, box: Box): TemplateResult[] {
    const last = this.nodes.at(-1)?.time ?? 0;
    const drawn = this.dividends.filter(({ time }) => time <= last * (1 + 1e-9));
    return drawn.map((each, index) => {
      const size = "amount" in each ? significant(each.amount) : percent(each.fraction);
      const isCrowded = drawn.some(
        (other, place) => place < index && Math.abs(x(other.time) - x(each.time)) < 80,
      );
      return svg`<path d="M${x(each.time)} ${top - box.height / 2}V${bottom}" stroke="var(--muted)"
          stroke-dasharray="5 4" />
        <text x=${x(each.time) - 5} y=${bottom - 6} text-anchor="end" fill="var(--muted)">${
          isCrowded ? "" : `Pays ${size}`
        }</text>`;
    });
  }

  private drawNode(node: TreeNode, frame: Frame, box: Box, select: () => void): TemplateResult {
    const [price, value] = [this.formatPrice(node.price), this.formatValue(node.value)];
    const isSelected = node === this.selected;
    const rectangle = (
      fill: string,
      opacity: number,
      stroke: string,
    ) => svg`<rect x=${-box.width / 2} y=${-box.height / 2}
      width=${box.width} height=${box.height} rx="4" fill=${fill} fill-opacity=${opacity}
      stroke=${stroke} stroke-width=${isSelected ? 2 : 1} />`;
    return svg`<g transform="translate(${frame.x(node.time)} ${frame.y(this.levelOf(node))})" fill="currentColor"
      role="img" aria-label="Step ${node.step}, price ${price}, value ${value}, ${node.state}"
      tabindex=${isSelected ? 0 : -1} @pointerenter=${select} @focusin=${select}>
      ${rectangle("var(--paper)", 1, "none")}
      ${rectangle(tints[node.state].stroke, node.state === "held" ? 0 : 0.3, isSelected ? "var(--accent)" : "var(--edge)")}
      ${box.shows === "all" ? svg`<text y=${12 - box.height / 2}>${price}</text>` : nothing}
      ${box.shows === "all" && this.hasLognormal ? svg`<text y="3.5" fill="var(--muted)">(${this.formatPrice(node.lognormal)})</text>` : nothing}
      ${box.shows === "nothing" ? svg`<circle r="12" fill="transparent" />` : svg`<text y=${box.height / 2 - 4.5} font-weight="700">${value}</text>`}
    </g>`;
  }

  private move(event: KeyboardEvent, group: SVGGElement): void {
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const column = this.nodes.filter(({ step }) => step === this.selected.step + move[0]);
    const centring = move[0] * (this.branches - 2);
    const target = column[clamp(this.selected.index + move[1] + centring, 0, column.length - 1)];
    if (target) group.querySelectorAll<SVGGElement>("[tabindex]")[this.nodes.indexOf(target)]?.focus();
  }
}

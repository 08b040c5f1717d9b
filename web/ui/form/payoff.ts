import { css, html, LitElement, svg, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Request } from "../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../core/engine/client.js";
import { type Sketch, sketchOf } from "../../core/request/payoff-sketch.js";
import { describePayoff } from "../../core/text/payoff.js";
import { define } from "../define.js";
import { Task } from "../task.js";

/** In pixels. A line has a point for every two. */
const [width, height] = [64, 22];

function pricesAcross({ range: [low, high] }: Sketch): number[] {
  return Array.from({ length: width / 2 + 1 }, (_, index) => low + ((high - low) * 2 * index) / width);
}

/** A formula's payoff is its price at maturity. */
function evaluate(engine: EngineClient, payoff: string, prices: readonly number[]): Promise<number[]> {
  const contract = { kind: "formula", payoff, maturity: 0 } as const;
  const model = { kind: "black-scholes", volatility: 0 } as const;
  const at = async (spot: number) =>
    (await unlessRefused(engine.price({ contract, market: { spot, rate: 0 }, model })))?.price ?? Number.NaN;
  return Promise.all(prices.map(at));
}

function drawSketch(
  { range: [left, right], barriers, axis }: Sketch,
  values: readonly number[],
): TemplateResult {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const y = (value: number) => (height * (high - value)) / (high - low || 1) || 0;
  const points = values.every(Number.isFinite)
    ? values.map((value, index) => `${2 * index},${y(value).toFixed(1)}`)
    : [];
  const zero = high > low ? y(0) : height;
  const marks = barriers.map(
    (level) => `M${((width * (level - left)) / (right - left)).toFixed(1)},0V${height}`,
  );
  return html`<svg width=${width + 2} height=${height + 12} viewBox="-1 -1 ${width + 2} ${height + 12}" aria-hidden="true">
    ${svg`<path class="axis" d="M0,${zero}H${width}"></path><path class="barrier" d=${marks.join("")}></path>
      <polyline points=${high > low ? points.join(" ") : ""}></polyline>
      <text x=${width} y=${height + 9}>${axis}</text>`}
  </svg>`;
}

/** What the contract pays, in one sentence and a small picture. */
@define("variate-payoff")
export class Payoff extends LitElement {
  static override styles = css`
    :host { display: grid; grid-template-columns: 100px minmax(0, 1fr); align-items: center; gap: 0 8px; padding: 1px 0; }
    p { margin: 0; color: var(--muted); font-size: 12px; line-height: 1.25; }
    svg { fill: none; overflow: visible; }
    polyline { stroke: var(--accent); stroke-width: 1.5; stroke-linejoin: round; }
    .axis { stroke: var(--edge); }
    .barrier { stroke: var(--muted); stroke-dasharray: 2 2; }
    text { fill: var(--muted); font-size: 9px; text-anchor: end; }
  `;

  @property({ attribute: false }) request!: Request;

  private readonly formula = new Task(
    this,
    () => this.toEvaluate,
    async (engine) => (this.toEvaluate ? evaluate(engine, ...this.toEvaluate) : []),
  );

  private get toEvaluate(): [payoff: string, prices: number[]] | undefined {
    const { contract } = this.request;
    return contract.kind === "formula" ? [contract.payoff, pricesAcross(sketchOf(this.request))] : undefined;
  }

  protected override render(): TemplateResult {
    const sketch = sketchOf(this.request);
    const values = sketch.pays ? pricesAcross(sketch).map(sketch.pays) : (this.formula.value ?? []);
    const isDrawable = sketch.range.every(Number.isFinite);
    return html`${isDrawable ? drawSketch(sketch, values) : html`<span></span>`}<p>${describePayoff(this.request)}</p>`;
  }
}

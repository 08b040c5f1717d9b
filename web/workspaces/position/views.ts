// The two charts, with what must be read beside each.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Request } from "../../../wasm/library/index.js";
import { type Measure, measures, views } from "../../core/position/job.js";
import type { Ladder } from "../../core/position/ladder.js";
import { heldLegs, type Position } from "../../core/position/position.js";
import type { Profit, ProfitCurve } from "../../core/position/profit.js";
import type { Revalued } from "../../core/position/scenarios.js";
import {
  assumptionsOf,
  curveName,
  decimalsOf,
  describePosition,
  volatilityNotes,
  writeAmount,
  writeBreakEven,
} from "../../core/position/words.js";
import type { GreekUnits } from "../../core/state/job.js";
import { choiceLabel } from "../../core/text/labels.js";
import { inPageWords } from "../../core/text/messages.js";
import { plusOrMinus } from "../../core/text/numbers.js";
import type { Chart } from "../../ui/charts/chart.js";
import { legendKey } from "../../ui/charts/draw.js";
import "../../ui/charts/figure.js";
import { renderNumberBox } from "../../ui/fields/number-box.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { renderTabs } from "../../ui/tabs.js";
import { renderTask } from "../../ui/task-status.js";
import type { Analysis } from "./analysis.js";
import { dateField } from "./editing.js";
import { ladderChart } from "./ladder-chart.js";
import { profitChart, strokes } from "./profit-chart.js";

function renderChart(position: Position, inputs: unknown[], chart: () => Chart): unknown {
  return guard(
    inputs,
    () => html`<variate-figure .chart=${chart()} .subject=${describePosition(position)}></variate-figure>`,
  );
}

function renderReason(position: Position, reason: Revalued["reason"]): TemplateResult | typeof nothing {
  if (!reason) return nothing;
  const request = { ...position, ...position.legs[reason.leg] } as Request;
  return html`<p class="notice caution">Where there is a gap, leg ${reason.leg + 1} has no price. ${inPageWords(request, reason.objection)}</p>`;
}

export function writeBreakEvens({ landmarks }: ProfitCurve, spot: number): string {
  return landmarks ? landmarks.breakEvens.map((own) => writeBreakEven(own, spot)).join(", ") || "none" : "…";
}

function renderLandmarks({ position, curves }: Profit): TemplateResult {
  const decimals = decimalsOf(
    curves.flatMap(({ landmarks }) => [landmarks?.highest, landmarks?.lowest]),
    4,
  );
  const renderCurve = (curve: ProfitCurve) => {
    const { occasion, landmarks } = curve;
    const write = (amount: number | undefined) => {
      if (!landmarks) return "…";
      if (amount === undefined) return "not known";
      return amount <= 0 ? "none" : amount === Infinity ? "unlimited" : writeAmount(amount, decimals);
    };
    return html`<div role="group" aria-label=${curveName(position, curve)}>
      <h3>${legendKey(strokes[occasion])}${curveName(position, curve)}</h3>
      <dl>
        <dt>Break-even</dt><dd data-value="${occasion}-break-even">${writeBreakEvens(curve, position.market.spot)}</dd>
        <dt>Greatest gain</dt><dd data-value="${occasion}-gain">${write(landmarks?.highest)}</dd>
        <dt>Greatest loss</dt><dd data-value="${occasion}-loss">${write(landmarks?.lowest && -landmarks.lowest)}</dd>
      </dl>
    </div>`;
  };
  return html`<div class="landmarks">${curves.toReversed().map(renderCurve)}</div>`;
}

export function profitNotes({
  position,
  range,
  curves,
  reason,
}: Profit): [gap: unknown, assumptions: string] {
  const drawn = curves.flatMap(({ points }) =>
    points.filter(({ x, y }) => x >= range[0] && x <= range[1] && !Number.isNaN(y)),
  );
  const error = Math.max(0, ...drawn.map((point) => point.error));
  const isRough =
    error > 1e-4 * Math.max(...drawn.map(({ y }) => Math.abs(y))) && error > 1e-9 * position.market.spot;
  const sentences = [
    ...assumptionsOf(position, curves.at(-1)?.time ?? 0, true),
    ...(isRough ? [`The curves are good to ${plusOrMinus(error)}.`] : []),
  ];
  return [renderReason(position, reason), sentences.join(" ")];
}

export function ladderNotes(ladder: Ladder, measure: Measure): [gap: unknown, assumptions: string] {
  const { position, time, cells } = ladder;
  const lacksVega =
    measure === "vega" &&
    ladder.hasGreeks &&
    cells.some(({ figures }) => figures && !figures.reason && figures.vega === undefined);
  const sentences = [
    ...volatilityNotes(ladder),
    ...(lacksVega ? ["There is no total vega, since a leg has none or has it in other units."] : []),
    ...assumptionsOf(position, time, measure === "profit"),
  ];
  return [
    renderReason(position, cells.find(({ figures }) => figures?.reason)?.figures?.reason),
    sentences.join(" "),
  ];
}

/** The open chart, and its notes. */
export function renderOpenChart(analysis: Analysis, units: GreekUnits): TemplateResult {
  const { view, measure } = analysis.look;
  const withNotes = (chart: unknown, [gap, assumptions]: [unknown, string]) =>
    html`${chart}${gap}<p class="assumptions">${assumptions}</p>`;
  if (view === "ladder") {
    return renderTask(analysis.ladder, (ladder) =>
      withNotes(
        renderChart(ladder.position, [ladder, measure, units], () => ladderChart(ladder, measure, units)),
        ladderNotes(ladder, measure),
      ),
    );
  }
  return renderTask(analysis.profit, (profit) => {
    const chart = renderChart(profit.position, [profit], () => profitChart(profit));
    return withNotes(html`<div class="beside">${chart}${renderLandmarks(profit)}</div>`, profitNotes(profit));
  });
}

function renderToolbar(analysis: Analysis): TemplateResult {
  const { look, act } = analysis;
  const date = html`<div class="field">${renderNumberBox(dateField(analysis))}</div>`;
  if (look.view === "profit") return html`<div class="toolbar">${date}</div>`;
  const options = measures.map((value) => ({ value, label: choiceLabel(value) }));
  const days = [
    { value: "today", label: "Today" },
    { value: "later", label: "On the chosen date" },
  ];
  return html`<div class="toolbar">
    <label>Show <select @change=${onValue((measure) => act({ type: "look", changes: { measure: measure as Measure } }))}>
      ${renderOptions(options, look.measure)}</select></label>
    <select aria-label="When" @change=${onValue((day) => act({ type: "look", changes: { isLadderLater: day === "later" } }))}>
      ${renderOptions(days, look.isLadderLater ? "later" : "today")}</select>
    ${look.isLadderLater ? date : nothing}
  </div>`;
}

export function renderViews(analysis: Analysis, position: Position, units: GreekUnits): TemplateResult {
  const { look, act } = analysis;
  if (heldLegs(position).length === 0)
    return html`<p class="muted">Nothing is held. Add a leg, choose a preset or drop a file.</p>`;
  return html`${renderTabs(views, look.view, (view) => act({ type: "look", changes: { view } }))}
    <div id="view" role="tabpanel" aria-label=${choiceLabel(look.view)}>
      <h2 class="unseen">${choiceLabel(look.view)}</h2>
      ${renderToolbar(analysis)}${renderOpenChart(analysis, units)}
    </div>`;
}

// A position as a figure.

import { html, nothing, type TemplateResult } from "lit";
import type { Catalogue } from "../../../wasm/library/index.js";
import { type Input, isLocked } from "../../core/draft/locks.js";
import type { Look } from "../../core/position/job.js";
import { catalogueOf, isAwayFromHome } from "../../core/position/standing.js";
import { describePosition } from "../../core/position/words.js";
import { isWithin } from "../../core/request/paths.js";
import { type ChartChoice, findChart } from "../../core/state/charts.js";
import type { GreekUnits } from "../../core/state/job.js";
import { inSentence } from "../../core/text/labels.js";
import { renderNumberBox } from "../../ui/fields/number-box.js";
import { type FigureOptions, renderFigure } from "../../ui/figure/layout.js";
import { renderBox } from "../../ui/form/boxes.js";
import type { Editing } from "../../ui/form/editing.js";
import { taskError } from "../../ui/task-status.js";
import type { Analysis } from "./analysis.js";
import { amountField, dateField, legEditing, settingEditing } from "./editing.js";
import { columnsOf, renderWarnings } from "./legs.js";
import { ladderNotes, profitNotes, renderOpenChart, writeBreakEvens } from "./views.js";

export const positionCharts: readonly (ChartChoice & { name: Look["view"] })[] = [
  { name: "profit", title: "Profit against spot" },
  { name: "ladder", title: "Ladder of spot and volatility" },
];

/** A ladder whose date the reader may move is drawn on that date. */
export function lookOfFigure(
  look: Look,
  { chart }: FigureOptions,
  inputs: readonly string[] | undefined,
): Look {
  const view = findChart(positionCharts, chart)?.name ?? look.view;
  return {
    ...look,
    view,
    showsTable: false,
    isLadderLater: look.isLadderLater || !isLocked(inputs ?? [], "date"),
  };
}

interface Slider extends Input {
  render(): unknown;
}

function boxesIn(editing: Editing, sections: readonly string[], prefix = "", whose = ""): Slider[] {
  const boxes = [...editing.form.boxes.values()].filter(
    ({ path }) =>
      sections.some((section) => isWithin(path, section)) && !path.includes("[") && path !== "market.date",
  );
  return boxes.map(({ path, label: own }) => {
    const label = whose ? `${whose} ${inSentence(own)}` : own;
    return { path: prefix + path, label, render: () => renderBox(editing, path, label) };
  });
}

const quantities = () => Array.from({ length: 21 }, (_, index) => index - 10);

/** Every input that a figure can offer. */
export function slidersOf(analysis: Analysis, catalogue: Catalogue): Slider[] {
  const field = (content: unknown) => html`<div class="field">${content}</div>`;
  const legs = analysis.sheet.lines.flatMap((line, place) => {
    const editing = legEditing(analysis, catalogue, line);
    const [prefix, whose] = [`legs[${place}].`, `Leg ${place + 1}`];
    const label = `${whose} quantity`;
    const render = () =>
      field(
        renderNumberBox({ ...amountField(analysis, editing, line, "quantity"), label, stops: quantities }),
      );
    const sections = line.draft.isUnderlying ? [] : line.leg.model ? ["contract", "model"] : ["contract"];
    return [{ path: `${prefix}quantity`, label, render }, ...boxesIn(editing, sections, prefix, whose)];
  });
  return [
    { path: "date", label: "Chosen date", render: () => field(renderNumberBox(dateField(analysis))) },
    ...boxesIn(settingEditing(analysis, catalogue), ["market", "model"]),
    ...legs,
  ];
}

export function renderPositionFigure(
  analysis: Analysis,
  options: FigureOptions,
  units: GreekUnits,
): TemplateResult {
  const { state, act, look, sheet, reviewing, pricing, profit, ladder } = analysis;
  const catalogue = catalogueOf(state);
  const allowed = state.inputs ?? [look.view === "profit" ? "date" : "market.spot"];
  const offered = catalogue ? slidersOf(analysis, catalogue) : [];
  const sliders = new Set(allowed.flatMap((outer) => offered.filter(({ path }) => isWithin(path, outer))));
  const unknown = allowed.filter(
    (outer) => catalogue && !state.arriving && !offered.some(({ path }) => isWithin(path, outer)),
  );
  const [gap, assumptions = ""] =
    (look.view === "profit"
      ? profit.value && profitNotes(profit.value)
      : ladder.value && ladderNotes(ladder.value, look.measure)) ?? [];
  const problems = [
    ...(state.notice?.isProblem ? [state.notice.text] : []),
    ...unknown.map(
      (path) =>
        `This position has no input named “${path}”. Use a path such as date, market.spot or legs[0].contract.strike.`,
    ),
    ...(sheet.fault ? [sheet.fault] : []),
  ];
  const last = look.view === "profit" && !profit.stale ? profit.value?.curves.at(-1) : undefined;
  const breakEvens =
    last &&
    html`<span class="muted">Break-even${last.occasion === "expiry" ? " at expiry" : ""}</span>
    <b data-value="break-even">${writeBreakEvens(last, sheet.position.market.spot)}</b>`;
  const line = catalogue ? describePosition(state.sound, (path) => !isLocked(allowed, path)) : "";
  return renderFigure(
    { ...options, chart: options.chart || look.view },
    {
      charts: positionCharts,
      content: renderOpenChart(analysis, units),
      tasks: [reviewing, pricing, look.view === "profit" ? profit : ladder],
      notes: html`${[reviewing, pricing].map(taskError)}${problems.map((text) => html`<p class="notice problem" role="alert">${text}</p>`)}
        ${gap ?? nothing}${renderWarnings(analysis, sheet)}<p class="assumptions">${assumptions}</p>`,
      result: html`<p class="brief ${sheet.isStale ? "stale" : ""}"><span class="muted">Value</span>
        <b data-value="total-value">${columnsOf(sheet, units)[0]?.write(sheet.total)}</b>${breakEvens}</p>`,
      inputs: [...sliders].map(({ render }) => render()),
      rows: Math.max(allowed.length, sliders.size),
      locked: line,
      reset: catalogue && isAwayFromHome(state) ? () => act({ type: "reset" }) : undefined,
    },
  );
}

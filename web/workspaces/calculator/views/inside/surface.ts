import { dot, pointer, tip } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import type { Request } from "../../../../../wasm/library/index.js";
import { valueAt } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { fitChart } from "./fit.js";
import { shadedCells, shadingOf } from "./heat-map.js";
import { levelMarks, tallHeight } from "./marks.js";
import { figures, remark } from "./parts.js";
import { type Recording, rowsOf, stateOf } from "./recording.js";

/** The names of a grid's two factors, and where they stand today. */
function factorsOf(request: Request) {
  const at = (path: string) => Number(valueAt(request, path));
  const { market } = request;
  if (!("assets" in market)) {
    return {
      title: "Today's value by price and variance",
      names: ["Price of the underlying", "Variance"],
      today: { price: at("market.spot"), level: at("model.v0") },
    } as const;
  }
  return {
    title: "Today's value by the two prices",
    names: ["First asset's price", "Second asset's price"],
    today: { price: market.assets?.[0]?.spot, level: market.assets?.[1]?.spot },
  } as const;
}

function surfaceChart({ request, series }: Recording): Chart {
  const { price: prices = [], value = [], state = [] } = series;
  const levels = series.variance ?? series.secondPrice ?? [];
  const columns = rowsOf(value, prices.length).map((values, column) =>
    values.map((value, index) => ({
      level: levels[column] ?? 0,
      price: prices[index] ?? 0,
      value,
      state: stateOf(state[column * prices.length + index]),
    })),
  );
  const nodes = columns.flat().filter(({ value }) => Number.isFinite(value));
  const cells = shadedCells(levels, columns, shadingOf([nodes]));
  const { title, names, today } = factorsOf(request);
  const [priceName, levelName] = names;
  const range = extent(prices) ?? [0, 1];
  const describe = ({ level, price, value, state }: (typeof nodes)[number]) =>
    `${priceName} ${significant(price)}\n${levelName} ${significant(level, 3)}\nValue ${significant(value)}, ${state}`;
  const { axis, margin } = linearAxis(priceName, range);
  return {
    name: "grid",
    title,
    description: "The option's value today, in a stronger colour where it is larger.",
    legend: [...cells.legend, { label: "Today's inputs", stroke: "var(--ink)", shape: "dot" }],
    plot: (width) => ({
      height: tallHeight(width),
      marginTop: 36,
      marginLeft: margin,
      x: { label: levelName, domain: extent(levels), ticks: width / 90 },
      y: { ...axis, domain: range, nice: false, grid: false },
      marks: [
        cells.mark,
        series.variance ? levelMarks(request.contract, range) : null,
        dot([today], { x: "level", y: "price", r: 4.5, fill: "var(--ink)", stroke: "var(--paper)" }),
        tip(nodes, pointer({ x: "level", y: "price", title: describe, stroke: "var(--edge)" })),
      ],
    }),
    table: () => ({
      columns: [priceName, levelName, "Value", "State"],
      rows: nodes.map(({ price, level, value, state }) => [price, level, value, state]),
    }),
  };
}

/** A grid in two factors, as it stands today. */
export function renderSurface(recording: Recording): TemplateResult {
  const control =
    recording.result.plain === undefined ? "" : " The values are the plain grid's, before the control.";
  return html`${figures(recording, fitChart(recording), surfaceChart(recording))}
    ${remark(`A grid in two factors has such a sheet of values at every step. This is the middle of today's.${control}`)}`;
}

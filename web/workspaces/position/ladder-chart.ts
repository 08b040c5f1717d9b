import { cell, text } from "@observablehq/plot";
import type { Measure } from "../../core/position/job.js";
import { type Ladder, modelsOf } from "../../core/position/ladder.js";
import { decimalsOf, whenIs, writeAmount } from "../../core/position/words.js";
import type { GreekUnits } from "../../core/state/job.js";
import { unitOf } from "../../core/text/greeks.js";
import { choiceLabel } from "../../core/text/labels.js";
import { decimalsFor, percent, significant } from "../../core/text/numbers.js";
import { type Chart, columnName } from "../../ui/charts/chart.js";
import { spotLabel } from "./profit-chart.js";

export function ladderChart(ladder: Ladder, measure: Measure, units: GreekUnits): Chart {
  const { position, time, spots, shifts, level } = ladder;
  const isMoney = measure === "profit" || measure === "value";
  const { unit, divisor } = isMoney
    ? { unit: "", divisor: 1 }
    : unitOf(measure, units, modelsOf(position)[0]);
  const name = choiceLabel(measure) + (unit && ` (${unit})`);
  const cells = ladder.cells.map(({ spot, shift, figures }) => ({
    spot,
    shift,
    isPriced: figures !== undefined && (isMoney || ladder.hasGreeks),
    value: (figures?.[measure] ?? Number.NaN) / divisor,
  }));
  const values = cells.map(({ value }) => value).filter(Number.isFinite);
  const largest = Math.max(0, ...values.map(Math.abs));
  const error = isMoney ? Math.max(0, ...ladder.cells.map(({ figures }) => figures?.error || 0)) : 0;
  const decimals = Math.min(decimalsOf(values, 4), error > 0 ? decimalsFor(largest, error) : Infinity);
  const writeShift = (shift: number) => {
    if (level !== undefined) return percent(level + shift, 3);
    return shift === 0 ? "As is" : `${shift > 0 ? "+" : ""}${significant(100 * shift)}`;
  };
  const xLabel = level === undefined ? "Change in volatility (points)" : "Volatility";
  const place = { x: "shift", y: "spot" };
  const here = cells.filter(({ spot, shift }) => spot === position.market.spot && shift === 0);
  return {
    name: "ladder",
    title: `${name} ${whenIs(position, time)}`,
    description:
      "A table, with a row for each spot and a column for each volatility. The Table button lists it.",
    leastWidth: 70 + shifts.length * 7 * (writeAmount(-largest, decimals).length + 1),
    plot: () => ({
      marginTop: 44,
      marginBottom: 4,
      marginRight: 0,
      marginLeft: 34 + 7 * Math.max(...spots.map((spot) => significant(spot, 6).length)),
      x: {
        type: "band",
        axis: "top",
        label: xLabel,
        domain: shifts,
        tickFormat: writeShift,
        line: false,
        tickSize: 0,
        padding: 0.02,
      },
      y: {
        type: "band",
        label: spotLabel(position),
        domain: spots.toReversed(),
        tickFormat: (spot: number) => significant(spot, 6),
        grid: false,
        padding: 0.06,
      },
      color: { type: "identity" },
      opacity: { type: "identity" },
      marks: [
        cell(cells, {
          ...place,
          fill: ({ value }) => (value < 0 ? "var(--orange)" : "var(--blue)"),
          fillOpacity: ({ value }) => 0.02 + ((0.28 * Math.abs(value)) / largest || 0),
        }),
        cell(here, { ...place, stroke: "var(--ink)" }),
        text(cells, {
          ...place,
          fontSize: 12.5,
          fontVariant: "tabular-nums",
          text: ({ value, isPriced }) => (isPriced ? writeAmount(value, decimals) || "–" : ""),
        }),
      ],
    }),
    table: () => ({
      columns: [
        spotLabel(position),
        ...shifts.map((shift) => columnName(name, `volatility ${writeShift(shift).toLowerCase()}`)),
      ],
      rows: spots
        .toReversed()
        .map((spot) => [spot, ...cells.filter((own) => own.spot === spot).map(({ value }) => value)]),
    }),
  };
}

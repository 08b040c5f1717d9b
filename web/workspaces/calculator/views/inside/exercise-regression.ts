// Longstaff and Schwartz's regression on one exercise date, with the fitting paths that stop there.

import { dot, line } from "@observablehq/plot";
import { html, nothing, type TemplateResult } from "lit";
import { clamp } from "../../../../core/math/arithmetic.js";
import { hasStochasticVolatility } from "../../../../core/request/fields.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { type Choices, figuresWith, remark } from "./parts.js";
import type { Recording } from "./recording.js";

interface FittingPath {
  price: number;
  payoff: number;
  later: number;
  fit: number;
  stops: boolean;
}

function regressionTimes({ series }: Recording): number[] {
  return [...new Set(series.regressionTime)].sort((a, b) => a - b);
}

/** In order of price. */
function fittingPathsAt({ series }: Recording, time: number): FittingPath[] {
  const paths = (series.regressionTime ?? []).flatMap((own, index) => {
    const at = (values: number[] | undefined) => values?.[index] ?? Number.NaN;
    const [payoff, fit] = [at(series.regressionPayoff), at(series.regressionFit)];
    const [price, later] = [at(series.regressionPrice), at(series.regressionLater)];
    return own === time ? { price, payoff, later, fit, stops: payoff > fit } : [];
  });
  return paths.sort((a, b) => a.price - b.price);
}

function hasOneState({ request }: Recording): boolean {
  return !hasStochasticVolatility(request) && request.model.kind !== "correlated";
}

/** The regression lies close to the payoff, so only their difference shows where they cross. */
function lessPayoff(path: FittingPath): FittingPath {
  return { ...path, payoff: 0, later: path.later - path.payoff, fit: path.fit - path.payoff };
}

function regressionChart(
  recording: Recording,
  paths: FittingPath[],
  name: string,
  title: string,
  yLabel: string,
): Chart {
  const xLabel = "assets" in recording.request.market ? "Price of the basket" : "Price of the underlying";
  const heights = paths.flatMap(({ later, payoff, fit }) => [later, payoff, fit]);
  const up = linearAxis(yLabel, extent(heights) ?? [0, 1]);
  const stopping = paths.filter(({ stops }) => stops);
  const waiting = paths.filter(({ stops }) => !stops);
  const isCurve = hasOneState(recording);
  const fit = { x: "price", y: "fit" };
  return {
    name,
    title,
    legend: [
      { label: "What waiting paid: a path that waits", shape: "dot", ...roles.control },
      { label: "One that stops", shape: "triangle", ...roles.exercise },
      { label: "Regression", shape: isCurve ? "line" : "dot", ...roles.fitted },
      { label: "Exercise now", ...roles.given },
    ],
    plot: (width) => ({
      marginLeft: up.margin,
      x: { label: xLabel, ticks: width / 80 },
      y: up.axis,
      marks: [
        dot(waiting, { x: "price", y: "later", fill: roles.control.stroke, fillOpacity: 0.5, r: 2.2 }),
        dot(stopping, { x: "price", y: "later", fill: roles.exercise.stroke, symbol: "triangle", r: 2.4 }),
        line(paths, { x: "price", y: "payoff", ...roles.given, strokeWidth: 1.5 }),
        isCurve
          ? line(paths, { ...fit, ...roles.fitted, strokeWidth: 2 })
          : dot(paths, { ...fit, fill: roles.fitted.stroke, r: 1.3 }),
      ],
    }),
    table: () => ({
      columns: [xLabel, "Exercise now", "What waiting paid", "Regression", "Decision"],
      rows: paths.map((path) => [
        path.price,
        path.payoff,
        path.later,
        path.fit,
        path.stops ? "stop" : "wait",
      ]),
    }),
  };
}

export function renderExerciseRegression(
  recording: Recording,
  { settings, choose, isFigure }: Choices,
): TemplateResult {
  const times = regressionTimes(recording);
  const asked = typeof settings.date === "number" ? Math.floor(settings.date) : Math.ceil(times.length / 2);
  const place = clamp(asked, 1, times.length);
  const time = times[place - 1] ?? 0;
  const paths = fittingPathsAt(recording, time);
  const stopping = paths.filter(({ stops }) => stops).length;
  const move = (event: Event) => choose({ date: (event.target as HTMLInputElement).valueAsNumber });
  const slider = html`<div class="toolbar"><label>
    Exercise date
    <input type="range" min="1" max=${times.length} .value=${String(place)} @input=${move}
      aria-valuetext="${significant(time, 3)} years" />
    <span class="place" aria-hidden="true">${significant(time, 3)} years</span>
  </label></div>`;
  const notes = [
    "A path stops where exercise pays more than the regression expects from waiting. Only paths that might gain by exercise are fitted.",
    recording.numbers.fitsPremium &&
      "Each dot is the European value plus what later exercise added to it, which is far less noisy than the cash flow.",
    !hasOneState(recording) && "The regression also reads a second quantity, so it is no curve in the price.",
  ];
  return html`${times.length > 1 && !isFigure ? slider : nothing}
    ${figuresWith(
      times.length > 1 && isFigure ? slider : undefined,
      recording,
      regressionChart(
        recording,
        paths,
        "regression",
        `${stopping} of these ${paths.length} paths stop`,
        "Value on that date",
      ),
      regressionChart(
        recording,
        paths.map(lessPayoff),
        "waiting",
        "The gain from waiting",
        "Value less the payoff",
      ),
    )}
    ${remark(notes.filter(Boolean).join(" "))}`;
}

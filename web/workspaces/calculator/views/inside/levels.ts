// A multilevel run: how the variance falls from level to level, and where the work goes.

import { barY, dot, line, ruleY, text } from "@observablehq/plot";
import { html, type TemplateResult } from "lit";
import { count, significant } from "../../../../core/text/numbers.js";
import { decadeAxis } from "../../../../ui/charts/axes.js";
import type { Chart } from "../../../../ui/charts/chart.js";
import { roles } from "../../../../ui/charts/roles.js";
import { facts, figures, remark } from "./parts.js";
import type { Recording } from "./recording.js";

interface Level {
  steps: number;
  paths: number;
  mean: number;
  /** Of what the level adds: the payoff on the first, and fine less coarse on the rest. */
  variance: number;
  payoffVariance: number;
  /** Its share of the run's work, in percent. */
  work: number;
}

function levelsOf({ series }: Recording): Level[] {
  const { levelSteps = [], levelPaths = [], levelCost = [] } = series;
  const works = levelPaths.map((paths, level) => paths * (levelCost[level] ?? 0));
  const total = works.reduce((sum, work) => sum + work, 0);
  return levelSteps.map((steps, level) => ({
    steps,
    paths: levelPaths[level] ?? 0,
    mean: series.levelMean?.[level] ?? 0,
    variance: series.levelVariance?.[level] ?? 0,
    payoffVariance: series.levelPayoffVariance?.[level] ?? 0,
    work: (100 * (works[level] ?? 0)) / total,
  }));
}

const stepLabel = "Time steps on the level";

function varianceChart(levels: Level[]): Chart {
  const lines = [
    { label: "Payoff", y: "payoffVariance", role: roles.plain, from: 0 },
    { label: "Fine less coarse payoff", y: "variance", role: roles.residual, from: 1 },
  ] as const;
  return {
    name: "level-variance",
    title: "Variance by level",
    description: `The difference of the fine and coarse payoffs has a variance of ${levels
      .slice(1)
      .map(({ variance, steps }) => `${significant(variance, 2)} on ${steps} steps`)
      .join(", ")}.`,
    legend: lines.map(({ label, role }) => ({ label, ...role })),
    plot: () => ({
      x: { type: "point", label: stepLabel, domain: levels.map(({ steps }) => steps), tickFormat: String },
      y: decadeAxis(
        "Variance of one sample",
        levels.flatMap(({ variance, payoffVariance }) => [variance, payoffVariance]),
      ),
      marks: lines.flatMap(({ y, role, from }) => {
        const shown = levels.slice(from).filter((level) => level[y] > 0);
        return [line(shown, { x: "steps", y, ...role }), dot(shown, { x: "steps", y, fill: role.stroke })];
      }),
    }),
    table: () => ({
      columns: [stepLabel, "Mean added", "Variance added", "Variance of the payoff"],
      rows: levels.map(({ steps, mean, variance, payoffVariance }) => [
        steps,
        mean,
        variance,
        payoffVariance,
      ]),
    }),
  };
}

function workChart(levels: Level[]): Chart {
  return {
    name: "level-cost",
    title: "Cost by level, with its paths",
    description: `${levels.map(({ paths, steps }) => `${count(paths)} paths of ${steps} steps`).join(", ")}.`,
    plot: (width) => {
      // Over narrow bars the counts stand on end, and need more room above.
      const isNarrow = width / levels.length < 56;
      const place = isNarrow ? ({ rotate: -90, textAnchor: "start", dy: -4 } as const) : { dy: -8 };
      const top = (isNarrow ? 1.4 : 1.1) * Math.max(...levels.map(({ work }) => work));
      return {
        x: { type: "band", label: stepLabel, tickFormat: String },
        y: { label: "Share of the work (%)", domain: [0, top] },
        marks: [
          barY(levels, { x: "steps", y: "work", fill: roles.control.stroke, fillOpacity: 0.7 }),
          text(levels, { x: "steps", y: "work", text: ({ paths }: Level) => count(paths), ...place }),
          ruleY([0]),
        ],
      };
    },
    table: () => ({
      columns: [stepLabel, "Paths", "Share of the work (%)"],
      rows: levels.map(({ steps, paths, work }) => [steps, paths, work]),
    }),
  };
}

export function renderLevels(recording: Recording): TemplateResult {
  const levels = levelsOf(recording);
  const corrections = levels.slice(1).reduce((sum, { mean }) => sum + mean, 0);
  return html`${facts({ "Coarsest level": levels[0]?.mean, "Finer levels add": significant(corrections, 3) })}
    ${figures(recording, varianceChart(levels), workChart(levels))}
    ${remark("Each finer level prices the same paths twice, on its own steps and on half as many. The difference varies little, so a few paths measure it.")}`;
}

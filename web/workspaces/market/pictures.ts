import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Smile } from "../../core/chain/types.js";
import { writeIso } from "../../core/chain/words.js";
import type { ChartChoice } from "../../core/state/charts.js";
import { daysPerYear } from "../../core/typing/read-date.js";
import type { Chart } from "../../ui/charts/chart.js";
import "../../ui/charts/figure.js";
import { counted } from "../../core/text/grammar.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { missesChart, smileChart, smilesChart, termChart } from "./charts.js";
import { describeParameters } from "./models.js";
import { describeChain, type Scene } from "./scene.js";

export const marketCharts: readonly ChartChoice[] = [
  { name: "smile", title: "One expiry’s smile" },
  { name: "smiles", title: "Several smiles" },
  { name: "misses", title: "The fits’ misses" },
  { name: "term", title: "At the money, by expiry" },
];

/** The charts that there is something to draw in. */
export function chartsOf({ analysis, state }: Scene): ChartChoice[] {
  const suits = ({ name }: ChartChoice) =>
    name === "smile" || (name === "misses" ? state.kinds.length > 0 : analysis.smiles.length > 1);
  return marketCharts.filter(suits);
}

export function renderExpiryMenu({ analysis: { smiles }, act }: Scene, shown: Smile): TemplateResult {
  const options = smiles.map(({ expiry, maturity }) => {
    const days = Math.round(maturity * daysPerYear);
    return { value: expiry, label: `${writeIso(expiry)} (${counted(days, "day")})` };
  });
  return html`<label for="shown">Show expiry</label>
    <select id="shown" @change=${onValue((expiry) => act({ type: "show-expiry", expiry }))}>${renderOptions(options, shown.expiry)}</select>`;
}

export function renderCharts(scene: Scene, smile: Smile): TemplateResult {
  const {
    analysis: { smiles },
    fits,
    current,
  } = scene;
  const figure = (from: unknown[], chart: () => Chart, drawn = fits) =>
    html`<variate-figure .chart=${guard(from, chart)}
      .subject=${[describeChain(scene), ...drawn.map(describeParameters)].join(" ")}></variate-figure>`;
  const hasSeveral = smiles.length > 1;
  return html`${figure([smile, ...fits], () => smileChart(smile, fits))}
    ${hasSeveral ? figure([smiles, current], () => smilesChart(smiles, current), current ? [current] : []) : nothing}
    ${scene.state.kinds.length > 0 ? figure([smile, ...fits], () => missesChart(smile, fits)) : nothing}
    ${hasSeveral ? figure([smiles, ...fits], () => termChart(smiles, fits)) : nothing}`;
}

import { html, type TemplateResult } from "lit";
import type { Request } from "../../../../wasm/library/index.js";
import type { Chart } from "../../../ui/charts/chart.js";
import "../../../ui/charts/figure.js";
import { subjectOf } from "../../../core/text/subject.js";

/** A chart, with the request that it was made from. One that belongs to no one method is given none. `working` goes with it into a figure. */
export function figure(chart: Chart, request: Request, working?: TemplateResult): TemplateResult {
  return html`<variate-figure .chart=${chart} .subject=${subjectOf(request)}>${working}</variate-figure>`;
}

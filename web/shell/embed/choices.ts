// What an author has chosen in the Embed dialog. Nothing is lost by trying the other layout or another workspace.

import type { Allowed, Input } from "../../core/draft/locks.js";
import { isWithin } from "../../core/request/paths.js";
import { type ChartChoice, calculatorCharts, findChart, usualInputs } from "../../core/state/charts.js";
import type { LabState } from "../../core/state/job.js";
import type { EmbedOptions } from "../element/options.js";

/** What a job has for an author to choose from. */
export interface Offer {
  job: LabState;
  charts: readonly ChartChoice[];
  /** The name of the chart that is on screen. */
  usualChart: string | undefined;
  inputs(allowed: Allowed): readonly Input[];
}

export class Choices {
  layout: EmbedOptions["layout"] = "figure";
  /** The inputs that were ticked before Everything was. */
  ticks: readonly string[] = [];
  private common: EmbedOptions;
  /** By workspace and layout. */
  private own = new Map<string, EmbedOptions>();

  /** A handout that can be embedded again begins with its own title and theme. */
  constructor({ heading, theme }: EmbedOptions) {
    this.common = { heading, theme };
  }

  /** All that was chosen, as data that the history can hold. */
  get kept(): Pick<Choices, "layout" | "ticks"> & { common: EmbedOptions; own: Map<string, EmbedOptions> } {
    return { layout: this.layout, ticks: this.ticks, common: this.common, own: this.own };
  }

  set kept({ layout, ticks, common, own }) {
    [this.layout, this.ticks, this.common, this.own] = [layout, ticks, common, own];
  }

  /** The options for a job. What was chosen for another job may not be on offer for this one. */
  optionsFor(offer: Offer): EmbedOptions {
    const chosen = { ...this.common, ...this.own.get(this.keyOf(offer)) };
    const all = offer.inputs(chosen.inputs);
    const isInput = (path: string) =>
      all.some((input) => isWithin(input.path, path) || isWithin(path, input.path));
    const inputs = chosen.inputs?.filter(isInput);
    if (!this.isFigure(offer)) return { ...chosen, inputs };
    const chart = findChart(offer.charts, chosen.chart)?.name ?? offer.usualChart;
    const usual = offer.job.workspace
      ? all.slice(0, 1).map(({ path }) => path)
      : usualInputs(offer.job.request, findChart(calculatorCharts, chart));
    return { ...chosen, layout: "figure", chart: chart || undefined, inputs: inputs ?? usual };
  }

  change(offer: Offer, changes: EmbedOptions): void {
    const key = this.keyOf(offer);
    const isOwn = ["chart", "caption", "views", "inputs"].some((name) => name in changes);
    if (isOwn) this.own.set(key, { ...this.own.get(key), ...changes });
    else this.common = { ...this.common, ...changes };
    if (!this.isFigure(offer)) this.ticks = changes.inputs ?? this.ticks;
  }

  /** An author who has turned to another view on the page wants its chart. */
  forgetChart(): void {
    for (const [key, options] of this.own) this.own.set(key, { ...options, chart: undefined });
  }

  private isFigure({ charts }: Offer): boolean {
    return this.layout === "figure" && charts.length > 0;
  }

  private keyOf(offer: Offer): string {
    return `${offer.job.workspace} ${this.isFigure(offer)}`;
  }
}

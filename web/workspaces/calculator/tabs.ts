import type { TemplateResult } from "lit";
import { literal, type StaticValue, html as staticHtml } from "lit/static-html.js";
import "./views/compare/compare-view.js";
import "./views/convergence/convergence-view.js";
import "./views/explore/explore-view.js";
import "./views/inside/inside-view.js";
import "./views/papers/papers-view.js";
import type { ViewName } from "../../core/state/views.js";
import type { View } from "./views/view.js";

const tags: Record<ViewName, StaticValue> = {
  convergence: literal`variate-convergence`,
  inside: literal`variate-inside`,
  compare: literal`variate-compare`,
  explore: literal`variate-explore`,
  papers: literal`variate-papers`,
};

export function renderView(
  name: ViewName,
  {
    request,
    settings,
    units,
    quote,
    anchor,
    pins,
  }: Pick<View, "request" | "settings" | "units" | "quote" | "anchor" | "pins">,
): TemplateResult {
  const tag = tags[name];
  return staticHtml`<${tag} .request=${request} .settings=${settings} .units=${units} .quote=${quote} .anchor=${anchor} .pins=${pins}></${tag}>`;
}

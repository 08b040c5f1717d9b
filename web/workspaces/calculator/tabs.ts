import { html, type TemplateResult } from "lit";
import { literal, type StaticValue, html as staticHtml } from "lit/static-html.js";
import { choiceLabel } from "../../core/text/labels.js";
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

export function renderTabs(
  names: readonly ViewName[],
  current: ViewName,
  select: (name: ViewName) => void,
): TemplateResult {
  const move = (event: KeyboardEvent) => {
    const at = names.indexOf(current);
    const to = { ArrowLeft: at + names.length - 1, ArrowRight: at + 1, Home: 0, End: names.length - 1 }[
      event.key
    ];
    const name = to === undefined ? undefined : names[to % names.length];
    if (!name) return;
    event.preventDefault();
    select(name);
    (event.currentTarget as HTMLElement).querySelector<HTMLElement>(`#tab-${name}`)?.focus();
  };
  const renderTab = (name: ViewName) =>
    html`<button type="button" role="tab" id="tab-${name}" aria-controls="view" aria-selected=${name === current}
      tabindex=${name === current ? 0 : -1} @click=${() => select(name)}>${choiceLabel(name)}</button>`;
  return html`<div role="tablist" aria-label="Views" @keydown=${move}>${names.map(renderTab)}</div>`;
}

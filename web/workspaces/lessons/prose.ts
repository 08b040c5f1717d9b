import { html, type TemplateResult } from "lit";
import { inlineFormula } from "../../ui/formula.js";

/** A lesson's text, with its `$formulas$` typeset and its `*terms*` marked. */
export function renderProse(text: string): (TemplateResult | string)[] {
  return text.split(/(\$[^$]+\$[.,:]?|\*[^*]+\*)/).map((piece) => {
    if (piece.startsWith("*")) return html`<dfn>${piece.slice(1, -1)}</dfn>`;
    const [, tex, stop] = /^\$(.+)\$(.?)$/.exec(piece) ?? [];
    // A line would otherwise break between a formula and its full stop.
    return tex ? html`<span class="unbroken">${inlineFormula(tex)}${stop}</span>` : piece;
  });
}

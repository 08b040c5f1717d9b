import { html, mathml, type TemplateResult } from "lit";

/** The few pieces of TeX that the formulas use. Letters run together are one upright word. */
const token = /\\text\{[^}]*\}|\\[a-z]+|\d+(?:\.\d+)?|Δ?[A-Za-z]+|\S/gu;

function readRow(tokens: string[]): TemplateResult {
  const items: TemplateResult[] = [];
  while (tokens.length > 0 && tokens[0] !== "}") items.push(readScripted(tokens));
  tokens.shift();
  return mathml`<mrow>${items}</mrow>`;
}

function readScripted(tokens: string[]): TemplateResult {
  const readAfter = (mark: string) => (tokens[0] === mark && tokens.shift() ? readAtom(tokens) : undefined);
  const base = readAtom(tokens);
  const below = readAfter("_");
  const above = readAfter("^");
  if (below && above) return mathml`<msubsup>${base}${below}${above}</msubsup>`;
  if (below) return mathml`<msub>${base}${below}</msub>`;
  return above ? mathml`<msup>${base}${above}</msup>` : base;
}

function readAtom(tokens: string[]): TemplateResult {
  const next = tokens.shift() ?? "";
  if (next === "{") return readRow(tokens);
  if (next === "\\frac") return mathml`<mfrac>${readAtom(tokens)}${readAtom(tokens)}</mfrac>`;
  if (next === "\\sqrt") return mathml`<msqrt>${readAtom(tokens)}</msqrt>`;
  if (next === "\\hat") return mathml`<mover accent="true">${readAtom(tokens)}<mo>^</mo></mover>`;
  if (next === "~") return mathml`<mspace width="0.2em"></mspace>`;
  if (next.startsWith("\\text")) return mathml`<mtext>${next.slice(6, -1)}</mtext>`;
  if (next === "/" || next === "|") return mathml`<mo lspace="0" rspace="0" stretchy="false">${next}</mo>`;
  if (/^\d/.test(next)) return mathml`<mn>${next}</mn>`;
  if (/^\p{L}/u.test(next)) return mathml`<mi>${next}</mi>`;
  return mathml`<mo stretchy="false">${next === "-" ? "−" : next}</mo>`;
}

function readFormula(tex: string): TemplateResult {
  return readRow([...(tex.match(token) ?? [])]);
}

/** One displayed line of MathML. */
export function formula(tex: string): TemplateResult {
  return html`<math display="block">${readFormula(tex)}</math>`;
}

export function inlineFormula(tex: string): TemplateResult {
  return html`<math>${readFormula(tex)}</math>`;
}

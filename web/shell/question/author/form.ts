// The fields in which an author writes a question.

import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Request } from "../../../../wasm/library/index.js";
import {
  type DraftAction,
  likelyRange,
  type QuestionDraft,
  rangeParts,
  toleranceUnit,
  type Wanted,
} from "../../../core/questions/draft.js";
import type { Numeric } from "../../../core/questions/givens.js";
import { whyUnfit } from "../../../core/questions/measure.js";
import { controlOf, methodKind } from "../../../core/request/fields.js";
import { greekNames, unitOf } from "../../../core/text/greeks.js";
import { choiceLabel } from "../../../core/text/labels.js";
import { type Option, onValue, renderOptions } from "../../../ui/fields/options.js";

export interface Writing {
  draft: QuestionDraft;
  request: Request;
  numbers: readonly Numeric[];
  problems: Record<string, string>;
  act(action: DraftAction): void;
}

export function renderMenu(
  label: string,
  options: readonly Option[],
  value: string,
  choose: (value: string) => void,
) {
  return html`<label class="stacked">${label}<select @change=${onValue(choose)}>${renderOptions(options, value)}</select></label>`;
}

function renderProblem(id: string, problem: string | undefined): TemplateResult {
  return html`<small id=${id} class="problem" role="status">${problem}</small>`;
}

function renderBox(
  { draft, problems, act }: Writing,
  key: "step" | "index" | "decimals" | "tolerance",
  label: string,
) {
  return html`<label class="stacked">${label}
    <input type="text" autocomplete="off" aria-invalid=${key in problems} aria-describedby="${key}-problem"
      .value=${live(draft[key])} @input=${onValue((text) => act({ type: "change", changes: { [key]: text } }))}>
  </label>`;
}

function wantedOptions({ request, draft }: Writing): Option[] {
  const hasControl = controlOf(request) !== "none";
  const node = { kind: "node", step: 0, index: 0 } as const;
  return [
    { value: "price", label: hasControl ? "The price, with the control" : "The price" },
    ...(hasControl || draft.wanted === "plain"
      ? [{ value: "plain", label: "The price, with no control" }]
      : []),
    ...greekNames.map((greek) => ({ value: greek, label: choiceLabel(greek) })),
    { value: "node", label: "A node’s value", disabled: whyUnfit(node, request) !== undefined },
    {
      value: "implied-volatility",
      label: "The implied volatility",
      disabled: whyUnfit({ kind: "implied-volatility" }, request) !== undefined,
    },
  ];
}

function renderDetails(writing: Writing): unknown {
  const { draft, request, problems, act } = writing;
  if (draft.wanted === "implied-volatility")
    return [
      renderBox(writing, "decimals", "Decimals of the market price"),
      renderProblem("decimals-problem", problems.decimals),
    ];
  if (draft.wanted === "node") {
    const isTree = methodKind(request) === "tree";
    return html`<div class="pair">
        ${renderBox(writing, "step", "Steps from today")}
        ${renderBox(writing, "index", isTree ? "Nodes above the lowest" : "Prices above the lowest")}
      </div>
      ${renderProblem("step-problem", problems.step)}${renderProblem("index-problem", problems.index)}`;
  }
  const greek = greekNames.find((name) => name === draft.wanted && unitOf(name, "engine").unit);
  if (!greek) return nothing;
  const options = (["textbook", "engine"] as const).map((value) => ({
    value,
    label: unitOf(greek, value, request.model).unit,
  }));
  return renderMenu("Units", options, draft.units, (units) =>
    act({ type: "change", changes: { units: units === "engine" ? units : "textbook" } }),
  );
}

export function renderAsk(writing: Writing): TemplateResult {
  const { draft, numbers, problems, act } = writing;
  const isPoints = toleranceUnit({ ...draft, isRelative: false }) === "percent";
  const kinds = [
    { value: "relative", label: "% of the answer" },
    { value: "absolute", label: isPoints ? "percentage points" : "either way" },
  ];
  return html`
    ${renderMenu("Ask for", wantedOptions(writing), draft.wanted, (wanted) => act({ type: "want", wanted: wanted as Wanted, numbers }))}
    ${renderDetails(writing)}
    <div class="pair">
      ${renderBox(writing, "tolerance", "Tolerance")}
      ${renderMenu("Measured as", kinds, draft.isRelative ? "relative" : "absolute", (kind) =>
        act({ type: "measure-tolerance", isRelative: kind === "relative" }),
      )}
    </div>
    ${renderProblem("tolerance-problem", problems.tolerance)}`;
}

function renderRange({ draft, problems, act }: Writing, input: Numeric): TemplateResult {
  const { path, label, unit } = input;
  const name = label + (unit === "percent" ? " (%)" : unit === "time" ? " (years)" : "");
  const renderPart = (part: (typeof rangeParts)[number]) =>
    html`<input type="text" autocomplete="off" aria-label="${name}, ${part}" aria-invalid=${`${path} ${part}` in problems}
      aria-describedby="${path}-problem" .value=${live(draft.ranges[path]?.[part] ?? "")}
      @input=${onValue((text) => act({ type: "type-range", path, part, text }))}>`;
  const remove = ({ currentTarget }: Event) => {
    (currentTarget as HTMLElement).closest("fieldset")?.querySelector("select")?.focus();
    act({ type: "remove-range", path });
  };
  const meant = likelyRange(draft, input);
  const typed = draft.ranges[path];
  const take = ({ currentTarget }: Event) => {
    (currentTarget as HTMLElement).closest(".range")?.querySelector("input")?.focus();
    if (meant) act({ type: "change", changes: { ranges: { ...draft.ranges, [path]: meant } } });
  };
  const hint =
    meant &&
    html`<p class="notice caution hint" role="status">Read as ${typed?.from}% to ${typed?.to}%.
      <button type="button" @click=${take}>Use ${meant.from}% to ${meant.to}%</button></p>`;
  return html`<div class="range">
    <span>${name}</span>${rangeParts.map(renderPart)}
    <button type="button" class="quiet" aria-label="Stop drawing ${label}" @click=${remove}>×</button>
    ${renderProblem(`${path}-problem`, rangeParts.map((part) => problems[`${path} ${part}`]).find(Boolean))}
    ${hint}
  </div>`;
}

export function renderRanges(writing: Writing): TemplateResult {
  const { draft, numbers, act } = writing;
  const drawn = numbers.filter(({ path }) => path in draft.ranges);
  const others = numbers.filter(({ path }) => !(path in draft.ranges));
  // A menu that added at once would add every input that the arrow keys pass.
  const add = ({ currentTarget }: Event) => {
    const chosen = (currentTarget as HTMLElement).closest("fieldset")?.querySelector("select")?.value;
    const input = others.find(({ path }) => path === chosen);
    if (input) act({ type: "add-range", input });
  };
  return html`<fieldset class="stacked">
    <legend>Drawn for each student</legend>
    <div class="range" aria-hidden="true" ?hidden=${drawn.length === 0}><span></span>${rangeParts.map((part) => html`<small>${part}</small>`)}</div>
    ${repeat(
      drawn,
      ({ path }) => path,
      (input) => renderRange(writing, input),
    )}
    <div class="adding" ?hidden=${others.length === 0}>
      <select aria-label="Another input">${others.map(({ path, label }) => html`<option value=${path}>${label}</option>`)}</select>
      <button type="button" @click=${add}>Draw this too</button>
    </div>
  </fieldset>`;
}

export const authorStyles = css`
  .column, .stacked { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 10px; }
  .stacked { gap: 2px; }
  details > .column { margin-top: 4px; }
  .pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); align-items: end; gap: 10px; }
  .range { display: grid; grid-template-columns: minmax(0, 1fr) repeat(3, 58px) 26px; align-items: center; gap: 0 4px; }
  .range input { min-width: 0; padding-inline: 5px; }
  .range .problem, .range .hint { grid-column: 1 / -1; }
  legend { padding: 0; }
  .adding { display: flex; gap: 6px; margin-top: 2px; }
  .adding select { min-width: 0; }
  .adding button { flex: none; }
  textarea { padding: 6px 8px; resize: vertical; }
  small { color: var(--muted); font-size: 12.5px; overflow-wrap: anywhere; }
  small.problem { color: var(--problem); }
  .column > small:empty { position: absolute; }
  .notice { margin: 4px 0; font-size: 13px; }
  .column > button { justify-self: start; }
`;

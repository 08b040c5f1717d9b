import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Input } from "../../core/draft/locks.js";
import { sections } from "../../core/request/fields.js";
import { isWithin } from "../../core/request/paths.js";
import type { ChartChoice } from "../../core/state/charts.js";
import { viewNames } from "../../core/state/views.js";
import type { WorkspaceName } from "../../core/state/workspaces.js";
import { choiceLabel } from "../../core/text/labels.js";
import { onValue, renderOptions } from "../../ui/fields/options.js";
import { renderSwitch } from "../../ui/fields/switch.js";
import type { EmbedOptions } from "../element/options.js";

/** What an author has to choose from, and has chosen. */
export interface Authoring {
  workspace: WorkspaceName;
  charts: readonly ChartChoice[];
  inputs: readonly Input[];
  options: EmbedOptions;
  /** The inputs that come back when Everything is unticked. */
  ticks: readonly string[];
  /** The form for a question, if that is what is embedded. */
  question?: TemplateResult;
  /** Undefined unless a pin differs only in its method. */
  pinsFollow?: boolean;
  followPins(follows: boolean): void;
  change(changes: EmbedOptions): void;
  choose(layout: string): void;
}

const layouts = [
  { value: "figure", label: "A figure" },
  { value: "question", label: "A question" },
  { value: "full", label: "The whole workspace" },
];

const themes = [
  { value: "", label: "Automatic" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];

function renderTick(label: string, checked: boolean, toggle: () => void, disabled = false): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} ?disabled=${disabled} @change=${toggle}>${label}
  </label>`;
}

/** The list with a name put in or taken out, in the order of `all`. */
function toggled(all: readonly string[], ticked: readonly string[], name: string): string[] {
  return all.filter((known) => ticked.includes(known) !== (known === name));
}

/** The inputs by section. Outside a figure, a section can be allowed whole. */
function renderInputs({ inputs, options, change }: Authoring): unknown[] {
  const allowed = options.inputs ?? [];
  const all = [...sections, ...inputs.map(({ path }) => path)];
  const toggle = (name: string) => () => change({ inputs: toggled(all, allowed, name) });
  const sectionOf = ({ path }: Input) => sections.find((section) => isWithin(path, section));
  return [...new Set(inputs.map(sectionOf))].map((section) => {
    const isWhole = section !== undefined && allowed.includes(section);
    const own = inputs.filter((input) => sectionOf(input) === section);
    return html`<div class="section" role="group" aria-label=${section ? choiceLabel(section) : "Other inputs"}>
      ${section && !options.layout ? renderTick(`The whole ${section}`, isWhole, toggle(section)) : nothing}
      <div>${own.map(({ path, label }) => renderTick(label, isWhole || allowed.includes(path), toggle(path), isWhole))}</div>
    </div>`;
  });
}

function renderFigureChoices({
  charts,
  options: { chart, caption = "" },
  change,
}: Authoring): TemplateResult {
  const renderGroup = (group: string | undefined) => {
    const own = charts.filter((each) => each.group === group);
    const list = renderOptions(
      own.map(({ name, title }) => ({ value: name, label: title })),
      chart ?? "",
    );
    return group ? html`<optgroup label=${group}>${list}</optgroup>` : list;
  };
  return html`<label class="stacked">Chart
      <select @change=${onValue((chart) => change({ chart: chart || undefined }))}>
        ${[...new Set(charts.map(({ group }) => group))].map(renderGroup)}
      </select>
    </label>
    <label class="stacked">Caption
      <textarea class="words" rows="2" placeholder="What should a student look for?" .value=${live(caption)}
        @input=${onValue((caption) => change({ caption: caption || undefined }))}></textarea>
    </label>`;
}

function renderViews({ options: { views = viewNames }, change }: Authoring): TemplateResult {
  const choose = (names: string[]) =>
    change({ views: names.length === viewNames.length ? undefined : names });
  const renderView = (name: string) =>
    renderTick(choiceLabel(name), views.includes(name), () => choose(toggled(viewNames, views, name)));
  return html`<fieldset><legend>Views</legend>${viewNames.map(renderView)}</fieldset>`;
}

/** The author's choices for an embed. */
export function renderAuthorForm(authoring: Authoring): TemplateResult {
  const { workspace, charts, options, ticks, question, pinsFollow, followPins, change, choose } = authoring;
  const { layout, inputs, theme = "", heading = layout ? "" : "Variate Lab" } = options;
  const everything = renderTick("Everything", !inputs, () => change({ inputs: inputs ? undefined : ticks }));
  const offered = layouts.filter(({ value }) => value !== "question" || workspace === "calculator");
  return html`
    ${charts.length > 0 ? renderSwitch("layout", "What to embed", offered, question ? "question" : (layout ?? "full"), choose) : nothing}
    ${question ?? (layout ? renderFigureChoices(authoring) : workspace === "calculator" ? renderViews(authoring) : nothing)}
    <fieldset ?hidden=${authoring.inputs.length === 0 || question !== undefined}>
      <legend>A student may change</legend>
      ${layout ? nothing : everything}${inputs && renderInputs(authoring)}
    </fieldset>
    ${pinsFollow === undefined || question ? nothing : renderTick("Pinned methods follow the inputs", pinsFollow, () => followPins(!pinsFollow))}
    <div class="pair">
      <label class="stacked">Title
        <input type="text" .value=${live(heading)}
          @input=${onValue((heading) => change({ heading: heading || (layout ? undefined : "") }))}>
      </label>
      <label class="stacked">Theme
        <select @change=${onValue((theme) => change({ theme: (theme || undefined) as EmbedOptions["theme"] }))}>
          ${renderOptions(themes, theme)}
        </select>
      </label>
    </div>
  `;
}

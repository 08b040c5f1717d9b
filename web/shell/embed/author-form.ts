import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Input } from "../../core/draft/locks.js";
import { sections } from "../../core/request/fields.js";
import { isWithin } from "../../core/request/paths.js";
import { viewNames } from "../../core/state/views.js";
import { choiceLabel } from "../../core/text/labels.js";
import type { EmbedOptions } from "../element/options.js";

function renderTick(label: string, checked: boolean, toggle: () => void, disabled = false): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} ?disabled=${disabled} @change=${toggle}>${label}
  </label>`;
}

/** The list with a name put in or taken out, in the order of `all`. */
function toggled(all: readonly string[], ticked: readonly string[], name: string): string[] {
  return all.filter((known) => ticked.includes(known) !== (known === name));
}

/** Each section, to allow whole, and then each of its inputs. */
function renderInputs(
  inputs: readonly Input[],
  allowed: readonly string[],
  allow: (paths: string[]) => void,
): TemplateResult[] {
  const all = [...sections, ...inputs.map(({ path }) => path)];
  const toggle = (name: string) => () => allow(toggled(all, allowed, name));
  return sections.map((section) => {
    const isWhole = allowed.includes(section);
    const own = inputs.filter(({ path }) => isWithin(path, section));
    return html`<div class="section" role="group" aria-label=${choiceLabel(section)}>
      ${renderTick(`The whole ${section}`, isWhole, toggle(section))}
      <div>${own.map(({ path, label }) => renderTick(label, isWhole || allowed.includes(path), toggle(path), isWhole))}</div>
    </div>`;
  });
}

/** The author's choices for an embedded figure. `ticks` come back when Everything is unticked. */
export function renderAuthorForm(
  all: readonly Input[],
  options: EmbedOptions,
  ticks: readonly string[],
  change: (changes: EmbedOptions) => void,
): TemplateResult {
  const { views = viewNames, inputs, theme, heading = "Variate Lab" } = options;
  const typed = (event: Event) => (event.target as HTMLInputElement).value;
  const chooseViews = (names: string[]) =>
    change({ views: names.length === viewNames.length ? undefined : names });
  const renderView = (name: string) =>
    renderTick(choiceLabel(name), views.includes(name), () => chooseViews(toggled(viewNames, views, name)));
  return html`
    <label class="stacked">Title
      <input type="text" .value=${heading} @input=${(event: Event) => change({ heading: typed(event) })}>
    </label>
    <label class="stacked">Theme
      <select @change=${(event: Event) => change({ theme: (typed(event) || undefined) as EmbedOptions["theme"] })}>
        <option value="">The reader’s own</option>
        <option value="light" ?selected=${theme === "light"}>Light</option>
        <option value="dark" ?selected=${theme === "dark"}>Dark</option>
      </select>
    </label>
    <fieldset><legend>Views</legend>${viewNames.map(renderView)}</fieldset>
    <fieldset>
      <legend>A student may change</legend>
      ${renderTick("Everything", !inputs, () => change({ inputs: inputs ? undefined : ticks }))}
      ${inputs && renderInputs(all, inputs, (paths) => change({ inputs: paths }))}
    </fieldset>
  `;
}

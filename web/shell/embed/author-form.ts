import { html, type TemplateResult } from "lit";
import type { Request } from "../../../wasm/library/index.js";
import { viewNames } from "../../core/state/views.js";
import { choiceLabel, wordingOf } from "../../core/text/labels.js";
import type { EmbedOptions } from "./options.js";

const sections = ["contract", "market", "model", "method"] as const;

/** The paths of the inputs that a request sets, but for its kinds. */
function inputPaths(request: Request): string[] {
  return sections.flatMap((section) =>
    Object.keys(request[section] ?? {})
      .filter((name) => name !== "kind")
      .map((name) => `${section}.${name}`),
  );
}

function renderTicks(
  all: readonly string[],
  ticked: readonly string[],
  labelOf: (name: string) => string,
  change: (names: string[]) => void,
): TemplateResult[] {
  const toggle = (toggled: string) =>
    change(all.filter((name) => ticked.includes(name) !== (name === toggled)));
  return all.map(
    (name) => html`<label class="check">
    <input type="checkbox" .checked=${ticked.includes(name)} @change=${() => toggle(name)}>${labelOf(name)}
  </label>`,
  );
}

/** The author's choices for an embedded figure. */
export function renderAuthorForm(
  request: Request,
  options: EmbedOptions,
  change: (changes: EmbedOptions) => void,
): TemplateResult {
  const { views = viewNames, inputs, theme, heading = "Variate Lab" } = options;
  const typed = (event: Event) => (event.target as HTMLInputElement).value;
  const chooseViews = (names: string[]) =>
    change({ views: names.length === viewNames.length ? undefined : names });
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
    <fieldset><legend>Views</legend>${renderTicks(viewNames, views, choiceLabel, chooseViews)}</fieldset>
    <fieldset>
      <legend>A student may change</legend>
      <label class="check">
        <input type="checkbox" .checked=${!inputs} @change=${() => change({ inputs: inputs ? undefined : [] })}>Everything
      </label>
      ${
        inputs &&
        renderTicks(
          inputPaths(request),
          inputs,
          (path) => wordingOf(request, path).label,
          (paths) => change({ inputs: paths }),
        )
      }
    </fieldset>
  `;
}

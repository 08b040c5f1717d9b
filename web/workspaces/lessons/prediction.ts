import { html, type TemplateResult } from "lit";
import type { Prediction } from "./lesson.js";
import { renderProse } from "./prose.js";

/** What the reader did with a prediction: the choice made, or to read on without one. */
export type Reply = number | "skipped";

/** A prediction's choices, and then `rest`, which would give it away and so waits for a reply. */
export function renderPrediction(
  { predict, choices, right }: Prediction,
  chosen: Reply | undefined,
  choose: (reply: Reply) => void,
  rest: unknown,
): TemplateResult {
  const isMade = chosen !== undefined;
  const markOf = (index: number) => (isMade && index === right ? "right" : index === chosen ? "wrong" : "");
  // A button is not disabled outright, which would take the focus away.
  const renderChoice = (choice: string, index: number) =>
    html`<button type="button" class=${markOf(index)} aria-pressed=${index === chosen} aria-disabled=${isMade}
      @click=${() => isMade || choose(index)}>${choice}</button>`;
  const verdict =
    chosen === right
      ? "That is right."
      : `${chosen === "skipped" ? "" : "Not so. "}The answer is “${choices[right]}”.`;
  return html`<div class="prediction" role="group" aria-label="Prediction">
      <p><strong>Predict.</strong> ${renderProse(predict)}</p>
      <div class="choices">${choices.map(renderChoice)}
        <button type="button" class="quiet skip" aria-disabled=${isMade} @click=${() => isMade || choose("skipped")}>Skip</button>
      </div>
      <p class=${isMade ? "verdict" : "verdict waiting muted"} role="status">${isMade ? verdict : "The lesson goes on when you choose."}</p>
    </div>
    <div class=${isMade ? "" : "unasked"} ?inert=${!isMade}>${rest}</div>`;
}

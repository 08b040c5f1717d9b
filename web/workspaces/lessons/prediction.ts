import { html, nothing, type TemplateResult } from "lit";
import type { Prediction } from "./lesson.js";
import { renderProse } from "./prose.js";

/** A prediction's choices, and then `answer`, which is kept out of sight until there is a choice. */
export function renderPrediction(
  { predict, choices, right }: Prediction,
  chosen: number | undefined,
  choose: (index: number) => void,
  answer: unknown,
): TemplateResult {
  const isMade = chosen !== undefined;
  const markOf = (index: number) => (isMade && index === right ? "right" : index === chosen ? "wrong" : "");
  // A button is not disabled outright, which would take the focus away.
  const renderChoice = (choice: string, index: number) =>
    html`<button type="button" class=${markOf(index)} aria-pressed=${index === chosen} aria-disabled=${isMade}
      @click=${() => isMade || choose(index)}>${choice}</button>`;
  const verdict = chosen === right ? "That is right." : `Not so. The answer is “${choices[right]}”.`;
  return html`<div class="prediction" role="group" aria-label="Prediction">
      <p><strong>Predict.</strong> ${renderProse(predict)}</p>
      <div class="choices">${choices.map(renderChoice)}</div>
      <p class="verdict" role="status">${isMade ? verdict : nothing}</p>
    </div>
    <div class=${isMade ? "answer" : "answer unasked"} ?inert=${!isMade}>${answer}</div>`;
}

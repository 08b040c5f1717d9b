import { html, nothing, type TemplateResult } from "lit";
import { dateOrders } from "../../core/typing/read-date.js";

/** Asks whether the day or the month comes first, if the text leaves that open. `type` takes the answer. */
export function renderDateOrders(
  text: string,
  type: (text: string) => void,
): TemplateResult | typeof nothing {
  const buttons = dateOrders(text).map(
    (order) => html`<button type="button" @click=${() => type(order.text)}>${order.label}</button>`,
  );
  return buttons.length > 0 ? html`<span class="answers">${buttons}</span>` : nothing;
}

import { html, type ReactiveControllerHost, type TemplateResult } from "lit";

const settleMilliseconds = 500;

/** A live region that speaks only once its text has settled, and not at every step of a slider. */
export class Announcer {
  private spoken = "";
  private waiting = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  render(text: string): TemplateResult {
    if (text !== this.waiting) {
      this.waiting = text;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.spoken = text;
        this.host.requestUpdate();
      }, settleMilliseconds);
    }
    return html`<p class="unseen" role="status" data-value="announcement">${this.spoken}</p>`;
  }
}

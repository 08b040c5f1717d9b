import { html, type TemplateResult } from "lit";
import { renderFailure } from "../../ui/task-status.js";

/** Elements that a plain figure has no use for, whose code is fetched when they are first shown. */
export class LatePart {
  private state: "unasked" | "asked" | "loaded" | Error = "unasked";

  constructor(
    private readonly load: () => Promise<unknown>,
    private readonly changed: () => void,
  ) {}

  /** The content once its code is here, and until then room for it or why it failed. Only a wanted part is fetched. */
  render(content: TemplateResult, isWanted = true): TemplateResult {
    if (isWanted && this.state === "unasked") void this.fetch();
    if (this.state instanceof Error) return renderFailure(this.state, this.retry);
    return this.state === "loaded" ? content : html`<p class="arriving" aria-busy="true"></p>`;
  }

  private readonly retry = (): void => {
    this.state = "unasked";
    this.changed();
  };

  private async fetch(): Promise<void> {
    this.state = "asked";
    try {
      await this.load();
      this.state = "loaded";
    } catch (error) {
      this.state = error instanceof Error ? error : new Error(String(error));
    }
    this.changed();
  }
}

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Stage, Staging } from "../charts/staging.js";
import { define } from "../define.js";
import { controls } from "../styles/controls.js";
import type { AnyTask } from "../task.js";
import { taskError, taskProgress } from "../task-status.js";

/**
 * Shows one of the pictures within it, at its own size, and hides the rest of what it holds. It has the progress
 * and errors of the work within it too. Content that has no picture is shown as it is, and says why.
 */
@define("variate-stage")
export class FigureStage extends LitElement implements Stage {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex-direction: column; --caveat-top: 130px; }
      .notice { margin: 0 8px 4px; font-size: 12.5px; }
      .room { position: relative; flex: 1; contain: strict; }
      .content { height: 100%; padding: 0 8px; overflow: auto; }
      .content.hidden { overflow: clip; visibility: hidden; }
      .progress {
        position: absolute; top: 28px; right: 8px; z-index: 2; padding: 2px 2px 2px 10px;
        border-radius: var(--radius); background: var(--panel); font-size: 12.5px;
      }
      progress { width: 80px; }
    `,
  ];

  /** The name of the picture wanted. The first if undefined. */
  @property({ attribute: false }) chart: string | undefined;
  @property({ attribute: false }) caption = "";
  /** Work that is done outside the stage. */
  @property({ attribute: false }) tasks: readonly AnyTask[] = [];
  /** Whether the reader has changed the job. A chart that is missing then is no mistake of the author's. */
  @property({ attribute: false }) isChanged = false;
  /** The slider that made the last change, if one did. */
  slider: Element | undefined;

  private readonly pictures = new Map<Staging, string | undefined>();
  private readonly innerTasks = new Map<AnyTask, Element>();
  private lastShown: Staging | undefined;

  constructor() {
    super();
    this.listen<Staging>("picture-offer", (picture) => {
      picture.stage = this;
      this.pictures.set(picture, picture.name());
    });
    this.listen<AnyTask>("work-change", (task, host) => this.innerTasks.set(task, host));
  }

  get shown(): Staging | undefined {
    const all = [...this.pictures.keys()];
    const wanted = all.find((picture) => !this.chart || this.pictures.get(picture) === this.chart);
    // The wanted picture may be still to come.
    return wanted ?? (this.isWorking ? all.find((picture) => picture === this.lastShown) : all[0]);
  }

  get isSliding(): boolean {
    return this.slider !== undefined;
  }

  leave(picture: Staging): void {
    this.pictures.delete(picture);
    this.requestUpdate();
  }

  private get allTasks(): AnyTask[] {
    return [...this.innerTasks.keys(), ...this.tasks];
  }

  private get isWorking(): boolean {
    return this.allTasks.some(({ state }) => state !== "idle");
  }

  protected override willUpdate(): void {
    for (const [task, host] of this.innerTasks) if (!host.isConnected) this.innerTasks.delete(task);
    // Reset frees the axes, but a slider that passes its starting value does not.
    if (!this.isChanged && !this.slider?.matches(":focus, :active")) this.slider = undefined;
    const { shown, lastShown } = this;
    this.lastShown = shown;
    if (shown !== lastShown) for (const picture of [shown, lastShown]) picture?.host.requestUpdate();
  }

  protected override render(): TemplateResult {
    const isBare = !this.shown && !this.isWorking;
    const { allTasks } = this;
    const slow = allTasks.find(({ slow }) => slow) ?? allTasks.find(({ state }) => state === "stopped");
    const others = allTasks.filter((task) => task !== slow);
    return html`${this.renderMissing()}${isBare ? nothing : [...this.innerTasks.keys()].map(taskError)}
      <div class="room">
        <div class="content ${isBare ? "" : "hidden"}" tabindex=${isBare ? 0 : nothing}><slot></slot></div>
        ${slow ? taskProgress(slow, "This figure", others) : nothing}
      </div>`;
  }

  private renderMissing(): TemplateResult | typeof nothing {
    const names = [...new Set(this.pictures.values())].filter(Boolean);
    if (!this.chart || !this.shown || names.includes(this.chart) || this.isChanged) return nothing;
    return html`<p class="notice caution" role="alert">This job has no chart named “${this.chart}”. Here it has ${names.join(", ")}.</p>`;
  }

  private listen<Detail>(name: string, take: (detail: Detail, source: Element) => void): void {
    this.addEventListener(name, (event) => {
      event.stopPropagation();
      take((event as CustomEvent<Detail>).detail, event.composedPath()[0] as Element);
      this.requestUpdate();
    });
  }
}

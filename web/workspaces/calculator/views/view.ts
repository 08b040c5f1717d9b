import { type CSSResultGroup, LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Request } from "../../../../wasm/library/index.js";
import type { PinAction } from "../../../core/state/calculator.js";
import type { GreekUnits } from "../../../core/state/job.js";
import type { ViewName, ViewSettings } from "../../../core/state/views.js";
import { controls } from "../../../ui/styles/controls.js";
import { noPins, type Pins } from "./pins/names.js";

export type { ViewName, ViewSettings };

/** The detail of an `open-request` event. */
export interface Opening {
  request: Request;
  view?: ViewName;
  /** From Papers: what is chosen within that view, and a market price. */
  settings?: ViewSettings;
  quote?: number;
}

/**
 * One tab of the laboratory. It exists only while it is shown, and computes with a `Task`:
 *
 *     private readonly task = new Task(this, () => this.request, (engine) => engine.inside(this.request));
 *     override render() { return renderTask(this.task, (inside) => html`…`); }
 */
export abstract class View extends LitElement {
  static override styles: CSSResultGroup = controls;

  /** The latest request that the engine accepted. It never asks for Greeks. */
  @property({ attribute: false }) request!: Request;
  @property({ attribute: false }) settings: ViewSettings = {};
  @property({ attribute: false }) units: GreekUnits = "textbook";
  /** The market price that is typed for an implied volatility. */
  @property({ attribute: false }) quote: number | undefined;
  /** In a figure, the author's request. Ranges are taken from it, so that they hold still under a slider. */
  @property({ attribute: false }) anchor: Request | undefined;

  @property({ attribute: false }) pins: Pins = noPins;

  protected readonly actOnPins = (action: PinAction): void => this.emit("pin-action", action);

  /** Gives the calculator a request's method, or from Papers all of it, and turns to `view` if one is given. */
  protected open(request: Request, view?: ViewName, more?: Pick<Opening, "settings" | "quote">): void {
    this.emit<Opening>("open-request", { request, view, ...more });
  }

  /** Changes some settings. They come back through `settings`. */
  protected choose(changes: ViewSettings): void {
    this.emit<ViewSettings>("settings-change", { ...this.settings, ...changes });
  }

  private emit<Detail>(name: string, detail: Detail): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  }
}

import { css, type ReactiveController, type ReactiveElement } from "lit";

/** What a picture needs of the stage around it. */
export interface Stage {
  /** The one picture that is in sight. */
  readonly shown: Staging | undefined;
  readonly caption: string;
  /** Whether the reader is using a slider, so that axes should hold still. */
  readonly isSliding: boolean;
  leave(picture: Staging): void;
}

/** The stage hides all within it and is the frame of what is fixed, so the picture that it shows can stay in place. */
export const stagedStyles = css`
  :host([staged]) {
    position: fixed; inset: 0; display: flex; flex-direction: column; padding: 0 8px; visibility: visible;
  }
`;

/** Offers an element to the figure's stage, if it is on one, by a `picture-offer` event. */
export class Staging implements ReactiveController {
  stage: Stage | undefined;

  constructor(
    readonly host: ReactiveElement,
    readonly name: () => string | undefined,
  ) {
    host.addController(this);
  }

  get isShown(): boolean {
    return this.stage?.shown === this;
  }

  /** Whether another picture has the stage, so that this one need not be drawn. */
  get isAside(): boolean {
    return this.stage !== undefined && !this.isShown;
  }

  /** To be called before each update, since the name may have changed. */
  offer(): void {
    if (!this.host.isConnected) return;
    this.host.dispatchEvent(
      new CustomEvent("picture-offer", { detail: this, bubbles: true, composed: true }),
    );
    this.host.toggleAttribute("staged", this.isShown);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.stage?.leave(this);
    this.stage = undefined;
  }
}

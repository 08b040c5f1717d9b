import type { ReactiveController, ReactiveElement } from "lit";
import { holdWorkers } from "../../core/engine/shared-pool.js";

/** Knows whether an element has come near the screen, and keeps the workers while it is in the document. */
export class Presence implements ReactiveController {
  isAwake = false;
  private release: (() => void) | undefined;
  private readonly observer = new IntersectionObserver(
    (entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) this.wake();
    },
    { rootMargin: "400px" },
  );

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.release = holdWorkers();
    if (!this.isAwake) this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.release?.();
    this.observer.disconnect();
  }

  wake(): void {
    this.isAwake = true;
    this.observer.disconnect();
    this.host.requestUpdate();
  }
}

import type { ReactiveController, ReactiveElement } from "lit";
import { connect, type EngineClient } from "../core/engine/client.js";
import { pool } from "../core/engine/shared-pool.js";
import { fingerprint } from "../core/request/paths.js";
import { belongsTo, type Made } from "../core/state/made.js";

/** Past this, work shows its progress and can be stopped. */
const slowMilliseconds = 300;
/** Work younger than this finishes before newer work starts, or a dragged slider would never draw. */
const youngMilliseconds = 80;
/** The least time between two drawings of unfinished work. */
const reportMilliseconds = 120;

/** Tells how far the work is, from 0 to 1 if that is known. `soFar` makes a value to draw meanwhile. */
export type Report<Value> = (progress: number | undefined, soFar?: () => Value) => void;

export type Work<Value> = (engine: EngineClient, report: Report<Value>) => Promise<Value>;

/** What a task shows of itself, whatever its value. */
export type AnyTask = Pick<Task<never>, "state" | "slow" | "progress" | "error" | "stop" | "run">;

/**
 * Engine work that belongs to an element. It runs again whenever its inputs change, drops stale work,
 * and keeps the last good value meanwhile. A `stop-work` event that reaches the element stops it.
 */
export class Task<Value> implements ReactiveController {
  /** The last good value, tied to the inputs that made it. */
  made: Made<Value> | undefined;
  error: Error | undefined;
  state: "idle" | "running" | "stopped" = "idle";
  slow = false;
  progress: number | undefined;

  private key: string | undefined;
  private current: { abort: AbortController; started: number } | undefined;
  private nextTimer: ReturnType<typeof setTimeout> | undefined;

  /** `inputs` gives the plain data that the work depends on, or undefined while it should wait. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly inputs: () => unknown,
    private readonly work: Work<Value>,
  ) {
    host.addController(this);
    host.addEventListener("stop-work", () => this.stop());
  }

  get value(): Value | undefined {
    return this.made?.value;
  }

  /** Whether `value` was made from other inputs than the present ones. */
  get stale(): boolean {
    return this.made !== undefined && !belongsTo(this.made, this.inputs());
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    const key = fingerprint(this.inputs());
    if (key === this.key) return;
    this.key = key;
    const age = performance.now() - (this.current?.started ?? -Infinity);
    // An error, like a value, belongs to the inputs that caused it.
    this.error = undefined;
    if (key === undefined) this.cancel("idle");
    else if (age >= youngMilliseconds) void this.run();
    else this.nextTimer ??= setTimeout(() => this.run(), youngMilliseconds - age);
  }

  /** A figure hides the element, and shows its work for it. */
  hostUpdated(): void {
    this.host.dispatchEvent(new CustomEvent("work-change", { detail: this, bubbles: true, composed: true }));
  }

  hostDisconnected(): void {
    if (this.state !== "running") return;
    this.cancel("idle");
    this.key = undefined;
  }

  stop(): void {
    if (this.state !== "running") return;
    this.cancel("stopped");
    this.host.requestUpdate();
  }

  /** Starts the work now, whether or not its inputs changed. */
  async run(): Promise<void> {
    this.cancel("running");
    const current = { abort: new AbortController(), started: performance.now() };
    const { signal } = current.abort;
    this.current = current;
    const from = fingerprint(this.inputs());
    const show = (value: Value) => {
      this.made = { value, from };
      this.error = undefined;
    };
    this.after(slowMilliseconds, signal, () => {
      this.slow = true;
    });
    this.host.requestUpdate();
    try {
      const value = await this.work(connect(pool, signal), this.reporter(signal, show));
      if (!signal.aborted) show(value);
    } catch (error) {
      if (!signal.aborted) this.error = error instanceof Error ? error : new Error(String(error));
    }
    if (signal.aborted) return;
    if (this.nextTimer === undefined) this.cancel("idle");
    else void this.run();
    this.host.requestUpdate();
  }

  private after(milliseconds: number, signal: AbortSignal, change: () => void): void {
    setTimeout(() => {
      if (signal.aborted) return;
      change();
      this.host.requestUpdate();
    }, milliseconds);
  }

  private reporter(signal: AbortSignal, show: (value: Value) => void): Report<Value> {
    let latest: (() => Value) | undefined;
    let due = false;
    return (progress, soFar) => {
      if (signal.aborted) return;
      this.progress = progress;
      latest = soFar ?? latest;
      if (due) return;
      due = true;
      this.after(reportMilliseconds, signal, () => {
        if (latest) show(latest());
        [latest, due] = [undefined, false];
      });
    };
  }

  private cancel(state: typeof this.state): void {
    this.current?.abort.abort();
    this.current = undefined;
    clearTimeout(this.nextTimer);
    this.nextTimer = undefined;
    this.state = state;
    this.slow = false;
    this.progress = undefined;
  }
}

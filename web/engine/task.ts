import type { ReactiveController, ReactiveControllerHost } from "lit";
import { connect, type EngineClient } from "./client.js";
import { pool } from "./shared-pool.js";

/** Past this, work shows its progress and can be stopped. */
const slowMilliseconds = 300;
/** Work younger than this finishes before newer work starts, or a dragged slider would never draw. */
const youngMilliseconds = 80;
/** The least time between two drawings of unfinished work. */
const reportMilliseconds = 120;

/** Tells how far the work is, from 0 to 1. `soFar` makes a value to draw meanwhile, if one is wanted. */
export type Report<Value> = (progress: number, soFar?: () => Value) => void;

export type Work<Value> = (engine: EngineClient, report: Report<Value>) => Promise<Value>;

/**
 * Engine work that belongs to an element. It runs again whenever its inputs change, drops stale work,
 * and keeps the last good value meanwhile.
 */
export class Task<Value> implements ReactiveController {
  value: Value | undefined;
  error: Error | undefined;
  state: "idle" | "running" | "stopped" = "idle";
  /** Whether `value` belongs to earlier inputs. */
  stale = false;
  slow = false;
  progress: number | undefined;

  private key: string | undefined;
  private current: { abort: AbortController; started: number } | undefined;
  private slowTimer: ReturnType<typeof setTimeout> | undefined;
  private nextTimer: ReturnType<typeof setTimeout> | undefined;

  /** `inputs` gives the plain data that the work depends on, or undefined while it should wait. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly inputs: () => unknown,
    private readonly work: Work<Value>,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    const key = JSON.stringify(this.inputs()) as string | undefined;
    if (key === this.key) return;
    this.key = key;
    this.stale = true;
    const age = performance.now() - (this.current?.started ?? -Infinity);
    if (key === undefined) this.cancel("idle");
    else if (age >= youngMilliseconds) void this.run();
    else this.nextTimer ??= setTimeout(() => this.run(), youngMilliseconds - age);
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
    this.slowTimer = setTimeout(() => {
      this.slow = true;
      this.host.requestUpdate();
    }, slowMilliseconds);
    this.host.requestUpdate();
    try {
      const value = await this.work(connect(pool, signal), this.reporter(signal));
      if (!signal.aborted) this.show(value);
    } catch (error) {
      if (!signal.aborted) this.error = error instanceof Error ? error : new Error(String(error));
    }
    if (signal.aborted) return;
    if (this.nextTimer === undefined) this.cancel("idle");
    else void this.run();
    this.host.requestUpdate();
  }

  private reporter(signal: AbortSignal): Report<Value> {
    let next = performance.now() + reportMilliseconds;
    return (progress, soFar) => {
      if (signal.aborted) return;
      this.progress = progress;
      if (performance.now() < next) return;
      next = performance.now() + reportMilliseconds;
      if (soFar) this.show(soFar());
      this.host.requestUpdate();
    };
  }

  private show(value: Value): void {
    this.value = value;
    this.error = undefined;
    this.stale = false;
  }

  private cancel(state: typeof this.state): void {
    this.current?.abort.abort();
    this.current = undefined;
    clearTimeout(this.slowTimer);
    clearTimeout(this.nextTimer);
    this.nextTimer = undefined;
    this.state = state;
    this.slow = false;
    this.progress = undefined;
  }
}

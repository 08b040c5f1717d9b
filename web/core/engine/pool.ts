import { type Call, isCrash, type Reply, unwrap } from "./protocol.js";
import type { Runner } from "./runner.js";

/** How long an abandoned call may run before its worker is ended. Most finish before a new one could start. */
const graceMilliseconds = 60;
const restMilliseconds = 60_000;

interface Waiting {
  call: Call;
  signal: AbortSignal;
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
}

/** Shares calls, in order, between runners that start on demand and are replaced when they die. */
export class Pool {
  private readonly queue: Waiting[] = [];
  private readonly idle: Runner[] = [];
  private alive = 0;
  private starting = 0;
  private holders = 0;
  private shrinkTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly start: () => Promise<Runner>,
    readonly size: number,
  ) {}

  async run(call: Call, signal: AbortSignal): Promise<unknown> {
    signal.throwIfAborted();
    let abandon = () => {};
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        abandon = () => reject(signal.reason);
        signal.addEventListener("abort", abandon);
        this.queue.push({ call, signal, resolve, reject });
        this.dispatch();
      });
      signal.throwIfAborted();
      return unwrap(reply);
    } finally {
      signal.removeEventListener("abort", abandon);
    }
  }

  /** Keeps a runner ready until the function returned is called. With no holder, resting runners soon end. */
  hold(): () => void {
    this.holders++;
    return () => {
      this.holders--;
      this.dispatch();
    };
  }

  private dispatch(): void {
    for (let next = this.queue[0]; next; next = this.queue[0]) {
      if (!next.signal.aborted) {
        const runner = this.idle.pop();
        if (!runner) break;
        void this.serve(runner, next);
      }
      this.queue.shift();
    }
    while (this.starting < this.queue.length && this.alive < this.size) void this.grow();
    clearTimeout(this.shrinkTimer);
    this.shrinkTimer = setTimeout(
      () => this.shrink(),
      this.holders > 0 ? restMilliseconds : graceMilliseconds,
    );
  }

  private async grow(): Promise<void> {
    this.alive++;
    this.starting++;
    try {
      this.idle.push(await this.start());
    } catch (error) {
      this.alive--;
      for (const waiting of this.queue.splice(0)) waiting.reject(error);
    }
    this.starting--;
    this.dispatch();
  }

  /** A WebAssembly heap never shrinks, so resting runners are ended, but for one that is held. */
  private shrink(): void {
    for (const runner of this.idle.splice(this.holders > 0 ? 1 : 0)) this.end(runner);
  }

  private async serve(runner: Runner, { call, signal, resolve }: Waiting): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endSoon = () => {
      timer = setTimeout(() => runner.end(), graceMilliseconds);
    };
    signal.addEventListener("abort", endSoon);
    const reply = await runner.run(call);
    signal.removeEventListener("abort", endSoon);
    clearTimeout(timer);
    if (isCrash(reply)) this.end(runner);
    else this.idle.push(runner);
    resolve(reply);
    this.dispatch();
  }

  private end(runner: Runner): void {
    runner.end();
    this.alive--;
  }
}

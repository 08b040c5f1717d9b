import { type Call, isCrash, type Reply, unwrap } from "./protocol.js";
import type { Runner } from "./runner.js";

/** How long an abandoned call may run before its worker is ended. Most finish before a new one could start. */
const graceMilliseconds = 60;
const restMilliseconds = 60_000;
/** How long work may wait with every runner busy, before a spare one is started for it. */
const stallMilliseconds = 250;
const mostSpares = 8;

interface Waiting {
  call: Call;
  signal: AbortSignal;
  owner: object;
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
}

/**
 * Shares runners evenly between pieces of work, so that a heavy one cannot starve the rest. Each one's calls start
 * in order. Runners start on demand and are replaced when they die.
 */
export class Pool {
  private queue: Waiting[] = [];
  private readonly running = new Set<Waiting>();
  private readonly idle: Runner[] = [];
  private alive = 0;
  private starting = 0;
  private holders = 0;
  private isSolo: boolean;
  private stallTimer: ReturnType<typeof setTimeout> | undefined;
  private shrinkTimer: ReturnType<typeof setTimeout> | undefined;

  /** The first runner works alone for `soloMilliseconds`, as a quick job is done sooner than others could start. */
  constructor(
    private readonly start: () => Promise<Runner>,
    readonly size: number,
    private readonly soloMilliseconds = 0,
  ) {
    this.isSolo = soloMilliseconds > 0;
  }

  /** `owner` stands for the piece of work that the call is part of. Its calls usually share one signal. */
  async run(call: Call, signal: AbortSignal, owner: object = signal): Promise<unknown> {
    signal.throwIfAborted();
    let abandon = () => {};
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        abandon = () => reject(signal.reason);
        signal.addEventListener("abort", abandon);
        this.queue.push({ call, signal, owner, resolve, reject });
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

  private callsOf(owner: object): number {
    return [...this.running].filter((call) => call.owner === owner).length;
  }

  /** The oldest call of the owner that has fewest under way. Spare runners serve only an owner with none. */
  private findNext(): Waiting | undefined {
    const most = this.running.size < this.size ? this.running.size : 0;
    for (let count = 0; count <= most; count++) {
      const next = this.queue.find(({ owner }) => this.callsOf(owner) === count);
      if (next) return next;
    }
    return undefined;
  }

  /** A call cannot be interrupted, so work that is stuck behind long ones gets a spare runner. */
  private watchForStall(): void {
    const isStuck = () => this.starting === 0 && this.alive < this.size + mostSpares && this.findNext();
    if (!isStuck()) return;
    this.stallTimer ??= setTimeout(() => {
      this.stallTimer = undefined;
      if (isStuck()) void this.grow();
    }, stallMilliseconds);
  }

  private dispatch(): void {
    this.queue = this.queue.filter(({ signal }) => !signal.aborted);
    for (let next = this.findNext(); next; next = this.findNext()) {
      const runner = this.idle.pop();
      if (!runner) break;
      this.queue.splice(this.queue.indexOf(next), 1);
      clearTimeout(this.stallTimer);
      this.stallTimer = undefined;
      void this.serve(runner, next);
    }
    const most = this.isSolo ? 1 : this.size;
    while (this.starting < this.queue.length && this.alive < most) void this.grow();
    this.watchForStall();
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
      if (this.isSolo) setTimeout(() => this.endSolo(), this.soloMilliseconds);
    } catch (error) {
      this.alive--;
      for (const waiting of this.queue.splice(0)) waiting.reject(error);
    }
    this.starting--;
    this.dispatch();
  }

  private endSolo(): void {
    this.isSolo = false;
    this.dispatch();
  }

  /** A WebAssembly heap never shrinks, so resting runners are ended, but for one that is held. */
  private shrink(): void {
    for (const runner of this.idle.splice(this.holders > 0 ? 1 : 0)) this.end(runner);
  }

  private async serve(runner: Runner, waiting: Waiting): Promise<void> {
    const { call, signal, resolve } = waiting;
    this.running.add(waiting);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endSoon = () => {
      timer = setTimeout(() => runner.end(), graceMilliseconds);
    };
    signal.addEventListener("abort", endSoon);
    const reply = await runner.run(call);
    this.running.delete(waiting);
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

import { type Call, isCrash, type Reply } from "./protocol.js";
import type { Runner } from "./runner.js";

export interface Started extends Runner {
  /** Whether it has every function of the engine. */
  isWhole: boolean;
}

/** `auto` gives up long before this, and long simulations come in parts. */
const silenceMilliseconds = 6000;
/** Each further wait is this many times longer, so that a call which is only slow is seldom run three times. */
const patienceGrowth = 10;

/**
 * A runner that outlasts its worker. A call that crashes is made once more, on the whole engine, since it may
 * only have met a function that was not loaded. A worker can also die with no event, and cannot be told from
 * a busy one: so a call that goes unanswered is given to a second worker too, and the first answer stands.
 */
export class LastingRunner implements Runner {
  /** The workers that have the call under way, or the one that is resting. */
  private workers: Started[];
  private answer: ((reply: Reply, keeper?: Started) => void) | undefined;

  constructor(
    first: Started,
    private readonly start: (needsWhole: boolean) => Promise<Started>,
  ) {
    this.workers = [first];
  }

  run(call: Call): Promise<Reply> {
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      let hasRetried = false;

      const answer = (reply: Reply, keeper?: Started) => {
        if (this.answer !== answer) return;
        this.answer = undefined;
        clearTimeout(timer);
        this.keepOnly(keeper);
        resolve(reply);
      };
      const ask = async (worker: Started) => {
        const reply = await worker.run(call);
        if (this.answer !== answer || !this.workers.includes(worker)) return;
        if (!isCrash(reply)) return answer(reply, worker);
        if (hasRetried && worker.isWhole) return answer(reply);
        hasRetried = true;
        this.keepOnly(undefined);
        void askAnother(true);
      };
      const askAnother = async (needsWhole: boolean) => {
        try {
          const worker = await this.start(needsWhole);
          if (this.answer !== answer) return worker.end();
          this.workers.push(worker);
          await ask(worker);
        } catch (error) {
          if (this.workers.length === 0) answer({ message: (error as Error).message, isStated: true });
        }
      };
      const watch = (milliseconds: number) => {
        timer = setTimeout(() => {
          if (this.workers.length > 0) void askAnother(hasRetried);
          watch(patienceGrowth * milliseconds);
        }, milliseconds);
      };

      this.answer = answer;
      watch(silenceMilliseconds);
      void (this.workers[0] ? ask(this.workers[0]) : askAnother(false));
    });
  }

  end(): void {
    this.answer?.({ message: "its worker was ended" });
    this.keepOnly(undefined);
  }

  private keepOnly(keeper: Started | undefined): void {
    const others = this.workers.filter((worker) => worker !== keeper);
    this.workers = keeper ? [keeper] : [];
    for (const worker of others) worker.end();
  }
}

import type { Pool } from "./pool.js";
import type { Call } from "./protocol.js";

/** Calls that several parts of the page make alike, and whose answers are small. A timing that is shown is never reused. */
const remembered = new Set<Call["name"]>([
  "price",
  "converge",
  "exerciseBoundary",
  "simulateParts",
  "offer",
  "catalogue",
]);
const mostEntries = 400;

interface Entry {
  answer: Promise<unknown>;
  abort: AbortController;
  waiting: number;
  answered: boolean;
}

/** Makes equal calls once. A call is abandoned only when everyone waiting for it has left. */
export class Memo {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly pool: Pick<Pool, "run" | "size">) {}

  get size(): number {
    return this.pool.size;
  }

  async run(call: Call, signal: AbortSignal): Promise<unknown> {
    if (call.timed || !remembered.has(call.name)) return this.pool.run(call, signal);
    signal.throwIfAborted();
    const key = JSON.stringify(call);
    const entry = this.entries.get(key) ?? this.begin(call, signal);
    this.keep(key, entry);
    entry.waiting++;
    let leave = () => {};
    try {
      return await new Promise((resolve, reject) => {
        leave = () => reject(signal.reason);
        signal.addEventListener("abort", leave);
        entry.answer.then((value) => {
          entry.answered = true;
          resolve(value);
        }, reject);
      });
    } finally {
      signal.removeEventListener("abort", leave);
      if (--entry.waiting === 0 && !entry.answered) {
        entry.abort.abort();
        this.entries.delete(key);
      }
    }
  }

  private begin(call: Call, owner: AbortSignal): Entry {
    const abort = new AbortController();
    return { answer: this.pool.run(call, abort.signal, owner), abort, waiting: 0, answered: false };
  }

  /** A map keeps the order of insertion, so its first key is the one least recently used. */
  private keep(key: string, entry: Entry): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (oldest !== undefined && this.entries.size > mostEntries) this.entries.delete(oldest);
  }
}

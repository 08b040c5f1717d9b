// Shares a file's batches between this thread and workers, and writes their answers in order.
// Only a few batches are under way at once, so memory does not grow with the file.

import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Engine } from "../../wasm/library/index.js";
import { write } from "../output.js";
import { type Answers, type Batch, type Job, type Tally, type Work, workFor } from "./job.js";

/** Long enough to outweigh a message, and short enough to share the work evenly. */
const millisecondsPerBatch = 15;
const mostRowsInBatch = 400;
/** A worker takes about this long to start, so a file that is done by then has none. */
const millisecondsAlone = 150;
/** Each has its own engine, which may grow to 512 MB. */
const mostThreads = 8;
/** What a worker is given ahead, so that it is not idle while this thread works on a batch of its own. */
const batchesAhead = 3;

/** A worker, and those who wait for its answers. */
class Lane {
  isReady = false;
  readonly waiting: ((answers: Answers) => void)[] = [];
  readonly #worker: Worker;

  constructor(job: Job) {
    this.#worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: job });
    this.#worker.on("message", (message: Answers | "ready") => {
      if (message === "ready") this.isReady = true;
      else this.waiting.shift()?.(message);
    });
  }

  answer(batch: Batch): Promise<Answers> {
    this.#worker.postMessage(batch);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  stop(): void {
    this.#worker.terminate();
  }
}

export class Pipeline {
  readonly tally: Tally = { rows: 0, refused: 0, warned: 0 };
  readonly #job: Job;
  readonly #work: Work;
  readonly #threads: number;
  readonly #onWritten: (tally: Tally) => void;
  readonly #lanes: Lane[] = [];
  /** For each recent batch, when its answers have been written. */
  readonly #written: Promise<void>[] = [];
  #batchSize = 1;
  #millisecondsWorked = 0;

  constructor(engine: Engine, job: Job, threads: number | undefined, onWritten: (tally: Tally) => void) {
    this.#job = job;
    this.#work = workFor(engine, job);
    this.#threads = threads ?? Math.min(availableParallelism(), mostThreads);
    this.#onWritten = onWritten;
  }

  /** Resolves once these rows are under way. Their answers are written whether or not more follow. */
  async add(rows: Batch): Promise<void> {
    for (let start = 0; start < rows.length; ) {
      const batch = rows.slice(start, start + this.#batchSize);
      start += batch.length;
      const left = rows.length - start;
      const lane = this.#freeLane(left);
      this.#writeInTurn(lane ? lane.answer(batch) : await this.#answerHere(batch, left > 0));
      if (this.#written.length > 4 * batchesAhead * this.#threads) await this.#written.shift();
      // Lets the workers' answers in.
      if (!lane) await setImmediate();
    }
  }

  async finish(): Promise<void> {
    await this.#written.at(-1);
    for (const lane of this.#lanes) lane.stop();
  }

  /** Near the end of slow rows, a worker that queued the last few would leave the other threads idle. */
  #freeLane(rowsLeft: number): Lane | undefined {
    const ahead = this.#batchSize === 1 && rowsLeft < batchesAhead * this.#threads ? 1 : batchesAhead;
    const free = this.#lanes.filter(({ isReady, waiting }) => isReady && waiting.length < ahead);
    return free.sort((first, second) => first.waiting.length - second.waiting.length)[0];
  }

  async #answerHere(batch: Batch, hasMore: boolean): Promise<Answers> {
    // A script that sends one request at a time has no use for workers.
    while (
      hasMore &&
      this.#millisecondsWorked > millisecondsAlone &&
      this.#lanes.length < this.#threads - 1
    ) {
      this.#lanes.push(new Lane(this.#job));
    }
    const start = performance.now();
    const answers = await this.#work(batch);
    const milliseconds = performance.now() - start;
    this.#millisecondsWorked += milliseconds;
    const fitting = Math.floor((batch.length * millisecondsPerBatch) / milliseconds);
    this.#batchSize = Math.max(1, Math.min(fitting, 4 * this.#batchSize, mostRowsInBatch));
    return answers;
  }

  #writeInTurn(pending: Answers | Promise<Answers>): void {
    const before = this.#written.at(-1);
    const writeWhenDue = async () => {
      await before;
      const answers = await pending;
      await write(answers.text);
      for (const count of ["rows", "refused", "warned"] as const) this.tally[count] += answers[count];
      this.#onWritten(this.tally);
    };
    this.#written.push(writeWhenDue());
  }
}

// A thread with an engine of its own. It says when it is ready, and then answers each batch in turn.

import { parentPort, workerData } from "node:worker_threads";
import { load } from "../../wasm/library/index.js";
import { type Batch, type Job, workFor } from "./job.js";

const work = workFor(await load(), workerData as Job);
let answered: Promise<unknown> = Promise.resolve();
parentPort?.on("message", (batch: Batch) => {
  answered = answered.then(async () => parentPort?.postMessage(await work(batch)));
});
parentPort?.postMessage("ready");

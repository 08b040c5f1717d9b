import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { load } from "variate-lab";
import { asian } from "./jobs.js";
import { median, printTable, showTime } from "./measure.js";

const engine = await load();
const request = { ...asian, method: { kind: "monte-carlo", paths: 2e6, control: "geometric" } };

async function share(workers) {
  const total = engine.countParts(request);
  const edge = (index) => Math.round((total * index) / workers.length);
  const start = performance.now();
  const replies = workers.map((worker, index) => {
    worker.postMessage([edge(index), edge(index + 1) - edge(index)]);
    return once(worker, "message");
  });
  const { price } = engine.joinParts(request, (await Promise.all(replies)).flat(2));
  return { price, seconds: (performance.now() - start) / 1000 };
}

if (isMainThread) {
  const pool = [0, 1].map(() => new Worker(new URL(import.meta.url)));
  await share(pool);
  const rows = [];
  for (const count of [1, 2]) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await share(pool.slice(0, count)));
    rows.push([count, showTime(median(runs.map(({ seconds }) => seconds))), runs[0].price]);
  }
  for (const worker of pool) worker.terminate();
  printTable("The Asian with 2,000,000 paths", ["workers", "time", "price"], rows);
} else {
  parentPort.on("message", ([first, count]) =>
    parentPort.postMessage(engine.simulateParts(request, first, count)),
  );
}

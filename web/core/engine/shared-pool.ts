import { LastingRunner, type Started } from "./lasting-runner.js";
import { Memo } from "./memo.js";
import { moduleFor } from "./modules.js";
import { Pool } from "./pool.js";
import { startOnMainThread, startWorker } from "./runner.js";

async function start(needsWhole: boolean): Promise<Started> {
  const { module, isWhole } = moduleFor(needsWhole);
  const runner = await startWorker(module).catch(async () => startOnMainThread(await module));
  return { ...runner, isWhole };
}

/** Three at least, so that two long calls never hold up the form. */
const size = Math.min(Math.max(navigator.hardwareConcurrency ?? 0, 3), 8);
/** Long enough for the first charts of most jobs. */
const soloMilliseconds = 300;

const workers = new Pool(async () => new LastingRunner(await start(false), start), size, soloMilliseconds);

/** Every laboratory on a page shares this. */
export const pool = new Memo(workers);

export const holdWorkers = (): (() => void) => workers.hold();

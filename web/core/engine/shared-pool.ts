import { compile } from "../../../wasm/library/compile.js";
import { Memo } from "./memo.js";
import { Pool } from "./pool.js";
import { type Runner, startOnMainThread, startWorker } from "./runner.js";

async function startRunner(): Promise<Runner> {
  const compiling = Promise.resolve()
    .then(compile)
    .catch(() => {
      throw new Error(
        "Variate Lab needs WebAssembly with SIMD, which this browser lacks or this page forbids. " +
          "Any Chrome, Edge, Firefox or Safari from 2023 or later has it.",
      );
    });
  return startWorker(compiling).catch(async () => startOnMainThread(await compiling));
}

/** Three at least, so that two long calls never hold up the form. */
const size = Math.min(Math.max(navigator.hardwareConcurrency ?? 0, 3), 8);

const workers = new Pool(startRunner, size);

/** Every laboratory on a page shares this. */
export const pool = new Memo(workers);

export const holdWorkers = (): (() => void) => workers.hold();

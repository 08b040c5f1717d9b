import source from "virtual:worker-source";
import { instantiate } from "../../../wasm/library/instantiate.js";
import { answer, type Call, type Reply } from "./protocol.js";

/** One engine, which answers one call at a time. */
export interface Runner {
  run(call: Call): Promise<Reply>;
  /** Ends the engine. A call under way is answered as a crash. */
  end(): void;
}

let address: string | undefined;

/** Rejects where workers are refused. A classic worker from a blob runs even from a file or in a sandbox. */
export async function startWorker(compiling: Promise<WebAssembly.Module>): Promise<Runner> {
  address ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(address);
  const started = await new Promise<boolean>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<boolean>) => resolve(data);
    worker.onerror = () => resolve(false);
    // The worker boots while the module compiles.
    compiling.then((module) => worker.postMessage(module)).catch(() => resolve(false));
  });
  if (!started) {
    worker.terminate();
    throw new Error("The worker did not start.");
  }

  let settle: (reply: Reply) => void = () => {};
  worker.onmessage = ({ data }: MessageEvent<Reply>) => settle(data);
  worker.onerror = (event) => {
    event.preventDefault();
    settle({ message: event.message || "its worker died" });
  };
  return {
    run: (call) =>
      new Promise((resolve) => {
        settle = resolve;
        worker.postMessage(call);
      }),
    end() {
      worker.terminate();
      settle({ message: "its worker was ended" });
    },
  };
}

/** Calls cannot be interrupted here, so the page gets a turn between them instead. */
export async function startOnMainThread(module: WebAssembly.Module): Promise<Runner> {
  const engine = await instantiate(module);
  const frameMilliseconds = 12;
  let lastPause = performance.now();
  return {
    async run(call) {
      if (performance.now() - lastPause > frameMilliseconds) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = performance.now();
      }
      return answer(engine, call);
    },
    end() {},
  };
}

// The first message is the compiled module, answered with whether it started. Each later one is a call.

import { instantiate } from "../../../wasm/library/instantiate.js";
import { answer, type Call } from "./protocol.js";

self.onmessage = async ({ data: module }: MessageEvent<WebAssembly.Module>) => {
  try {
    const engine = await instantiate(module);
    self.onmessage = ({ data: call }: MessageEvent<Call>) => self.postMessage(answer(engine, call));
    self.postMessage(true);
  } catch {
    self.postMessage(false);
  }
};
self.onmessageerror = () => self.postMessage(false);

import createBindings, { type Bindings, type CallName } from "#glue";
import { impliedVolatilities, priceMany } from "./batch-calls.js";
import type { Engine } from "./engine.js";
import { checkArithmetic } from "./known-price.js";
import { TapeReader, TapeWriter } from "./tape.js";

export function link(module: WebAssembly.Module): Promise<[Bindings, WebAssembly.Memory]> {
  return new Promise((resolve, reject) => {
    let memory: WebAssembly.Memory;
    createBindings({
      locateFile: (name) => name,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => {
            // The optimiser renames the exports, so the memory is found by its type.
            const exported = Object.values(instance.exports);
            memory = exported.find((entry) => entry instanceof WebAssembly.Memory) as WebAssembly.Memory;
            done(instance, module);
          })
          .catch(reject);
        return {};
      },
    }).then((bindings) => resolve([bindings, memory]), reject);
  });
}

export function connect(bindings: Bindings, memory: WebAssembly.Memory): Engine {
  const writer = new TapeWriter(bindings, memory);
  const reader = new TapeReader(memory);

  function call<Reply>(name: CallName, ...values: unknown[]): Reply {
    writer.write(values);
    return reader.read(bindings[name]()) as Reply;
  }

  return {
    price: (request) => call("price", request),
    priceStrikes: (request, strikes) => call("priceStrikes", request, strikes),
    priceMany: (requests) => priceMany(call, requests),
    pricePosition: (position) => call("pricePosition", position),
    impliedVolatilities: (chain) => impliedVolatilities(call, chain),
    impliedVolatility: (request, price) => call("impliedVolatility", request, price),
    impliedVolatilityRange: (request, price) => call("impliedVolatilityRange", request, price),
    calibrate: (request) => call("calibrate", request),
    converge: (request, options = {}) => call("converge", request, options),
    convergenceSizes: (request, options = {}) => call("convergenceSizes", request, options),
    inside: (request, options = {}) => call("inside", request, options),
    exerciseBoundary: (request) => call("exerciseBoundary", request),
    countParts: (request) => call("countParts", request),
    simulateParts: (request, first, count) => call("simulateParts", request, first, count),
    joinParts: (request, parts) => call("joinParts", request, parts),
    catalogue: () => call("catalogue"),
    offer: (request) => call("offer", request),
    heapBytes: () => memory.buffer.byteLength,
  };
}

/** A new engine, with its own memory, from a compiled module. */
export async function instantiate(module: WebAssembly.Module): Promise<Engine> {
  const engine = connect(...(await link(module)));
  checkArithmetic(engine);
  return engine;
}

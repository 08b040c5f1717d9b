// Types for Emscripten's loader, which the build writes. See wasm/bindings/bindings.cpp.

export type CallName =
  | "price"
  | "priceStrikes"
  | "pricePosition"
  | "impliedVolatility"
  | "impliedVolatilities"
  | "impliedVolatilityRange"
  | "calibrate"
  | "converge"
  | "convergenceSizes"
  | "inside"
  | "exerciseBoundary"
  | "countParts"
  | "simulateParts"
  | "joinParts"
  | "offer"
  | "catalogue";

export interface Bindings extends Record<CallName, () => number> {
  reserveSlots(count: number): number;
  reserveText(length: number): number;
}

export default function createBindings(options: {
  locateFile(name: string): string;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}): Promise<Bindings>;

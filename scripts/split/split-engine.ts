// Finds the functions that the common jobs run, by running them on a copy of the engine in which each function
// first sets a bit of its own.

import { connect, link } from "../../wasm/library/instantiate.js";
import { readNumber, withBodies, writeBodies } from "../../web/core/engine/sections.js";
import { runCommonJobs } from "./common-jobs.js";

/** Emscripten puts nothing in the first kilobyte of memory but a guard in its first few bytes. */
const [firstMark, endOfMarks] = [16, 1024];

const opcodes = { unreachable: 0x00, end: 0x0b, loadByte: 0x2d, storeByte: 0x3a, constant: 0x41, or: 0x72 };
/** No locals, and then a trap. It is valid whatever the function returns. */
const trap = Uint8Array.of(0, opcodes.unreachable, opcodes.end);

/** A number under 8,192, in two bytes of signed LEB128. */
function constant(value: number): number[] {
  return [opcodes.constant, (value & 127) | 128, value >> 7];
}

function markOf(index: number): { address: number; bit: number } {
  const address = firstMark + (index >> 3);
  if (address >= endOfMarks) throw new Error("The engine has too many functions to mark.");
  return { address, bit: 1 << (index & 7) };
}

function marking(body: Uint8Array, index: number): Uint8Array {
  // The instructions follow the groups of locals, each a count and a type.
  let [groups, start] = readNumber(body, 0);
  for (; groups > 0; groups--) start = readNumber(body, start)[1] + 1;
  const { address, bit } = markOf(index);
  const mark = [
    ...constant(address),
    ...[...constant(address), opcodes.loadByte, 0, 0],
    ...[...constant(bit), opcodes.or],
    ...[opcodes.storeByte, 0, 0],
  ];
  return Buffer.concat([body.subarray(0, start), Uint8Array.from(mark), body.subarray(start)]);
}

/** The two parts that `restored` joins. */
export async function splitEngine(binary: Uint8Array): Promise<{ common: Uint8Array; rest: Uint8Array }> {
  const [bindings, memory] = await link(await WebAssembly.compile(withBodies(binary, marking)));
  runCommonJobs(connect(bindings, memory));
  const marks = new Uint8Array(memory.buffer, 0, endOfMarks);
  const rest: Uint8Array[] = [];
  const common = withBodies(binary, (body, index) => {
    const { address, bit } = markOf(index);
    const hasRun = ((marks[address] ?? 0) & bit) !== 0;
    rest.push(hasRun ? new Uint8Array() : body);
    return hasRun ? body : trap;
  });
  return { common, rest: writeBodies(rest) };
}

// A copy of the engine that counts its own floating-point arithmetic: each such instruction is followed by a few
// that add to a counter. Opcodes are those of the WebAssembly core specification, section 5.4, and of the
// first exception-handling proposal.

import binary from "#binary";
import { connect, link } from "../../../wasm/library/instantiate.js";
import { unpack } from "../../../wasm/library/unpack.js";
import { readNumber, withBodies } from "../../../web/core/engine/sections.js";

/** Addresses in the first kilobyte of memory, which Emscripten leaves empty. */
const counters = { scalar: 16, vector: 20 };

const within = (code, first, last) => code >= first && code <= last;

/** From add to max, and the square root. Signs, roundings, comparisons and conversions are left out. */
const isScalarArithmetic = (code) => within(code, 0x9f, 0xa5);
const isVectorArithmetic = (code) => within(code, 0xef, 0xf7);

function skipNumbers(body, start, count) {
  let at = start;
  for (let left = count; left > 0; left--) at = readNumber(body, at)[1];
  return at;
}

function endOfVectorInstruction(body, code, at) {
  if (code <= 0x0b || within(code, 0x5c, 0x5d)) return skipNumbers(body, at, 2);
  if (within(code, 0x0c, 0x0d)) return at + 16;
  if (within(code, 0x15, 0x22)) return at + 1;
  return within(code, 0x54, 0x5b) ? skipNumbers(body, at, 2) + 1 : at;
}

/** How many LEB128 numbers follow a one-byte opcode. */
function immediatesOf(code) {
  if (within(code, 0x28, 0x3e) || code === 0x11 || code === 0x13) return 2;
  if (within(code, 0x06, 0x09) || within(code, 0x20, 0x26) || within(code, 0x3f, 0x42)) return 1;
  return [0x02, 0x03, 0x04, 0x0c, 0x0d, 0x10, 0x12, 0x18, 0xd0, 0xd2].includes(code) ? 1 : 0;
}

/** Where the instruction at `start` ends, and the counter that it adds to, if any. */
function readInstruction(body, start) {
  const code = body[start];
  if (code === 0x43 || code === 0x44) return [start + (code === 0x43 ? 5 : 9)];
  const [number, afterNumber] = readNumber(body, start + 1);
  if (code === 0x0e) return [skipNumbers(body, afterNumber, number + 1)];
  if (code === 0xfc) return [skipNumbers(body, afterNumber, { 10: 2, 11: 1 }[number] ?? 0)];
  if (code === 0xfd) {
    return [endOfVectorInstruction(body, number, afterNumber), isVectorArithmetic(number) && counters.vector];
  }
  return [skipNumbers(body, start + 1, immediatesOf(code)), isScalarArithmetic(code) && counters.scalar];
}

const increment = (address) => [0x41, address, 0x41, address, 0x28, 2, 0, 0x41, 1, 0x6a, 0x36, 2, 0];

function counting(body) {
  // The instructions follow the groups of locals, each a count and a type.
  const [groups, afterCount] = readNumber(body, 0);
  let at = skipNumbers(body, afterCount, 2 * groups);
  const bytes = [...body.subarray(0, at)];
  while (at < body.length) {
    const [end, counter] = readInstruction(body, at);
    bytes.push(...body.subarray(at, end), ...(counter ? increment(counter) : []));
    at = end;
  }
  return Uint8Array.from(bytes);
}

const [bindings, memory] = await link(await WebAssembly.compile(withBodies(await unpack(binary), counting)));

export const engine = connect(bindings, memory);

/** The scalar and the vector operations of a call to this engine. */
export function countOperations(call) {
  const read = (address) => new DataView(memory.buffer).getUint32(address, true);
  const [scalar, vector] = [read(counters.scalar), read(counters.vector)];
  call();
  return { scalar: (read(counters.scalar) - scalar) >>> 0, vector: (read(counters.vector) - vector) >>> 0 };
}

// Takes a WebAssembly module's functions out of it, and puts them back. The format is that of the core
// specification, section 5.5: each section is an id, a length and its content.

const codeSection = 10;
const headerLength = 8;

/** An unsigned LEB128 number, and where the next thing starts. */
export function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let [value, at] = [0, start];
  for (let shift = 0; ; shift += 7) {
    const byte = bytes[at++] ?? 0;
    value |= (byte & 127) << shift;
    if (byte < 128) return [value, at];
  }
}

function writeNumber(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...writeNumber(value >>> 7)];
}

function joined(pieces: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Functions' bodies as the code section lists them: their count, and each with its length. */
export function writeBodies(bodies: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return joined([writeNumber(bodies.length), ...bodies.flatMap((body) => [writeNumber(body.length), body])]);
}

export function readBodies(bytes: Uint8Array): Uint8Array[] {
  let [count, at] = readNumber(bytes, 0);
  return Array.from({ length: count }, () => {
    const [length, start] = readNumber(bytes, at);
    at = start + length;
    return bytes.subarray(start, at);
  });
}

/** The module with each function's body passed through `change`. */
export function withBodies(
  module: Uint8Array,
  change: (body: Uint8Array, index: number) => Uint8Array,
): Uint8Array<ArrayBuffer> {
  for (let at = headerLength; at < module.length; ) {
    const [length, start] = readNumber(module, at + 1);
    if (module[at] === codeSection) {
      const code = writeBodies(readBodies(module.subarray(start, start + length)).map(change));
      return joined([
        module.subarray(0, at + 1),
        writeNumber(code.length),
        code,
        module.subarray(start + length),
      ]);
    }
    at = start + length;
  }
  throw new Error("The module has no code.");
}

/** The whole module, from one with stand-ins and a list of the bodies that they replaced, empty for the others. */
export function restored(common: Uint8Array, rest: Uint8Array): Uint8Array<ArrayBuffer> {
  const bodies = readBodies(rest);
  return withBodies(common, (body, index) => (bodies[index]?.length ? bodies[index] : body));
}

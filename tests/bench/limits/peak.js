// The tightest loop of two-lane multiplications and additions. It is assembled here, so that no compiler can
// shorten it: a function of a count and a number, whose locals are that number in both lanes.

const [get, set, tee] = [0x20, 0x21, 0x22];
const [splat, firstLane, add, multiply] = [
  [0xfd, 0x14],
  [0xfd, 0x21, 0],
  [0xfd, 0xf0, 1],
  [0xfd, 0xf2, 1],
];
const [count, number, operand, firstChain] = [0, 1, 2, 3];

const sized = (bytes) => [(bytes.length & 127) | 128, bytes.length >> 7, ...bytes];

/**
 * A call that takes `steps` steps, each a multiplication and then an addition, shared among independent chains.
 * One chain shows the latency of a step, and many show the greatest rate.
 */
export function multiplyAndAdd(chains) {
  const [stepsPerPass, passes] = [48, 10_000];
  const chain = (index) => firstChain + (index % chains);
  const repeat = (times, bytesOf) => Array.from({ length: times }, (_, index) => bytesOf(index)).flat();
  const body = [
    ...[1, chains + 1, 0x7b],
    ...[get, number, ...splat, set, operand],
    ...[0x03, 0x40],
    ...repeat(stepsPerPass, (step) => [
      get,
      chain(step),
      get,
      operand,
      ...multiply,
      get,
      operand,
      ...add,
      set,
      chain(step),
    ]),
    ...[get, count, 0x41, 1, 0x6b, tee, count, 0x0d, 0, 0x0b],
    // The result depends on every chain.
    ...[get, operand, ...repeat(chains, (index) => [get, chain(index), ...add]), ...firstLane, 0x0b],
  ];
  const module = Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...[1, ...sized([1, 0x60, 2, 0x7f, 0x7c, 1, 0x7c])],
    ...[3, ...sized([1, 0])],
    ...[7, ...sized([1, ...sized([...Buffer.from("run")]), 0, 0])],
    ...[10, ...sized([1, ...sized(body)])],
  ]);
  const { run } = new WebAssembly.Instance(new WebAssembly.Module(module)).exports;
  return { call: () => run(passes, 0.5), steps: stepsPerPass * passes };
}

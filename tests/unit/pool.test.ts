import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { InputError } from "../../wasm/library/input-error.js";
import { Memo } from "../../web/core/engine/memo.js";
import { Pool } from "../../web/core/engine/pool.js";
import type { Call, Reply } from "../../web/core/engine/protocol.js";

/** A pool whose runners answer only when told to. */
function makePool(size: number, soloMilliseconds = 0) {
  const running: { call: Call; reply(reply: Reply): void }[] = [];
  const counts = { started: 0, ended: 0 };
  const pool = new Pool(
    async () => {
      let settle: (reply: Reply) => void = () => {};
      counts.started++;
      return {
        run: (call) =>
          new Promise((reply) => {
            settle = reply;
            running.push({ call, reply });
          }),
        end() {
          counts.ended++;
          settle({ message: "ended" });
        },
      };
    },
    size,
    soloMilliseconds,
  );
  return { pool, running, counts, release: pool.hold() };
}

const price = (value: number): Call => ({ name: "price", values: [value] });
const never = new AbortController().signal;
const wait = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("calls run in order, on no more runners than the pool's size", async () => {
  const { pool, running, counts } = makePool(2);
  const answers = Promise.all([1, 2, 3].map((value) => pool.run(price(value), never)));
  await wait();
  expect(running).toHaveLength(2);
  for (let index = 0; index < 3; index++) {
    running[index]?.reply({ value: running[index]?.call.values[0] });
    await wait();
  }
  expect(await answers).toEqual([1, 2, 3]);
  expect(counts.started).toBe(2);
});

test("the first runner works alone at first, and others then join it", async () => {
  const { pool, running, counts } = makePool(3, 200);
  for (const value of [1, 2, 3]) void pool.run(price(value), never);
  await wait(199);
  expect(counts.started).toBe(1);
  await wait(2);
  expect(running).toHaveLength(3);
});

test("a refusal is an InputError and keeps its runner, but a crash replaces it", async () => {
  const { pool, running, counts } = makePool(1);
  const outcomes = Promise.allSettled([1, 2, 3].map((value) => pool.run(price(value), never)));
  for (const reply of [{ field: "market.spot", message: "no" }, { message: "trap" }, { value: 3 }]) {
    await wait();
    running.at(-1)?.reply(reply);
  }
  expect(await outcomes).toEqual([
    { status: "rejected", reason: new InputError("market.spot", "no") },
    { status: "rejected", reason: new Error("The engine stopped unexpectedly (trap).") },
    { status: "fulfilled", value: 3 },
  ]);
  expect(counts.started).toBe(2);
});

test("abandoned work is dropped from the queue, and ended if it runs on", async () => {
  const { pool, running } = makePool(1);
  const abort = new AbortController();
  const abandoned = Promise.allSettled([1, 2].map((value) => pool.run(price(value), abort.signal)));
  void pool.run(price(3), never);
  await wait();
  abort.abort();
  expect((await abandoned).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  await wait(100);
  expect(running.map(({ call }) => call.values[0])).toEqual([1, 3]);
});

test("equal calls are made once, and go on while anyone waits", async () => {
  const { pool, running, counts } = makePool(2);
  const memo = new Memo(pool);
  const abort = new AbortController();
  const left = memo.run(price(1), abort.signal).catch(() => "left");
  const stayed = memo.run(price(1), never);
  await wait();
  abort.abort();
  await wait(100);
  running[0]?.reply({ value: 7 });
  expect([await left, await stayed, await memo.run(price(1), never)]).toEqual(["left", 7, 7]);
  expect([running.length, counts.ended]).toEqual([1, 0]);
});

test("a call that everyone left is made afresh", async () => {
  const { pool, running } = makePool(1);
  const memo = new Memo(pool);
  const abort = new AbortController();
  const left = memo.run(price(1), abort.signal).catch(() => "left");
  await wait();
  abort.abort();
  await left;
  const again = memo.run(price(1), never);
  await wait(100);
  running[1]?.reply({ value: 7 });
  expect(await again).toBe(7);
});

test("one runner rests while the pool is held, and none after", async () => {
  const { pool, running, counts, release } = makePool(2);
  for (const value of [1, 2]) void pool.run(price(value), never);
  await wait();
  for (const { reply } of running) reply({ value: 0 });
  await wait(120_000);
  expect(counts.ended).toBe(1);
  release();
  await wait(100);
  expect(counts.ended).toBe(2);
});

test("a free runner goes to the work that has fewest, however late it came", async () => {
  const { pool, running } = makePool(2);
  const memo = new Memo(pool);
  for (const value of [1, 2, 3, 4]) void memo.run(price(value), never);
  await wait();
  void memo.run(price(9), new AbortController().signal);
  running[0]?.reply({ value: 0 });
  await wait();
  expect(running.map(({ call }) => call.values[0])).toEqual([1, 2, 9]);
});

test("work stuck behind long calls gets a spare runner, which the long work cannot take", async () => {
  const { pool, running, counts } = makePool(2);
  const light = new AbortController().signal;
  for (const value of [1, 2, 3]) void pool.run(price(value), never);
  await wait(1000);
  expect(counts.started).toBe(2);
  void pool.run(price(8), light).then(() => pool.run(price(9), light));
  await wait(1000);
  running[2]?.reply({ value: 0 });
  await wait();
  expect(running.map(({ call }) => call.values[0])).toEqual([1, 2, 8, 9]);
  expect(counts.started).toBe(3);
});

test("spare runners are few", async () => {
  const { pool, counts } = makePool(2);
  for (let value = 0; value < 50; value++) void pool.run(price(value), new AbortController().signal);
  await wait(30_000);
  expect(counts.started).toBe(10);
});

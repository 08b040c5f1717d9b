import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LastingRunner } from "../../web/core/engine/lasting-runner.js";

const call = { name: "catalogue", values: [] };
const crash = { message: "RuntimeError: unreachable" };
const silence = new Promise(() => {});

/** A runner whose workers give these replies in turn. An error is a worker that cannot start. */
function runnerWith(...replies) {
  const workers = [];
  const start = (isWhole) => {
    const reply = replies[workers.length];
    const worker = {
      isWhole,
      isEnded: false,
      run: async () => reply,
      end: () => Object.assign(worker, { isEnded: true }),
    };
    workers.push(worker);
    if (reply instanceof Error) throw reply;
    return worker;
  };
  return { workers, runner: new LastingRunner(start(false), async (needsWhole) => start(needsWhole)) };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("a call that meets a missing function is made again on the whole engine, which then stays", async () => {
  const { runner, workers } = runnerWith(crash, { value: 1 });
  expect([await runner.run(call), await runner.run(call)]).toEqual([{ value: 1 }, { value: 1 }]);
  expect(workers).toMatchObject([{ isEnded: true }, { isWhole: true, isEnded: false }]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a second crash, or a failure to load, is the answer", async () => {
  expect(await runnerWith(crash, crash).runner.run(call)).toEqual(crash);
  expect(await runnerWith(crash, new Error("Not there.")).runner.run(call)).toEqual({
    message: "Not there.",
    isStated: true,
  });
});

test("a refusal is no crash", async () => {
  const refusal = { field: "market.spot", message: "Too low." };
  const { runner, workers } = runnerWith(refusal);
  expect(await runner.run(call)).toEqual(refusal);
  expect(workers).toHaveLength(1);
});

test("a silent worker is replaced, and a slow one may still answer first", async () => {
  const dead = runnerWith(silence, { value: 2 });
  const slow = runnerWith(new Promise((resolve) => setTimeout(resolve, 20_000, { value: 3 })), silence);
  const replies = Promise.all([dead.runner.run(call), slow.runner.run(call)]);
  await vi.advanceTimersByTimeAsync(20_000);
  expect(await replies).toEqual([{ value: 2 }, { value: 3 }]);
  expect([...dead.workers, ...slow.workers].map(({ isEnded }) => isEnded)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test("ending it answers the call under way, and starts nothing", async () => {
  const { runner, workers } = runnerWith(silence);
  const reply = runner.run(call);
  runner.end();
  await vi.advanceTimersByTimeAsync(100_000);
  expect(await reply).toHaveProperty("message");
  expect(workers).toMatchObject([{ isEnded: true }]);
});

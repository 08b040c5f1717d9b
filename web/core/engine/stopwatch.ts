export interface Timed<Value> {
  value: Value;
  seconds: number;
}

/** A browser's clock ticks in tenths of a millisecond at best, so a quick call is repeated for this long. */
const lapMilliseconds = 1;
const mostRepeats = 10_000;
const mostLaps = 4;
/** No lap starts after this. */
const patienceMilliseconds = 60;

/** Times a call by its best lap, as a cold start or other work can only slow it. */
export function time<Value>(call: () => Value): Timed<Value> {
  const first = performance.now();
  let best = Infinity;
  for (let lap = 1; ; lap++) {
    const start = performance.now();
    const value = call();
    let repeats = 1;
    for (; repeats < mostRepeats && performance.now() - start < lapMilliseconds; repeats++) call();
    const end = performance.now();
    best = Math.min(best, (end - start) / repeats);
    if (lap === mostLaps || end - first > patienceMilliseconds) return { value, seconds: best / 1000 };
  }
}

/** Timings of growing sizes, each cut to the least after it: a smaller size cannot need longer. */
export function steadied<Run extends { seconds: number }>(runs: readonly Run[]): Run[] {
  return runs.map((run, index) => ({
    ...run,
    seconds: Math.min(...runs.slice(index).map(({ seconds }) => seconds)),
  }));
}

const costs = new WeakMap<object, number>();

/** Notes the seconds that the engine spent on an answer. They stay with it when it is remembered. */
export function withCost<Value>(answer: Value, seconds: number): Value {
  if (typeof answer === "object" && answer !== null) costs.set(answer, seconds);
  return answer;
}

/** The engine's own seconds on an answer, without the wait for a worker. */
export function costOf(answer: object): number {
  return costs.get(answer) ?? 0;
}

import { execFileSync } from "node:child_process";

export const programPath = (name) => new URL(`../../build/bench/tests/${name}`, import.meta.url).pathname;

const roundSeconds = 0.2;
const rounds = 7;

/** One round of a native benchmark's job: `{ seconds, prices, standardError }`. */
export function runProgram(program, job) {
  return JSON.parse(execFileSync(programPath(program), [job, String(roundSeconds)], { encoding: "utf8" }));
}

/** One round of a call: its mean processor time in seconds. */
export function runCall(call) {
  const start = process.cpuUsage();
  const end = performance.now() + 1000 * roundSeconds;
  let calls = 0;
  for (; performance.now() < end; calls++) call();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / calls;
}

/**
 * Times several sides in turn, round after round, so that each meets the machine in the same moods.
 * A side runs one round and returns its seconds. The result has each side's times.
 */
export function takeTurns(...sides) {
  const times = Array.from({ length: rounds }, () => sides.map((side) => side()));
  return sides.map((_, index) => times.map((round) => round[index]));
}

/** The median of the rounds' ratios, and their range but for the two most extreme. */
export function showRatios(slower, quicker) {
  const ratios = slower.map((seconds, round) => seconds / quicker[round]).sort((a, b) => a - b);
  const [low, high] = [ratios[1], ratios.at(-2)].map((ratio) => showRatio(ratio).replace("×", ""));
  return `${showRatio(median(ratios))} (${low} to ${high})`;
}

/** Runs a call until the optimising compiler has had time to finish with it. */
export function warmUp(call) {
  timeOf(call, 0.5);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The median seconds of a call, over at least `budget` seconds, after a warm-up a third as long. */
export function timeOf(call, budget = 1) {
  const runFor = (seconds, least) => {
    const times = [];
    for (let total = 0; times.length < least || total < seconds; total += times.at(-1)) {
      const start = performance.now();
      call();
      times.push((performance.now() - start) / 1000);
    }
    return times;
  };
  runFor(budget / 3, 1);
  return median(runFor(budget, 3));
}

export function showTime(seconds) {
  const [size, unit] = seconds < 1e-3 ? [1e-6, "µs"] : seconds < 1 ? [1e-3, "ms"] : [1, "s"];
  return `${Number((seconds / size).toPrecision(2))} ${unit}`;
}

export const showRatio = (ratio) => `${Number(ratio.toPrecision(2)).toLocaleString("en")}×`;

export function printTable(title, headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

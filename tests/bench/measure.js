import { execFileSync } from "node:child_process";

export const programPath = (name) => new URL(`../../build/bench/tests/${name}`, import.meta.url).pathname;

/** The lines that a native benchmark prints, by the name of the job. */
export function runProgram(name, ...args) {
  const output = execFileSync(programPath(name), args, {
    encoding: "utf8",
  });
  return new Map(
    output
      .trim()
      .split("\n")
      .map(JSON.parse)
      .map((line) => [line.name, line]),
  );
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

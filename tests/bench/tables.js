// `variate-lab price` from its start to its exit, on tables of options that all differ.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { median, printTable, showTime } from "./measure.js";

const folder = mkdtempSync(join(tmpdir(), "variate-tables-"));
const path = join(folder, "trades.csv");
const reportMemory = 'process.on("exit", () => console.error("Peak", process.resourceUsage().maxRSS))';

function writeTable(count, exercise) {
  // Multiples of an irrational number cover a range evenly, with no seed.
  const spread = (index, root, from, to) => (from + (to - from) * ((index * Math.sqrt(root)) % 1)).toFixed(4);
  const rows = Array.from({ length: count }, (_, index) =>
    [
      `T${index}`,
      index % 2 ? "call" : "put",
      exercise,
      100,
      spread(index, 2, 70, 130),
      spread(index, 3, 0.05, 2),
      spread(index, 5, 0.01, 0.07),
      spread(index, 7, 0, 0.04),
      spread(index, 11, 0.1, 0.5),
    ].join(),
  );
  writeFileSync(path, `id,right,exercise,spot,strike,maturity,rate,yield,volatility\n${rows.join("\n")}\n`);
}

function measure() {
  const args = ["--import", `data:text/javascript,${reportMemory}`, "bin/variate-lab.js", "price", path];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  // The command counts its rows only if some were refused or warned of.
  if (status !== 0 || /Priced (\S+) of (?!\1 )/.test(stderr)) throw new Error(stderr);
  return { seconds, kilobytes: Number(/Peak (\d+)\s*$/.exec(stderr)[1]) };
}

const tables = [
  [100_000, "european", 3],
  [1_000_000, "european", 1],
  [10_000, "american", 3],
  [100_000, "american", 1],
];
try {
  const rows = tables.map(([count, exercise, repeats]) => {
    writeTable(count, exercise);
    const runs = Array.from({ length: repeats }, measure);
    const megabytes = Math.round(median(runs.map(({ kilobytes }) => kilobytes)) / 1024);
    return [
      count.toLocaleString("en"),
      exercise,
      showTime(median(runs.map(({ seconds }) => seconds))),
      `${megabytes} MB`,
    ];
  });
  printTable(
    `Tables with Greeks, on ${availableParallelism()} cores`,
    ["rows", "exercise", "time", "peak memory"],
    rows,
  );
} finally {
  rmSync(folder, { recursive: true });
}

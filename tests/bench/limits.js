// How near each kernel comes to the most arithmetic that two-lane SIMD can do on this machine.

import { build } from "esbuild";
import { load } from "variate-lab";
import { jobs, pricer } from "./jobs.js";
import { multiplyAndAdd } from "./limits/peak.js";
import { median, printTable, runCall, takeTurns, warmUp } from "./measure.js";

const { outputFiles } = await build({
  entryPoints: ["tests/bench/limits/counting-engine.js"],
  bundle: true,
  format: "esm",
  write: false,
});
const counting = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);
const engine = await load();

/** What each job's work is divided by. */
const units = {
  puts: ["put", 243],
  tree: ["node of the whole tree", (1001 * 1002) / 2],
  grid: ["node", 400 * 400],
  simulation: ["draw", 100_000 * 50],
  smile: ["strike", 100],
};

const [wide, narrow] = [multiplyAndAdd(12), multiplyAndAdd(1)];
const secondsPerStep = ({ call, steps }) => runCall(call) / steps;
warmUp(wide.call);
warmUp(narrow.call);

const twoDigits = (number) => Number(number.toPrecision(2)).toLocaleString("en");
const percent = (share) => `${Math.round(100 * share)}%`;

const rows = jobs.map((job) => {
  const countedRun = pricer(counting.engine, job);
  // The first call also fills tables.
  countedRun();
  const { scalar, vector } = counting.countOperations(countedRun);
  const operations = vector + scalar / 2;
  const run = pricer(engine, job);
  warmUp(run);
  const [times, steps] = takeTurns(
    () => runCall(run),
    () => secondsPerStep(wide),
  );
  const [unit, count] = units[job.name];
  return [
    job.title.replace(", each", ""),
    `${twoDigits(operations / count)} a ${unit}`,
    percent(vector / operations),
    percent(median(times.map((seconds, round) => (operations * steps[round]) / 2 / seconds))),
  ];
});
printTable(
  "Against the limit of SIMD",
  ["job", "two-lane operations", "done in pairs", "share of the peak"],
  rows,
);

const [step, latency] = takeTurns(
  () => secondsPerStep(wide),
  () => secondsPerStep(narrow),
).map(median);
console.log(
  `\nThe peak is ${twoDigits(2e-9 / step)} two-lane operations a nanosecond. ` +
    `A multiplication and an addition that waits for it take ${twoDigits(1e9 * latency)} ns.`,
);

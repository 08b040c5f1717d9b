import { load } from "variate-lab";
import { jobs } from "./jobs.js";
import { printTable, runProgram, showRatio, showTime, timeOf } from "./measure.js";

const engine = await load();

function pricer({ requests, strikes }, method) {
  const whole = requests.map((request) => ({ ...request, method }));
  return () =>
    strikes ? engine.priceStrikes(whole[0], strikes) : whole.map((request) => engine.price(request));
}

const quantlib = runProgram("quantlib_bench");
const native = runProgram("native_bench");
const rows = jobs.map((job) => {
  const truth = pricer(job, { kind: "auto", tolerance: 1e-10 })();
  const worstError = (prices) =>
    Math.max(...prices.map((price, index) => Math.abs(price - truth[index].price))).toExponential(0);
  const each = (seconds) => showTime(seconds / truth.length);
  const run = pricer(job, job.method);
  const seconds = timeOf(run);
  const theirs = quantlib.get(job.name);
  return [
    job.title,
    each(theirs.seconds),
    worstError(theirs.prices),
    each(seconds),
    worstError(run().map(({ price }) => price)),
    showRatio(theirs.seconds / seconds),
    each(native.get(job.name).seconds),
  ];
});
printTable(
  "Against QuantLib",
  ["job", "QuantLib", "its error", "WebAssembly", "its error", "ratio", "our native build"],
  rows,
);

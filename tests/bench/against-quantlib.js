import { load } from "variate-lab";
import { jobs, pricer } from "./jobs.js";
import {
  median,
  printTable,
  runCall,
  runProgram,
  showRatios,
  showTime,
  takeTurns,
  warmUp,
} from "./measure.js";

const engine = await load();

const rows = jobs.map((job) => {
  const truth = pricer(engine, job, { kind: "auto", tolerance: 1e-10 })();
  const showError = ({ prices, standardError }) =>
    standardError
      ? `${standardError.toExponential(1)} s.e.`
      : Math.max(...prices.map((price, index) => Math.abs(price - truth[index].price))).toExponential(0);
  const each = (times) => showTime(median(times) / truth.length);
  const run = pricer(engine, job);
  const results = run();
  warmUp(run);
  let theirAnswer;
  const [theirs, ours, native] = takeTurns(
    () => {
      theirAnswer = runProgram("quantlib_bench", job.name);
      return theirAnswer.seconds;
    },
    () => runCall(run),
    () => runProgram("native_bench", job.name).seconds,
  );
  return [
    job.title,
    each(theirs),
    showError(theirAnswer),
    each(ours),
    showError({ prices: results.map(({ price }) => price), standardError: results[0].standardError }),
    showRatios(theirs, ours),
    each(native),
  ];
});
printTable(
  "Against QuantLib",
  ["job", "QuantLib", "its error", "WebAssembly", "its error", "ratio", "our native build"],
  rows,
);

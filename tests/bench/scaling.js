import { load } from "variate-lab";
import { asian, heston, hullPut } from "./jobs.js";
import { printTable, showTime, timeOf } from "./measure.js";

const engine = await load();
const european = { ...hullPut, contract: { ...hullPut.contract, exercise: "european" } };
const thousand = () => {
  for (let call = 0; call < 1000; call++) engine.price(european);
};
const rows = [["Black-Scholes, through `price`", showTime(timeOf(thousand) / 1000), "", ""]];

// A transform's size must be a power of two, so it grows sixteenfold.
for (const [title, request, kind, larger] of [
  ["tree, American put", hullPut, "tree", { steps: 2000 }],
  ["finite differences, American put", hullPut, "finite-difference", { steps: 2000, points: 2000 }],
  ["Monte Carlo, Asian", asian, "monte-carlo", { paths: 1e6 }],
  ["FFT, Heston (16 times)", heston, "fft", { points: 65536 }],
  ["convolution, Asian (16 times)", asian, "convolution", { points: 16384 }],
]) {
  const fresh = await load();
  const time = (size) => showTime(timeOf(() => fresh.price({ ...request, method: { kind, ...size } }), 0.5));
  rows.push([title, time({}), time(larger), `${fresh.heapBytes() / 2 ** 20} MB`]);
}
printTable("Each method", ["job", "default size", "ten times the size", "heap afterwards"], rows);

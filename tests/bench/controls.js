// What each control buys: the time to reach an accuracy, with it and without.

import { load } from "variate-lab";
import { asian, heston, hullPut, puts } from "./jobs.js";
import { printTable, showRatio, showTime, timeOf } from "./measure.js";

const engine = await load();
const somePuts = puts.filter((_, index) => index % 8 === 4);
const barriers = [115, 118, 120, 123, 126].map((level) => ({
  contract: { kind: "barrier", right: "call", strike: 100, maturity: 1, barrier: "up-and-out", level },
  market: { spot: 100, rate: Math.log(1.1), yield: Math.log(1.05) },
  model: { kind: "black-scholes", volatility: 0.25 },
}));
const europeanPut = { ...hullPut, contract: { ...hullPut.contract, exercise: "european" } };
const datedBarrier = { ...barriers[4], contract: { ...barriers[4].contract, observations: 50 } };
const nineDates = Array.from({ length: 9 }, (_, date) => (date + 1) / 3);
const five = (entry) => Array.from({ length: 5 }, (_, index) => entry(index));
/** The market of Andersen and Broadie (2004). */
const basket = (combine, maturity, weight, exercise) => ({
  contract: {
    kind: "basket",
    right: "call",
    strike: 100,
    maturity,
    combine,
    weights: five(() => weight),
    exercise,
  },
  market: { rate: 0.05, assets: five(() => ({ spot: 100, yield: 0.1 })) },
  model: {
    kind: "correlated",
    volatilities: five(() => 0.2),
    correlation: five((row) => five((column) => Number(row === column))),
  },
});

const ladder = (first, ratio, count) =>
  Array.from({ length: count }, (_, rung) => Math.round(first * ratio ** rung));
const trees = ladder(10, 2 ** 0.25, 48).map((steps) => ({ kind: "tree", steps }));
const grids = ladder(10, 2 ** 0.25, 32).map((steps) => ({ kind: "finite-difference", steps, points: steps }));
const simulations = ladder(1000, 2 ** 0.25, 56).map((paths) => ({ kind: "monte-carlo", paths }));
const convolutions = ladder(32, 2, 11).map((points) => ({ kind: "convolution", points }));
// A transform has two sizes. Each count of points gets whichever spacing suits it best.
const transforms = ladder(16, 2, 10).flatMap((points) =>
  [4, 2, 1, 0.5, 0.25].map((spacing) => ({ kind: "fft", points, spacing })),
);

/** The seconds to that standard error. It falls with the root of the paths, so one run says how many it takes. */
function timeToSimulate(accuracy, request, settings) {
  const run = (paths) => engine.price({ ...request, method: { kind: "monte-carlo", paths, ...settings } });
  const needed = 20_000 * (run(20_000).standardError / accuracy) ** 2;
  const method = simulations.find(({ paths }) => paths >= needed);
  return method && timeOf(() => run(method.paths), 0.2);
}

/** The seconds a price at the first method whose root-mean-square error is within the accuracy. */
function timeToReach(accuracy, requests, methods, settings) {
  if (methods === simulations) return timeToSimulate(accuracy, requests[0], settings);
  const truths = requests.map(
    (request) => engine.price({ ...request, method: { tolerance: accuracy / 100 } }).price,
  );
  for (const method of methods) {
    const run = () =>
      requests.map((request) => engine.price({ ...request, method: { ...method, ...settings } }));
    const errors = run().map((result, index) => result.price - truths[index]);
    if (Math.hypot(...errors) / Math.sqrt(errors.length) <= accuracy)
      return timeOf(run, 0.2) / requests.length;
  }
  return undefined;
}

const rows = [];
function addRow(title, accuracy, name, plain, controlled) {
  const times = [plain, controlled].map((seconds) => (seconds ? showTime(seconds) : "not reached"));
  const gain = plain && controlled ? showRatio(plain / controlled) : "";
  rows.push([title, accuracy.toExponential(0), name, ...times, gain]);
}

for (const [title, accuracy, requests, methods, ...controls] of [
  [
    "tree, 30 American puts",
    2e-4,
    somePuts,
    trees,
    { control: "european" },
    { control: "european", coefficient: "optimal" },
    { control: "per-step" },
    { control: "omberg" },
  ],
  ["tree, 5 up-and-out calls", 2e-2, barriers, trees, { control: "european" }, { control: "static-hedge" }],
  [
    "Crank-Nicolson, 30 American puts",
    1e-4,
    somePuts,
    grids,
    { control: "european" },
    { control: "per-step" },
  ],
  [
    "Monte Carlo, Asian",
    2e-2,
    [asian],
    simulations,
    { control: "geometric" },
    { control: "european" },
    { control: ["geometric", "european", "underlying"] },
    { control: "delta-hedge" },
    { control: "conditional" },
  ],
  [
    "Monte Carlo, European put",
    5e-3,
    [europeanPut],
    simulations,
    { control: "underlying" },
    { control: "delta-hedge" },
  ],
  [
    "Monte Carlo, Heston call",
    1e-2,
    [heston],
    simulations,
    { control: "black-scholes" },
    { control: "delta-hedge" },
    { control: ["black-scholes", "delta-hedge"] },
  ],
  [
    "Monte Carlo, up-and-out call, 50 dates",
    5e-3,
    [datedBarrier],
    simulations,
    { control: "black-scholes" },
    { control: "delta-hedge" },
  ],
  [
    "Monte Carlo, American put",
    1e-2,
    [hullPut],
    simulations,
    { control: "european" },
    { control: "delta-hedge" },
    { upperBound: true },
  ],
  [
    "Monte Carlo, sum of 5 assets",
    1e-2,
    [basket("sum", 1, 0.2)],
    simulations,
    { control: "geometric" },
    { control: "conditional" },
  ],
  [
    "Monte Carlo, Bermudan best of 5",
    2e-2,
    [basket("max", 3, 1, nineDates)],
    simulations,
    { control: "delta-hedge" },
    { upperBound: true },
  ],
  ["FFT, Heston", 1e-7, [heston], transforms, { control: "merton" }, { control: "black-scholes" }],
  ["convolution, Asian", 1e-4, [asian], convolutions, { control: "normal" }],
]) {
  const plain = timeToReach(accuracy, requests, methods, {});
  for (const settings of controls) {
    const controlled = timeToReach(accuracy, requests, methods, settings);
    const names = [settings.control ?? "upperBound"].flat().map((control) => `\`${control}\``);
    const name = `${names.join(" + ")}${settings.coefficient ? ", fitted" : ""}`;
    addRow(title, accuracy, name, plain, controlled);
  }
}

/** The seconds to a standard error, of the price or of a Greek. Batches give a noisy one, so seeds are pooled. */
function timeToStandardError(accuracy, request, settings, greek) {
  for (const method of simulations) {
    const run = (seed) =>
      engine.price({ ...request, greeks: greek !== undefined, method: { ...method, ...settings, seed } });
    const errors = [1, 2, 3].map(run).map((result) => result.greekErrors?.[greek] ?? result.standardError);
    if (Math.hypot(...errors) / Math.sqrt(errors.length) <= accuracy) return timeOf(() => run(1), 0.2);
  }
  return undefined;
}

const continuousAsian = { ...asian, contract: { ...asian.contract, fixings: "continuous" } };
const digitalPut = {
  ...europeanPut,
  contract: { kind: "digital", right: "put", strike: 50, maturity: 5 / 12 },
};
const latin = { sampling: "latin-hypercube" };
const [euler, milstein] = [{ scheme: "euler" }, { scheme: "milstein" }];
for (const [title, accuracy, request, usual, technique, greek] of [
  ["European put", 5e-3, europeanPut, {}, latin],
  ["Asian", 5e-2, asian, {}, latin],
  ["Heston", 1e-2, heston, {}, latin],
  ["continuous Asian", 5e-2, continuousAsian, {}, { multilevel: true }],
  ["Heston", 1e-2, heston, {}, { multilevel: true }],
  ["Heston", 1e-2, heston, {}, euler],
  ["European put by Euler's steps", 2e-2, europeanPut, euler, { multilevel: true }],
  ["European put by Milstein's steps", 2e-2, europeanPut, milstein, { multilevel: true }],
  ["European put's delta", 2e-3, europeanPut, {}, { greekEstimator: "pathwise" }, "delta"],
  ["European put's delta", 2e-3, europeanPut, {}, { greekEstimator: "likelihood-ratio" }, "delta"],
  ["digital put's delta", 2e-4, digitalPut, {}, { greekEstimator: "likelihood-ratio" }, "delta"],
]) {
  const [plain, changed] = [usual, { ...usual, ...technique }].map((settings) =>
    timeToStandardError(accuracy, request, settings, greek),
  );
  const [[field, value]] = Object.entries(technique);
  addRow(`Monte Carlo, ${title}`, accuracy, `\`${value === true ? field : value}\``, plain, changed);
}
printTable("What each control buys", ["job", "error", "control", "without", "with", "gain"], rows);

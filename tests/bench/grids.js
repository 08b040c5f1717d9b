// QuantLib's grids, against `auto` asked for a bound as large as the error that each of them makes.

import { load } from "variate-lab";
import { asian } from "./jobs.js";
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

const americanPut = (strike, maturity) => ({
  kind: "vanilla",
  right: "put",
  strike,
  maturity,
  exercise: "american",
});

/** quantlib/quantlib.cpp runs the same jobs under the same names. */
const jobs = [
  {
    name: "heston-american",
    title: "Heston American put, 100 × 200 × 50",
    contract: americanPut(10, 0.25),
    market: { spot: 10, rate: 0.1 },
    model: { kind: "heston", v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: 0.1 },
  },
  {
    name: "heston-barrier",
    title: "Heston up-and-out call, 100 × 200 × 50",
    contract: { kind: "barrier", right: "call", strike: 100, maturity: 1, barrier: "up-and-out", level: 130 },
    market: { spot: 100, rate: 0.05 },
    model: { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 0.3, rho: -0.7 },
  },
  {
    name: "bates-american",
    title: "Bates American put, 100 × 200 × 50",
    contract: americanPut(100, 0.5),
    market: { spot: 100, rate: 0.05 },
    model: {
      kind: "bates",
      v0: 0.04,
      kappa: 2,
      theta: 0.04,
      xi: 0.25,
      rho: -0.5,
      jumpRate: 0.2,
      jumpMean: -0.5,
      jumpStdDev: 0.4,
    },
  },
  {
    name: "basket-american",
    title: "American put on the smaller of two, 50 × 100 × 100",
    contract: { ...americanPut(100, 1), kind: "basket", combine: "min" },
    market: { rate: 0.05, assets: [{ spot: 100 }, { spot: 100 }] },
    model: {
      kind: "correlated",
      volatilities: [0.2, 0.3],
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    },
  },
  {
    name: "dividends",
    title: "American put with four cash dividends, 400 × 400",
    contract: americanPut(100, 1),
    market: {
      spot: 100,
      rate: 0.05,
      dividends: [1, 3, 5, 7].map((eighths) => ({ time: eighths / 8, amount: 1 })),
      dividendModel: "spot",
    },
    model: { kind: "black-scholes", volatility: 0.3 },
  },
  { name: "asian", title: "Asian with 50 fixings, 100 × 100 × 50", ...asian },
];

const rows = jobs.map(({ name, title, ...request }) => {
  const truth = engine.price(request).price;
  const runTheirs = () => runProgram("quantlib_bench", name);
  const tolerance = Math.abs(runTheirs().prices[0] - truth);
  const run = () => engine.price({ ...request, method: { kind: "auto", tolerance } });
  warmUp(run);
  const [theirs, ours] = takeTurns(
    () => runTheirs().seconds,
    () => runCall(run),
  );
  const { price, error } = run();
  return [
    title,
    showTime(median(theirs)),
    tolerance.toExponential(0),
    showTime(median(ours)),
    error.toExponential(0),
    Math.abs(price - truth).toExponential(0),
    showRatios(theirs, ours),
  ];
});
printTable(
  "Against QuantLib's grids",
  ["job", "QuantLib", "its error", "WebAssembly", "its bound", "its error", "ratio"],
  rows,
);

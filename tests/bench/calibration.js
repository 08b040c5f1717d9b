// Each model is fitted, from its kind alone, to 100 of its own quotes. VARIATE_DRAWS sets how many models.

import { execFileSync } from "node:child_process";
import { load } from "variate-lab";
import { draws } from "../library/random-requests.js";
import { fittedKinds, ownQuotes, parameterMiss, randomModel, smileMarket } from "../library/random-smiles.js";
import { median, printTable, programPath, showRatio, showTime } from "./measure.js";

const engine = await load();
const count = Number(process.env.VARIATE_DRAWS ?? 100);

function surfacesOf(kind) {
  const random = draws(2017);
  return Array.from({ length: count }, () => {
    const truth = randomModel(kind, random);
    return { truth, quotes: ownQuotes(engine, truth) };
  });
}

function fitAll(surfaces) {
  const fit = ({ truth, quotes }) => {
    const start = performance.now();
    const { model } = engine.calibrate({ market: smileMarket, model: { kind: truth.kind }, quotes });
    return { model, seconds: (performance.now() - start) / 1000 };
  };
  // The first pass is the warm-up.
  surfaces.slice(0, 30).forEach(fit);
  return surfaces.map(fit);
}

/** QuantLib needs a start, so it is given the variances near the money at the first and last maturities. */
function fitAllByQuantLib(surfaces) {
  const { spot, rate, yield: payout } = smileMarket;
  const lines = surfaces.map(({ quotes }) => {
    const [first, last] = [
      quotes.find(({ right }) => right === "call"),
      quotes.findLast(({ right }) => right === "put"),
    ];
    const start = [first.volatility ** 2, 2, last.volatility ** 2, 0.5, -0.5];
    const rows = quotes.flatMap(({ maturity, strike, volatility }) => [
      Math.round(360 * maturity),
      strike,
      volatility,
    ]);
    return [spot, rate, payout, ...start, ...rows].join(" ");
  });
  const output = execFileSync(programPath("quantlib_calibration"), {
    input: lines.join("\n"),
    encoding: "utf8",
  });
  return output
    .trim()
    .split("\n")
    .map((line) => {
      const [seconds, v0, kappa, theta, xi, rho] = line.split(" ").map(Number);
      return { seconds, model: { v0, kappa, theta, xi, rho } };
    });
}

const medianTime = (fits) => median(fits.map(({ seconds }) => seconds));

function rowOf(title, surfaces, fits) {
  const recovered = fits.filter(({ model }, index) => parameterMiss(model, surfaces[index].truth) < 1e-3);
  const slowest = Math.max(...fits.map(({ seconds }) => seconds));
  return [title, `${recovered.length} of ${fits.length}`, showTime(medianTime(fits)), showTime(slowest)];
}

const heston = surfacesOf("heston");
const ours = fitAll(heston);
const theirs = fitAllByQuantLib(heston);
const others = fittedKinds
  .filter((kind) => kind !== "heston" && kind !== "black-scholes")
  .map((kind) => {
    const surfaces = surfacesOf(kind);
    return [...rowOf(`\`${kind}\``, surfaces, fitAll(surfaces)), ""];
  });
printTable(
  "Calibration",
  ["model", "recovered to 0.1%", "median", "slowest", "ratio"],
  [
    [...rowOf("Heston, by QuantLib", heston, theirs), ""],
    [...rowOf("`heston`", heston, ours), showRatio(medianTime(theirs) / medianTime(ours))],
    ...others,
  ],
);

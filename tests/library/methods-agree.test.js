// Every named method, with every control, must come as near to the true price as its order of convergence
// promises, or else warn. For a long run: VARIATE_DRAWS=5000 [VARIATE_METHOD=tree] [VARIATE_SEED=2].

import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { methodKinds, priceByRandomMethod, randomProblem } from "./random-jobs.js";
import { draws } from "./random-requests.js";
import { engine } from "./support.js";

const { VARIATE_DRAWS = 100, VARIATE_METHOD = "", VARIATE_SEED = 1 } = process.env;
const METHODS_OF_EACH_KIND = 3;
/** In 95% half-intervals: five standard errors. */
const SAMPLING_MARGIN = 2.55;

/** The two sizes that a discretisation's error is measured in. */
function sizesOf({ contract, market, model }) {
  const spot = market.spot ?? Math.max(...market.assets.map((asset) => asset.spot));
  const end = contract.option?.maturity ?? contract.maturity;
  const maturity = market.date ? (Date.parse(end) - Date.parse(market.date)) / (365 * 86_400_000) : end;
  // What the price's randomness is worth: spot·σ√T, or its like under another model.
  let deviation = spot * Math.hypot(...(model.volatilities ?? [])) * Math.sqrt(maturity);
  if (!market.assets) {
    const call = { kind: "vanilla", right: "call", strike: spot, maturity };
    const atTheForward = { contract: call, market: { spot, rate: 0 }, model, method: { tolerance: 0.01 } };
    deviation = Math.sqrt(2 * Math.PI) * engine.price(atTheForward).price;
  }
  if (contract.kind !== "digital" && contract.kind !== "touch") return { scale: spot, deviation };
  const scale = contract.pays === "asset" ? Math.max(spot, contract.strike) : (contract.cash ?? 1);
  return { scale, deviation: scale };
}

/** Whether the value jumps in the price, which costs a lattice half an order or more. */
const jumps = ({ kind, payoff = "", trigger }) =>
  ["digital", "barrier", "double-barrier", "touch"].includes(kind) ||
  payoff.includes(">") ||
  trigger !== undefined;

/** For each method, the error that its order explains, as a share of the deviation. */
const discretisation = {
  analytic: () => 0,
  tree: ({ steps }, contract) => (jumps(contract) ? 0.5 / Math.sqrt(steps) : 1 / steps),
  "finite-difference"(
    { steps, points, scheme = "crank-nicolson", grid, textbook = grid === "price" },
    contract,
  ) {
    const inPrice = textbook && jumps(contract) ? 3 / points : 30 / points ** 2;
    const isSecondOrder = scheme === "crank-nicolson" && !textbook && contract.exercise !== "american";
    return inPrice + (isSecondOrder ? 4 / steps ** 2 : 0.5 / steps);
  },
  "monte-carlo": () => 0,
  fft: () => 0,
  convolution: ({ points }) => 30 / points ** 2,
};

/**
 * No method warns of less than about 1% of the price plus 0.01% of the scale, which is the margin that the manual
 * gives. Black's approximation is allowed 2%.
 */
function allowedError({ contract, method }, result, truth, sizes) {
  const margin = (method.formula === "black" ? 0.02 : 0.01) * Math.abs(truth.price) + 1e-4 * sizes.scale;
  const noise = [result, truth].map(({ error = 0, errorKind }) =>
    errorKind === "statistical" ? SAMPLING_MARGIN * error : error,
  );
  return margin + noise[0] + noise[1] + discretisation[method.kind](method, contract) * sizes.deviation;
}

/** Undefined where `auto` has no price, or has one that it says may be biased. */
function truePrice(problem, sizes) {
  const within = (share) => engine.price({ ...problem, method: { tolerance: share * sizes.scale } });
  try {
    let truth = within(1e-3);
    const isQuick = truth.errorKind === "bound" && truth.algorithm !== "two-factor grid";
    if (isQuick && truth.error > 5e-5 * sizes.scale) truth = within(5e-5);
    return truth.warnings.every(({ code }) => code === "tolerance" || code === "barrier-crossed")
      ? truth
      : undefined;
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return undefined;
  }
}

test("a named method is as near the true price as its order explains, or it warns", {
  timeout: 0,
}, async () => {
  const faults = [];
  const tally = Object.fromEntries(methodKinds.slice(1).map((kind) => [kind, { priced: 0, quiet: 0 }]));
  const kinds = Object.keys(tally).filter((kind) => kind.includes(VARIATE_METHOD));
  for (let trial = 0; trial < Number(VARIATE_DRAWS); trial++) {
    // The runner gives up on a worker that is silent for a minute.
    await setImmediate();
    const draw = draws(1e6 * Number(VARIATE_SEED) + trial);
    const problem = randomProblem(draw);
    const suited = engine.offer(problem).filter(({ kind, suits }) => suits && kinds.includes(kind));
    if (suited.length === 0) continue;
    const sizes = sizesOf(problem);
    const truth = truePrice(problem, sizes);
    if (!truth) continue;
    for (const { kind } of suited.flatMap((offer) => Array(METHODS_OF_EACH_KIND).fill(offer))) {
      const { request, result } = priceByRandomMethod(draw, engine, problem, kind) ?? {};
      if (!result) continue;
      tally[kind].priced++;
      if (result.warnings.length > 0) continue;
      tally[kind].quiet++;
      const allowed = allowedError(request, result, truth, sizes);
      if (!(Math.abs(result.price - truth.price) <= allowed)) {
        faults.push(
          `${result.price} for ${truth.price} ± ${allowed.toPrecision(2)}: ${JSON.stringify(request)}`,
        );
      }
    }
  }
  if (process.env.VARIATE_DRAWS) console.log(tally, `${faults.length} faults\n${faults.join("\n")}`);
  expect(faults).toEqual([]);
  // A method that always warned would pass the check above.
  for (const kind of kinds) expect(tally[kind].quiet, kind).toBeGreaterThan(0.25 * tally[kind].priced);
});

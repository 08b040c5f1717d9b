// The jobs that the page can do before it has fetched the rest of the engine. Each one adds to the script that
// every course page loads. Leaving one out costs only a download, and never changes a price.

import type { Engine, Method, Request } from "../../wasm/library/index.js";
import { InputError } from "../../wasm/library/input-error.js";
import { checkArithmetic } from "../../wasm/library/known-price.js";
import { examples } from "../../web/core/content/examples.js";
import {
  blackScholes,
  by,
  european,
  hullGrid,
  hullPut,
  market,
  upAndOutCall,
} from "../../web/core/content/requests.js";

const commonExamples = [
  "american-put",
  "five-steps",
  "per-step",
  "control-hurts",
  "fitted-coefficient",
  "dividend",
  "crank-nicolson",
  "asian-monte-carlo",
  "sobol",
];

const call = european("call", 100, 1, market, blackScholes(0.2));
const lattices = ["crr", "crr-moments", "leisen-reimer", "trinomial"] as const;

const forEither: Method[] = [
  { kind: "auto" },
  { kind: "tree", steps: 2 },
  ...lattices.map((lattice): Method => ({ kind: "tree", steps: 51, lattice })),
  { kind: "finite-difference", steps: 50, points: 50 },
  hullGrid("implicit", "european"),
  hullGrid("explicit"),
];

const forEuropeans: Method[] = [
  { kind: "analytic" },
  { kind: "monte-carlo", paths: 2000 },
  { kind: "monte-carlo", paths: 2000, antithetic: true, control: "underlying" },
];

const requests: Request[] = [
  ...examples.flatMap(({ name, request }) => (commonExamples.includes(name) ? request : [])),
  ...forEither.flatMap((method) => [by(call, method), by(hullPut, method)]),
  ...forEuropeans.map((method) => by(call, method)),
  by(upAndOutCall, { kind: "tree", steps: 50 }),
];

function unlessRefused(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Makes the calls that the page makes for each job. */
export function runCommonJobs(engine: Engine): void {
  checkArithmetic(engine);
  engine.catalogue();
  for (const request of requests) {
    const isSimulated = request.method?.kind === "monte-carlo";
    const calls = [
      () => engine.offer(request),
      () => engine.offer({ ...request, model: blackScholes(-1) }),
      () => engine.price({ ...request, greeks: true }),
      () => engine.price(by(request, { kind: "auto", tolerance: 1e-3 })),
      () => engine.price({ ...request, contract: { ...request.contract, maturity: 0 } }),
      () => engine.converge(request, { sizes: engine.convergenceSizes(request).slice(0, 8) }),
      () => engine.inside(request),
      () => engine.exerciseBoundary(request),
      () => engine.joinParts(request, engine.simulateParts(request, 0, engine.countParts(request))),
      () => isSimulated || engine.impliedVolatilityRange(request, 6),
    ];
    for (const work of calls) unlessRefused(work);
  }
}

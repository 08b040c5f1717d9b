import type { Engine } from "./engine.js";
import type { Request } from "./request.js";

const put: Request = {
  contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.4 },
  method: { kind: "tree", steps: 30 },
};

/** Hull's Example 17.1 has 4.263. */
const knownPrice = 4.263426633239505;

/** Some versions of iOS 16 compile SIMD wrongly (WebKit bug 258302), and would give plausible wrong prices. */
export function checkArithmetic(engine: Pick<Engine, "price">): void {
  if (Math.abs(engine.price(put).price - knownPrice) < 1e-10) return;
  throw new Error(
    "This browser gets a known price wrong, so Variate Lab will not compute in it. Update it, or try another.",
  );
}

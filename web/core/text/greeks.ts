import type { Model } from "../../../wasm/library/index.js";
import type { GreekUnits } from "../state/job.js";

export const greekNames = ["delta", "gamma", "theta", "vega", "rho"] as const;
export type GreekName = (typeof greekNames)[number];

/** The engine's value is divided by `divisor` to be in `unit`. */
export function unitOf(
  greek: GreekName,
  units: GreekUnits,
  model?: Model,
): { unit: string; divisor: number } {
  if (greek === "delta" || greek === "gamma") return { unit: "", divisor: 1 };
  // CEV's σ is a scale, not a percentage.
  if (greek === "vega" && model?.kind === "cev")
    return units === "engine"
      ? { unit: "per unit of σ", divisor: 1 }
      : { unit: "per 0.01 of σ", divisor: 100 };
  if (units === "engine") return { unit: greek === "theta" ? "per year" : "per 100%", divisor: 1 };
  return greek === "theta" ? { unit: "per day", divisor: 365 } : { unit: "per 1%", divisor: 100 };
}

/** A Greek that is truly 0, as a forward start's gamma is, comes out as rounding. */
export function withoutRounding(greek: GreekName, value: number, price: number, spot: number): number {
  const inMoney = value * spot ** (greek === "gamma" ? 2 : greek === "delta" ? 1 : 0);
  return Math.abs(inMoney) < 1e-9 * Math.abs(price) ? 0 : value;
}

// The volatility of each model: the one that vega is to.

import type { Model } from "../../../wasm/library/index.js";

/** Its values: several for a curve, and none where the model has no volatility. */
export function volatilitiesOf(model: Model, spot: number): number[] {
  if (model.kind === "cev") return [model.sigma * spot ** (model.beta - 1)];
  if (model.kind === "correlated") return model.volatilities.slice(0, 1);
  if ("v0" in model) return [Math.sqrt(model.v0)];
  if ("sigma" in model) return [model.sigma];
  if (!("volatility" in model)) return [];
  return typeof model.volatility === "number"
    ? [model.volatility]
    : model.volatility.map(({ value }) => value);
}

/** The model with that volatility higher by `shift`. `spot` is today's. */
export function withVolatilityShift(model: Model, spot: number, shift: number): Model {
  const [level] = volatilitiesOf(model, spot);
  if (shift === 0 || level === undefined) return model;
  const moved = level + shift;
  if (model.kind === "cev") return { ...model, sigma: moved * spot ** (1 - model.beta) };
  if (model.kind === "correlated") return { ...model, volatilities: model.volatilities.with(0, moved) };
  if ("v0" in model) return { ...model, v0: moved ** 2 };
  if ("sigma" in model) return { ...model, sigma: moved };
  if (model.kind !== "black-scholes" || typeof model.volatility === "number")
    return { ...model, volatility: moved } as Model;
  return {
    ...model,
    volatility: model.volatility.map(({ time, value }) => ({ time, value: value + shift })),
  };
}

// Changing the kind of contract or model, keeping what the two kinds share.

import type { Catalogue, FieldDescription, Request } from "../../../wasm/library/index.js";
import { fieldsOfKind } from "./fields.js";
import { valueAt } from "./paths.js";

type Values = Record<string, unknown>;

function numberAt(request: Request, path: string): number | undefined {
  const value = valueAt(request, path) ?? Number.NaN;
  const number = Array.isArray(value) ? valueAt(value[0], "value") : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function spotOf(request: Request): number {
  return numberAt(request, "market.spot") ?? numberAt(request, "market.assets[0].spot") ?? 100;
}

function volatilityOf(request: Request): number {
  return numberAt(request, "model.volatility") ?? numberAt(request, "model.volatilities[0]") ?? 0.2;
}

export function tidy(value: number): number {
  return Number(value.toPrecision(4));
}

/** Typical parameters, as a place to start. */
function modelStarters(kind: string, volatility: number): Values {
  const jumps = { jumpRate: 0.5, jumpMean: -0.1, jumpStdDev: 0.15 };
  const variance = tidy(volatility ** 2);
  const heston = { v0: variance, kappa: 1.5, theta: variance, xi: 0.5, rho: -0.6 };
  const starters: Record<string, Values> = {
    merton: { volatility, ...jumps },
    kou: { volatility, jumpRate: 1, upProbability: 0.4, upRate: 10, downRate: 5 },
    "variance-gamma": { sigma: volatility, nu: 0.2, theta: -0.14 },
    nig: { alpha: 15, beta: -5, delta: 0.5 },
    cgmy: { c: 1, g: 5, m: 10, y: 0.5 },
    heston,
    bates: { ...heston, ...jumps },
    "hull-white": { v0: variance, xi: 1 },
  };
  return starters[kind] ?? { volatility };
}

function contractStarters(request: Request): Values {
  const spot = spotOf(request);
  const isPut = valueAt(request, "contract.right") === "put";
  return {
    right: "call",
    strike: spot,
    barrier: isPut ? "down-and-out" : "up-and-out",
    level: tidy(spot * (isPut ? 0.7 : 1.3)),
    fixings: 12,
    payoff: `max(S^2 - ${tidy(spot ** 2)}, 0)`,
  };
}

function fill(kind: string, fields: readonly FieldDescription[], kept: object, starters: Values): Values {
  const entries = fields.map(({ name, required }) => [
    name,
    valueAt(kept, name) ?? (required ? starters[name] : undefined),
  ]);
  return Object.fromEntries([["kind", kind], ...entries.filter(([, value]) => value !== undefined)]);
}

/** A basket has a market and a model of its own. */
function marketAndModel(request: Request, wantsBasket: boolean): Pick<Request, "market" | "model"> {
  const [spot, volatility, { rate }] = [spotOf(request), volatilityOf(request), request.market];
  if (!wantsBasket) return { market: { spot, rate }, model: { kind: "black-scholes", volatility } };
  return {
    market: { rate, assets: [{ spot }, { spot }] },
    model: {
      kind: "correlated",
      volatilities: [volatility, volatility],
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    },
  };
}

export function withContractKind(catalogue: Catalogue, request: Request, kind: string): Request {
  const contract = fill(
    kind,
    fieldsOfKind(catalogue.contracts, kind),
    request.contract,
    contractStarters(request),
  );
  if (kind === "basket") contract.weights = [0.5, 0.5];
  const crosses = (kind === "basket") !== (request.contract.kind === "basket");
  return {
    ...request,
    contract,
    ...(crosses && marketAndModel(request, kind === "basket")),
  } as unknown as Request;
}

export function withModelKind(catalogue: Catalogue, request: Request, kind: string): Request {
  // Elsewhere a shared name means something else, as theta does in Heston and variance gamma.
  const isHeston = (name: string) => name === "heston" || name === "bates";
  const kept = isHeston(kind) && isHeston(request.model.kind) ? request.model : {};
  const model = fill(
    kind,
    fieldsOfKind(catalogue.models, kind),
    kept,
    modelStarters(kind, volatilityOf(request)),
  );
  return { ...request, model } as Request;
}

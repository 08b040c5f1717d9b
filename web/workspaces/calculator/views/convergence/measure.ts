// What a convergence chart may follow in place of the price: a Greek, or the volatility that a market price implies.

import type { Catalogue, ConvergencePoint, Request, Result } from "../../../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../../../core/engine/client.js";
import { fieldsOf, methodKind } from "../../../../core/request/fields.js";
import { valueAt, withValue } from "../../../../core/request/paths.js";
import type { GreekUnits } from "../../../../core/state/job.js";
import { type GreekName, greekNames, unitOf } from "../../../../core/text/greeks.js";
import { choiceLabel } from "../../../../core/text/labels.js";
import { intervalWidth } from "../../result/greeks.js";
import { pointsAt } from "./sweep.js";

/** Its points and its true value hold the quantity in `price`, in the unit that `label` gives. */
export interface Measure {
  name: string;
  label: string;
  pointsAt(
    engine: EngineClient,
    request: Request,
    vary: string,
    sizes: readonly number[],
  ): Promise<ConvergencePoint[]>;
  truth(engine: EngineClient, request: Request): Promise<Result | undefined>;
}

export const impliedName = "implied-volatility";
/** `auto` gives no bound for these. They are good to about this share of their size. */
const trueShare = 1e-5;

const byAuto = (request: Request): Request => ({ ...request, method: { kind: "auto" } });

function greekMeasure(greek: GreekName, units: GreekUnits, { model }: Request): Measure {
  const { unit, divisor } = unitOf(greek, units, model);
  const read = ({ greeks, greekErrors, warnings }: Result): Result | undefined => {
    const [value, error] = [greeks?.[greek], greekErrors?.[greek]];
    if (value === undefined) return undefined;
    const bar =
      error === undefined
        ? {}
        : ({ error: (intervalWidth * error) / divisor, errorKind: "statistical" } as const);
    return { price: value / divisor, warnings, ...bar };
  };
  return {
    name: choiceLabel(greek),
    label: `${choiceLabel(greek)} ${unit}`.trim(),
    async pointsAt(engine, request, vary, sizes) {
      const points = await pointsAt(engine, { ...request, greeks: true }, vary, sizes);
      return points.flatMap(({ size, seconds, ...result }) =>
        [read(result) ?? []].flat().map((own) => ({ ...own, size, seconds })),
      );
    },
    async truth(engine, request) {
      const result = await unlessRefused(engine.price({ ...byAuto(request), greeks: true }));
      const truth = result && read(result);
      return truth && { error: trueShare * Math.abs(truth.price), errorKind: result.errorKind, ...truth };
    },
  };
}

/** As `converge` resizes a method: a grid's price steps keep their ratio to its time steps. */
function resized(catalogue: Catalogue, request: Request, vary: string, size: number): Request {
  const sized = withValue(request, `method.${vary}`, size);
  if (vary !== "steps" || methodKind(request) !== "finite-difference") return sized;
  const [points = 1, steps = 1] = ["method.points", "method.steps"].map((path) =>
    Number(
      valueAt(request, path) ??
        fieldsOf(catalogue, request, "method").find((field) => field.path === path)?.default,
    ),
  );
  return withValue(sized, "method.points", Math.max(2, Math.round((points / steps) * size)));
}

function impliedMeasure(quote: number): Measure {
  const percentage = async (engine: EngineClient, request: Request) =>
    100 * ((await unlessRefused(engine.impliedVolatility(request, quote))) ?? Number.NaN);
  return {
    name: "Implied volatility",
    label: "Implied volatility (%)",
    async pointsAt(engine, request, vary, sizes) {
      const catalogue = await engine.catalogue();
      const points = [];
      for (const size of sizes) {
        const start = performance.now();
        const price = await percentage(engine, resized(catalogue, request, vary, size));
        if (!Number.isNaN(price))
          points.push({ price, size, seconds: (performance.now() - start) / 1000, warnings: [] });
      }
      return points;
    },
    async truth(engine, request) {
      const price = await percentage(engine, byAuto(request));
      return Number.isNaN(price)
        ? undefined
        : { price, error: trueShare * price, errorKind: "bound", warnings: [] };
    },
  };
}

/** The names of what can be charted for a request, the price first. */
export function quantitiesOf(request: Request): string[] {
  if (request.contract.kind === "basket") return ["price", "theta", "rho"];
  const hasVega = !["nig", "cgmy"].includes(request.model.kind);
  const isImplied = request.model.kind === "black-scholes" && methodKind(request) !== "monte-carlo";
  return [
    "price",
    ...greekNames.filter((greek) => greek !== "vega" || hasVega),
    ...(isImplied ? [impliedName] : []),
  ];
}

/** Undefined for the price, and for an implied volatility until there is a market price. */
export function measureOf(
  quantity: string,
  request: Request,
  units: GreekUnits,
  quote: number | undefined,
): Measure | undefined {
  if (quantity === impliedName) return quote === undefined ? undefined : impliedMeasure(quote);
  const greek = greekNames.find((name) => name === quantity);
  return greek && greekMeasure(greek, units, request);
}

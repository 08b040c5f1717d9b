// The inputs that can run along the horizontal axis.

import type { Catalogue, Request } from "../../../../../wasm/library/index.js";
import { fieldsOf } from "../../../../core/request/fields.js";
import { spotOf } from "../../../../core/request/kinds.js";
import { nameOf, valueAt } from "../../../../core/request/paths.js";
import { wordingOf } from "../../../../core/text/labels.js";
import type { Unit } from "../../../../core/typing/read-number.js";
import { stopsFor } from "../../../../ui/fields/slider-stops.js";
import { type Range, roundOutward } from "./range.js";

export interface Input {
  path: string;
  label: string;
  unit: Unit;
  value: number;
  /** The usual range to chart. */
  range: Range;
}

/** A large basket would flood the menu. */
const mostAssets = 5;

function rangeOf(request: Request, path: string, value: number): [number, number] {
  const name = nameOf(path);
  if (name === "maturity") return [0, 2 * value || 1];
  if (name === "fixings" || name === "observations") return [1, Math.max(2 * value, 12)];
  if (name === "correlation") return [-1, 1];
  const kind = String(valueAt(request, `${path.split(".")[0]}.kind`));
  const stops = stopsFor(kind, name === "volatilities" ? "volatility" : name)?.(value);
  const reach = Math.abs(value) / 2 || spotOf(request) / 10;
  const [low = value - reach, high = value + reach] = [stops?.[0], stops?.at(-1)];
  return [Math.min(low, value), Math.max(high, value)];
}

function inputAt(request: Request, path: string, value: number, whole = false, suffix = ""): Input {
  const { label, unit = whole ? "count" : "plain" } = wordingOf(request, path);
  const range = rangeOf(request, path, value);
  return { path, label: label + suffix, unit, value, range: whole ? range : roundOutward(range) };
}

function assetInputs(request: Request): Input[] {
  const assets = "assets" in request.market ? request.market.assets.slice(0, mostAssets) : [];
  const inputs = assets.flatMap((_, index) =>
    [`market.assets[${index}].spot`, `model.volatilities[${index}]`].map((path) =>
      inputAt(request, path, Number(valueAt(request, path)), false, ` ${index + 1}`),
    ),
  );
  const correlation = "model.correlation[1][0]";
  return assets.length === 2
    ? [...inputs, inputAt(request, correlation, Number(valueAt(request, correlation)))]
    : inputs;
}

function ownInputs(catalogue: Catalogue, request: Request): Input[] {
  const single = (["market", "contract", "model"] as const).flatMap((section) =>
    fieldsOf(catalogue, request, section).flatMap((field) => {
      const path = `${section}.${field.name}`;
      const value = valueAt(request, path) ?? field.default;
      const isNumeric = ["number", "integer", "curve"].includes(field.type);
      return isNumeric && typeof value === "number"
        ? inputAt(request, path, value, field.type === "integer")
        : [];
    }),
  );
  return [...assetInputs(request), ...single];
}

/**
 * Every field of the contract, market and model that holds one number, the spot first. Each has the range that it
 * has in `anchor`, while its value lies there.
 */
export function inputsOf(catalogue: Catalogue, request: Request, anchor?: Request): Input[] {
  const anchored = anchor ? ownInputs(catalogue, anchor) : [];
  return ownInputs(catalogue, request).map((input) => {
    const { range } = anchored.find(({ path }) => path === input.path) ?? input;
    return input.value >= range[0] && input.value <= range[1] ? { ...input, range } : input;
  });
}

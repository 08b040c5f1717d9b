// The shape of what a contract pays, for a picture with no scale.

import type { Request, Right } from "../../../wasm/library/index.js";
import { spotOf } from "./kinds.js";

export interface Sketch {
  /** What runs along the horizontal axis, in one word. */
  axis: string;
  /** The ends of that axis. */
  range: readonly [number, number];
  /** Undefined for a formula, which only the engine can work out. */
  pays: ((price: number) => number) | undefined;
  barriers: readonly number[];
}

function intrinsic(right: Right, strike: number): (price: number) => number {
  return (price) => Math.max(right === "call" ? price - strike : strike - price, 0);
}

/** A European with time left: its payoff, with the corner rounded. */
function unexpired(right: Right, strike: number): (price: number) => number {
  return (price) =>
    ((right === "call" ? price - strike : strike - price) + Math.hypot(price - strike, strike / 8)) / 2;
}

function sketch(
  axis: string,
  marks: readonly number[],
  pays: Sketch["pays"],
  barriers: readonly number[] = [],
): Sketch {
  const known = [...marks, ...barriers].filter(Number.isFinite);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const margin = Math.max((high - low) / 3, Math.abs(high) / 4) || 1;
  return { axis, range: [low > 0 ? Math.max(low - margin, 0) : low - margin, high + margin], pays, barriers };
}

/** Where a barrier decides, it shows the case in which the contract pays. */
export function sketchOf(request: Request): Sketch {
  const { contract } = request;
  const spot = spotOf(request);
  switch (contract.kind) {
    case "vanilla":
      return sketch("price", [contract.strike], intrinsic(contract.right, contract.strike));
    case "digital": {
      const { right, strike, pays } = contract;
      return sketch("price", [strike], (price) =>
        intrinsic(right, strike)(price) > 0 ? (pays === "asset" ? price : 1) : 0,
      );
    }
    case "barrier":
    case "double-barrier": {
      const isUp = contract.barrier?.startsWith("up");
      const [lower, upper] =
        contract.kind === "barrier"
          ? isUp
            ? [-Infinity, contract.level]
            : [contract.level, Infinity]
          : [contract.lower, contract.upper];
      const isOut = !contract.barrier?.endsWith("in");
      const pays = (price: number) =>
        isOut && (price <= lower || price >= upper) ? 0 : intrinsic(contract.right, contract.strike)(price);
      return sketch("price", [contract.strike], pays, [lower, upper].filter(Number.isFinite));
    }
    case "touch": {
      const { lower = -Infinity, upper = Infinity, pays } = contract;
      const isPaid = (price: number) => (price > lower && price < upper) === (pays === "if-untouched");
      return sketch(
        "price",
        [spot],
        (price) => Number(isPaid(price)),
        [lower, upper].filter(Number.isFinite),
      );
    }
    case "asian":
    case "lookback": {
      const { kind, right, strike } = contract;
      if (typeof strike !== "number") return sketch("price", [spot], intrinsic(right, spot));
      const extreme = right === "call" ? "highest" : "lowest";
      return sketch(kind === "asian" ? "average" : extreme, [strike], intrinsic(right, strike));
    }
    case "basket":
      return sketch("basket", [contract.strike], intrinsic(contract.right, contract.strike));
    case "formula":
      return sketch(
        "price",
        [0.7, 1.3].map((share) => share * Number(spot.toPrecision(1))),
        undefined,
      );
    case "convertible": {
      const { face, shares, trigger = Number.NaN } = contract;
      return sketch(
        "price",
        [face / shares],
        (price) => Math.max(face, shares * price),
        [trigger].filter(Number.isFinite),
      );
    }
    case "compound": {
      const { right, strike, option } = contract;
      const value = unexpired(option.right, option.strike);
      return sketch("price", [option.strike - strike, option.strike + strike], (price) =>
        intrinsic(right, strike)(value(price)),
      );
    }
    case "chooser": {
      const [call, put] = [unexpired("call", contract.strike), unexpired("put", contract.strike)];
      return sketch("price", [contract.strike], (price) => Math.max(call(price), put(price)));
    }
    case "forward-start":
      return sketch("growth", [contract.moneyness ?? 1], intrinsic(contract.right, contract.moneyness ?? 1));
  }
}

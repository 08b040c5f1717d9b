// One sentence that says what a contract pays.

import type {
  Asian,
  Barrier,
  Basket,
  Contract,
  DoubleBarrier,
  Lookback,
  Request,
  Right,
  Touch,
} from "../../../wasm/library/index.js";
import { gapOf, memberOf } from "../request/families.js";
import { looksBackAtHighest } from "../request/kinds.js";
import { significant } from "./numbers.js";

/** A field that is empty or unreadable goes by its name. */
function named(value: unknown, name: string): string {
  return typeof value === "number" && Number.isFinite(value) ? significant(value, 6) : name;
}

function excess(right: Right, price: string, strike: string): string {
  return right === "call" ? `${price} less ${strike}` : `${strike} less ${price}`;
}

function onPrice({ right, strike }: { right: Right; strike?: unknown }, price = "the price"): string {
  return excess(right, price, named(strike, "the strike"));
}

function when(contract: Contract): string {
  const exercise = ("exercise" in contract && contract.exercise) || "european";
  if (exercise === "european") return "at maturity";
  return exercise === "american" ? "when the holder chooses" : "on a date that the holder chooses";
}

function levelsOf({ lower, upper }: { lower?: number; upper?: number }): string {
  const levels = [lower, upper].filter((level) => level !== undefined);
  return levels.map((level) => named(level, "a level")).join(" or ") || "a level";
}

function withBarrier(contract: Barrier | DoubleBarrier): string {
  const condition = contract.barrier?.endsWith("in") ? "but only once" : "unless";
  const breach =
    contract.kind === "barrier"
      ? `${contract.barrier.startsWith("up") ? "risen" : "fallen"} to ${named(contract.level, "the barrier")}`
      : `reached ${levelsOf(contract)}`;
  const seen = contract.observations === undefined ? "" : " on an observation date";
  const lastChance =
    contract.exercise === "american" && condition === "unless"
      ? " The holder may still exercise at that moment."
      : "";
  return `Pays ${onPrice(contract)}, if positive, ${condition} the price has ${breach}${seen}.${lastChance}`;
}

function touch(contract: Touch): string {
  const { pays = "at-touch", cash = 1 } = contract;
  const condition = {
    "at-touch": "as soon as the price reaches",
    "at-maturity": "at maturity if the price has reached",
    "if-untouched": "at maturity unless the price has reached",
  }[pays];
  return `Pays ${named(cash, "cash")} ${condition} ${levelsOf(contract)}.`;
}

function asian(contract: Asian): string {
  const average = contract.average === "geometric" ? "the geometric average price" : "the average price";
  const pays =
    contract.strike === "average"
      ? excess(contract.right, "the final price", average)
      : onPrice(contract, average);
  return `Pays ${pays}, if positive.`;
}

function lookback(request: Request, contract: Lookback): string {
  const extreme = `the ${looksBackAtHighest(request) ? "highest" : "lowest"} price seen`;
  return contract.strike === undefined
    ? `Pays ${excess(contract.right, "the final price", extreme)}.`
    : `Pays ${onPrice(contract, extreme)}, if positive.`;
}

function basket(request: Request, contract: Basket): string {
  if (memberOf(request) === "exchange") return `The right to give asset 2 for asset 1, ${when(contract)}.`;
  const combined = { sum: "sum", max: "highest", min: "lowest" }[contract.combine ?? "sum"];
  return `Pays ${onPrice(contract, `the ${combined} of the weighted prices`)}, if positive.`;
}

export function describePayoff(request: Request): string {
  const { contract } = request;
  switch (contract.kind) {
    case "vanilla":
      return `Pays ${onPrice(contract)}, if positive, ${when(contract)}.`;
    case "digital": {
      const paid = contract.pays === "asset" ? "the price" : named(contract.cash ?? 1, "cash");
      const side = contract.right === "call" ? "above" : "below";
      return `Pays ${paid} if the price ends ${side} ${named(contract.strike, "the strike")}.`;
    }
    case "barrier":
    case "double-barrier":
      return withBarrier(contract);
    case "touch":
      return touch(contract);
    case "asian":
      return asian(contract);
    case "lookback":
      return lookback(request, contract);
    case "basket":
      return basket(request, contract);
    case "formula": {
      const gap = gapOf(request);
      if (!gap) return `Pays the formula's value at the price S, ${when(contract)}.`;
      const pays = onPrice({ right: gap.isCall ? "call" : "put", strike: gap.strike });
      return `Pays ${pays}, even if negative, when the price ends ${gap.isCall ? "above" : "below"} ${gap.trigger}.`;
    }
    case "convertible":
      return `Pays ${named(contract.face, "its face value")} at maturity, or ${named(contract.shares, "some")} shares when the holder chooses.`;
    case "compound":
      return `The right to ${contract.right === "call" ? "buy" : "sell"} a European ${contract.option.right} for ${named(contract.strike, "the first strike")}, at the first maturity.`;
    case "chooser":
      return `Becomes a European call or put, whichever the holder picks at the choice time.`;
    case "forward-start":
      return `A European ${contract.right} whose strike is set at the start time, to ${named(contract.moneyness ?? 1, "a share of")} times the price.`;
  }
}

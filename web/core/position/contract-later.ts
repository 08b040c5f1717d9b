// What a contract has become by a later date, no later than its maturity. Where that depends on the path, the
// price is taken to move in a straight line from today's spot, and no option is exercised on the way.

import type { Contract, Exercise, Market, Right } from "../../../wasm/library/index.js";
import { clamp } from "../math/arithmetic.js";
import { forwardOf } from "../request/forwards.js";
import { sameDate } from "../typing/read-date.js";
import { marketLater } from "./market-later.js";

export interface Move {
  /** Today's market, without `forwards`. */
  market: Market;
  time: number;
  /** The spot at that time. */
  spot: number;
}

export type Holding = { contract: Contract } | { cash: number } | { shares: number };

type Of<Kind extends Contract["kind"]> = Extract<Contract, { kind: Kind }>;

function priceAt({ market, time, spot }: Move, when: number): number {
  if (when <= sameDate) return market.spot;
  return when >= time - sameDate ? spot : market.spot + ((spot - market.spot) * when) / time;
}

function left({ time }: Move, when: number): number {
  return when - time > sameDate ? when - time : 0;
}

/** The prices on the dates that have passed, and the times left to the others. */
function splitDates(move: Move, dates: number | readonly number[], maturity: number) {
  const times =
    typeof dates === "number"
      ? Array.from({ length: dates }, (_, index) => (maturity * (index + 1)) / dates)
      : dates;
  return {
    prices: times.filter((when) => left(move, when) === 0).map((when) => priceAt(move, when)),
    toCome: times.map((when) => left(move, when)).filter((when) => when > 0),
  };
}

/** The engine takes no exercise time of 0, so one on the date itself comes this many years later. */
const moment = 1e-9;

function exerciseLater(move: Move, maturity: number, exercise: Exercise = "european"): Exercise {
  if (typeof exercise === "string") return exercise;
  const times = exercise
    .filter((when) => when >= move.time - sameDate)
    .map((when) => left(move, when) || moment);
  return times.length > 0 && maturity > moment ? times : "european";
}

function intrinsic(right: Right, strike: number, price: number): number {
  return Math.max(right === "call" ? price - strike : strike - price, 0);
}

function vanilla(right: Right, strike: number, maturity: number, exercise?: Exercise): Holding {
  return { contract: { kind: "vanilla", right, strike, maturity, exercise } };
}

function cashAt(maturity: number, cash: number): Holding {
  return maturity === 0 || cash === 0
    ? { cash }
    : { contract: { kind: "formula", payoff: String(cash), maturity } };
}

type Monitored = Of<"barrier" | "double-barrier" | "touch">;

function corridorOf(contract: Monitored): { lower: number; upper: number } {
  if (contract.kind !== "barrier")
    return { lower: contract.lower ?? -Infinity, upper: contract.upper ?? Infinity };
  const { barrier, level } = contract;
  return barrier.startsWith("up") ? { lower: -Infinity, upper: level } : { lower: level, upper: Infinity };
}

/** The price at the first breach, if there has been one, and the terms on which the barrier is still observed. */
function monitor(contract: Monitored, move: Move): { breach?: number; terms?: Partial<Monitored> } {
  const { lower, upper } = corridorOf(contract);
  const { observations, observeToday = typeof observations !== "object" } = contract;
  const isPast = (price: number) => price <= lower || price >= upper;
  const [today, spot] = [move.market.spot, move.spot];
  if (observations === undefined) {
    return { breach: [today, clamp(spot, lower, upper)].find(isPast), terms: {} };
  }
  if (move.time === 0) return { breach: observeToday ? [today, spot].find(isPast) : undefined, terms: {} };
  const { prices, toCome } = splitDates(move, observations, contract.maturity);
  return {
    breach: [...(observeToday ? [today] : []), ...prices].find(isPast),
    terms: toCome.length > 0 ? { observations: toCome, observeToday: false } : undefined,
  };
}

function barrierLater(contract: Of<"barrier" | "double-barrier">, move: Move): Holding {
  const { right, strike, rebate = 0 } = contract;
  const maturity = left(move, contract.maturity);
  const exercise = exerciseLater(move, maturity, contract.exercise);
  const { breach, terms } = monitor(contract, move);
  if (breach === undefined && terms)
    return { contract: { ...contract, ...terms, maturity, exercise } as Contract };
  const isIn = contract.barrier?.endsWith("in") ?? false;
  if (isIn === (breach !== undefined)) return vanilla(right, strike, maturity, exercise);
  if (breach === undefined) return cashAt(maturity, rebate);
  return { cash: Math.max(rebate, exercise === "american" ? intrinsic(right, strike, breach) : 0) };
}

function touchLater(contract: Of<"touch">, move: Move): Holding {
  const { pays = "at-touch", cash = 1 } = contract;
  const maturity = left(move, contract.maturity);
  const { breach, terms } = monitor(contract, move);
  if (breach === undefined && terms) return { contract: { ...contract, ...terms, maturity } as Contract };
  const isPaid = (pays === "if-untouched") === (breach === undefined);
  return cashAt(pays === "at-touch" ? 0 : maturity, isPaid ? cash : 0);
}

/** The mean logarithm of a price that moves in a straight line. */
function meanLogarithm(from: number, to: number): number {
  const change = to / from - 1;
  return Math.log(from) + (change === 0 ? 0 : ((1 + change) * Math.log1p(change)) / change - 1);
}

function asianLater(contract: Of<"asian">, move: Move): Holding {
  if (move.time === 0) return { contract };
  const { right, strike, fixings, past, includeSpot = typeof fixings === "number" } = contract;
  const isGeometric = contract.average === "geometric";
  const termOf = (price: number) => (isGeometric ? Math.log(price) : price);
  const today = move.market.spot;
  const maturity = left(move, contract.maturity);

  const dates = fixings === "continuous" ? undefined : splitDates(move, fixings, contract.maturity);
  const added = dates
    ? [...(includeSpot ? [today] : []), ...dates.prices].map((price) => ({ weight: 1, term: termOf(price) }))
    : [{ weight: move.time, term: isGeometric ? meanLogarithm(today, move.spot) : (today + move.spot) / 2 }];
  const earlier = past
    ? [{ weight: "count" in past ? past.count : past.time, term: termOf(past.average) }]
    : [];
  const terms = [...earlier, ...added].filter(({ weight }) => weight > 0);
  const weight = terms.reduce((sum, own) => sum + own.weight, 0);
  const mean = terms.reduce((sum, own) => sum + own.weight * own.term, 0) / weight;
  const average = isGeometric ? Math.exp(mean) : mean;

  if (dates ? dates.toCome.length === 0 : maturity === 0) {
    return strike === "average"
      ? vanilla(right, average, maturity)
      : cashAt(maturity, intrinsic(right, strike, average));
  }
  if (!dates) return { contract: { ...contract, maturity, past: { time: weight, average } } };
  const fixed = weight > 0 ? { count: weight, average } : undefined;
  return { contract: { ...contract, maturity, fixings: dates.toCome, includeSpot: false, past: fixed } };
}

/** The engine counts the day's own price as an observation, so while any are to come this does too. */
function lookbackLater(contract: Of<"lookback">, move: Move): Holding {
  const { right, strike, observations, extreme: soFar = move.market.spot } = contract;
  const further = (right === "call") === (strike !== undefined) ? Math.max : Math.min;
  const maturity = left(move, contract.maturity);
  const isWhole = observations === undefined || move.time === 0;
  const dates = isWhole ? undefined : splitDates(move, observations, contract.maturity);
  const extreme = further(soFar, ...(dates?.prices ?? []));
  if (dates?.toCome.length === 0) {
    return strike === undefined
      ? vanilla(right, extreme, maturity)
      : cashAt(maturity, intrinsic(right, strike, extreme));
  }
  const terms = {
    maturity,
    observations: dates?.toCome ?? observations,
    extreme: further(extreme, move.spot),
  };
  return { contract: { ...contract, ...terms } };
}

/** By put-call parity, the call is the better choice when the forward is above the strike. */
function chooserLater(contract: Of<"chooser">, move: Move): Holding {
  const { strike, choice } = contract;
  const maturity = left(move, contract.maturity);
  if (choice >= move.time - sameDate)
    return { contract: { ...contract, maturity, choice: left(move, choice) } };
  const then = { ...marketLater(move.market, choice), spot: priceAt(move, choice) };
  return vanilla(forwardOf(then, contract.maturity - choice) >= strike ? "call" : "put", strike, maturity);
}

export function contractLater(contract: Contract, move: Move): Holding {
  const maturity = left(move, contract.maturity);
  switch (contract.kind) {
    case "vanilla":
    case "formula":
    case "basket":
      return {
        contract: { ...contract, maturity, exercise: exerciseLater(move, maturity, contract.exercise) },
      };
    case "digital":
      return { contract: { ...contract, maturity } };
    case "barrier":
    case "double-barrier":
      return barrierLater(contract, move);
    case "touch":
      return touchLater(contract, move);
    case "asian":
      return asianLater(contract, move);
    case "lookback":
      return lookbackLater(contract, move);
    case "chooser":
      return chooserLater(contract, move);
    case "compound": {
      const option = { ...contract.option, maturity: left(move, contract.option.maturity) };
      return { contract: { ...contract, maturity, option } };
    }
    case "forward-start": {
      const { right, start, moneyness = 1 } = contract;
      if (left(move, start) === 0) return vanilla(right, moneyness * priceAt(move, start), maturity);
      return { contract: { ...contract, maturity, start: left(move, start) } };
    }
    case "convertible": {
      const isCalled = Math.max(move.market.spot, move.spot) >= (contract.trigger ?? Infinity);
      return isCalled ? { shares: contract.shares } : { contract: { ...contract, maturity } };
    }
  }
}

// Each expiry's forward F and rate r, fitted by Gauss-Newton to the price of a call less that of a put.
//
// For Europeans that difference is exp(−rT)·(F − K). For Americans it is taken from the engine's prices, at the
// volatility of the option that is out of the money. Merely taking off the premium and fitting again can
// diverge, since the premium's slope in the strike moves with r by more than the discount factor does.

import { type ChainEngine, flatMarket } from "./engine.js";
import { nearTheMoney, type Pair, roughForward } from "./pairs.js";
import { fewestForScatter, fitLine, type Line, median, type Point } from "./statistics.js";
import type { ExerciseStyle } from "./types.js";

/** One expiry that has at least one pair. */
export interface ParityInput {
  maturity: number;
  pairs: readonly Pair[];
  tick: number;
}

export interface ParityFit {
  maturity: number;
  forward: number;
  rate: number;
  /** `none` if no expiry determines a rate, and `fallbackRate` serves. */
  rateFrom: "own" | "others" | "none";
  pairs: number;
  /** The median miss, in half-spreads. */
  misfit: number;
}

export interface ParitySettings {
  exercise: ExerciseStyle;
  spot?: number;
  /** If set, only the forwards are fitted. */
  rate?: number;
  fallbackRate: number;
}

/** In standard deviations and in strikes. Further out, an American is mostly its exercise value, and each costs time. */
const windows = { european: { reach: 2.5, most: 60 }, american: { reach: 1.5, most: 13 } };
/** How far the rates of two expiries may be expected to differ, for each factor of e in maturity. */
const termSpread = 0.005;
/** A rate with a larger standard error is noise. */
const largestRateError = 0.02;
const startingRate = 0.03;
const largestStep = 0.1;
const mostRounds = 12;

/** A pair's difference in the model, and its derivatives by the forward and the rate. */
interface Modelled {
  difference: number;
  byForward: number;
  byRate: number;
}

interface Slice extends ParityFit {
  near: Pair[];
  tick: number;
  /** The last American derivatives, which serve until the rate has moved. */
  slopes?: { rate: number; modelled: (Modelled | undefined)[] };
  /** The last line, and where it was fitted. */
  last?: { forward: number; rate: number; spot: number; line: Line };
}

function europeanModel({ near, forward, rate, maturity }: Slice): Modelled[] {
  const discount = Math.exp(-rate * maturity);
  return near.map(({ strike }) => {
    const difference = discount * (forward - strike);
    return { difference, byForward: discount, byRate: -maturity * difference };
  });
}

async function americanModel(
  engine: ChainEngine,
  slice: Slice,
  spot: number,
  isSpotKnown: boolean,
): Promise<(Modelled | undefined)[]> {
  const { near, forward, rate, maturity } = slice;
  const exercise = "american";
  const market = flatMarket(spot, forward, rate, maturity);
  const volatilities = await engine.impliedVolatilities({
    market,
    quotes: near.map(({ strike, call, put }) => {
      const right = strike < forward ? "put" : "call";
      return { right, strike, maturity, exercise, price: right === "put" ? put : call };
    }),
  });
  const differencesAt = async (forwardStep: number, rateStep: number) => {
    // A spot that comes from the forward moves with it.
    const movedSpot = isSpotKnown
      ? spot
      : spot * (1 + forwardStep / forward) * Math.exp(-rateStep * maturity);
    const moved = flatMarket(movedSpot, forward + forwardStep, rate + rateStep, maturity);
    const results = await engine.priceMany(
      near.flatMap(({ strike }, index) => {
        const implied = volatilities[index];
        const model = {
          kind: "black-scholes",
          volatility: typeof implied === "number" ? implied : 0,
        } as const;
        return (["call", "put"] as const).map((right) => ({
          contract: { kind: "vanilla", right, strike, maturity, exercise } as const,
          market: moved,
          model,
        }));
      }),
    );
    const prices = results.map((result) => ("price" in result ? result.price : Number.NaN));
    return near.map((_, index) => (prices[2 * index] ?? 0) - (prices[2 * index + 1] ?? 0));
  };
  const rateStep = 0.002;
  const forwardStep = forward * rateStep * maturity;
  const kept =
    slice.slopes && Math.abs(slice.slopes.rate - rate) < rateStep ? slice.slopes.modelled : undefined;
  const [base, higherForward, higherRate] = await Promise.all([
    differencesAt(0, 0),
    kept ? [] : differencesAt(forwardStep, 0),
    kept ? [] : differencesAt(0, rateStep),
  ]);
  const modelled = base.map((difference, index) => {
    const byForward =
      kept?.[index]?.byForward ?? ((higherForward[index] ?? Number.NaN) - difference) / forwardStep;
    const byRate = kept?.[index]?.byRate ?? ((higherRate[index] ?? Number.NaN) - difference) / rateStep;
    // Where exercise is at once, the price says nothing of the forward.
    const isTelling =
      typeof volatilities[index] === "number" && byForward > 0.05 && Number.isFinite(byRate + difference);
    return isTelling ? { difference, byForward, byRate } : undefined;
  });
  if (!kept) slice.slopes = { rate, modelled };
  return modelled;
}

/** Each pair asks that the forward's step be y less x times the rate's step, so the slope of a line is that step. */
function pointsOf(near: readonly Pair[], tick: number, modelled: readonly (Modelled | undefined)[]): Point[] {
  // One locked quote must not outweigh the rest.
  const leastSpread = Math.max(tick / 2, median(near.map(({ spread }) => spread)) / 3);
  return near.flatMap(({ difference, spread }, index) => {
    const model = modelled[index];
    if (!model) return [];
    const { byForward, byRate } = model;
    return [
      {
        x: byRate / byForward,
        y: (difference - model.difference) / byForward,
        spread: Math.max(spread, leastSpread) / byForward,
      },
    ];
  });
}

/** A rate, and the inverse of its variance. */
interface Estimate {
  rate: number;
  precision: number;
}

const noEstimate: Estimate = { rate: 0, precision: 0 };

function combine(first: Estimate, second: Estimate): Estimate {
  const precision = first.precision + second.precision;
  return {
    rate: (first.rate * first.precision + second.rate * second.precision) / precision || 0,
    precision,
  };
}

function ownEstimate({ last, near }: Slice): Estimate {
  // Without spreads, a few strikes show nothing of their error.
  if (!last || (near.length < fewestForScatter && near.every(({ spread }) => spread === 0)))
    return noEstimate;
  return { rate: last.rate + last.line.slope, precision: last.line.slopeError ** -2 };
}

/** What the slices before each one say of its rate. */
function carriedEstimates(slices: readonly Slice[]): Estimate[] {
  let carried = noEstimate;
  return slices.map((slice, index) => {
    const distance = Math.abs(Math.log(slice.maturity / (slices[index - 1] ?? slice).maturity));
    const before = { ...carried, precision: 1 / (1 / carried.precision + termSpread ** 2 * distance) };
    carried = combine(before, ownEstimate(slice));
    return before;
  });
}

/**
 * A Kalman smoother, for a rate that is a random walk in the logarithm of maturity. An expiry that determines
 * its rate keeps it, and one that does not takes its neighbours'. Empty if none does.
 */
function smoothedRates(slices: readonly Slice[]): Pick<ParityFit, "rate" | "rateFrom">[] {
  const [shorter, longer] = [carriedEstimates(slices), carriedEstimates(slices.toReversed()).reverse()];
  const estimates = slices.map((slice, index) => {
    const [own, others] = [
      ownEstimate(slice),
      combine(shorter[index] ?? noEstimate, longer[index] ?? noEstimate),
    ];
    return {
      ...combine(own, others),
      rateFrom: own.precision > others.precision ? ("own" as const) : ("others" as const),
    };
  });
  return estimates.some(({ precision }) => precision > largestRateError ** -2) ? estimates : [];
}

/** The discounted forward, taken back to today through a second expiry if there is one at twice the time or more. */
export function spotFromForwards(fits: readonly Pick<ParityFit, "maturity" | "forward" | "rate">[]): number {
  const [first] = fits;
  if (!first) return Number.NaN;
  const prepaid = ({ forward, rate, maturity }: typeof first) => forward * Math.exp(-rate * maturity);
  const second = fits.find(({ maturity }) => maturity > 0 && maturity >= 2 * first.maturity);
  if (!second) return prepaid(first);
  return (
    prepaid(first) *
    (prepaid(first) / prepaid(second)) ** (first.maturity / (second.maturity - first.maturity))
  );
}

/** `inputs` are in order of maturity. */
export async function fitParity(
  engine: ChainEngine,
  inputs: readonly ParityInput[],
  settings: ParitySettings,
): Promise<ParityFit[]> {
  const isAmerican = settings.exercise === "american";
  const { reach, most } = windows[settings.exercise];
  const slices = inputs.map(({ maturity, pairs, tick }): Slice => {
    const near = nearTheMoney(pairs, reach, most);
    const rate = settings.rate ?? startingRate;
    return {
      maturity,
      near,
      tick,
      forward: roughForward(near),
      rate,
      rateFrom: "none",
      pairs: near.length,
      misfit: 0,
    };
  });
  // American calls have a premium at negative rates as puts have at positive ones, so the sign cannot be told.
  const lowestRate = isAmerican ? 0 : -0.1;
  let isRateHeld = settings.rate !== undefined;

  for (let round = 0; round < mostRounds; round++) {
    const spot = settings.spot ?? spotFromForwards(slices);
    const isSettled = ({ last, forward, rate, maturity }: Slice) =>
      last !== undefined &&
      Math.max(
        Math.abs(last.forward / forward - 1),
        Math.abs(last.spot / spot - 1),
        Math.abs(last.rate - rate) * maturity,
      ) < (isAmerican ? 1e-6 : 1e-12);
    if (slices.every(isSettled)) break;
    await Promise.all(
      slices
        .filter((slice) => !isSettled(slice))
        .map(async (slice) => {
          const { near, tick, forward, rate } = slice;
          let points = isAmerican
            ? pointsOf(near, tick, await americanModel(engine, slice, spot, settings.spot !== undefined))
            : [];
          if (points.length === 0) points = pointsOf(near, tick, europeanModel(slice));
          slice.misfit = median(points.map(({ y, spread }) => Math.abs(y) / spread));
          // Each of a call's and a put's prices is rounded to within half a tick.
          slice.last = { forward, rate, spot, line: fitLine(points, tick / Math.sqrt(6), isRateHeld) };
        }),
    );
    const smoothed = isRateHeld ? [] : smoothedRates(slices);
    isRateHeld ||= smoothed.length === 0;
    for (const [index, slice] of slices.entries()) {
      if (!slice.last) continue;
      const { forward, rate, line } = slice.last;
      const wanted = smoothed[index]?.rate;
      slice.rate =
        wanted === undefined
          ? (settings.rate ?? settings.fallbackRate)
          : Math.min(Math.max(wanted, rate - largestStep, lowestRate), rate + largestStep);
      const step = line.centre.y - line.centre.x * (slice.rate - rate);
      slice.forward = forward + Math.min(Math.max(step, -forward / 2), forward);
      slice.rateFrom = smoothed[index]?.rateFrom ?? "none";
    }
  }
  return slices.map(({ maturity, forward, rate, rateFrom, pairs, misfit }) => ({
    maturity,
    forward,
    rate,
    rateFrom,
    pairs,
    misfit,
  }));
}

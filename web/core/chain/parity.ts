// Each expiry's forward F and rate r, fitted by Gauss-Newton to the price of a call less that of a put.
//
// For Americans, merely taking off the early-exercise premium and fitting a line again can diverge, since the
// premium's slope in the strike moves with r by more than the discount factor does.

import { clamp, sum } from "../math/arithmetic.js";
import { americanModel, europeanModel, type Modelled, type Trial } from "./differences.js";
import type { ChainEngine } from "./engine.js";
import { nearTheMoney, type Pair, roughForward } from "./pairs.js";
import { type Estimate, noEstimate, smoothRates } from "./rates.js";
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
const startingRate = 0.03;
const largestStep = 0.1;
const mostRounds = 12;
const mostSpotRounds = 8;
/** How near, as a share, the spot is expected to be to the one that the forwards give. */
const spotSpread = 0.001;
/** As a share of the forward. An American's price is good to about a tenth of this. */
const tolerances = { european: 1e-12, american: 1e-6 };

interface Slice extends ParityFit, Trial {
  tick: number;
  /** Each American pair's miss in half-spreads, cut short if it is far off. */
  misses: number[];
  /** The last line, and where it was fitted. */
  last?: { forward: number; rate: number; spot: number; line: Line };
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

function ownEstimate({ last, near }: Slice): Estimate {
  // Without spreads, a few strikes show nothing of their error.
  if (!last || (near.length < fewestForScatter && near.every(({ spread }) => spread === 0)))
    return noEstimate;
  return { rate: last.rate + last.line.slope, precision: last.line.slopeError ** -2 };
}

function laterFit<Fit extends { maturity: number }>(fits: readonly Fit[]): Fit | undefined {
  return fits.find(({ maturity }) => maturity > 0 && maturity >= 2 * (fits[0]?.maturity ?? 0));
}

/** The discounted forward, taken back to today through a second expiry if there is one at twice the time or more. */
export function spotFromForwards(fits: readonly Pick<ParityFit, "maturity" | "forward" | "rate">[]): number {
  const [first] = fits;
  if (!first) return Number.NaN;
  const prepaid = ({ forward, rate, maturity }: typeof first) => forward * Math.exp(-rate * maturity);
  const second = laterFit(fits);
  if (!second) return prepaid(first);
  return (
    prepaid(first) *
    (prepaid(first) / prepaid(second)) ** (first.maturity / (second.maturity - first.maturity))
  );
}

/** Gauss-Newton steps until no slice moves. Without `heldSpot`, the spot is the first discounted forward. */
async function converge(
  engine: ChainEngine,
  slices: readonly Slice[],
  settings: ParitySettings,
  heldSpot: number | undefined,
): Promise<void> {
  const isAmerican = settings.exercise === "american";
  // American calls have a premium at negative rates as puts have at positive ones, so the sign cannot be told.
  const lowestRate = isAmerican ? 0 : -0.1;
  let isRateHeld = settings.rate !== undefined;

  for (let round = 0; round < mostRounds; round++) {
    const spot = heldSpot ?? spotFromForwards(slices);
    const moving = slices.filter(({ last, forward, rate, maturity }) => {
      const moves = last
        ? [last.forward / forward - 1, last.spot / spot - 1, (last.rate - rate) * maturity]
        : [1];
      return moves.some((move) => Math.abs(move) > tolerances[settings.exercise]);
    });
    if (moving.length === 0) return;
    await Promise.all(
      moving.map(async (slice) => {
        const { near, tick, forward, rate } = slice;
        const modelled = isAmerican ? await americanModel(engine, slice, spot, heldSpot !== undefined) : [];
        const points = pointsOf(near, tick, modelled.some(Boolean) ? modelled : europeanModel(slice));
        slice.misfit = median(points.map(({ y, spread }) => Math.abs(y) / spread));
        slice.misses = near.map(({ difference, spread }, index) =>
          clamp((difference - (modelled[index]?.difference ?? Number.NaN)) / Math.max(spread, tick), -3, 3),
        );
        // Each of a call's and a put's prices is rounded to within half a tick.
        slice.last = { forward, rate, spot, line: fitLine(points, tick / Math.sqrt(6), isRateHeld) };
      }),
    );
    const smoothed = isRateHeld
      ? []
      : smoothRates(slices.map((slice) => ({ ...ownEstimate(slice), maturity: slice.maturity })));
    // Far from the answer, the line's own curvature looks like noise.
    isRateHeld ||= smoothed.length === 0 && round > 1;
    for (const [index, slice] of slices.entries()) {
      if (!slice.last) continue;
      const { forward, rate, line } = slice.last;
      const wanted = smoothed[index]?.rate;
      slice.rate =
        wanted === undefined
          ? (settings.rate ?? settings.fallbackRate)
          : clamp(wanted, Math.max(rate - largestStep, lowestRate), rate + largestStep);
      slice.forward =
        forward + clamp(line.centre.y - line.centre.x * (slice.rate - rate), -forward / 2, forward);
      slice.rateFrom = smoothed[index]?.rateFrom ?? "none";
    }
  }
}

/**
 * Americans need a spot to give forwards. It is fitted by secant steps, to the pairs' misses and to the spot that
 * the forwards give in turn. That alone would not do, since two spots can each give themselves back.
 */
async function convergeWithSpot(
  engine: ChainEngine,
  slices: readonly Slice[],
  settings: ParitySettings,
): Promise<void> {
  let spot = spotFromForwards(slices);
  let last: { spot: number; misses: number[] } | undefined;
  for (let round = 0; round < mostSpotRounds; round++) {
    await converge(engine, slices, settings, spot);
    const misses = [
      (spotFromForwards(slices) / spot - 1) / spotSpread,
      ...slices.flatMap((slice) => slice.misses),
    ];
    const slopes = misses.map((miss, index) =>
      last ? (miss - (last.misses[index] ?? 0)) / (spot - last.spot) : 0,
    );
    const step = last
      ? -sum(slopes.map((slope, index) => slope * (misses[index] ?? 0) || 0)) /
        sum(slopes.map((slope) => slope ** 2 || 0))
      : spotSpread * spot;
    if (!(Math.abs(step) > tolerances.american * spot) || round === mostSpotRounds - 1) return;
    last = { spot, misses };
    spot += clamp(step, -0.01 * spot, 0.01 * spot);
  }
}

/** `inputs` are in order of maturity. */
export async function fitParity(
  engine: ChainEngine,
  inputs: readonly ParityInput[],
  settings: ParitySettings,
): Promise<ParityFit[]> {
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
      misses: [],
    };
  });
  const seeksSpot = settings.exercise === "american" && settings.spot === undefined && laterFit(slices);
  await (seeksSpot
    ? convergeWithSpot(engine, slices, settings)
    : converge(engine, slices, settings, settings.spot));
  return slices;
}

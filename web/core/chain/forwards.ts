// A forward and a rate for every expiry: from parity where there are pairs, and otherwise from what else is known.

import { listFew } from "../typing/paste.js";
import type { ChainEngine } from "./engine.js";
import { shortestTelling, testExercise } from "./exercise.js";
import { roughForward } from "./pairs.js";
import { fitParity, type ParityFit, type ParityInput, spotFromForwards } from "./parity.js";
import type { Chain, ExerciseStyle, Question, Smile, Understanding } from "./types.js";
import { writeIso, writePercent, writePrice } from "./words.js";

export interface Expiry extends ParityInput {
  expiry: string;
  quotedForward?: number;
}

export type Carry = Omit<Smile, "quotes">;

export interface Forwards extends Pick<Understanding, "spot" | "exercise" | "questions" | "notes"> {
  /** One for each expiry, or none while a question blocks. */
  carries: Carry[];
}

/**
 * How far the first forward may be below or above the spot: a share, and more for each year. A European's volatility
 * does not depend on the spot, but an American's does, so a spot from another hour must be caught.
 */
const usualBasis = {
  european: { below: 0.05, above: 0.05, yearly: 0.3 },
  american: { below: 0.01, above: 0.002, yearly: 0.12 },
};

function contradicts(spot: number, first: Expiry | undefined, exercise: ExerciseStyle): boolean {
  if (!first) return false;
  const { below, above, yearly } = usualBasis[exercise];
  const basis = Math.log(roughForward(first.pairs) / spot);
  return Math.abs(basis) > (basis < 0 ? below : above) + yearly * first.maturity;
}

/** How fast the forwards grow, which is the rate if there are no dividends, and less if there are. */
function growthRate(paired: readonly Expiry[], spot: number | undefined): number {
  const knots = paired.map(({ maturity, pairs }) => ({ maturity, forward: roughForward(pairs) }));
  const [first, last] = [knots.length > 1 || !spot ? knots[0] : { maturity: 0, forward: spot }, knots.at(-1)];
  if (!first || !last || last.maturity - first.maturity < shortestTelling) return 0;
  const growth = Math.log(last.forward / first.forward) / (last.maturity - first.maturity);
  return growth > 0 && growth < 0.15 ? growth : 0;
}

/** Linear between the knots, and in proportion to time beyond them, as flat rates are. */
function accrued(knots: readonly { time: number; value: number }[], time: number): number {
  const [before, after] = [
    knots.findLast((knot) => knot.time <= time),
    knots.find((knot) => knot.time > time),
  ];
  if (before && after)
    return before.value + ((after.value - before.value) * (time - before.time)) / (after.time - before.time);
  const nearest = before ?? after;
  return nearest ? (nearest.value * time) / nearest.time : 0;
}

function carryOf(
  expiry: Expiry,
  fit: ParityFit | undefined,
  fits: readonly ParityFit[],
  chain: Chain,
  spot: number,
): Carry {
  const { maturity, quotedForward } = expiry;
  const across = (figureOf: (fit: ParityFit) => number) =>
    accrued(
      fits.map((each) => ({ time: each.maturity, value: figureOf(each) })),
      maturity,
    );
  const isFromParity = (fit ? [fit] : fits).some(({ rateFrom }) => rateFrom !== "none");
  const rate =
    fit?.rate ??
    (fits.length > 0 ? across((each) => each.rate * each.maturity) / maturity : (chain.rate?.value ?? 0));
  const otherwise = chain.rate ? (chain.rate.origin === "given" ? "given" : "file") : "assumed";
  const rateFrom = isFromParity ? (fit?.rateFrom === "own" ? "parity" : "other-expiries") : otherwise;
  const growth =
    fits.length > 0
      ? across((each) => Math.log(each.forward / spot))
      : (rate - (chain.yield?.value ?? 0)) * maturity;
  const forward = fit?.forward ?? quotedForward ?? spot * Math.exp(growth);
  const forwardFrom = fit ? "parity" : quotedForward ? "file" : fits.length > 0 ? "other-expiries" : "spot";
  return {
    expiry: expiry.expiry,
    maturity,
    forward,
    rate,
    discount: Math.exp(-rate * maturity),
    forwardFrom,
    rateFrom,
    pairs: fit?.pairs ?? 0,
  };
}

function describeCarries(carries: readonly Carry[], chain: Chain): Pick<Forwards, "questions" | "notes"> {
  const those = (holds: (carry: Carry) => boolean, sentence: (dates: string, found: Carry[]) => string) => {
    const found = carries.filter(holds);
    return found.length > 0 ? [sentence(listFew(found.map(({ expiry }) => writeIso(expiry))), found)] : [];
  };
  const assumedRate = those(
    ({ rateFrom }) => rateFrom === "assumed",
    (dates, found) =>
      `Put-call parity does not determine a rate for ${dates}, so ${found[0]?.rate ? `${writePercent(found[0].rate, 2)} is taken, at which the forwards grow` : "0 is taken"}. Each 1% of rate would move the discount factor by up to ${writePercent(0.01 * (found.at(-1)?.maturity ?? 0), 2)}.`,
  );
  const assumedYield = those(
    ({ forwardFrom }) => forwardFrom === "spot" && !chain.yield,
    () =>
      "No call and put share a strike, so the forwards are the spot grown at the rate, with no dividends.",
  );
  return {
    questions: [
      ...assumedRate.map((text): Question => ({ about: "rate", text, blocks: false })),
      ...assumedYield.map((text): Question => ({ about: "yield", text, blocks: false })),
    ],
    notes: [
      ...those(
        ({ rateFrom }) => rateFrom === "other-expiries",
        (dates) =>
          `The rate to ${dates} leans on the other expiries, since parity there does not determine it well.`,
      ),
      ...those(
        ({ rateFrom }) => rateFrom === "file",
        (dates) => `The rate to ${dates} is the file's own, since parity does not determine it.`,
      ),
      ...those(
        ({ forwardFrom }) => forwardFrom === "other-expiries",
        (dates) =>
          `The forward to ${dates} comes from the other expiries, since no call and put there share a strike.`,
      ),
      ...those(
        ({ forwardFrom }) => forwardFrom === "file",
        (dates) => `The forward to ${dates} is the file's own, since no call and put there share a strike.`,
      ),
    ],
  };
}

/** `expiries` are in order. */
export async function findForwards(
  engine: ChainEngine,
  expiries: readonly Expiry[],
  chain: Chain,
): Promise<Forwards> {
  const paired = expiries.filter(({ pairs }) => pairs.length > 0 && roughForward(pairs) > 0);
  const questions: Question[] = [];
  let { spot } = chain;
  if (spot && contradicts(spot.value, paired[0], chain.exercise.value)) {
    const isKept = spot.origin === "given";
    const text = `The spot ${spot.source}, ${writePrice(spot.value)}, does not agree with the first forward, ${writePrice(roughForward(paired[0]?.pairs ?? []))}${isKept ? "" : ", so it is not used"}.`;
    questions.push({ about: "spot", text, blocks: false });
    if (!isKept) spot = undefined;
  }
  if (paired.length === 0) {
    const lacks = (about: "spot" | "rate"): Question => ({
      about,
      text: `No call and put share a strike, so parity cannot give the forwards, and the ${about} is needed.`,
      blocks: true,
    });
    if (!spot && !expiries.every(({ quotedForward }) => quotedForward)) questions.push(lacks("spot"));
    if (!chain.rate && !chain.isPricedInUnderlying) questions.push(lacks("rate"));
    if (questions.length > 0) return { spot, exercise: chain.exercise, carries: [], questions, notes: [] };
  }

  const { exercise, questions: aboutExercise } = await testExercise(engine, paired, chain, spot?.value);
  const fits = await fitParity(engine, paired, {
    exercise: exercise.value,
    spot: spot?.value,
    rate: chain.rate?.origin === "given" ? chain.rate.value : undefined,
    fallbackRate: chain.rate?.value ?? growthRate(paired, spot?.value),
  });
  const known =
    fits.length > 0
      ? fits
      : expiries.map(({ maturity, quotedForward = 0 }) => ({
          maturity,
          forward: quotedForward,
          rate: chain.rate?.value ?? 0,
        }));
  spot ??= {
    value: spotFromForwards(known),
    origin: "inferred",
    source: fits.length > 0 ? "from put-call parity" : "from the file's forwards",
  };
  const { value } = spot;
  const carries = expiries.map((expiry) => carryOf(expiry, fits[paired.indexOf(expiry)], fits, chain, value));
  const described = describeCarries(carries, chain);
  return {
    spot,
    exercise,
    carries,
    questions: [...questions, ...described.questions, ...aboutExercise],
    notes: described.notes,
  };
}

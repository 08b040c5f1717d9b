// Whether options are European or American, where the file does not say. Early exercise bends the line of parity,
// most of all at a long expiry.

import { sum } from "../math/arithmetic.js";
import type { ChainEngine } from "./engine.js";
import { fitParity, type ParityInput } from "./parity.js";
import type { Chain, ExerciseStyle, Fact, Question } from "./types.js";
import { styleLabels, writePercent } from "./words.js";

/** The prices overrule an assumed exercise style if the other leaves misses this many times smaller. */
const decisiveRatio = 3;
/** In half-spreads. Smaller misses are no evidence against it. */
const usualMisfit = 0.15;
/** In years. Sooner, neither early exercise nor the growth of the forward stands out from the noise. */
export const shortestTelling = 0.05;
/** Strikes beyond the two that an expiry's forward and rate use up: the fewest that can decide, and enough. */
const spareStrikes = { fewest: 3, enough: 5 };
/** Rates that differ by more than this, between the styles, are worth a warning. */
const notableRateGap = 0.005;

const spareIn = (expiries: readonly ParityInput[]) => sum(expiries.map(({ pairs }) => pairs.length - 2));

/** The longest expiry, and as many before it as make up enough strikes. */
function tellingExpiries(paired: readonly ParityInput[]): ParityInput[] {
  const telling = paired.filter(({ pairs, maturity }) => pairs.length > 2 && maturity > shortestTelling);
  const start = telling.findLastIndex((_, index) => spareIn(telling.slice(index)) >= spareStrikes.enough);
  return telling.slice(Math.max(start, 0));
}

function questionOf(style: ExerciseStyle, stake?: string): Question {
  return {
    about: "exercise",
    text: `The file does not say whether the options are European or American. They are taken to be ${styleLabels[style]}.${stake ? ` ${stake}` : ""}`,
    blocks: false,
    ...(stake && { matters: true }),
    choices: Object.entries(styleLabels).map(([value, label]) => ({ value, label })),
  };
}

/** `paired` are in order of maturity. */
export async function testExercise(
  engine: ChainEngine,
  paired: readonly ParityInput[],
  { exercise, rate }: Chain,
  spot: number | undefined,
): Promise<{ exercise: Fact<ExerciseStyle>; questions: Question[] }> {
  if (exercise.origin !== "assumed") return { exercise, questions: [] };
  const telling = tellingExpiries(paired);
  if (telling.length === 0) return { exercise, questions: [questionOf(exercise.value)] };

  const tryStyle = async (style: ExerciseStyle) => {
    const held = rate?.origin === "given" ? rate.value : undefined;
    const fits = await fitParity(engine, telling, { exercise: style, spot, rate: held, fallbackRate: 0 });
    const last = fits.at(-1);
    return {
      misfit: sum(fits.map(({ misfit }) => misfit)) / fits.length,
      rate: last && last.rateFrom !== "none" ? last.rate : Number.NaN,
    };
  };
  const other = exercise.value === "american" ? "european" : "american";
  const [assumed, rival] = await Promise.all([tryStyle(exercise.value), tryStyle(other)]);
  const beats = (winner: typeof rival, loser: typeof rival) =>
    spareIn(telling) >= spareStrikes.fewest &&
    loser.misfit > Math.max(usualMisfit, decisiveRatio * winner.misfit);
  if (beats(rival, assumed)) {
    const source = "since calls and puts agree far better so";
    return { exercise: { value: other, origin: "inferred", source }, questions: [] };
  }

  const stake =
    Math.abs(assumed.rate - rival.rate) > notableRateGap
      ? `the rate is about ${writePercent(assumed.rate, 2)}, but ${writePercent(rival.rate, 2)} if they are ${styleLabels[other]}`
      : other === "american" && assumed.rate < -notableRateGap
        ? "the rate comes out negative, as it does when Americans are read as Europeans"
        : undefined;
  const isOpen = stake && !beats(assumed, rival);
  return {
    exercise,
    questions: [questionOf(exercise.value, isOpen ? `The answer matters here: ${stake}.` : undefined)],
  };
}

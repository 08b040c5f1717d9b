// A Kalman smoother for the expiries' rates, taken as a random walk in the logarithm of maturity. An expiry
// whose quotes determine its rate keeps it, and one whose quotes do not takes its neighbours'.

/** How far the rates of two expiries are expected to differ, if one is e times as far off as the other. */
const termSpread = 0.005;
/** A rate with a larger standard error is noise. */
const largestRateError = 0.02;

/** A rate, and the inverse of its variance. */
export interface Estimate {
  rate: number;
  precision: number;
}

export const noEstimate: Estimate = { rate: 0, precision: 0 };

function combine(first: Estimate, second: Estimate): Estimate {
  const precision = first.precision + second.precision;
  return {
    rate: (first.rate * first.precision + second.rate * second.precision) / precision || 0,
    precision,
  };
}

type OwnEstimate = Estimate & { maturity: number };

/** What the expiries before each one say of its rate. */
function carriedEstimates(expiries: readonly OwnEstimate[]): Estimate[] {
  let carried = noEstimate;
  return expiries.map((own, index) => {
    const distance = Math.abs(Math.log(own.maturity / (expiries[index - 1] ?? own).maturity));
    const before = { ...carried, precision: 1 / (1 / carried.precision + termSpread ** 2 * distance) };
    carried = combine(before, own);
    return before;
  });
}

/** `expiries` are in order. Empty if together they determine no rate. */
export function smoothRates(
  expiries: readonly OwnEstimate[],
): { rate: number; rateFrom: "own" | "others" }[] {
  const [shorter, longer] = [carriedEstimates(expiries), carriedEstimates(expiries.toReversed()).reverse()];
  const estimates = expiries.map((own, index) => {
    const others = combine(shorter[index] ?? noEstimate, longer[index] ?? noEstimate);
    return {
      ...combine(own, others),
      rateFrom: own.precision > others.precision ? ("own" as const) : ("others" as const),
    };
  });
  return estimates.some(({ precision }) => precision > largestRateError ** -2) ? estimates : [];
}

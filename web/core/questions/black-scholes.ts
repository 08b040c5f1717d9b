// The Black-Scholes-Merton formula as a student would work it, for solutions. The engine gives the answer:
// a caller shows these lines only where they come to the same number.

import type { Request } from "../../../wasm/library/index.js";
import { valueAt } from "../request/paths.js";
import { capitalised } from "../text/grammar.js";
import type { GreekName } from "../text/greeks.js";
import { significant } from "../text/numbers.js";

export interface Line {
  name: string;
  text: string;
}

export interface Worked {
  formulas: string[];
  lines: Line[];
  /** In the engine's units. */
  value: number;
}

/** A number within a sum, in brackets if it is negative. */
export function term(value: number, digits = 6): string {
  return value < 0 ? `(${significant(value, digits)})` : significant(value, digits);
}

const density = (x: number) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** Marsaglia's (2004) series, which is good to 1e-15 absolutely. */
export function normal(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let sum = 0;
  for (let next = x, odd = 3; Math.abs(next) > 1e-17 * Math.abs(sum); odd += 2) {
    sum += next;
    next *= (x * x) / odd;
  }
  return 0.5 + density(x) * sum;
}

/** The formula's inputs. Each is NaN where the job has no one number for it. */
export function flatInputsOf(request: Request) {
  const at = (path: string) => {
    const value = valueAt(request, path) ?? (path === "market.yield" ? 0 : undefined);
    return typeof value === "number" ? value : Number.NaN;
  };
  const rate = at("market.rate");
  return {
    spot: at("market.spot"),
    strike: at("contract.strike"),
    maturity: request.contract.maturity,
    rate,
    // A futures price has no drift, as if it paid the rate.
    dividendYield: valueAt(request, "market.underlying") === "futures" ? rate : at("market.yield"),
    volatility: request.model.kind === "black-scholes" ? at("model.volatility") : Number.NaN,
  };
}

/** The spot less the present value of the cash dividends, and less each proportional one. */
function netSpot(request: Request): { spot: number; lines: Line[] } {
  const { spot, maturity, rate, dividendYield } = flatInputsOf(request);
  const { market } = request;
  const due = (("dividends" in market && market.dividends) || []).filter(
    ({ time }) => time > 0 && time <= maturity,
  );
  if (due.length === 0) return { spot, lines: [] };
  const cash = due.flatMap((each) =>
    "amount" in each ? each.amount * Math.exp((dividendYield - rate) * each.time) : [],
  );
  const kept = due.flatMap((each) => ("fraction" in each ? 1 - each.fraction : []));
  const net = kept.reduce(
    (left, share) => left * share,
    cash.reduce((left, amount) => left - amount, spot),
  );
  const less = [spot, ...cash].map((amount) => term(amount)).join(" − ");
  const product = [
    cash.length > 0 && kept.length > 0 ? `(${less})` : less,
    ...kept.map((share) => term(share)),
  ];
  const text = `${product.join(" × ")} = ${term(net)}, the price less the dividends' present value`;
  return { spot: net, lines: [{ name: "S", text }] };
}

/** The European call or put with the job's terms, or one of its Greeks. Undefined where it has no such formula. */
export function workBlackScholes(
  request: Request,
  wanted: GreekName | "price" = "price",
): Worked | undefined {
  const { strike, maturity, rate, dividendYield, volatility } = flatInputsOf(request);
  const { spot, lines: dividendLines } = netSpot(request);
  const deviation = volatility * Math.sqrt(maturity);
  const d1 = (Math.log(spot / strike) + (rate - dividendYield) * maturity) / deviation + deviation / 2;
  if (!Number.isFinite(d1)) return undefined;
  const d2 = d1 - deviation;

  const sign = valueAt(request, "contract.right") === "call" ? 1 : -1;
  const [minus, plus] = sign > 0 ? ["", "−"] : ["−", ""];
  const [first, second, slope] = [normal(sign * d1), normal(sign * d2), density(d1)];
  const [discount, held] = [Math.exp(-rate * maturity), Math.exp(-dividendYield * maturity)];
  const product = (...factors: number[]) => factors.map((factor) => term(factor)).join(" × ");
  const yielded = dividendYield === 0 ? [] : [held];
  const q = dividendYield === 0 ? "" : "e^{-q T}";
  const asset = {
    tex: `S ${q} N({${minus}d_1})`,
    text: product(spot, ...yielded, first),
    value: spot * held * first,
  };
  const cash = {
    tex: `K e^{-r T} N({${minus}d_2})`,
    text: product(strike, discount, second),
    value: strike * discount * second,
  };
  const [more, less] = sign > 0 ? [asset, cash] : [cash, asset];
  const root = `√${term(maturity)}`;
  const paid = (tex: string) => (dividendYield === 0 ? "" : ` ${minus || "+"} ${tex}`);

  const results: Record<typeof wanted, [tex: string, text: string, value: number]> = {
    price: [`V = ${more.tex} - ${less.tex}`, `${more.text} − ${less.text}`, more.value - less.value],
    delta: [`Δ = ${minus}${q} N({${minus}d_1})`, minus + product(...yielded, first), sign * held * first],
    gamma: [
      `Γ = \\frac{${q} N′(d_1)}{S σ \\sqrt T}`,
      `${product(...yielded, slope)} / (${product(spot, volatility)} × ${root})`,
      (held * slope) / (spot * deviation),
    ],
    vega: [
      `\\text{vega} = S ${q} N′(d_1) \\sqrt T`,
      `${product(spot, ...yielded, slope)} × ${root}`,
      spot * held * slope * Math.sqrt(maturity),
    ],
    rho: [
      `\\text{rho} = ${minus}T ${cash.tex}`,
      `${minus}${term(maturity)} × ${cash.text}`,
      sign * maturity * cash.value,
    ],
    theta: [
      `Θ = -\\frac{S σ ${q} N′(d_1)}{2 \\sqrt T} ${plus || "+"} r ${cash.tex}${paid(`q ${asset.tex}`)}`,
      `−${product(spot, volatility, ...yielded, slope)} / (2 × ${root}) ${plus || "+"} ${term(rate)} × ${cash.text}${paid(`${term(dividendYield)} × ${asset.text}`)}`,
      (-spot * volatility * held * slope) / (2 * Math.sqrt(maturity)) +
        sign * (dividendYield * asset.value - rate * cash.value),
    ],
  };
  const [tex, text, value] = results[wanted];

  const drift = `${term(rate)}${dividendYield === 0 ? "" : ` − ${term(dividendYield)}`} + ${term(volatility)}² / 2`;
  const spread = `${term(volatility)} × ${root}`;
  const needsSecond = ["price", "theta", "rho"].includes(wanted);
  const line = (isNeeded: boolean, name: string, number: number) =>
    isNeeded ? [{ name, text: significant(number, 6) }] : [];
  const lines = [
    ...dividendLines,
    {
      name: "d₁",
      text: `[ln(${term(spot)} / ${term(strike)}) + (${drift}) × ${term(maturity)}] / (${spread}) = ${significant(d1, 6)}`,
    },
    ...(needsSecond
      ? [{ name: "d₂", text: `${significant(d1, 6)} − ${spread} = ${significant(d2, 6)}` }]
      : []),
    ...line(
      ["price", "delta"].includes(wanted) || (wanted === "theta" && dividendYield !== 0),
      `N(${minus}d₁)`,
      first,
    ),
    ...line(needsSecond, `N(${minus}d₂)`, second),
    ...line(["gamma", "vega", "theta"].includes(wanted), "N′(d₁)", slope),
    ...line(needsSecond, "exp(−rT)", discount),
    ...line(dividendYield !== 0 && wanted !== "rho", "exp(−qT)", held),
    {
      name: wanted === "price" ? "Value" : capitalised(wanted),
      text: `${text} = ${significant(value, 6)}`,
    },
  ];
  const formulas = [
    `d_1 = \\frac{ln(S/K) + (r ${dividendYield === 0 ? "" : "- q"} + σ^2/2) T}{σ \\sqrt T}`,
    ...(needsSecond ? ["d_2 = d_1 - σ \\sqrt T"] : []),
    tex,
  ];
  return { formulas, lines, value };
}

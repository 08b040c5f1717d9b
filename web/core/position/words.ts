// What the page says of a position, and of the assumptions behind its charts.

import type { Model, Request, Time } from "../../../wasm/library/index.js";
import { clamp } from "../math/arithmetic.js";
import { valuationDay } from "../request/dates.js";
import { valueAt } from "../request/paths.js";
import { capitalised, counted } from "../text/grammar.js";
import { choiceLabel, inSentence } from "../text/labels.js";
import { fixed, significant } from "../text/numbers.js";
import { fieldsIn } from "../text/subject.js";
import { daysPerYear, writeDay } from "../typing/read-date.js";
import { type Ladder, modelsOf } from "./ladder.js";
import type { BreakEven } from "./landmarks.js";
import { heldLegs, type Leg, type Position } from "./position.js";
import type { ProfitCurve } from "./profit.js";
import { volatilitiesOf } from "./volatility.js";

/** A time as a date if it falls on one, and otherwise as a wait: "in 3 months". */
export function whenIs({ market }: Pick<Position, "market">, years: number): string {
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;
  if (years === 0) return "today";
  const day = valuationDay({ market } as Request) + years * daysPerYear;
  if (isWhole(day)) return `on ${writeDay(Math.round(day))}`;
  const [perYear, unit] =
    isWhole(years) || years > 2 ? [1, "year"] : isWhole(years * 24) ? [12, "month"] : [daysPerYear, "day"];
  return `in ${counted(significant(years * perYear, 3), unit)}`;
}

export function curveName(
  position: Position,
  { occasion, time }: Pick<ProfitCurve, "occasion" | "time">,
): string {
  const when = whenIs(position, time);
  if (occasion !== "expiry") return capitalised(when);
  const hasLater = heldLegs(position).some(
    ({ contract }) => "maturity" in contract && contract.maturity > time,
  );
  return `At ${hasLater ? "first " : ""}expiry, ${when.replace(/^on /, "")}`;
}

/** The decimals that give the largest amount five digits, or as many as are asked for. */
export function decimalsOf(amounts: readonly (number | undefined)[], digits = 5): number {
  const largest = Math.max(
    0,
    ...amounts.map((amount) => (Number.isFinite(amount) ? Math.abs(amount ?? 0) : 0)),
  );
  return largest < 1e-10 ? 2 : clamp(digits - 1 - Math.floor(Math.log10(largest)), 0, 10);
}

/** With its thousands grouped. An amount that the decimals would round to nothing gets two more. */
export function writeAmount(amount: number, decimals: number): string {
  const isLost =
    Math.abs(amount) < 10 ** -decimals && Math.abs(amount) >= 10 ** -(decimals + 2) && decimals < 3;
  return fixed(amount, isLost ? decimals + 2 : decimals).replace(/(?<=^−?\d+)\B(?=(\d{3})+(\.|$))/g, ",");
}

export function writeBreakEven([from, to]: BreakEven, spot: number): string {
  const write = (price: number) =>
    price < spot / 100 ? significant(price) : fixed(price, decimalsOf([spot]));
  if (from === 0) return to === Infinity ? "every spot" : `up to ${write(to)}`;
  if (to === Infinity) return `from ${write(from)} up`;
  return write(from) === write(to) ? write(from) : `${write(from)} to ${write(to)}`;
}

const pathKinds = ["barrier", "double-barrier", "touch", "asian", "lookback", "chooser", "forward-start"];

/** What is assumed in moving the spot, and time up to `time`. `isProfit` if what was paid matters. */
export function assumptionsOf(position: Position, time: number, isProfit: boolean): string[] {
  const { market } = position;
  const legs = heldLegs(position);
  const has = (test: (contract: Leg["contract"]) => unknown) => legs.some(({ contract }) => test(contract));
  const isLater = time > 0;
  const curves = [
    market.rate,
    market.yield,
    market.forwards,
    ...modelsOf(position).map((model) => valueAt(model, "volatility")),
  ];
  const paysIncome = market.yield || market.forwards || market.dividends?.length;
  const unpaid = legs.filter(({ paid }) => paid === undefined).length;
  const whose = unpaid === legs.length ? "Each leg" : "A leg whose Paid is empty";
  const sentences = [
    isProfit && unpaid > 0 && `${whose} is taken as traded at today's value.`,
    isProfit && isLater && "Interest is not counted.",
    isProfit &&
      isLater &&
      paysIncome &&
      has(({ kind }) => kind === "underlying") &&
      "The underlying's dividends are counted, with any yield applied to today's spot.",
    has((contract) => pathKinds.includes(contract.kind) || valueAt(contract, "trigger")) &&
      "Some legs depend on the path. The price is taken to go from today's spot to the one shown in a straight line, and another path would give another value.",
    isLater &&
      has((contract) => contract.kind === "lookback" && contract.observations) &&
      "A lookback with dates to come also observes the price on the date shown.",
    isLater &&
      has(
        (contract) =>
          (valueAt(contract, "exercise") ?? "european") !== "european" || contract.kind === "convertible",
      ) &&
      "Nothing is exercised before the date shown.",
    has(({ kind }) => kind === "basket") &&
      "A basket's first asset is the underlying, and its others stay at today's spots.",
    market.forwards && "The forwards move with the spot shown.",
    isLater && curves.some(Array.isArray) && "Curves roll to their forward values.",
    isLater && modelsOf(position).some((model) => "v0" in model) && "The variance v₀ stays as it is today.",
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function whatMoves(model: Model): string {
  const name = choiceLabel(model.kind);
  if (volatilitiesOf(model, 1).length === 0) return `${name} has no volatility to move.`;
  if (model.kind === "cev") return "Under CEV it is the volatility at today's spot, moved through σ.";
  if (model.kind === "correlated") return "In a basket it is the first asset's.";
  if ("v0" in model) return `Under ${name} it is √v₀, and the other parameters stay.`;
  if (model.kind === "variance-gamma") return `Under ${inSentence(name)} it is σ, and ν and θ stay.`;
  if (model.kind !== "black-scholes") return `Under ${name} it is the diffusion's, and the jumps stay.`;
  return typeof model.volatility === "number" ? "" : "A volatility curve moves in parallel.";
}

/** What the ladder's volatility is. */
export function volatilityNotes({ position }: Pick<Ladder, "position">): string[] {
  const hasOwn = heldLegs(position).some(({ model }) => model);
  const sentences = [
    "Volatility moves as it does for vega.",
    ...new Set(modelsOf(position).map(whatMoves)),
    hasOwn ? "A leg's own volatility moves by the same number of points." : "",
  ];
  return sentences.filter(Boolean);
}

/** What a leg's row does not show: the rest of its contract, and its own model. */
export function termsOf({ contract, model }: Leg<Time>): string {
  const isShown = ([name, value]: [string, unknown]) =>
    name === "maturity" || (name === "strike" && typeof value === "number");
  const rest = Object.fromEntries(Object.entries(contract).filter((entry) => !isShown(entry)));
  const isPlain = contract.kind === "vanilla" && !Array.isArray(contract.exercise);
  const name = model?.kind === "black-scholes" ? "" : `model: ${choiceLabel(model?.kind ?? "")}, `;
  const own = model && model.kind !== "correlated" && `its own ${name}${fieldsIn(model.kind, model)}`;
  const text = [!isPlain && fieldsIn(contract.kind, rest), own].filter(Boolean).join("; ");
  return capitalised(text);
}

/** The whole position in a line, without the inputs that `isShown` elsewhere. */
export function describePosition(
  { legs, market, model }: Position<Time>,
  isShown = (_path: string) => false,
): string {
  const rest = (path: string, fields: object) =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => !isShown(`${path}.${name}`)));
  const named = (kind: string, fields: object) => {
    const isUsual = ["vanilla", "black-scholes"].includes(kind);
    return [!isUsual && inSentence(choiceLabel(kind)), fieldsIn(kind, fields)].filter(Boolean).join(", ");
  };
  const describe = ({ quantity, contract, model: own, paid }: Leg<Time>, place: number) => {
    const count = isShown(`legs[${place}].quantity`)
      ? ""
      : `${quantity > 0 ? "+" : ""}${significant(quantity, 6)} `;
    const terms = named(contract.kind, rest(`legs[${place}].contract`, contract));
    return [count + terms, own && named(own.kind, own), paid !== undefined && `paid ${significant(paid, 6)}`]
      .filter(Boolean)
      .join(", ");
  };
  const setting = [
    fieldsIn(market.underlying ?? "market", rest("market", market)),
    named(model.kind, rest("model", model)),
  ];
  return [...legs.map(describe), ...setting].filter(Boolean).join(" · ");
}

// The legs' values and their total, as far as they may be shown as true of the drafts.

import type { Warning } from "../../../wasm/library/index.js";
import type { Problem } from "../draft/form.js";
import type { EngineClient } from "../engine/client.js";
import { belongsTo, type Made, made } from "../state/made.js";
import { type LegDraft, positionOf } from "./drafts.js";
import type { Leg, Position } from "./position.js";
import { legProblems, settingProblems } from "./standing.js";
import type { PositionState } from "./state.js";
import { type Figures, hasOneVega, type Outcome, type Priced, priceLeg, totalOf } from "./valuation.js";

/** One unit of each leg, by its id. */
export type Prices = ReadonlyMap<number, Made<Outcome>>;

type Question = readonly [setting: Omit<Position, "legs">, leg: Leg];

function questionOf(
  { market, model }: Position,
  { contract, model: own = model, otherAssets }: Leg,
): Question {
  return [
    { market, model: own },
    { quantity: 1, contract, otherAssets },
  ];
}

/** The legs that have nothing wrong with them, by id. */
export function toPrice(state: PositionState): (readonly [number, Question])[] | undefined {
  if (!state.verdict || state.arriving || settingProblems(state).length > 0) return undefined;
  const position = positionOf(state.drafts);
  return state.drafts.legs.flatMap((leg, place) =>
    legProblems(state, leg).length > 0
      ? []
      : [[leg.id, questionOf(position, position.legs[place] as Leg)] as const],
  );
}

export async function priceLegs(
  engine: EngineClient,
  state: PositionState,
  { earlier = new Map(), greeks = true }: { earlier?: Prices; greeks?: boolean } = {},
  report: (progress: number, soFar: () => Prices) => void = () => {},
): Promise<Prices> {
  const questions = toPrice(state) ?? [];
  const prices = new Map([...earlier].filter(([id]) => questions.some(([own]) => own === id)));
  let done = 0;
  const price = async ([id, question]: (typeof questions)[number]) => {
    prices.set(id, made(await priceLeg(engine, ...question, greeks), question));
    report(++done / questions.length, () => new Map(prices));
  };
  await Promise.all(questions.map(price));
  return prices;
}

export interface Line {
  draft: LegDraft;
  leg: Leg;
  problems: Problem[];
  unit?: Priced;
  /** For the whole quantity. */
  figures?: Figures;
  /** Whether those are for earlier inputs. */
  isStale: boolean;
  warnings: readonly Warning[];
}

export interface Sheet {
  position: Position;
  lines: Line[];
  /** Undefined unless every leg has a value. */
  total?: Figures;
  isStale: boolean;
  /** Why there is no total, if the reader must put something right. */
  fault?: string;
}

export function sheetOf(state: PositionState, prices: Prices | undefined): Sheet {
  const position = positionOf(state.drafts);
  const isSettingBad = settingProblems(state).length > 0;
  const lines = state.drafts.legs.map((draft, place): Line => {
    const leg = position.legs[place] as Leg;
    const priced = prices?.get(draft.id);
    const isCurrent = belongsTo(priced, questionOf(position, leg));
    const outcome = priced?.value;
    const problems = legProblems(
      state,
      draft,
      isCurrent && outcome && "refused" in outcome ? outcome.refused : undefined,
    );
    const unit =
      !outcome || "refused" in outcome || isSettingBad || problems.length > 0 ? undefined : outcome;
    const figures = unit && totalOf([{ quantity: leg.quantity, unit }]);
    return {
      draft,
      leg,
      problems,
      unit,
      figures,
      isStale: !isCurrent,
      warnings: unit?.result?.warnings ?? [],
    };
  });
  const parts = lines.flatMap(({ leg, unit }) => (unit ? { quantity: leg.quantity, unit } : []));
  const total = parts.length === lines.length && lines.length > 0 ? totalOf(parts) : undefined;
  const bad = lines.flatMap(({ problems }, place) => (problems.length > 0 ? place + 1 : []));
  const badLegs = bad.length === 1 ? `leg ${bad[0]} is` : `legs ${bad.join(", ")} are`;
  return {
    position,
    lines,
    total: total && !hasOneVega(position) ? { ...total, vega: undefined } : total,
    isStale: lines.some(({ isStale }) => isStale),
    fault:
      isSettingBad || bad.length > 0
        ? `No total until ${isSettingBad ? "the market and model are" : badLegs} put right.`
        : undefined,
  };
}

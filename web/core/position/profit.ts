// Profit against spot, on each of a few dates.

import type { EngineClient } from "../engine/client.js";
import { sameDate } from "../typing/read-date.js";
import { inBatches } from "./batches.js";
import { type Landmarks, landmarksOf, type Point } from "./landmarks.js";
import { firstExpiry, type Position } from "./position.js";
import { type Revalued, revaluer } from "./scenarios.js";
import { type Spots, spotsFor } from "./spots.js";

export type Occasion = "today" | "chosen" | "expiry";

export interface ProfitCurve {
  occasion: Occasion;
  time: number;
  /** Rising. `y` is NaN where a leg has no price. */
  points: Point[];
  /** Undefined until they are found. */
  landmarks?: Landmarks;
}

export interface Profit {
  position: Position;
  range: Spots["range"];
  curves: ProfitCurve[];
  /** Why some of the chart is missing. */
  reason?: Revalued["reason"];
}

/** A date that is the same as a more telling one is left out. */
function occasionsOf(
  position: Position,
  chosen: number | undefined,
): Pick<ProfitCurve, "occasion" | "time">[] {
  const expiry = firstExpiry(position);
  const isBetween = chosen !== undefined && chosen > sameDate && chosen < (expiry ?? Infinity) - sameDate;
  return [
    ...(expiry === 0 ? [] : [{ occasion: "today", time: 0 } as const]),
    ...(isBetween ? [{ occasion: "chosen", time: chosen } as const] : []),
    ...(expiry === undefined ? [] : [{ occasion: "expiry", time: expiry } as const]),
  ];
}

/** Every eighth spot on the chart comes first, so that a slow curve has its shape early. */
function turnOf(spot: number, index: number, [low, high]: Spots["range"]): number {
  return spot < low || spot > high ? 4 : [8, 4, 2, 1].findIndex((stride) => index % stride === 0);
}

export async function workOutProfit(
  engine: EngineClient,
  position: Position,
  { chosen, anchor }: { chosen?: number; anchor?: Position },
  report: (progress: number, soFar: () => Profit) => void = () => {},
): Promise<Profit> {
  const revalue = await revaluer(engine, position);
  const { range, all } = spotsFor(position, anchor);
  const curves: ProfitCurve[] = occasionsOf(position, chosen).map((own) => ({ ...own, points: [] }));
  let reason: Profit["reason"];
  const soFar = (): Profit => ({
    position,
    range,
    reason,
    curves: curves.map((curve) => ({ ...curve, points: curve.points.toSorted((a, b) => a.x - b.x) })),
  });
  const pointOf = (x: number, { profit, profitError }: Revalued): Point => ({
    x,
    y: profit,
    error: profitError,
  });

  const scenarios = all
    .flatMap((spot, index) =>
      curves.map((curve) => ({ spot, time: curve.time, curve, turn: turnOf(spot, index, range) })),
    )
    .sort((a, b) => a.turn - b.turn);
  const sampling = 0.7;
  await inBatches(engine, scenarios, async (batch, first) => {
    const values = await revalue(batch);
    for (const [index, { spot, curve }] of batch.entries()) {
      const value = values[index] as Revalued;
      curve.points.push(pointOf(spot, value));
      if (spot >= range[0] && spot <= range[1]) reason ??= value.reason;
    }
    report((sampling * (first + batch.length)) / scenarios.length, soFar);
  });

  for (const [done, curve] of curves.toReversed().entries()) {
    const evaluate = async (spot: number) =>
      pointOf(spot, (await revalue([{ time: curve.time, spot }]))[0] as Revalued);
    curve.landmarks = await landmarksOf(
      evaluate,
      curve.points.toSorted((a, b) => a.x - b.x),
    );
    report(sampling + ((1 - sampling) * (done + 1)) / curves.length, soFar);
  }
  return soFar();
}

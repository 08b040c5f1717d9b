// The position across round steps of the spot and of volatility.

import type { Model } from "../../../wasm/library/index.js";
import type { EngineClient } from "../engine/client.js";
import { clamp } from "../math/arithmetic.js";
import { roundStep, stepsFrom } from "../math/round.js";
import { inBatches } from "./batches.js";
import { modelLater } from "./market-later.js";
import { heldLegs, type Position } from "./position.js";
import { type Revalued, revaluer } from "./scenarios.js";
import { deviationOf } from "./spots.js";
import { volatilitiesOf } from "./volatility.js";

export interface Cell {
  spot: number;
  shift: number;
  /** Undefined until it is priced. */
  figures?: Revalued;
}

export interface Ladder {
  position: Position;
  time: number;
  hasGreeks: boolean;
  /** Rising, with today's among them. */
  spots: number[];
  /** Changes in volatility, rising. Only 0 if no leg has a volatility. */
  shifts: number[];
  /** The volatility that they are added to, if every leg has the same one. */
  level?: number;
  cells: Cell[];
}

/** The model of each option that is held. */
export function modelsOf(position: Position): Model[] {
  return heldLegs(position).flatMap(({ contract, model = position.model }) =>
    contract.kind === "underlying" ? [] : model,
  );
}

function stepsOf(position: Position, time: number): Omit<Ladder, "cells" | "hasGreeks"> {
  const { spot } = position.market;
  const spotStep = roundStep(spot * Math.min(0.6 * deviationOf(position), 0.2));
  const round = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((count) => stepsFrom(spot, spotStep, count));
  const spots = [...new Set([...round, spot])].filter((each) => each > 0).sort((a, b) => a - b);

  const levels = modelsOf(position).flatMap((model) => volatilitiesOf(modelLater(model, time), spot));
  const least = Math.min(...levels);
  const step = roundStep(clamp(least / 4, 0.005, 1));
  const shifts = [-2, -1, 0, 1, 2]
    .map((count) => stepsFrom(0, step, count))
    .filter((shift) => shift === 0 || (levels.length > 0 && least + shift > 0));
  return { position, time, spots, shifts, level: new Set(levels).size === 1 ? least : undefined };
}

export async function workOutLadder(
  engine: EngineClient,
  position: Position,
  { time, greeks }: { time: number; greeks: boolean },
  report: (progress: number, soFar: () => Ladder) => void = () => {},
): Promise<Ladder> {
  const revalue = await revaluer(engine, position);
  const steps = stepsOf(position, time);
  const cells: Cell[] = steps.spots.flatMap((spot) => steps.shifts.map((shift) => ({ spot, shift })));
  const soFar = () => ({ ...steps, hasGreeks: greeks, cells: cells.map((cell) => ({ ...cell })) });
  const nearestFirst = cells.toSorted((a, b) => Math.abs(a.shift) - Math.abs(b.shift));
  await inBatches(engine, nearestFirst, async (batch, first) => {
    const values = await revalue(
      batch.map(({ spot, shift }) => ({ spot, shift, time })),
      greeks,
    );
    for (const [index, cell] of batch.entries()) cell.figures = values[index];
    report((first + batch.length) / cells.length, soFar);
  });
  return soFar();
}

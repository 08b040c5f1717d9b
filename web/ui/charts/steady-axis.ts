// Under a slider it is the curve that should move, and not the axis.

import type { PlotOptions } from "@observablehq/plot";
import { decadeAxis, linearAxis } from "./axes.js";

export type VerticalAxis = Pick<PlotOptions, "y" | "marginLeft">;

/** An axis that must grow takes this share more, so that it seldom grows again. */
const headroom = 0.2;
/** A range this many times wider is a method breaking down, and would flatten every later curve. */
const mostGrowth = 10;

function domainOf({ y }: VerticalAxis): [number, number] | undefined {
  const [low, high] = [...(y?.domain ?? [])];
  return typeof low === "number" && typeof high === "number" ? [low, high] : undefined;
}

/** The held axis, grown if the wanted one reaches beyond it. Undefined if the two cannot be joined. */
export function steadyAxis(held: VerticalAxis, wanted: VerticalAxis): VerticalAxis | undefined {
  const [old, own] = [domainOf(held), domainOf(wanted)];
  if (!old || !own || held.y?.label !== wanted.y?.label || held.y?.type !== wanted.y?.type) return undefined;
  const [low, high] = [Math.min(old[0], own[0]), Math.max(old[1], own[1])];
  if (low === old[0] && high === old[1]) return held;
  const label = String(wanted.y?.label ?? "");
  if (wanted.y?.type === "log") return { ...held, y: decadeAxis(label, [low, high]) };
  if (high - low > mostGrowth * (old[1] - old[0])) return undefined;
  // Each axis is padded, which is no reason to make room.
  const room = (excess: number) => (excess > 0.04 * (high - low) ? headroom * (high - low) : 0);
  const domain: [number, number] = [low - room(old[0] - low), high + room(high - old[1])];
  const { axis, margin } = linearAxis(label, domain);
  return { y: { ...wanted.y, ...axis, domain }, marginLeft: Math.max(margin, held.marginLeft ?? 0) };
}

import type { Request } from "../../../wasm/library/index.js";
import { methodKind, variantOf } from "../../core/request/fields.js";

/** How a line is drawn. Colours are theme tokens, so a change of theme needs no redrawing. */
export interface Stroke {
  stroke: string;
  strokeDasharray?: string;
}

const stroke = (hue: string, strokeDasharray?: string): Stroke => ({
  stroke: `var(--${hue})`,
  strokeDasharray,
});

/**
 * One colour and dash for each role, on every chart of one method: `Plot.line(points, { x, y, ...roles.plain })`.
 * Controls that share both never meet on one chart.
 */
export const roles = {
  truth: stroke("ink", "1.5 3"),
  /** The method with no control; also the target, the integrand or the density. */
  plain: stroke("orange"),
  /** Any control or proxy, where its name does not matter. */
  control: stroke("blue", "7 2"),
  /** What is left once the control is taken away. */
  residual: stroke("green", "3 2"),
  /** A control with a fitted coefficient, and a fitted line. */
  fitted: stroke("purple", "8 2 2 2"),
  /** The exercise boundary and region. */
  exercise: stroke("gold"),
  /** A payoff, a barrier, a printed value: what is given rather than computed. */
  given: stroke("muted", "5 4"),

  /** A simulation with no variance reduction at all, beside one that has some. */
  crude: stroke("gold", "10 3 3 3"),
  european: stroke("blue", "7 2"),
  "per-step": stroke("green", "3 2"),
  omberg: stroke("olive", "12 3"),
  terminal: stroke("olive", "12 3"),
  "static-hedge": stroke("green", "5 2 1 2 1 2"),
  underlying: stroke("olive", "4 3"),
  geometric: stroke("green", "3 2"),
  "black-scholes": stroke("purple", "5 2 1 2 1 2"),
  "delta-hedge": stroke("purple", "12 3"),
  conditional: stroke("gold", "3 2"),
  merton: stroke("blue", "12 3 2 3"),
  normal: stroke("blue", "3 2"),

  /** A pinned job's curve, and that curve without its control. */
  "first-pin": stroke("rose", "9 2"),
  "first-pin-plain": stroke("rose", "2 2"),
  "second-pin": stroke("teal", "9 2 2 2"),
  "second-pin-plain": stroke("teal", "2 2 2 5"),
  "third-pin": stroke("slate", "14 3"),
  "third-pin-plain": stroke("slate", "4 4"),
} as const satisfies Record<string, Stroke>;

export type Role = keyof typeof roles;

/** The role of a method's `control`. */
export function roleOf(control: string | undefined): Role {
  if (control === undefined || control === "none") return "plain";
  if (control.includes(",")) return "fitted";
  return Object.hasOwn(roles, control) ? (control as Role) : "control";
}

export function roleOfRequest(request: Request): Role {
  return methodKind(request) === "auto" ? "truth" : roleOf(variantOf(request));
}

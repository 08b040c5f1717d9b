import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import type { Stroke } from "../../ui/charts/roles.js";

const stroke = (hue: string, strokeDasharray?: string): Stroke => ({
  stroke: `var(--${hue})`,
  strokeDasharray,
});

/** A model has one colour and dash on every chart. */
export const modelStrokes: Record<CalibratedKind, Stroke> = {
  heston: stroke("orange"),
  bates: stroke("blue", "7 2"),
  merton: stroke("green", "3 2"),
  kou: stroke("purple", "8 2 2 2"),
  "variance-gamma": stroke("gold", "12 3"),
  nig: stroke("olive", "5 2 1 2 1 2"),
  cgmy: stroke("problem", "1.5 3"),
  "black-scholes": stroke("muted", "5 4"),
};

/** For expiries that are drawn together, from the nearest. */
export const expiryStrokes: readonly Stroke[] = [
  stroke("orange"),
  stroke("gold", "12 3"),
  stroke("green", "3 2"),
  stroke("blue", "7 2"),
  stroke("purple", "8 2 2 2"),
];

export const quoteStroke = stroke("ink");
export const bandStroke = stroke("edge");

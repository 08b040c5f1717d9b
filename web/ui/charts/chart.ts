import type { PlotOptions } from "@observablehq/plot";
import type { Stroke } from "./roles.js";

export interface LegendEntry extends Stroke {
  label: string;
  /** A line if left out. */
  shape?: "line" | "dot" | "area" | "triangle";
}

export interface Table {
  columns: readonly string[];
  /** Numbers stay numbers: the page rounds them, and CSV keeps every digit. */
  rows: readonly (readonly (string | number | undefined)[])[];
}

/** A column's heading: what its numbers are, with their unit, and then whose. */
export function columnName(quantity: string, line: string): string {
  return quantity === line ? quantity : `${quantity}: ${line}`;
}

/** All that `<variate-figure>` needs. A new object redraws it. */
export interface Chart {
  /** What a figure's `chart` option calls it. Stored snippets hold it, so it never changes. */
  name?: string;
  /** The caption, and the name of exported files. */
  title: string;
  /** Its own contract and inputs, for a saved picture, where those of its view do not say all. */
  subject?: string;
  /** What the chart shows, for a reader who cannot see it. */
  description?: string;
  legend?: readonly LegendEntry[];
  /** In less room than this, the picture scrolls sideways rather than shrink, except in a figure. */
  leastWidth?: number;
  /** Whether it sets its own height, within the `room` that `plot` is told of. Any other chart is given the height that a figure has for it. */
  keepsHeight?: boolean;
  /** Whether a figure holds its vertical axis still under a slider. The axis must state its domain. */
  isSteady?: boolean;
  /** Options for one SVG, so without Plot's own title or legend. Height and margins have defaults. */
  plot(width: number, room?: number): PlotOptions;
  /** The numbers behind the picture, made only when asked for. */
  table(): Table;
}

import { pointer, type ScaleOptions, tip } from "@observablehq/plot";
import { svg } from "lit";
import { significant } from "../../../../core/text/numbers.js";
import { decadeAxis, extent, linearAxis, sizeAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry } from "../../../../ui/charts/chart.js";
import { dividendMarks } from "../dividends.js";
import { boundaryMarks } from "./boundary.js";
import { customMark, type Frame, levelMarks, tallHeight } from "./marks.js";
import type { Node, Recording } from "./recording.js";

/** The nodes at one time, from the lowest price up. */
export type Column = readonly Node[];

/** A node, wherever its column stands. */
type Cell = Omit<Node, "time">;
type Cells = readonly (readonly Cell[])[];

const shades = 16;

export const tints = {
  held: { label: "Held", stroke: "var(--blue)", shape: "area" },
  exercised: { label: "Exercised", stroke: "var(--gold)", shape: "area" },
  "past the barrier": { label: "Past the barrier", stroke: "var(--muted)", shape: "area" },
  negative: { label: "Below zero", stroke: "var(--problem)", shape: "area" },
} as const satisfies Record<string, LegendEntry>;

type Tint = keyof typeof tints;

interface Shading {
  /** The value that gets the strongest shade: the largest payoff, lest an unstable grid's wild values wash out the rest. */
  top: number;
  /** The value that gets the faintest: zero, unless every value is far above it, as a bond's are. */
  base: number;
  tintOf(node: Cell): Tint;
}

export function shadingOf(columns: Cells): Shading {
  const largest = (nodes: readonly Cell[]) => extent(nodes.map(({ value }) => Math.abs(value)))?.[1] ?? 0;
  const payoffs = columns.at(-1) ?? [];
  const top = largest(payoffs) || largest(columns.flat()) || 1;
  // A payoff may be negative, and a smoothed one dips below zero. Only a value below both is a sign of instability.
  const floor = Math.min(...payoffs.map(({ value }) => value), 0) - 1e-6 * top;
  const least = extent(columns.flat().map(({ value }) => value))?.[0] ?? 0;
  const base = least > top / 10 && least < top ? least : 0;
  return { top, base, tintOf: (node) => (node.value < floor ? "negative" : node.state) };
}

/** Shades go by the square root, since most of an option's values are small beside its largest. */
function shadeOf(value: number, { top, base }: Shading): number {
  return Math.min(Math.floor(shades * Math.sqrt(Math.abs(value - base) / (top - base))), shades - 1);
}

function opacityOf(tint: Tint, shade: number): number {
  if (tint === "past the barrier") return 0.3;
  const least = { held: 0.09, exercised: 0.25, negative: 0.55 }[tint];
  return least + ((0.9 - least) * shade) / (shades - 1);
}

/** Where each cell starts, and where the last ends: half way between centres, or `lone` wide if there is one. */
function edgesOf(centres: readonly number[], lone: number): number[] {
  const [first = 0, second = first + lone] = centres;
  const last = centres.at(-1) ?? 0;
  const between = centres.slice(1).map((centre, index) => (centre + (centres[index] ?? 0)) / 2);
  return [first - (second - first) / 2, ...between, last + (last - (centres.at(-2) ?? last - lone)) / 2];
}

/** One path for each shade, as thousands of rectangles would be slow to draw. */
function drawCells(places: readonly number[], columns: Cells, shading: Shading, frame: Frame) {
  const clamp = (low: number, high: number) => (value: number) =>
    Math.round(Math.min(Math.max(value, low), high));
  const across = edgesOf(
    places.map((place) => frame.x(place)),
    0,
  ).map(clamp(frame.left, frame.right));
  // The root has no neighbour to measure its cell by.
  const [lower, upper] = (columns[1] ?? []).map(({ price }) => frame.y(price));
  const rootHeight = (upper ?? 0) - (lower ?? 0);
  const paths = new Map<string, { tint: Tint; shade: number; outline: string }>();
  for (const [step, column] of columns.entries()) {
    const down = edgesOf(
      column.map(({ price }) => frame.y(price)),
      rootHeight,
    ).map(clamp(frame.top, frame.bottom));
    for (const [index, node] of column.entries()) {
      if (!Number.isFinite(node.value)) continue;
      const [tint, shade] = [shading.tintOf(node), shadeOf(node.value, shading)];
      const path = paths.get(tint + shade) ?? { tint, shade, outline: "" };
      path.outline += `M${across[step]} ${down[index]}H${across[step + 1]}V${down[index + 1]}H${across[step]}Z`;
      paths.set(tint + shade, path);
    }
  }
  return svg`${[...paths.values()].map(
    ({ tint, shade, outline }) =>
      svg`<path d=${outline} fill=${tints[tint].stroke} fill-opacity=${opacityOf(tint, shade)} shape-rendering="crispEdges" data-tint=${tint} />`,
  )}`;
}

function drawScale(shown: readonly Tint[], { top, base }: Shading, { right }: Frame) {
  const cell = 7;
  const ramps = shown.filter((tint) => tint === "held" || tint === "exercised");
  const height = 10 / ramps.length;
  const left = -shades * cell;
  return svg`<g transform="translate(${right} 14)" fill="currentColor" font-size="10.5">
    ${ramps.map((tint, row) =>
      Array.from(
        { length: shades },
        (_, shade) => svg`<rect x=${left + shade * cell} y=${row * height} width=${cell} height=${height}
          fill=${tints[tint].stroke} fill-opacity=${opacityOf(tint, shade)} shape-rendering="crispEdges" />`,
      ),
    )}
    <text x=${left - 8} y="9" text-anchor="end">Value</text>
    ${[0, 0.5, 1].map((share) => svg`<text x=${left * (1 - share)} y="-4" text-anchor=${share === 1 ? "end" : "middle"}>${significant(base + (top - base) * share ** 2, 2)}</text>`)}
  </g>`;
}

/** Columns of cells at these places along the x axis, with their scale and legend. */
export function shadedCells(places: readonly number[], columns: Cells, shading: Shading) {
  const used = new Set(columns.flat().map(shading.tintOf));
  const shown = (Object.keys(tints) as Tint[]).filter((tint) => used.has(tint));
  return {
    legend: shown.join() === "held" ? [] : shown.map((tint) => tints[tint]),
    mark: customMark(
      (frame) => svg`${drawCells(places, columns, shading, frame)}${drawScale(shown, shading, frame)}`,
    ),
  };
}

/** Logarithmic, as the nodes are spaced, unless they are evenly spaced or too close for it to show. */
function priceAxis([low, high]: [number, number], evenlySpaced: boolean): ScaleOptions {
  const label = "Price of the underlying";
  if (evenlySpaced || low <= 0 || high < 2 * low)
    return { ...linearAxis(label, [low, high]).axis, domain: [low, high] };
  if (high > 1e4 * low) return decadeAxis(label, [low, high]);
  if (high > 20 * low) return sizeAxis(label, [low, high]);
  const decade = 10 ** Math.floor(Math.log10(low));
  const ticks = [1, 10, 100].flatMap((power) =>
    [1, 1.5, 2, 3, 4, 5, 7].map((multiple) => multiple * power * decade),
  );
  return { ...sizeAxis(label, [low, high]), ticks: ticks.filter((tick) => tick >= low && tick <= high) };
}

export function nodeTable(nodes: readonly Node[]) {
  return {
    columns: ["Time (years)", "Price", "Value", "State"],
    rows: nodes.map(({ time, price, value, state }) => [time, price, value, state]),
  };
}

/** The option's value over time and price, with the exercise boundary. */
export function heatMap(
  name: "tree" | "grid",
  columns: readonly Column[],
  recording: Recording,
  evenlySpaced: boolean,
): Chart {
  const nodes = columns.flat();
  const cells = shadedCells(
    columns.map(([node]) => node?.time ?? 0),
    columns,
    shadingOf(columns),
  );
  const boundary = boundaryMarks(recording);
  const dividends = dividendMarks(recording.request);
  const { contract } = recording.request;
  const prices = extent(nodes.map(({ price }) => price)) ?? [0, 1];
  const describe = ({ time, price, value, state }: Node) =>
    `Time ${significant(time, 3)}, price ${significant(price)}\nValue ${significant(value)}, ${state}`;

  return {
    name,
    title: `Value across the ${name}`,
    description: "The option's value at each time and price, in a stronger colour where it is larger.",
    legend: [...cells.legend, ...boundary.legend, ...dividends.legend],
    plot: (width) => ({
      height: tallHeight(width),
      marginTop: 36,
      marginLeft: Math.max(44, 16 + 7 * significant(prices[1]).length),
      x: { label: "Time (years)", domain: [0, nodes.at(-1)?.time ?? 1], ticks: width / 90 },
      y: {
        ...priceAxis(prices, evenlySpaced),
        grid: false,
      },
      marks: [
        cells.mark,
        levelMarks(contract, prices),
        dividends.mark,
        boundary.mark,
        tip(nodes, pointer({ x: "time", y: "price", title: describe, stroke: "var(--edge)" })),
      ],
    }),
    table: () => nodeTable(nodes),
  };
}

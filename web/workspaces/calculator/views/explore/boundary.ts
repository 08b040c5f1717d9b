import { areaY, dot, line, type Markish, ruleX, ruleY, type ScaleOptions } from "@observablehq/plot";
import type { ExerciseBoundary, Request } from "../../../../../wasm/library/index.js";
import { InputError } from "../../../../../wasm/library/input-error.js";
import type { EngineClient } from "../../../../core/engine/client.js";
import { describeTime } from "../../../../core/request/dates.js";
import { hasEarlyExercise } from "../../../../core/request/fields.js";
import { valueAt } from "../../../../core/request/paths.js";
import { choiceLabel } from "../../../../core/text/labels.js";
import { inPageWords } from "../../../../core/text/messages.js";
import { significant } from "../../../../core/text/numbers.js";
import { extent, linearAxis, sizeAxis } from "../../../../ui/charts/axes.js";
import type { Chart, LegendEntry } from "../../../../ui/charts/chart.js";
import { hover } from "../../../../ui/charts/marks.js";
import { roles } from "../../../../ui/charts/roles.js";
import { dividendMarks, isDividendDate } from "../dividends.js";
import { drawnPins, noPins, type Pins } from "../pins/names.js";
import { pinnedCuts } from "./pinned.js";
import { type Band, bandsOf, edgesOf, type Section } from "./region.js";
import { type Cut, cutsOf, drawCuts, secondFactorOf } from "./sections.js";

/** The chart of the exercise boundary and its single dates in words, or why a contract with early exercise has none. */
export interface Boundary {
  chart?: Chart;
  remark?: string;
}

const { stroke } = roles.exercise;
const forced: LegendEntry = { label: "Forced by the issuer", stroke: roles.given.stroke, shape: "area" };
const priceLabel = "Price of the underlying";
/** A boundary this many times the strike, as a call's with a small yield is, needs a logarithmic axis. */
const farMultiple = 8;
/** More dates than this are left to the chart. */
const mostDatesInWords = 3;

/** Holds every edge and given level, with room for the shading beyond them. */
function priceAxis(
  edges: readonly number[],
  given: readonly number[],
  roomShare: number,
): { axis: ScaleOptions; margin: number } {
  const [low, high] = extent([...given, ...edges]) ?? [0, 1];
  if (low > 0 && high > farMultiple * (given[0] ?? Infinity)) {
    const room = (high / low) ** (0.75 * roomShare);
    const axis = sizeAxis(priceLabel, [low / room, high * room]);
    return { axis, margin: linearAxis(priceLabel, [0, Math.min(high * room, 1e6)]).margin + 7 };
  }
  const room = roomShare * (high - low || high);
  const { axis, margin } = linearAxis(priceLabel, [low, high + room]);
  return { axis: { ...axis, domain: [Math.max(low - room, 0), high + room] }, margin };
}

function drawBand(band: Band, [bottom = 0, top = 1]: readonly number[], trigger: number): Markish {
  const across = {
    x: "time",
    y1: ({ lower }: Section) => Math.max(lower, bottom),
    y2: ({ upper = top }: Section) => upper,
  };
  if (band.length === 1) {
    const ends = band.flatMap((section) => edgesOf(section).map((price) => [section.time, price]));
    return [
      ruleX(band, { ...across, stroke, strokeWidth: 7, strokeOpacity: 0.3 }),
      dot(ends, { r: 3.5, fill: stroke }),
    ];
  }
  const edge = (y: (section: Section) => number | undefined) =>
    line(band, { x: "time", y, stroke, strokeWidth: 2 });
  return [
    areaY(band, { ...across, fill: stroke, fillOpacity: 0.2 }),
    edge(({ lower }) => lower || undefined),
    edge(({ upper = Infinity }) => (upper < trigger ? upper : undefined)),
  ];
}

function pricesIn({ lower, upper }: Section): string {
  if (upper === undefined) return lower > 0 ? `if the price is above ${significant(lower)}` : "at any price";
  if (lower === upper) return `if the price is ${significant(upper)}`;
  return `if the price is ${lower > 0 ? `between ${significant(lower)} and` : "below"} ${significant(upper)}`;
}

/** The rule in words, where exercise is on a few single dates and at no other time. */
function describeDates(request: Request, bands: readonly Band[]): string | undefined {
  if (bands.length > mostDatesInWords || bands.some((band) => band.length > 1)) return undefined;
  const rules = bands.flat().map((section) => {
    // Only a holder who gains from a high price hurries to beat a dividend.
    const beatsDividend = section.upper === undefined && isDividendDate(request, section.time);
    return `${beatsDividend ? "just before the dividend " : ""}${describeTime(request, section.time)} ${pricesIn(section)}`;
  });
  return `Exercise ${rules.join(", or ")}. Otherwise wait until maturity.`;
}

function describeCuts({ contract }: Request): string {
  const factor = contract.kind === "basket" ? "the second asset's price" : "the variance";
  return `Whether to exercise depends on ${factor} at the time, too. The shading is for today's level of it.`;
}

function boundaryChart(
  request: Request,
  boundary: ExerciseBoundary,
  pinned: readonly Cut[],
  ownName: string,
): Chart {
  const { contract } = request;
  const dividends = dividendMarks(request);
  const bands = bandsOf(boundary);
  // The strike of a sum is no level of one of its assets.
  const isOnOnePrice = contract.kind !== "basket" || (contract.combine ?? "sum") !== "sum";
  const levels = ["strike", "trigger"].flatMap((name) => {
    const price = valueAt(contract, name);
    return typeof price === "number" && isOnOnePrice ? { label: choiceLabel(name), price } : [];
  });
  const given = levels.map(({ price }) => price);
  // The holder's choice ends at a convertible's trigger, but waiting does not begin there. Rounding may fall short of it.
  const trigger = Number(valueAt(contract, "trigger") ?? Infinity) * (1 - 1e-9);
  const isForced = Number.isFinite(trigger);
  const { today, others } = cutsOf(request, boundary);
  const lines = drawCuts([...others, ...pinned]);
  const ownLabel = today.name || (pinned.length > 0 ? ownName : "");
  const sections = [today, ...others, ...pinned].flatMap((cut) =>
    cut.boundary.spans.flatMap(({ slices }) =>
      slices.flatMap(({ time, intervals }) => intervals.map((interval) => ({ time, cut, ...interval }))),
    ),
  );
  const ownersOf = (cut: Cut) => [
    ...(today.name ? [cut.level] : []),
    ...(pinned.length > 0 ? [pinned.includes(cut) ? cut.name : ownName || "Yours"] : []),
  ];
  const edges = sections.flatMap((section) =>
    edgesOf(section)
      .filter((price) => price < trigger)
      .map((price) => ({
        x: section.time,
        y: price,
        label:
          `${section.cut.name}\nTime ${significant(section.time, 3)}\nExercise at ${significant(price)} or ${price === section.upper ? "below" : "above"}`.trim(),
      })),
  );
  const legend: LegendEntry[] = [];
  const hasLine = bands.some((band) => band.length > 1);
  if (hasLine) legend.push({ label: ownLabel || "Boundary", stroke });
  if (bands.some((band) => band.length === 1))
    legend.push({ label: (!hasLine && ownLabel) || "On that date only", stroke, shape: "dot" });
  legend.push(
    { label: "Exercise", stroke, shape: "area" },
    ...lines.legend,
    ...levels.map(({ label }) => ({ label, ...roles.given })),
    ...(isForced ? [forced] : []),
    ...dividends.legend,
  );
  return {
    name: "boundary",
    isSteady: true,
    title: "Exercise boundary",
    description: "The shaded prices are those at which exercise is better than waiting.",
    legend,
    plot() {
      const { axis, margin } = priceAxis(
        edges.map(({ y }) => y),
        given,
        // A bar needs more length than an area to be seen.
        hasLine ? 0.2 : 0.8,
      );
      return {
        marginLeft: margin,
        x: {
          label: "Time (years)",
          domain: [0, Math.max(contract.maturity, ...sections.map(({ time }) => time))],
          ticks: 5,
        },
        y: contract.kind === "basket" ? { ...axis, label: "First asset's price" } : axis,
        marks: [
          isForced
            ? areaY([0, contract.maturity], {
                x: Number,
                y1: trigger,
                y2: () => (axis.domain as number[])[1],
                fill: forced.stroke,
                fillOpacity: 0.2,
              })
            : null,
          ruleY(given, roles.given),
          bands.map((band) => drawBand(band, axis.domain as number[], trigger)),
          lines.marks,
          dividends.mark,
          hover(edges),
        ],
      };
    },
    table: () => ({
      columns: [
        "Time (years)",
        "Exercise from price",
        "Up to price",
        ...(today.name ? [secondFactorOf(request)] : []),
        ...(pinned.length > 0 ? ["Inputs"] : []),
      ],
      rows: sections.map(({ time, lower, upper, cut }) => [
        time,
        lower,
        upper ?? "no limit",
        ...ownersOf(cut),
      ]),
    }),
  };
}

export async function findBoundary(
  engine: EngineClient,
  { contract, market, model }: Request,
  pins: Pins = noPins,
): Promise<Boundary> {
  const request = { contract, market, model };
  const explain = (remark: string) => (hasEarlyExercise(request) ? { remark } : {});
  try {
    const boundary = await engine.exerciseBoundary(request);
    const remark = boundary.sections ? describeCuts(request) : describeDates(request, bandsOf(boundary));
    if ([boundary, ...(boundary.sections ?? [])].some(({ spans }) => spans.length > 0)) {
      const pinned = await pinnedCuts(engine, drawnPins(pins), boundary);
      return { chart: boundaryChart(request, boundary, pinned, pins.ownName), remark };
    }
    if (boundary.sections)
      return explain("No exercise boundary was found among the prices that the grid covers.");
    return explain("There is no exercise boundary: at no price is early exercise better than waiting.");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return explain(`The exercise boundary is not drawn. ${inPageWords(request, error)}`);
  }
}

// The quotes' smiles, with the fits drawn over them.

import { areaY, dot, line, type Markish, type PlotOptions, ruleX, ruleY } from "@observablehq/plot";
import { outOfTheMoney, usualSmiles } from "../../core/chain/fit-inputs.js";
import { thin } from "../../core/chain/statistics.js";
import type { Smile, UsableQuote } from "../../core/chain/types.js";
import { writeIso } from "../../core/chain/words.js";
import { type Fit, modelVolatility, type Point } from "../../core/market/fits.js";
import { describeOption } from "../../core/market/hand-over.js";
import { strikesWithin, volatilityAtForward } from "../../core/market/smiles.js";
import { clamp } from "../../core/math/arithmetic.js";
import { choiceLabel } from "../../core/text/labels.js";
import { fixed, percent } from "../../core/text/numbers.js";
import { extent, linearAxis } from "../../ui/charts/axes.js";
import { type Chart, columnName, type LegendEntry } from "../../ui/charts/chart.js";
import { hover, type Labelled } from "../../ui/charts/marks.js";
import { bandStroke, expiryStrokes, modelStrokes, quoteStroke } from "./strokes.js";

const volatilityLabel = "Implied volatility (%)";
const moneynessLabel = "Strike ÷ forward (%)";
const bandKey: LegendEntry = { label: "Bid to ask", shape: "area", ...bandStroke };
const xy = { x: "x", y: "y" };
/** Far wings would flatten the rest, so expiries that are drawn together stop at this many standard deviations. */
const togetherDeviations = 3;
/** More dots than this along one of them would run together, and pass for a line. */
const mostDots = 25;
/** In points. An exact fit is then a flat line, and not its rounding errors. */
const leastMissShown = 0.05;

type Position = Pick<Labelled, "x" | "y">;
type QuotePoint = Labelled & { low: number; high: number };

const inPercent = (value: number | undefined) => (value === undefined ? undefined : 100 * value);
const nameOf = ({ model }: Fit) => choiceLabel(model.kind);
const strokeOf = ({ model }: Fit) => modelStrokes[model.kind];
const legendOf = (fit: Fit): LegendEntry => ({ label: nameOf(fit), ...strokeOf(fit) });

/** A model is drawn at every expiry, so one that it was not fitted to says so. */
function nameOfExpiry({ expiry }: Smile, fit: Fit | undefined): string {
  const isLeftOut = fit && !fit.misses.some(({ quote }) => quote.expiry === expiry);
  return writeIso(expiry) + (isLeftOut ? " (not fitted)" : "");
}

function pointOf(quote: UsableQuote, x: number): QuotePoint {
  const { volatility, bidVolatility, askVolatility } = quote;
  const side = (name: string, value: number | undefined) =>
    value === undefined ? [] : `${name} ${percent(value)}`;
  const sides = [side("bid", bidVolatility), side("ask", askVolatility)].flat().join(", ");
  // A bid under the option's lower bound has no volatility, so its band runs off the foot of the chart.
  const low = bidVolatility ?? (askVolatility === undefined ? volatility : 0);
  const label = `${describeOption(quote)}\n${percent(volatility)}${sides && ` (${sides})`}`;
  return { x, y: 100 * volatility, low: 100 * low, high: 100 * (askVolatility ?? volatility), label };
}

function band(points: readonly QuotePoint[], fill: string, fillOpacity: number): Markish {
  return areaY(points, { x: "x", y1: "low", y2: "high", fill, fillOpacity, clip: true });
}

/** The points' heights, with as much of their bands as does not flatten them. */
function heightsOf(points: readonly QuotePoint[]): number[] {
  const [low, high] = extent(points.map(({ y }) => y)) ?? [0, 0];
  const room = Math.max(0.3 * (high - low), 0.05 * high);
  return points.flatMap((point) => [Math.max(point.low, low - room), Math.min(point.high, high + room)]);
}

function frame(across: [string, number[]], up: [string, number[]], marks: Markish[]): PlotOptions {
  const { axis: y, margin } = linearAxis(up[0], extent(up[1]) ?? [0, 1]);
  return { x: linearAxis(across[0], extent(across[1]) ?? [0, 1]).axis, y, marginLeft: margin, marks };
}

const radiusFor = (count: number) => (count > 150 ? 1 : count > 50 ? 1.5 : 2.2);

export function smileChart(smile: Smile, fits: readonly Fit[]): Chart {
  const quotes = outOfTheMoney(smile);
  const points = quotes.map((quote) => pointOf(quote, quote.strike));
  const curves = fits.map((fit) => ({
    stroke: strokeOf(fit),
    points: (fit.curves.get(smile.expiry) ?? []).map(({ strike, volatility }) => ({
      x: strike,
      y: 100 * volatility,
    })),
  }));
  const hasBand = points.some(({ low, high }) => high > low);
  return {
    name: "smile",
    isSteady: true,
    title: `The smile of ${nameOfExpiry(smile, fits[0])}`,
    description: "Implied volatility against strike at one expiry, with each fitted model.",
    legend: [
      { label: "Quote", shape: "dot", ...quoteStroke },
      ...(hasBand ? [bandKey] : []),
      { label: "Forward", ...bandStroke, strokeDasharray: "2 3" },
      ...fits.map(legendOf),
    ],
    plot: () =>
      frame(
        ["Strike", [...points.map(({ x }) => x), smile.forward]],
        [
          volatilityLabel,
          [...heightsOf(points), ...curves.flatMap((curve) => curve.points.map(({ y }) => y))],
        ],
        [
          band(points, bandStroke.stroke, 0.3),
          ruleX([smile.forward], { ...bandStroke, strokeDasharray: "2 3" }),
          dot(points, { ...xy, r: radiusFor(points.length), fill: quoteStroke.stroke }),
          ...curves.map((curve) => line(curve.points, { ...xy, ...curve.stroke })),
          hover(points),
        ],
      ),
    table: () => ({
      columns: [
        "Right",
        "Strike",
        ...["Bid", "Quote", "Ask", ...fits.map(nameOf)].map((name) => columnName(volatilityLabel, name)),
      ],
      rows: quotes.map(({ right, strike, bidVolatility, volatility, askVolatility }) => [
        right,
        strike,
        ...[bidVolatility, volatility, askVolatility].map(inPercent),
        ...fits.map((fit) => inPercent(modelVolatility(fit, smile.expiry, strike))),
      ]),
    }),
  };
}

export function smilesChart(smiles: readonly Smile[], fit: Fit | undefined): Chart {
  // Where some must go, those of the next few days go first, since they would be all but vertical.
  const { length: most } = expiryStrokes;
  const layers = thin(smiles.length > most ? usualSmiles({ smiles: [...smiles] }) : smiles, most).map(
    (smile, index) => {
      const [low, high] = strikesWithin(smile, togetherDeviations);
      const isNear = ({ strike }: Point) => strike >= low && strike <= high;
      const moneyness = (strike: number) => (100 * strike) / smile.forward;
      const points = outOfTheMoney(smile)
        .filter(isNear)
        .map((quote) => pointOf(quote, moneyness(quote.strike)));
      const fitted = fit?.curves.get(smile.expiry)?.filter(isNear);
      const curve: Position[] =
        fitted?.map(({ strike, volatility }) => ({ x: moneyness(strike), y: 100 * volatility })) ?? points;
      return { smile, points, curve, stroke: expiryStrokes[index] ?? quoteStroke };
    },
  );
  const points = layers.flatMap((layer) => layer.points);
  const which =
    layers.length < smiles.length ? `${layers.length} of the ${smiles.length} smiles` : "The smiles";
  return {
    name: "smiles",
    isSteady: true,
    title: fit ? `${which}, and ${nameOf(fit)}` : which,
    description: `Implied volatility against strike over forward. Bands run from bid to ask${fit ? ", and lines are the model" : ""}.`,
    legend: layers.map(({ smile, stroke }) => ({ label: nameOfExpiry(smile, fit), ...stroke })),
    plot: () =>
      frame(
        [moneynessLabel, points.map(({ x }) => x)],
        [volatilityLabel, [...heightsOf(points), ...layers.flatMap(({ curve }) => curve.map(({ y }) => y))]],
        [
          ...layers.map((layer) => band(layer.points, layer.stroke.stroke, 0.22)),
          ...layers.map(
            (layer) => fit && dot(thin(layer.points, mostDots), { ...xy, r: 1.6, fill: layer.stroke.stroke }),
          ),
          ...layers.map((layer) => line(layer.curve, { ...xy, ...layer.stroke, clip: true })),
          hover(points),
        ],
      ),
    table: () => ({
      columns: [
        "Expiry",
        "Strike",
        moneynessLabel,
        ...["Bid", "Quote", "Ask"].map((name) => columnName(volatilityLabel, name)),
      ],
      rows: smiles.flatMap((smile) =>
        outOfTheMoney(smile).map(({ expiry, strike, bidVolatility, volatility, askVolatility }) => [
          expiry,
          strike,
          ...[strike / smile.forward, bidVolatility, volatility, askVolatility].map(inPercent),
        ]),
      ),
    }),
  };
}

/** Where the misses' axis ends. One wild quote would flatten the rest, so it may be off the scale. */
function reachOf({ misses }: Fit): number {
  const sizes = misses.map(({ miss }) => Math.abs(miss)).sort((smaller, larger) => smaller - larger);
  return 4 * (sizes[Math.floor(0.9 * sizes.length)] ?? 0);
}

export function missesChart(smile: Smile, fits: readonly Fit[]): Chart {
  const label = "Model less quote (volatility points)";
  const reach = Math.max(0.01, ...fits.map(reachOf));
  const layers = fits.map((fit) => {
    const points = fit.misses.map(({ quote, miss }) => ({
      x: (100 * quote.strike) / quote.forward,
      y: 100 * clamp(miss, -reach, reach),
      isOff: Math.abs(miss) > reach,
      label: `${describeOption(quote)}\n${nameOf(fit)} misses by ${fixed(100 * miss, 2)}`,
      isShown: quote.expiry === smile.expiry,
    }));
    return { points, shown: points.filter(({ isShown, isOff }) => isShown && !isOff), stroke: strokeOf(fit) };
  });
  const points = layers.flatMap((layer) => layer.points);
  const offScale: LegendEntry = { label: "Off the scale", shape: "triangle", ...bandStroke };
  const isJoined = points.some(({ isShown }) => isShown) && points.some(({ isShown }) => !isShown);
  return {
    name: "misses",
    title: isJoined ? `Misses, joined at ${writeIso(smile.expiry)}` : "Misses",
    description: "Each model's volatility less the quote's, at every quote that was fitted.",
    legend: [...fits.map(legendOf), ...(points.some(({ isOff }) => isOff) ? [offScale] : [])],
    plot: () =>
      frame(
        [moneynessLabel, points.map(({ x }) => x)],
        [label, [-leastMissShown, leastMissShown, ...points.map(({ y }) => y)]],
        [
          ruleY([0], bandStroke),
          ...layers.map((layer) =>
            dot(
              layer.points.filter(({ isOff }) => !isOff),
              { ...xy, r: 1.7, fill: layer.stroke.stroke, fillOpacity: 0.45 },
            ),
          ),
          ...layers.map((layer) =>
            dot(
              layer.points.filter(({ isOff }) => isOff),
              {
                ...xy,
                symbol: "triangle",
                r: 3,
                rotate: ({ y }: Position) => (y < 0 ? 180 : 0),
                fill: layer.stroke.stroke,
              },
            ),
          ),
          ...layers.map((layer) => line(layer.shown, { ...xy, ...layer.stroke, sort: "x" })),
          hover(points),
        ],
      ),
    table: () => ({
      columns: [
        "Expiry",
        "Right",
        "Strike",
        volatilityLabel,
        ...fits.map((fit) => columnName(label, nameOf(fit))),
      ],
      rows: (fits[0]?.misses ?? []).map(({ quote }, index) => [
        quote.expiry,
        quote.right,
        quote.strike,
        100 * quote.volatility,
        ...fits.map(({ misses }) => inPercent(misses[index]?.miss)),
      ]),
    }),
  };
}

export function termChart(smiles: readonly Smile[], fits: readonly Fit[]): Chart {
  const timeLabel = "Time to expiry (years)";
  const readers = [
    volatilityAtForward,
    ...fits.map((fit) => (smile: Smile) => modelVolatility(fit, smile.expiry, smile.forward)),
  ];
  const [quoted = [], ...fitted] = readers.map((read) =>
    smiles.flatMap((smile): Labelled[] => {
      const volatility = read(smile);
      if (volatility === undefined) return [];
      return [
        {
          x: smile.maturity,
          y: 100 * volatility,
          label: `${writeIso(smile.expiry)}\n${percent(volatility)}`,
        },
      ];
    }),
  );
  const spreads = smiles.flatMap((smile) => {
    const [bid, ask] = [
      volatilityAtForward(smile, "bidVolatility"),
      volatilityAtForward(smile, "askVolatility"),
    ];
    return bid === undefined || ask === undefined
      ? []
      : { x: smile.maturity, low: 100 * bid, high: 100 * ask };
  });
  return {
    name: "term",
    title: "At the money, by expiry",
    description: "Implied volatility at the forward against time to expiry, with each fitted model.",
    legend: [
      { label: "Quotes, at the forward", shape: "dot", ...quoteStroke },
      ...(spreads.length > 0 ? [bandKey] : []),
      ...fits.map(legendOf),
    ],
    plot: () =>
      frame(
        [timeLabel, smiles.map(({ maturity }) => maturity)],
        [
          volatilityLabel,
          [
            ...[quoted, ...fitted].flat().map(({ y }) => y),
            ...spreads.flatMap(({ low, high }) => [low, high]),
          ],
        ],
        [
          ruleX(spreads, {
            x: "x",
            y1: "low",
            y2: "high",
            ...bandStroke,
            strokeWidth: 6,
            strokeOpacity: 0.3,
          }),
          dot(quoted, { ...xy, r: 2.5, fill: quoteStroke.stroke }),
          ...fits.map((fit, index) => line(fitted[index], { ...xy, ...strokeOf(fit) })),
          hover(quoted),
        ],
      ),
    table: () => ({
      columns: [
        "Expiry",
        timeLabel,
        ...["Quotes", ...fits.map(nameOf)].map((name) => columnName(volatilityLabel, name)),
      ],
      rows: smiles.map((smile) => [
        smile.expiry,
        smile.maturity,
        ...readers.map((read) => inPercent(read(smile))),
      ]),
    }),
  };
}

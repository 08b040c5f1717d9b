// Fits a model to a chain, and finds the smiles that it then draws.

import type { CalibratedKind, Calibration, Quote, StartingModel } from "../../../wasm/library/calibration.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { Market } from "../../../wasm/library/request.js";
import {
  fitInputs,
  outOfTheMoney,
  rightOutOfTheMoney,
  shortChainWarnings,
  usualSmiles,
} from "../chain/fit-inputs.js";
import type { Analysis, Smile, UsableQuote } from "../chain/types.js";
import { Typed } from "../draft/draft.js";
import { type EngineClient, unlessRefused } from "../engine/client.js";
import { fingerprint } from "../request/paths.js";
import { wordingIn } from "../text/labels.js";
import { quoteAtTheMoney } from "./smiles.js";
import type { CarriedFit, ExpiryRange, MarketState } from "./state.js";

/** All that decides a fit, beside the chain. */
export interface FitRequest {
  kind: CalibratedKind;
  held: Record<string, number>;
  range: ExpiryRange;
}

export interface Point {
  strike: number;
  volatility: number;
}

export interface Fit extends Pick<Calibration, "model" | "error" | "warnings"> {
  market: Market;
  /** The quotes that were fitted. */
  misses: { quote: UsableQuote; miss: number }[];
  /** The model's smile at each expiry. */
  curves: Map<string, Point[]>;
  /** On how the quotes were chosen. */
  notes: string[];
  /** Whether its parameters came in a link. */
  isCarried: boolean;
  /** The error on the whole chain. Undefined if a link did not bring it. */
  wholeError?: number;
}

export type FitOutcome = { fit: Fit; refusal?: undefined } | { fit?: undefined; refusal: InputError };

export function readHeld(kind: CalibratedKind, name: string, text: string): Typed {
  return new Typed(text, wordingIn(kind, name).unit ?? "plain");
}

/** Undefined while a held parameter cannot be read. An empty box holds nothing. */
export function requestOf(
  state: Pick<MarketState, "held" | "range">,
  kind: CalibratedKind,
): FitRequest | undefined {
  const held: FitRequest["held"] = {};
  for (const [name, text] of Object.entries(state.held[kind] ?? {})) {
    const { value, problem } = readHeld(kind, name, text);
    if (problem) return undefined;
    if (value !== undefined) held[name] = value;
  }
  return { kind, held, range: state.range };
}

export function keyOf(request: FitRequest): string {
  return String(fingerprint(request));
}

export function parametersOf({ kind: _, ...parameters }: Calibration["model"]): Record<string, number> {
  return parameters as Record<string, number>;
}

/** The first and last expiry to fit. An end that the reader has not chosen is the usual one. */
export function endsOf(analysis: Analysis, range: ExpiryRange): Required<ExpiryRange> {
  const usual = usualSmiles(analysis).map(({ expiry }) => expiry);
  const to = range.to ?? usual.at(-1) ?? "";
  return { from: range.from ?? usual.find((expiry) => expiry <= to) ?? to, to };
}

const curveSteps = 40;

/** The strikes at which a model's smile is drawn: those quoted, the forward, and enough between for a smooth line. */
function curveStrikes(smile: Smile): number[] {
  const quoted = outOfTheMoney(smile).map(({ strike }) => strike);
  const [first = 0, last = 0] = [quoted[0], quoted.at(-1)];
  const between = Array.from(
    { length: curveSteps },
    (_, step) => first + ((last - first) * step) / curveSteps,
  );
  return [...new Set([...quoted, ...between, smile.forward])].sort((lower, higher) => lower - higher);
}

/** With every parameter held, `calibrate` only reports the model's volatilities. */
function evaluate(
  engine: EngineClient,
  market: Market,
  model: Calibration["model"],
  quotes: readonly Quote[],
) {
  const fixed = Object.keys(parametersOf(model));
  return engine.calibrate({ market, model: model as StartingModel, quotes, fixed });
}

async function curveOf(engine: EngineClient, market: Market, model: Calibration["model"], smile: Smile) {
  const strikes = curveStrikes(smile);
  const { maturity, forward } = smile;
  const volatility = quoteAtTheMoney(smile)?.volatility ?? 0;
  const quotes = strikes.map((strike) => ({
    right: rightOutOfTheMoney(strike, forward),
    strike,
    maturity,
    volatility,
  }));
  const drawn = await unlessRefused(evaluate(engine, market, model, quotes));
  return strikes
    .map((strike, index): Point => ({ strike, volatility: drawn?.quotes[index]?.modelVolatility ?? 0 }))
    .filter((point) => point.volatility > 0);
}

export async function fitModel(
  engine: EngineClient,
  analysis: Analysis,
  { kind, held, range }: FitRequest,
  carried?: CarriedFit,
): Promise<FitOutcome> {
  const { from, to } = endsOf(analysis, range);
  const expiries = analysis.smiles
    .map(({ expiry }) => expiry)
    .filter((expiry) => expiry >= from && expiry <= to);
  const inputs = fitInputs(analysis, range.from || range.to ? { expiries } : {});
  if (!inputs) return { refusal: new InputError("quotes", "These expiries have no quotes to fit.") };
  const { market, quotes, sources, notes } = inputs;
  try {
    const result = carried
      ? await evaluate(engine, market, carried.model, quotes)
      : await engine.calibrate({ market, model: { ...held, kind }, quotes, fixed: Object.keys(held) });
    const { model, error } = result;
    const curves = await Promise.all(
      analysis.smiles.map(
        async (smile) => [smile.expiry, await curveOf(engine, market, model, smile)] as const,
      ),
    );
    const misses = sources.map((quote, index) => ({ quote, miss: result.quotes[index]?.miss ?? Number.NaN }));
    const warnings = carried?.warnings ?? [
      ...result.warnings,
      ...shortChainWarnings(kind, inputs, Object.keys(held)),
    ];
    return {
      fit: {
        model,
        error,
        warnings,
        market,
        misses,
        curves: new Map(curves),
        notes,
        isCarried: !!carried,
        wholeError: carried ? carried.error : error,
      },
    };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error };
    throw error;
  }
}

export function largestMiss({ misses }: Fit): number {
  return misses.reduce((largest, { miss }) => Math.max(largest, Math.abs(miss)), 0);
}

/** Of the fitted quotes that have a bid and an ask, the share that the model prices between them. */
export function shareWithinSpread({ misses }: Fit): number | undefined {
  const within = misses.flatMap(({ quote: { volatility, bidVolatility = 0, askVolatility }, miss }) =>
    askVolatility === undefined
      ? []
      : [volatility + miss >= bidVolatility && volatility + miss <= askVolatility],
  );
  return within.length > 0 ? within.filter(Boolean).length / within.length : undefined;
}

/** The model's volatility at a strike that is drawn, or at the forward. */
export function modelVolatility({ curves }: Fit, expiry: string, strike: number): number | undefined {
  return curves.get(expiry)?.find((point) => point.strike === strike)?.volatility;
}

// One quantity along one input.

import type { Request, Result, Warning } from "../../../../../wasm/library/index.js";
import { InputError } from "../../../../../wasm/library/input-error.js";
import { type EngineClient, inLanes, unlessRefused } from "../../../../core/engine/client.js";
import { truePrice } from "../../../../core/engine/truth.js";
import { withImpliedYield } from "../../../../core/request/forwards.js";
import { valueAt, withValue } from "../../../../core/request/paths.js";
import { type GreekName, greekNames } from "../../../../core/text/greeks.js";
import { inSentence } from "../../../../core/text/labels.js";
import { inPageWords } from "../../../../core/text/messages.js";
import { percent, significant } from "../../../../core/text/numbers.js";
import { voidingWarning } from "../../../../core/text/warnings.js";
import { impliedBy, type NoVolatility } from "./implied.js";
import type { Input } from "./inputs.js";

export type Quantity = "price" | GreekName | "implied";

type Gap = "refused" | "meaningless" | "undefined" | NoVolatility;

/** In the engine's units. */
export interface Point {
  x: number;
  y?: number;
  /** Why there is no `y`. */
  gap?: Gap;
  /** Half the 95% interval of a simulated price. */
  bar?: number;
  plain?: number;
  truth?: number;
  payoff?: number;
  /** In the form's words. */
  warnings?: readonly Warning[];
}

export interface Question {
  request: Request;
  quantity: Quantity;
  path: string;
  withTruth: boolean;
}

/** Black-Scholes, by which a volatility is implied, has one asset. */
export function quantitiesOf(request: Request): Quantity[] {
  return "assets" in request.market ? ["price", ...greekNames] : ["price", ...greekNames, "implied"];
}

/** A basket's delta, gamma and vega are to one asset: the one that varies, or else the first. */
export function assetOf({ request, quantity, path }: Question): number | undefined {
  if (!("assets" in request.market) || !["delta", "gamma", "vega"].includes(quantity)) return undefined;
  return Number(/^(?:market\.assets|model\.volatilities)\[(\d+)\]/.exec(path)?.[1] ?? 0);
}

function requestAt({ request, path }: Question, x: number): Request {
  const changed = withValue(request, path, x);
  // Listed forwards must move with the spot, or the price would stay, though its delta is not 0.
  if (path === "market.spot" && "spot" in request.market)
    return { ...request, market: { ...withImpliedYield(request.market), spot: x } };
  if (path.startsWith("model.correlation")) return withValue(changed, "model.correlation[0][1]", x);
  const dates = valueAt(request, "contract.exercise");
  if (path !== "contract.maturity" || !Array.isArray(dates)) return changed;
  return withValue(
    changed,
    "contract.exercise",
    dates.filter((date) => date <= x),
  );
}

/** The engine's price with no time left. */
async function payoffOf(
  engine: EngineClient,
  { contract, market, model }: Request,
): Promise<number | undefined> {
  const expiring = withValue(
    { contract: { ...contract, maturity: 0 }, market, model },
    "contract.exercise",
    undefined,
  );
  return (await unlessRefused(engine.price(expiring)))?.price;
}

async function measure(
  engine: EngineClient,
  question: Question,
  request: Request,
  known?: Result,
): Promise<Omit<Point, "x">> {
  const { quantity } = question;
  const isGreek = quantity !== "price" && quantity !== "implied";
  const result =
    known ??
    (await engine.price(isGreek ? { ...request, greeks: true } : request).catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    }));
  if (result instanceof InputError) {
    return {
      gap: "refused",
      warnings: [{ code: "refused", field: result.field, message: inPageWords(request, result) }],
    };
  }
  if (voidingWarning(result, undefined) && voidingWarning(result, await truePrice(engine, request)))
    return { gap: "meaningless" };
  const warnings = result.warnings.map((warning) => ({ ...warning, message: inPageWords(request, warning) }));
  const bar = result.errorKind === "statistical" ? result.error : undefined;
  if (quantity === "price") return { y: result.price, bar, plain: result.plain, warnings };
  if (quantity === "implied") {
    const implied = await impliedBy(engine, request, result);
    return "gap" in implied ? implied : { y: implied.volatility, warnings };
  }
  const y = { ...result.greeks, ...result.assetGreeks?.[assetOf(question) ?? 0] }[quantity];
  return y === undefined ? { gap: "undefined" } : { y, warnings };
}

const reasons: Record<Gap, string> = {
  refused: "the engine refuses the inputs",
  meaningless: "the method breaks down",
  undefined: "this model has no such Greek",
  unreachable: "no volatility gives the price",
  insensitive: "the price, within its error, does not determine a volatility",
  ambiguous: "more than one volatility gives the price",
};

/** Accounts for each gap in the line, and quotes each kind of warning once. */
export function remarksOn(points: readonly Point[], { label, unit }: Input): string[] {
  const share = (count: number) =>
    `${count === points.length ? "all" : `${count} of the`} ${points.length} points`;
  const gaps = Object.entries(reasons).flatMap(([gap, reason]) => {
    const count = points.filter((point) => point.gap === gap).length;
    return count > 0 ? `Nothing is drawn at ${share(count)}, where ${reason}.` : [];
  });
  const given = points.flatMap(({ x, warnings = [] }) => warnings.map((warning) => ({ x, ...warning })));
  const quoted = given
    .filter((warning) => warning === given.find(({ code }) => code === warning.code))
    .map(({ x, code, message }) => {
      const count = points.filter(({ warnings }) => warnings?.some((other) => other.code === code)).length;
      const place = `${inSentence(label)} ${unit === "percent" ? percent(x) : significant(x)}`;
      return `${code === "refused" ? "Refused" : `A warning at ${share(count)},`} first at ${place}: “${message}”`;
    });
  return [...gaps, ...quoted];
}

/** Fills in `points`, and calls `progress` with the share that is done. */
export async function trace(
  engine: EngineClient,
  question: Question,
  points: Point[],
  progress: (share: number) => void,
): Promise<void> {
  const { request, quantity, path, withTruth } = question;
  // One transform gives every strike.
  const sharesWork =
    path === "contract.strike" &&
    request.method?.kind === "fft" &&
    (quantity === "price" || quantity === "implied");
  const known = sharesWork
    ? await unlessRefused(
        engine.priceStrikes(
          request,
          points.map(({ x }) => x),
        ),
      )
    : undefined;
  const hasPayoff =
    quantity === "price" &&
    /spot$|strike$/.test(path) &&
    !["asian", "lookback"].includes(request.contract.kind);
  let done = 0;
  await inLanes(engine, points, async ({ x }, index) => {
    const moved = requestAt(question, x);
    const [own, truth, payoff] = await Promise.all([
      measure(engine, question, moved, known?.[index]),
      withTruth ? measure(engine, question, { ...moved, method: { kind: "auto" } }) : undefined,
      hasPayoff ? payoffOf(engine, moved) : undefined,
    ]);
    points[index] = { x, ...own, truth: truth?.y, payoff };
    progress(++done / points.length);
  });
}

// One quantity along one input.

import type { Request, Result } from "../../../../../wasm/library/index.js";
import { type EngineClient, inLanes, unlessRefused } from "../../../../core/engine/client.js";
import { valueAt, withValue } from "../../../../core/request/paths.js";
import { type GreekName, greekNames, unitOf } from "../../result/greeks.js";

export type Quantity = "price" | GreekName | "implied";

export interface Point {
  x: number;
  /** Undefined where the engine refuses, or the quantity does not exist. */
  y?: number;
  /** Half the 95% interval of a simulated price. */
  bar?: number;
  plain?: number;
  truth?: number;
  payoff?: number;
  warned?: boolean;
}

export interface Question {
  request: Request;
  quantity: Quantity;
  path: string;
  withTruth: boolean;
}

const modelsWithoutVega = ["nig", "cgmy"];

export function quantitiesOf(request: Request): Quantity[] {
  const greeks = greekNames.filter(
    (greek) => greek !== "vega" || !modelsWithoutVega.includes(request.model.kind),
  );
  return request.contract.kind === "basket" ? ["price", ...greeks] : ["price", ...greeks, "implied"];
}

function requestAt({ request, path }: Question, x: number): Request {
  const changed = withValue(request, path, x);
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

/** In percent. Under Black-Scholes it is found by the true price, and so shows the method's error. */
async function impliedBy(
  engine: EngineClient,
  { contract, market }: Request,
  { price }: Result,
): Promise<number | undefined> {
  const volatility = await unlessRefused(
    engine.impliedVolatility({ contract, market, model: { kind: "black-scholes", volatility: 0.2 } }, price),
  );
  return volatility ? 100 * volatility : undefined;
}

async function measure(
  engine: EngineClient,
  { quantity, path }: Question,
  request: Request,
  known?: Result,
): Promise<Omit<Point, "x">> {
  const isGreek = quantity !== "price" && quantity !== "implied";
  const result =
    known ?? (await unlessRefused(engine.price(isGreek ? { ...request, greeks: true } : request)));
  if (!result) return {};
  const warned = result.warnings.length > 0;
  const bar = result.errorKind === "statistical" ? result.error : undefined;
  if (quantity === "price") return { y: result.price, bar, plain: result.plain, warned };
  if (quantity === "implied") return { y: await impliedBy(engine, request, result), warned };
  // A basket's delta, gamma and vega are to the asset that varies, or else the first.
  const asset = result.assetGreeks?.[Number(/^[\w.]+s\[(\d+)\]/.exec(path)?.[1] ?? 0)];
  const greek = { ...result.greeks, ...asset }[quantity];
  return { y: greek === undefined ? undefined : greek / unitOf(quantity, "textbook").divisor, warned };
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

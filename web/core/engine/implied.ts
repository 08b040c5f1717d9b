import type { Request, VolatilityRange } from "../../../wasm/library/index.js";
import { methodKind } from "../request/fields.js";
import { type EngineClient, unlessRefused } from "./client.js";

/** What a market price implies by the request's own method, and by `auto` if that is another and can say. */
export interface Implication {
  own: VolatilityRange;
  truth?: VolatilityRange;
}

export async function imply(
  engine: EngineClient,
  { request, price }: { request: Request; price: number },
  soFar?: (implication: Implication) => void,
): Promise<Implication> {
  const own = await engine.impliedVolatilityRange(request, price);
  if (methodKind(request) === "auto") return { own };
  soFar?.({ own });
  const exact: Request = { ...request, method: { kind: "auto" } };
  return { own, truth: await unlessRefused(engine.impliedVolatilityRange(exact, price)) };
}

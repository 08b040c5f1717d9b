// The number that a question asks for, on one request. Where there is none, an InputError says why.

import type { Recording, Request, Result } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { EngineClient } from "../engine/client.js";
import { hasStochasticVolatility, methodKind } from "../request/fields.js";
import { valueAt, withValue } from "../request/paths.js";
import { unitOf } from "../text/greeks.js";
import type { Ask } from "./question.js";

export interface AskedNode {
  time: number;
  price: number;
  value: number;
  /** On a tree: what holding on is worth, and how many nodes each leads to. */
  continuation?: number;
  branches?: number;
}

export interface Measure {
  answer: number;
  /** The request that has this answer: for an implied volatility, the one with that volatility. */
  request: Request;
  result: Result;
  node?: AskedNode;
}

type NodeAsk = Ask & { kind: "node" };

function unfit(message: string): InputError {
  return new InputError("question.ask", message);
}

export function quoteDecimals(ask: Ask): number {
  return (ask.kind === "implied-volatility" ? ask.decimals : undefined) ?? 2;
}

/** Why a job can never answer this, whatever is drawn. */
export function whyUnfit(ask: Ask, request: Request): string | undefined {
  const { contract, model } = request;
  if (
    ask.kind === "implied-volatility" &&
    !(model.kind === "black-scholes" && typeof model.volatility === "number")
  )
    return "An implied volatility needs the Black-Scholes model, with one volatility.";
  if (ask.kind !== "node") return undefined;
  if (!["tree", "finite-difference"].includes(methodKind(request)))
    return "A node's value needs a tree or a grid.";
  if (valueAt(request, "method.extrapolate"))
    return "An extrapolated price has two trees, so no one node's value.";
  const needsMore =
    ["asian", "lookback", "basket"].includes(contract.kind) || hasStochasticVolatility(request);
  return needsMore
    ? "Here a step and a price do not fix a node's value, which has a second variable."
    : undefined;
}

function treeNode({ series, numbers }: Recording, { step, index }: NodeAsk): AskedNode {
  const { steps = 0, branches = 2 } = numbers;
  if (step > steps) throw unfit(`The tree ends at step ${steps}, so it has no step ${step}.`);
  const highest = step * (branches - 1);
  if (index > highest) throw unfit(`At step ${step} the nodes are counted from 0 to ${highest}.`);
  const entry =
    series.nodeStep?.findIndex((own, at) => own === step && series.nodeIndex?.[at] === index) ?? -1;
  if (entry < 0) throw unfit("The tree does not record that node. Use fewer steps, or an earlier node.");
  const [time = 0, price = 0, value = 0, continuation] = (
    ["nodeTime", "nodePrice", "nodeValue", "nodeContinuation"] as const
  ).map((name) => series[name]?.[entry]);
  return { time, price, value, continuation, branches };
}

/** The step counts those that were asked for, as the scheme may split some. */
function gridNode({ series }: Recording, { step, index }: NodeAsk, request: Request): AskedNode {
  const { time: times = [], price: prices = [], value: values = [] } = series;
  const [steps = 0, points = 0] = ["steps", "points"].map((name) =>
    Number(valueAt(request, `method.${name}`) ?? 200),
  );
  if (step > steps) throw unfit(`The grid ends at time step ${steps}, so it has no step ${step}.`);
  if (index > points) throw unfit(`The grid's prices are counted from 0 to ${points}.`);
  const { maturity } = request.contract;
  const time = (maturity * step) / steps;
  const column = times.findIndex((own) => Math.abs(own - time) <= 1e-9 * maturity);
  const [price, value] = [prices[index], values[column * prices.length + index]];
  if (column < 0 || prices.length <= points || price === undefined || value === undefined)
    throw unfit("The grid does not record that node. Use fewer steps, with any dates on them.");
  return { time, price, value };
}

/** `quote` is the market price, for an implied volatility. */
export async function measure(engine: EngineClient, ask: Ask, request: Request, quote = 0): Promise<Measure> {
  switch (ask.kind) {
    case "price": {
      const result = await engine.price(request);
      return { answer: (ask.plain ? result.plain : undefined) ?? result.price, request, result };
    }
    case "greek": {
      const result = await engine.price({ ...request, greeks: true });
      const greek = result.greeks?.[ask.greek];
      if (greek === undefined) throw unfit(`This job has no single ${ask.greek}.`);
      return { answer: greek / unitOf(ask.greek, ask.units ?? "textbook").divisor, request, result };
    }
    case "node": {
      const recording = await engine.inside(request);
      const node =
        methodKind(request) === "tree" ? treeNode(recording, ask) : gridNode(recording, ask, request);
      return { answer: node.value, request, result: recording.result, node };
    }
    case "implied-volatility": {
      const { lowest, highest } = await engine.impliedVolatilityRange(request, quote);
      if (lowest !== highest || lowest === 0) throw unfit("The rounded price implies no single volatility.");
      const implied = withValue(request, "model.volatility", lowest);
      return { answer: lowest, request: implied, result: await engine.price(implied) };
    }
  }
}

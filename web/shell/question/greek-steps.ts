import type { Request } from "../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../../core/engine/client.js";
import { term } from "../../core/questions/black-scholes.js";
import { valueAt, withValue } from "../../core/request/paths.js";
import type { GreekUnits } from "../../core/state/job.js";
import { type GreekName, unitOf } from "../../core/text/greeks.js";
import { choiceLabel } from "../../core/text/labels.js";
import { significant } from "../../core/text/numbers.js";
import type { Recording } from "../../workspaces/calculator/views/inside/recording.js";
import { greekArithmetic } from "../../workspaces/calculator/views/inside/tree-greeks.js";
import { treeOf } from "../../workspaces/calculator/views/inside/tree-nodes.js";
import { agrees, type Step } from "./step.js";

const meanings: Record<GreekName, { path: string; input: string; text: string }> = {
  delta: { path: "market.spot", input: "spot", text: "Delta is the slope of the value against the spot." },
  gamma: { path: "market.spot", input: "spot", text: "Gamma is the slope of delta against the spot." },
  theta: {
    path: "contract.maturity",
    input: "maturity",
    text: "Theta is how fast the value changes as time passes.",
  },
  vega: {
    path: "model.volatility",
    input: "volatility",
    text: "Vega is the slope of the value against the volatility.",
  },
  rho: { path: "market.rate", input: "rate", text: "Rho is the slope of the value against the rate." },
};

/** Hull's differences of the first nodes, where they are how the tree came by its Greek. */
export function greekFromNodes(recording: Recording, greek: GreekName, value: number): Step | undefined {
  const line = greekArithmetic(treeOf(recording), recording).find(({ name }) => name === choiceLabel(greek));
  if (!line?.text.includes(`= ${significant(value)}`)) return undefined;
  return { title: `${line.name} from the first nodes`, text: meanings[greek].text, lines: [line] };
}

/** A central difference, by the widest shift that gives the engine's Greek to three digits. */
export async function greekByShifting(
  engine: EngineClient,
  request: Request,
  greek: GreekName,
  value: number,
): Promise<Step> {
  const { path, input, text } = meanings[greek];
  const title = choiceLabel(greek);
  const level = valueAt(request, path);
  const shifts = typeof level === "number" ? [1e-2, 1e-3, 1e-4] : [];
  for (const shift of shifts.map((share) => (input === "spot" ? share * Number(level) : share))) {
    const priceAt = async (moves: number) =>
      (await unlessRefused(engine.price(withValue(request, path, Number(level) + moves * shift))))?.price ??
      Number.NaN;
    const [low, middle, high] = await Promise.all([priceAt(-1), priceAt(0), priceAt(1)]);
    const [first, second] = greek === "theta" ? [low, high] : [high, low];
    const [sum, worked] =
      greek === "gamma"
        ? [
            `(${term(high, 11)} − 2 × ${term(middle, 11)} + ${term(low, 11)}) / ${term(shift)}²`,
            (high - 2 * middle + low) / shift ** 2,
          ]
        : [`(${term(first, 9)} − ${term(second, 9)}) / (2 × ${term(shift)})`, (first - second) / (2 * shift)];
    if (!agrees(worked, value, 1e-3)) continue;
    return {
      title,
      text: `${text} Price the option again with the ${input} ${term(shift)} higher, and as much lower.`,
      lines: [{ name: title, text: `${sum} ≈ ${significant(value, 6)}` }],
    };
  }
  return { title, text, lines: [{ name: title, text: `${significant(value, 6)}, by this method` }] };
}

export function unitSteps(request: Request, greek: GreekName, units: GreekUnits, value: number): Step[] {
  const { unit, divisor } = unitOf(greek, units, request.model);
  if (divisor === 1) return [];
  const text = `${significant(value, 6)} / ${divisor} = ${significant(value / divisor, 6)} ${unit}`;
  const from = unitOf(greek, "engine", request.model).unit;
  return [
    {
      title: "Units",
      text: `That is ${from}, and it is wanted ${unit}.`,
      lines: [{ name: choiceLabel(greek), text }],
    },
  ];
}

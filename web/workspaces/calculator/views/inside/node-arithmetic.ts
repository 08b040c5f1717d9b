import type { Contract } from "../../../../../wasm/library/index.js";
import { valueAt } from "../../../../core/request/paths.js";
import { price, significant } from "../../../../core/text/numbers.js";
import type { Recording } from "./recording.js";
import type { TreeNode } from "./tree-nodes.js";
import { drawnEntry, followEntry } from "./tree-paths.js";
import type { WorkingLine } from "./working.js";

/**
 * The discounted mean of the next values, written out only where it gives the engine's number: the recorded
 * probabilities are the first step's, and curves, smoothing or a finer mesh change later ones.
 */
function expectation(values: readonly number[], result: number, { numbers }: Recording): string | undefined {
  const { upProbability = 0, middleProbability = 0, downProbability = 0, discount = 1 } = numbers;
  const chances =
    values.length === 3
      ? [upProbability, middleProbability, downProbability]
      : [upProbability, downProbability];
  const terms = values.map((value, branch) => ({ value, chance: chances[branch] ?? 0 }));
  const sum = discount * terms.reduce((total, { chance, value }) => total + chance * value, 0);
  if (!(Math.abs(sum - result) <= 1e-9 * Math.abs(sum) + 1e-13)) return undefined;
  const written = terms.map(({ chance, value }) => `${significant(chance)} × ${price(value)}`).join(" + ");
  return `${significant(discount, 5)} × (${written}) = ${price(result)}`;
}

function holding(node: TreeNode, next: readonly TreeNode[], recording: Recording): string {
  const values = next.map(({ value }) => value);
  return (
    expectation(values, node.continuation, recording) ??
    `${price(node.continuation)}, by a rule that differs from the first step's`
  );
}

/** max(more − less, 0), written out. */
export function excess(more: number, less: number): string {
  const difference = `${significant(more, 6)} − ${significant(less, 6)}`;
  return more > less ? `${difference} = ${price(more - less)}` : `max(${difference}, 0) = 0`;
}

/** What a call or put pays at the node, written out. An average or extreme stands for its price or its strike. */
function intrinsic(node: TreeNode, contract: Contract): string | undefined {
  if (!["vanilla", "barrier", "double-barrier", "asian", "lookback"].includes(contract.kind))
    return undefined;
  const carried = drawnEntry(node)?.level;
  const strike = valueAt(contract, "strike");
  const [asset, paid] =
    typeof strike === "number" ? [carried ?? node.price, strike] : [node.price, carried ?? Number.NaN];
  return valueAt(contract, "right") === "call" ? excess(asset, paid) : excess(paid, asset);
}

function isKnockIn(contract: Contract): boolean {
  return String(valueAt(contract, "barrier")).endsWith("in");
}

function lognormalPart({ price: whole, lognormal }: TreeNode): WorkingLine[] {
  if (Number.isNaN(lognormal)) return [];
  const rest = whole - lognormal;
  const sum = `${significant(lognormal, 6)} lognormal ${rest < 0 ? "−" : "+"} ${significant(Math.abs(rest), 5)}`;
  const text = `${sum} of dividends ${rest < 0 ? "paid" : "to come"}`;
  return [{ name: "Price", text: Math.abs(rest) > 1e-9 * Math.abs(whole) ? text : "All of it is lognormal" }];
}

/** On the step where a compound expires, a chooser chooses or a forward start's strike is set. */
function stageEnd(node: TreeNode, next: readonly TreeNode[], recording: Recording): WorkingLine[] {
  const { contract } = recording.request;
  const value = price(node.value);
  if (contract.kind === "forward-start")
    return [{ name: "Value", text: `${value}, on a tree from here with its strike set by this price` }];
  const held = next.length > 0 ? holding(node, next, recording) : undefined;
  const [name, rule] =
    contract.kind === "chooser"
      ? ["Call", `as the ${node.value > node.continuation ? "put" : "call"} is worth more`]
      : [
          "Option",
          `from the right to ${valueAt(contract, "right") === "call" ? "buy" : "sell"} it at the strike`,
        ];
  return held
    ? [
        { name, text: held },
        { name: "Value", text: `${value}, ${rule}` },
      ]
    : [{ name: "Value", text: value }];
}

function carrying(node: TreeNode, next: readonly TreeNode[], recording: Recording): WorkingLine[] {
  const { text, values } = followEntry(node, next, recording);
  const sum = expectation(values, node.value, recording);
  // Between steps, or under a curve, the engine reads other prices or probabilities than the drawn ones.
  return sum
    ? [
        { name: "Next", text },
        { name: "Hold", text: sum },
      ]
    : [{ name: "Hold", text: `${price(node.value)}, from values interpolated at the next nodes` }];
}

function valuation(node: TreeNode, next: readonly TreeNode[], recording: Recording): WorkingLine[] {
  const { contract } = recording.request;
  const value = price(node.value);
  if (node.state === "past the barrier")
    return [{ name: "Value", text: `${value}, as the barrier has been reached` }];
  if (node.step === recording.numbers.stageStep) return stageEnd(node, next, recording);
  const pays = isKnockIn(contract) ? undefined : intrinsic(node, contract);
  if (next.length === 0) return [{ name: "Payoff", text: pays ?? value }];
  if (node.carried.length > 0) return carrying(node, next, recording);

  const hold = { name: "Hold", text: holding(node, next, recording) };
  const exercise = { name: "Exercise", text: pays ?? value };
  if (node.state === "exercised")
    return [hold, exercise, { name: "Value", text: `${value}, by exercising now` }];
  const isAmerican = pays !== undefined && valueAt(contract, "exercise") === "american";
  return [hold, ...(isAmerican ? [exercise] : []), { name: "Value", text: `${value}, by holding on` }];
}

/** How a node comes by its price and value. `next` are the nodes that it leads to, from the highest down. */
export function nodeArithmetic(
  node: TreeNode,
  next: readonly TreeNode[],
  recording: Recording,
): WorkingLine[] {
  return [...lognormalPart(node), ...valuation(node, next, recording)];
}

import type { Contract } from "../../../../../wasm/library/index.js";
import { price, significant } from "../../../../core/text/numbers.js";
import type { Recording } from "./recording.js";
import type { TreeNode } from "./tree-nodes.js";

interface WorkingLine {
  name: string;
  text: string;
}

/**
 * The sum is written out only where it gives the engine's number: the recorded probabilities are the first
 * step's, and curves, smoothing or a finer mesh change later ones.
 */
function holding(node: TreeNode, next: readonly TreeNode[], { numbers }: Recording): string {
  const { upProbability = 0, middleProbability = 0, downProbability = 0, discount = 1 } = numbers;
  const chances =
    next.length === 3
      ? [upProbability, middleProbability, downProbability]
      : [upProbability, downProbability];
  const terms = next.map(({ value }, branch) => ({ value, chance: chances[branch] ?? 0 }));
  const sum = discount * terms.reduce((total, { chance, value }) => total + chance * value, 0);
  if (Math.abs(sum - node.continuation) > 1e-9 * Math.abs(sum)) {
    return `${price(node.continuation)}, by a rule that differs from the first step's`;
  }
  const written = terms.map(({ chance, value }) => `${significant(chance)} × ${price(value)}`).join(" + ");
  return `${significant(discount, 5)} × (${written}) = ${price(node.continuation)}`;
}

/** What a call or put pays at the node, written out. */
function intrinsic(node: TreeNode, contract: Contract): string | undefined {
  if (contract.kind !== "vanilla") return undefined;
  const [more, less] =
    contract.right === "call" ? [node.price, contract.strike] : [contract.strike, node.price];
  const difference = `${significant(more, 6)} − ${significant(less, 6)}`;
  return more > less ? `${difference} = ${price(more - less)}` : `max(${difference}, 0) = 0`;
}

/** How a node comes by its value. `next` are the nodes that it leads to, from the highest down. */
export function nodeArithmetic(
  node: TreeNode,
  next: readonly TreeNode[],
  recording: Recording,
): WorkingLine[] {
  const { contract } = recording.request;
  const value = price(node.value);
  if (node.state === "past the barrier")
    return [{ name: "Value", text: `${value}, as the barrier has been reached` }];
  if (next.length === 0) return [{ name: "Payoff", text: intrinsic(node, contract) ?? value }];

  const hold = { name: "Hold", text: holding(node, next, recording) };
  const exercise = { name: "Exercise", text: intrinsic(node, contract) ?? value };
  if (node.state === "exercised")
    return [hold, exercise, { name: "Value", text: `${value}, by exercising now` }];
  const isAmerican = contract.kind === "vanilla" && contract.exercise === "american";
  return [hold, ...(isAmerican ? [exercise] : []), { name: "Value", text: `${value}, by holding on` }];
}

// Delta, gamma and theta worked from a tree's first nodes: Hull's equations 17.8 to 17.10.

import { price, significant } from "../../../../core/text/numbers.js";
import { dividendsOf } from "../dividends.js";
import type { Recording } from "./recording.js";
import type { Tree, TreeNode } from "./tree-nodes.js";
import type { WorkingLine } from "./working.js";

const daysInYear = 365;

/** 0 where two numbers differ by rounding alone. */
function difference(first: number, second: number): number {
  return Math.abs(first - second) > 1e-12 * Math.abs(first) ? first - second : 0;
}

function slope(low: TreeNode, high: TreeNode): { value: number; text: string } {
  const prices = `${significant(high.price, 6)} − ${significant(low.price, 6)}`;
  return {
    value: difference(high.value, low.value) / (high.price - low.price),
    text: `(${price(high.value)} − ${price(low.value)}) / (${prices})`,
  };
}

function gamma(low: TreeNode, middle: TreeNode, high: TreeNode): WorkingLine {
  const [upper, lower] = [slope(middle, high), slope(low, middle)];
  const half = (high.price - low.price) / 2;
  const result = significant(difference(upper.value, lower.value) / half);
  return { name: "Gamma", text: `[${upper.text} − ${lower.text}] / ${significant(half, 6)} = ${result}` };
}

function theta(root: TreeNode, middle: TreeNode): WorkingLine {
  const yearly = difference(middle.value, root.value) / middle.time;
  const quotient = `(${price(middle.value)} − ${price(root.value)}) / ${significant(middle.time)}`;
  return {
    name: "Theta",
    text: `${quotient} = ${significant(yearly)} a year, or ${significant(yearly / daysInYear)} a day`,
  };
}

/** Only the Greeks that the drawn nodes give: theta, say, needs a later node at today's price. */
export function greekArithmetic(tree: Tree, { request }: Recording): WorkingLine[] {
  const [root] = tree[0] ?? [];
  // Later nodes have other averages or extremes than today's.
  if (!root || tree.some(([node]) => node?.carried.length)) return [];
  // A dividend that is a share of the price changes the scale of the nodes after it.
  const rescaled = (time: number) =>
    dividendsOf(request).some((each) => "fraction" in each && each.time < time);
  const usable = tree.slice(1, 3).filter(([node]) => node && !rescaled(node.time));
  const [low, high] = [usable[0]?.[0], usable[0]?.at(-1)];
  if (!low || !high) return [];
  const delta = slope(low, high);
  const lines = [{ name: "Delta", text: `${delta.text} = ${significant(delta.value)}` }];
  const [lowest, middle, highest] = usable.find((column) => column.length === 3) ?? [];
  if (!lowest || !middle || !highest) return lines;
  const isAtSpot = Math.abs(middle.price / root.price - 1) < 1e-9;
  return [...lines, gamma(lowest, middle, highest), ...(isAtSpot ? [theta(root, middle)] : [])];
}

// Why, with dividends, a node's price is not the one before it times u or d.

import { valueAt } from "../../../../core/request/paths.js";
import { significant } from "../../../../core/text/numbers.js";
import { dividendsOf } from "../dividends.js";
import type { Recording } from "./recording.js";
import type { Tree } from "./tree-nodes.js";

const cashNotes: Record<string, string> = {
  escrowed:
    "The present value of the dividends to come is held apart: u and d move the rest of the price, and each node adds it back.",
  forward:
    "Here u and d move the price plus the dividends paid so far, with their interest, and each node takes those off.",
  spot: "The nodes do not drop at a cash dividend. The values just before it are interpolated from those after it, at the price less the dividend.",
};

/** The first move up, written out. What is held apart is the same at both nodes, so their gap gives the rest. */
function firstMove(tree: Tree, { numbers }: Recording): string {
  const [root, next = []] = [tree[0]?.[0], tree[1]];
  const { up, down, branches } = numbers;
  const [low, high] = [next[0], next.at(-1)];
  if (!root || !low || !high || !up || !down || up === down || high.step !== 1 || next.length !== branches)
    return "";
  const moving = (high.price - low.price) / (up - down);
  const added = high.price - moving * up;
  const rest = `(${significant(root.price, 6)} − ${significant(root.price - moving)}) × ${significant(up, 5)}`;
  return `So the first move up is to ${rest}${added > 1e-9 * moving ? ` + ${significant(added)}` : ""} = ${significant(high.price)}.`;
}

export function explainDividends(tree: Tree, recording: Recording): string {
  const dividends = dividendsOf(recording.request);
  const hasCash = dividends.some((each) => "amount" in each);
  const hasShare = dividends.some((each) => "fraction" in each);
  const model = String(valueAt(recording.request, "market.dividendModel") ?? "escrowed");
  return [
    hasCash && cashNotes[model],
    hasCash && !hasShare && model === "escrowed" && firstMove(tree, recording),
    hasShare && "A dividend that is a share of the price lowers every later node by that share.",
  ]
    .filter(Boolean)
    .join(" ");
}

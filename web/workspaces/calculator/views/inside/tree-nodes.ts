import type { RecordedSeries } from "../../../../../wasm/library/index.js";
import { valueAt } from "../../../../core/request/paths.js";
import { type Node, type Recording, stateOf } from "./recording.js";

/** An average or extreme so far, and the option's value given it. An average is NaN before its first fixing. */
export interface Carried {
  level: number;
  value: number;
}

export interface TreeNode extends Node {
  step: number;
  /** From 0 at the lowest node of the step. */
  index: number;
  /** What holding on is worth. NaN at maturity. */
  continuation: number;
  /** The part of the price that u and d move. NaN unless cash dividends are held apart. */
  lognormal: number;
  /** From the lowest. Empty unless the tree is small and the contract an Asian or a lookback. */
  carried: Carried[];
}

/** The recorded steps in order, each from its lowest node up. */
export type Tree = readonly (readonly TreeNode[])[];

export function treeOf({ series, request }: Recording): Tree {
  const steps = new Map<number, TreeNode[]>();
  const exercisesEarly = series.nodeState?.some((code) => stateOf(code) === "exercised");
  /** What is paid at maturity without exercise: nothing, or a bond's face. */
  const unexercised = Number(valueAt(request, "contract.face") ?? 0);
  for (const [entry, step] of (series.nodeStep ?? []).entries()) {
    const at = (name: RecordedSeries) => series[name]?.[entry] ?? Number.NaN;
    const state = stateOf(at("nodeState"));
    // The exercise region runs on into the payoff.
    const pays =
      exercisesEarly &&
      state === "held" &&
      Number.isNaN(at("nodeContinuation")) &&
      at("nodeValue") > unexercised;
    const column = steps.get(step) ?? [];
    column.push({
      step,
      index: at("nodeIndex"),
      time: at("nodeTime"),
      price: at("nodePrice"),
      value: at("nodeValue"),
      continuation: at("nodeContinuation"),
      lognormal: at("nodeLognormal"),
      carried: [],
      state: pays ? "exercised" : state,
    });
    steps.set(step, column);
  }
  for (const [entry, step] of (series.carriedStep ?? []).entries()) {
    const at = (name: RecordedSeries) => series[name]?.[entry] ?? Number.NaN;
    const node = steps.get(step)?.find(({ index }) => index === at("carriedIndex"));
    node?.carried.push({ level: at("carriedLevel"), value: at("carriedValue") });
  }
  return [...steps].sort(([a], [b]) => a - b).map(([, column]) => column.sort((a, b) => a.index - b.index));
}

/** The nodes that one leads to, from the highest down. */
export function successors(tree: Tree, { step, index }: TreeNode, branches: number): TreeNode[] {
  const next = tree.find(([first]) => first?.step === step + 1) ?? [];
  return next.filter((node) => node.index >= index && node.index < index + branches).reverse();
}

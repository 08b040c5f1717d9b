// A tree or a grid worked by hand, with the same arithmetic as the Inside view.

import { flatInputsOf, type Line, term } from "../../core/questions/black-scholes.js";
import type { AskedNode } from "../../core/questions/measure.js";
import { hasEarlyExercise } from "../../core/request/fields.js";
import { valueAt } from "../../core/request/paths.js";
import { powerOfTen, price, significant } from "../../core/text/numbers.js";
import { cellArithmetic } from "../../workspaces/calculator/views/inside/cell-arithmetic.js";
import { columnsOf } from "../../workspaces/calculator/views/inside/grid-columns.js";
import { nodeArithmetic } from "../../workspaces/calculator/views/inside/node-arithmetic.js";
import type { Node, Recording } from "../../workspaces/calculator/views/inside/recording.js";
import {
  successors,
  type Tree,
  type TreeNode,
  treeOf,
} from "../../workspaces/calculator/views/inside/tree-nodes.js";
import { agrees, type Step } from "./step.js";

/** Beyond these, a list of every value is no help. */
const mostListedSteps = 8;
const mostListedNodes = 9;

function treeParameters({ numbers, request }: Recording): Step {
  const { timeStep = 0, steps = 0, up = 0, down = 0, upProbability = 0, discount = 1, branches } = numbers;
  const { maturity, rate, dividendYield, volatility } = flatInputsOf(request);
  const line = (name: string, value: number | undefined, sum = "", worked?: number): Line[] =>
    value === undefined
      ? []
      : [{ name, text: `${agrees(worked, value) ? `${sum} = ` : ""}${significant(value, 6)}` }];
  const crrUp = Math.exp(volatility * Math.sqrt(timeStep));
  const drift = dividendYield === 0 ? term(rate) : `(${term(rate)} − ${term(dividendYield)})`;
  const chance = (Math.exp((rate - dividendYield) * timeStep) - down) / (up - down);
  const isTrinomial = branches === 3;
  return {
    title: "Set up the tree",
    text: `In each step the price is multiplied by u with probability p, or by d${isTrinomial ? ", or takes the middle branch" : ""}.`,
    formulas: [
      agrees(crrUp, up) && agrees(1 / up, down) && "u = \\frac 1 d = e^{σ \\sqrt Δt}",
      agrees(chance, upProbability) && `p = \\frac{e^{${dividendYield === 0 ? "r" : "(r-q)"} Δt} - d}{u - d}`,
    ].filter((tex) => tex !== false),
    lines: [
      ...line("Δt", timeStep, `${term(maturity)} / ${steps}`, maturity / steps),
      ...line("u", numbers.up, `exp(${term(volatility)} × √${term(timeStep)})`, crrUp),
      ...line("d", numbers.down, `1 / ${term(up)}`, 1 / up),
      ...line(
        "p",
        numbers.upProbability,
        `(exp(${drift} × ${term(timeStep)}) − ${term(down)}) / (${term(up)} − ${term(down)})`,
        chance,
      ),
      ...line("Middle", isTrinomial ? numbers.middleProbability : undefined),
      ...line("Discount", discount, `exp(−${term(rate)} × ${term(timeStep)})`, Math.exp(-rate * timeStep)),
    ],
  };
}

/** The values of the nodes that `node` can lead to, from maturity back. */
function workBack(tree: Tree, node: TreeNode, { numbers, request }: Recording): Step[] {
  const { branches = 2, steps = 0 } = numbers;
  if (node.step === steps) return [];
  const reach = (later: TreeNode) =>
    later.index >= node.index && later.index <= node.index + (later.step - node.step) * (branches - 1);
  const later = tree
    .filter(([first]) => (first?.step ?? 0) > node.step)
    .map((column) => column.filter(reach));
  const last = later.at(-1) ?? [];
  const isListed =
    steps - node.step <= mostListedSteps && last.length <= mostListedNodes && last[0]?.step === steps;
  const listed = isListed ? later.toReversed() : [];
  const isEarly = ({ state, step }: TreeNode) => state === "exercised" && step < steps;
  const valuesIn = (column: readonly TreeNode[]) =>
    column.map((each) => `${each.value === 0 ? 0 : price(each.value)}${isEarly(each) ? "*" : ""}`).join(", ");
  const mayExercise = hasEarlyExercise(request);
  const mean = "e^{-r Δt} [p V_u + (1-p) V_d]";
  const words = [
    `From the payoffs at maturity, each node takes the discounted mean of those that it leads to${mayExercise ? ", or the exercise value g where that is allowed and larger" : ""}.`,
    isListed && "Each row runs from the lowest node up.",
    listed.flat().some(isEarly) && "A star marks early exercise.",
  ];
  const prices = { name: "Last prices", text: last.map((each) => significant(each.price, 6)).join(", ") };
  const rows = listed.map((column, back) => ({
    name: back === 0 ? "Payoffs" : `Step ${column[0]?.step}`,
    text: valuesIn(column),
  }));
  return [
    {
      title: "Work back",
      text: words.filter(Boolean).join(" "),
      formulas: branches === 2 ? [mayExercise ? `V = max(g, ~ ${mean})` : `V = ${mean}`] : [],
      lines: isListed ? [prices, ...rows] : [],
    },
  ];
}

function priceAt(node: TreeNode, { numbers: { up = 0, down = 0 }, request }: Recording): Line {
  const { spot } = flatInputsOf(request);
  const moves = [
    { factor: up, count: node.index },
    { factor: down, count: node.step - node.index },
  ].filter(({ count }) => count > 0);
  const worked = moves.reduce((level, { factor, count }) => level * factor ** count, spot);
  const powers = moves
    .map(({ factor, count }) => ` × ${term(factor)}${count > 1 ? powerOfTen(count).slice(2) : ""}`)
    .join("");
  return {
    name: "Price",
    text: `${agrees(worked, node.price) ? `${term(spot)}${powers} = ` : ""}${term(node.price)}`,
  };
}

/** Up to the node asked for, or else to today's. */
export function treeSteps(recording: Recording, { step = 0, index = 0 } = {}): Step[] {
  const tree = treeOf(recording);
  const node = tree.flat().find((each) => each.step === step && each.index === index);
  if (!node) return [];
  const next = successors(tree, node, recording.numbers.branches ?? 2);
  // A large tree records only some steps, and a node with none after it would be taken for a payoff.
  const isShown = next.length > 0 || step === recording.numbers.steps;
  const lines = isShown
    ? nodeArithmetic(node, next, recording)
    : [{ name: "Value", text: price(node.value) }];
  const hasPrice = step === 0 || lines[0]?.name === "Price";
  return [
    treeParameters(recording),
    ...workBack(tree, node, recording),
    {
      title: step === 0 ? "Today's node" : "The node",
      lines: hasPrice ? lines : [priceAt(node, recording), ...lines],
    },
  ];
}

function aroundSpot(today: readonly Node[], spot: number): Step[] {
  const above = today.findIndex((node) => node.price > spot);
  const near = today.slice(Math.max(above - 2, 0), above + 2);
  const lines = near.map((node) => ({ name: `At ${term(node.price)}`, text: price(node.value) }));
  const text = "The spot lies between nodes, so its value is interpolated from today's values around it.";
  return above > 0 ? [{ title: "Today's nodes", text, lines }] : [];
}

/** The equation of the node asked for, or else of today's at the spot. */
export function gridSteps(recording: Recording, asked?: AskedNode): Step[] {
  const columns = columnsOf(recording);
  const { spot, maturity } = flatInputsOf(recording.request);
  const { time = 0, price: level = spot } = asked ?? {};
  const step = columns.findIndex(([first]) => agrees(first?.time, time, 1e-8));
  const index = columns[step]?.findIndex((cell) => agrees(cell.price, level, 1e-9)) ?? -1;
  const { result } = recording;
  const isAnswer = asked || agrees(columns[step]?.[index]?.value, result.plain ?? result.price);
  if (!recording.series.equation) return [];
  if (!isAnswer) return index < 0 ? aroundSpot(columns[0] ?? [], spot) : [];
  const steps = Number(valueAt(recording.request, "method.steps") ?? 200);
  return [
    {
      title: asked ? "The node" : "Today's node",
      text: "Its difference equation ties its value f to its neighbours' and to those one step later.",
      lines: [
        { name: "Δt", text: `${term(maturity)} / ${steps} = ${term(maturity / steps)}` },
        { name: "Price", text: term(level) },
        ...cellArithmetic({ step, index }, columns, recording).lines,
      ],
    },
  ];
}

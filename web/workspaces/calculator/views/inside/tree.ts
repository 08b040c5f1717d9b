import { html, type TemplateResult } from "lit";
import { valueAt } from "../../../../core/request/paths.js";
import { fitChart } from "./fit.js";
import { heatMap } from "./heat-map.js";
import { type Choices, facts, figures, openingNode, remark } from "./parts.js";
import type { Recording } from "./recording.js";
import "./tree-diagram.js";
import { explainDividends } from "./tree-dividends.js";
import { treeOf } from "./tree-nodes.js";

/** Past this the numbers no longer fit on a screen. A trinomial tree gets there in half the steps. */
const mostRowsWithNumbers = 13;

function parameters({ numbers, request: { market } }: Recording): TemplateResult {
  const varies = ["rate", "yield", "forwards"].some((name) => Array.isArray(valueAt(market, name)));
  const isTrinomial = numbers.branches === 3;
  return facts({
    "Step Δt": numbers.timeStep,
    "Up u": numbers.up,
    "Down d": numbers.down,
    [varies ? "First step's probability p" : "Probability p"]: numbers.upProbability,
    Middle: isTrinomial ? numbers.middleProbability : undefined,
    Down: isTrinomial ? numbers.downProbability : undefined,
    "Discount per step": numbers.discount,
    "Averages at a node": numbers.averages,
  });
}

/** What a node's one value means, where the contract needs more than the price to say. */
const meanings: Record<string, string> = {
  asian:
    "A node has a value for each of several averages so far, and interpolates between them. The one drawn is for a typical average.",
  lookback:
    "A node has a value for each extreme so far that can reach it. The one drawn is for a typical extreme.",
  compound: "After the compound expires, the values are those of the option that it buys or sells.",
  chooser: "After the choice, the values are the call's.",
  "forward-start": "The tree is drawn until the strike is set. Each later node has a value for every strike.",
};

export function renderTree(recording: Recording, { settings }: Choices): TemplateResult {
  const tree = treeOf(recording);
  const fit = fitChart(recording);
  const { steps = 0, branches = 2 } = recording.numbers;
  const hasNumbers = steps * (branches - 1) < mostRowsWithNumbers;
  const pictures = hasNumbers
    ? html`<variate-tree-diagram .recording=${recording} .opening=${openingNode(settings)}></variate-tree-diagram>${figures(recording, fit)}`
    : figures(recording, fit, heatMap("tree", tree, recording, false));
  const { method, contract } = recording.request;
  const notes = [
    meanings[contract.kind] ?? "",
    hasNumbers ? explainDividends(tree, recording) : "",
    recording.result.plain === undefined ? "" : "The values are the plain tree's, before the control.",
    method?.kind === "tree" && method.extrapolate
      ? "This is the finer of the two trees that are extrapolated."
      : "",
    !hasNumbers && tree.length <= steps ? "Only some nodes are drawn." : "",
    hasNumbers
      ? ""
      : `With ${(mostRowsWithNumbers - 1) / (branches - 1)} steps or fewer, each shows its numbers.`,
  ];
  return html`${parameters(recording)}${pictures}${remark(notes.filter(Boolean).join(" "))}`;
}

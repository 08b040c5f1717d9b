import { valueAt } from "../../../../core/request/paths.js";
import { price, significant } from "../../../../core/text/numbers.js";
import type { Column } from "./heat-map.js";
import { excess } from "./node-arithmetic.js";
import type { Node, Recording } from "./recording.js";
import type { WorkingLine } from "./working.js";

/** A cell of the grid: its time step, and its price counted from the lowest. */
export interface Cell {
  step: number;
  index: number;
}

export interface CellWorking {
  lines: WorkingLine[];
  /** The cells whose values its equation uses. */
  inputs: Cell[];
}

interface Term extends Cell {
  weight: number;
  value: number;
}

function total(terms: readonly Term[]): number {
  return terms.reduce((sum, { weight, value }) => sum + weight * value, 0);
}

/** As in "0.25 × 4.10 − 0.5 × f", where f is the value of `unknown`. */
function written(terms: readonly Term[], unknown?: Term): string {
  const parts = terms.map((term, position) => {
    const { weight, value } = term;
    const sign = position === 0 ? (weight < 0 ? "−" : "") : weight < 0 ? " − " : " + ";
    const number = value < 0 ? `(${price(value)})` : price(value);
    const factor = term === unknown ? "f" : number;
    return sign + (Math.abs(weight) === 1 ? factor : `${significant(Math.abs(weight))} × ${factor}`);
  });
  return parts.join("");
}

/** The cell's difference equation, solved for the value of holding on. Undefined where none was recorded. */
function holding({ step, index }: Cell, columns: readonly Column[], { series }: Recording) {
  const height = columns[step]?.length ?? 0;
  const place = step * height + index;
  const weights = series.equation?.slice(6 * place, 6 * place + 6) ?? [];
  if (!Number.isFinite(weights[0])) return undefined;
  const termsAt = (at: number, first: number, shifted: (shift: number) => number | undefined): Term[] =>
    [-1, 0, 1]
      .map((shift) => ({
        step: at,
        index: index + shift,
        weight: weights[first + shift + 1] ?? 0,
        value: shifted(shift) ?? 0,
      }))
      .filter(({ weight }) => weight !== 0);
  const earlier = termsAt(step, 0, (shift) => series.solved?.[place + shift]);
  const later = termsAt(step + 1, 3, (shift) => columns[step + 1]?.[index + shift]?.value);
  const own = earlier.find((term) => term.index === index);
  if (!own) return undefined;
  const neighbours = earlier.filter((term) => term !== own);
  const value = (total(later) - total(neighbours)) / own.weight;
  const inputs = [...neighbours, ...later];
  if (neighbours.length === 0) {
    const discounted = later.map((term) => ({ ...term, weight: term.weight / own.weight }));
    return { value, inputs, lines: [{ name: "Hold", text: `${written(discounted)} = ${price(value)}` }] };
  }
  const isRaised = neighbours.some((term) => (columns[step]?.[term.index]?.value ?? 0) > term.value + 1e-9);
  const lines = [
    { name: "Equation", text: `${written(earlier, own)} = ${written(later)}` },
    { name: "Hold", text: `f = ${price(value)}${isRaised ? ", from its neighbours before exercise" : ""}` },
  ];
  return { value, inputs, lines };
}

/** What a call or put pays at the cell, written out. */
function payment(
  node: Node,
  { request: { contract } }: Recording,
): { text: string; value: number } | undefined {
  const strike = valueAt(contract, "strike");
  const isIn = String(valueAt(contract, "barrier")).endsWith("in");
  if (!["vanilla", "barrier", "double-barrier"].includes(contract.kind) || isIn || typeof strike !== "number")
    return undefined;
  const [more, less] = valueAt(contract, "right") === "call" ? [node.price, strike] : [strike, node.price];
  return { text: excess(more, less), value: Math.max(more - less, 0) };
}

function withoutEquation(cell: Cell, columns: readonly Column[], { series }: Recording): string {
  if (cell.index === 0 || cell.index + 1 === columns[0]?.length)
    return "on the edge, where the value is taken as a straight line in the price";
  return series.equation?.some(Number.isFinite)
    ? "as changed by the date that falls here"
    : "by more than three neighbours: the arithmetic is not shown for hopscotch, dividends, jumps or moving nodes";
}

/** How a cell comes by its value. */
export function cellArithmetic(cell: Cell, columns: readonly Column[], recording: Recording): CellWorking {
  const node = columns[cell.step]?.[cell.index];
  if (!node) return { lines: [], inputs: [] };
  const only = (name: string, text: string) => ({ lines: [{ name, text }], inputs: [] });
  const value = price(node.value);
  if (node.state === "past the barrier") return only("Value", `${value}, as the barrier has been reached`);
  const paid = payment(node, recording);
  const isValue = (other: number) => Math.abs(other - node.value) <= 1e-9 * (node.price + Math.abs(other));
  if (cell.step + 1 === columns.length) {
    if (!paid) return only("Payoff", value);
    return only("Payoff", isValue(paid.value) ? paid.text : `${paid.text}, averaged here to ${value}`);
  }
  const isExercised = node.state === "exercised";
  const mayExercise = isExercised || valueAt(recording.request.contract, "exercise") === "american";
  const exercise = mayExercise && paid ? [{ name: "Exercise", text: paid.text }] : [];
  const byExercise = { name: "Value", text: `${value}, by exercising now` };
  const hold = holding(cell, columns, recording);
  if (!hold || !(isExercised || isValue(hold.value))) {
    if (isExercised) return { lines: [...exercise, byExercise], inputs: [] };
    return only("Value", `${value}, ${withoutEquation(cell, columns, recording)}`);
  }
  const outcome = isExercised ? byExercise : { name: "Value", text: `${value}, by holding on` };
  return { lines: [...hold.lines, ...exercise, outcome], inputs: hold.inputs };
}

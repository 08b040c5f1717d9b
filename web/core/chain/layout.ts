// Which column holds what, from the headings and the cells under them, and whether a row holds one quote or two.

import { isMissing } from "../files/cells.js";
import { type Block, looksNumeric } from "./blocks.js";
import { findDates, thirdFriday } from "./dates.js";
import { type Heading, isPriceRole, priceRoles, readHeading, unknownHeading } from "./headings.js";
import { readSymbol } from "./symbols.js";
import type { Answers, Column, ColumnRole, ExerciseStyle, Right } from "./types.js";

/** The columns of one quote in a row. */
export interface Side {
  right?: Right;
  at: Partial<Record<ColumnRole, number>>;
}

export interface Layout {
  columns: Column[];
  sides: Side[];
  /** How many of its rows have a number. */
  rows: number;
  /** How many cells most of its rows have. */
  width: number;
  /** Whether nearly all have that many, so that one with fewer has lost some. */
  isRegular: boolean;
  /** Pairs of a heading that was used and one that could have been. */
  rivals: [used: string, other: string][];
}

export function readRight(cell: string): Right | undefined {
  if (/^(c|ce|ca|calls?( options?)?)$/i.test(cell)) return "call";
  return /^(p|pe|pa|puts?( options?)?)$/i.test(cell) ? "put" : undefined;
}

export function readExercise(cell: string): ExerciseStyle | undefined {
  if (/^(a|amer|american)$/i.test(cell)) return "american";
  return /^(e|eu|euro?|european)$/i.test(cell) ? "european" : undefined;
}

const rowsToTell = 40;

/** A heading such as "Type", "Symbol" or "Calls" means what its cells show. */
function refine(heading: Heading, cells: readonly string[]): Heading {
  const mostly = (holds: (cell: string) => unknown) => 2 * cells.filter(holds).length > cells.length;
  const as = (role: ColumnRole): Heading => ({ ...heading, role });
  const isTicker = (cell: string) => /^[$^._]?[A-Z][A-Z.&]{0,11}\d?$/i.test(cell);
  // A name that differs on most rows is a contract's code, and not its underlying.
  const areCodes = new Set(cells).size > Math.max(3, 0.9 * cells.length);
  switch (heading.role) {
    case "ignored":
      if (mostly(readSymbol)) return { role: "symbol", name: "", rank: 99 };
      return mostly((cell) => /^(call|put)s?$/i.test(cell)) ? { role: "right", name: "", rank: 99 } : heading;
    case "right":
      if (mostly(readExercise)) return as("exercise");
      return cells.some(readRight) ? heading : unknownHeading;
    case "symbol":
      if (cells.some(readSymbol)) return heading;
      if (mostly(readRight)) return as("right");
      if (heading.right && mostly(looksNumeric)) return { ...as("last"), rank: 99 };
      return /^(symbol|ticker)$/.test(heading.name) && mostly(isTicker) && !areCodes
        ? { ...as("underlying"), rank: 99 }
        : unknownHeading;
    case "spot":
      if (mostly(looksNumeric)) return heading;
      return mostly(isTicker) ? { ...as("underlying"), rank: 98 } : unknownHeading;
    case "exercise":
      if (heading.name === "exercise" && mostly(looksNumeric)) return { ...as("strike"), rank: 99 };
      return mostly(readExercise) ? heading : unknownHeading;
    case "expiry": {
      if (!mostly((cell) => /^\d{1,4}([.,]\d+)?$/.test(cell) && !thirdFriday(cell))) return heading;
      const isDays = cells.every((cell) => /^\d+$/.test(cell)) && cells.some((cell) => Number(cell) > 5);
      return as(isDays ? "days" : "years");
    }
    case "underlying":
      if (mostly(readSymbol)) return as("symbol");
      return areCodes ? unknownHeading : heading;
    case "traded":
      return /^lasttraded?$/.test(heading.name) && mostly((cell) => /^\d{1,5}[.,]\d+$/.test(cell))
        ? as("last")
        : heading;
    case "years":
    case "days":
      return mostly((cell) => findDates(cell).length) && heading.name.length > 1 ? as("expiry") : heading;
    default:
      return heading;
  }
}

type Candidate = Heading & { index: number };

/** The columns that could fill a role: those with the most preferred name. */
function bestFor(role: ColumnRole, candidates: readonly Candidate[]): Candidate[] {
  const all = candidates
    .filter((each) => each.role === role)
    .sort((first, second) => first.rank - second.rank);
  return all.filter(({ name, right }) => name === all[0]?.name || (right && all[0]?.right));
}

function oneSide(candidates: readonly Candidate[]): Side {
  const side: Side = { at: {} };
  for (const { role } of candidates) {
    const [best] = bestFor(role, candidates);
    side.at[role] = best?.index;
    if (isPriceRole(role) || role === "symbol") side.right ??= best?.right;
  }
  return side;
}

/** A heading that names a right goes to that side. Of two with one name, the first is the left side's. */
function twoSides(candidates: readonly Candidate[]): Side[] {
  const named = candidates.find(({ right }) => right)?.right;
  const isLeftNamed = candidates.some(({ right }) => right && right !== named);
  const rights = named && isLeftNamed ? [named, named === "call" ? ("put" as const) : ("call" as const)] : [];
  return [0, 1].map((place) => {
    const side: Side = { right: rights[place], at: {} };
    for (const { role } of candidates) {
      const best = bestFor(role, candidates);
      const isShared = best.length === 1 && !isPriceRole(role) && role !== "right";
      const own =
        best.some(({ right }) => right) && side.right
          ? best.find(({ right }) => right === side.right)
          : best.length > 1 && best[place];
      side.at[role] = (own || (isShared ? best[0] : undefined))?.index;
    }
    return side;
  });
}

function sidesOf(candidates: readonly Candidate[]): Side[] {
  const prices = priceRoles.map((role) => bestFor(role, candidates));
  const namesBoth = new Set(prices.flat().flatMap(({ right }) => right ?? [])).size > 1;
  const hasOneRightColumn = candidates.filter(({ role }) => role === "right").length === 1;
  const isRepeated = (prices.find(({ length }) => length > 0)?.length ?? 0) > 1;
  const sides =
    namesBoth || (isRepeated && !hasOneRightColumn) ? twoSides(candidates) : [oneSide(candidates)];
  // A file's own volatilities rest on its own forwards and rates, so prices are preferred.
  for (const { at } of sides) {
    if (priceRoles.some((role) => role !== "volatility" && at[role] !== undefined)) at.volatility = undefined;
  }
  return sides;
}

function usualWidth(rows: readonly string[][]): Pick<Layout, "width" | "isRegular"> {
  const widths = rows.map(({ length }) => length).sort((first, second) => first - second);
  const width = widths[widths.length >> 1] ?? 0;
  return { width, isRegular: widths.filter((each) => each === width).length >= 0.8 * widths.length };
}

/** Where spaces part the cells they also part "Last Price". Such words are joined if that gives each column one heading. */
function rejoinWords(words: string[], width: number): string[] {
  if (words.length <= width || !words.every((word) => /^\S+$/.test(word))) return words;
  const breaks =
    /(?<!\b(?:calls?|puts?|open|implied|impl\.?)|%) (?!(?:price|size|qty|date|sale|trade|name)\b)/i;
  const headings = words.join(" ").split(breaks);
  return headings.length === width ? headings : words;
}

export function layoutOf(block: Block, given: Answers["columns"] = {}): Layout {
  const rows = block.rows
    .map(({ cells }) => cells)
    .filter((cells) => cells.length > 1 && cells.some(looksNumeric));
  const shape = usualWidth(rows);
  const step = Math.ceil(rows.length / rowsToTell);
  const sample = rows.filter((_, index) => index % step === 0);
  // R writes no heading over its row names.
  const isShifted =
    shape.width === block.headings.length + 1 &&
    sample.every((cells) => /^\d+$/.test(cells[0] ?? "") && cells.at(-1));
  const headings = isShifted ? ["", ...block.headings] : rejoinWords(block.headings, shape.width);

  const cellsOf = (index: number) =>
    sample.map((cells) => cells[index] ?? "").filter((cell) => !isMissing(cell));
  const candidates = headings
    .map((heading, index): Candidate => {
      const use = given[index];
      return {
        index,
        ...(use ? { ...use, name: "given", rank: -1 } : refine(readHeading(heading), cellsOf(index))),
      };
    })
    .filter(({ role }) => role !== "ignored")
    // To give the call's bid a column is not to take the put's away.
    .map((each, _, all) => {
      const twin = all.find(({ role, rank }) => role === each.role && rank >= 0);
      return each.rank < 0 && each.right && twin ? { ...each, name: twin.name } : each;
    });
  const sides = sidesOf(candidates);

  const columns = headings.map((heading, index): Column => {
    const users = sides.filter(({ at }) => Object.values(at).includes(index));
    const role = (users.length > 0 && candidates.find((each) => each.index === index)?.role) || "ignored";
    return { index, heading, role, example: (cellsOf(index)[0] ?? "").slice(0, 80) };
  });
  const rivals = candidates.flatMap(({ role, index }): Layout["rivals"] => {
    const used = candidates.find((each) => each.index === sides[0]?.at[role]);
    const isRival =
      /^(bid|ask|strike)$/.test(role) && columns[index]?.role === "ignored" && used && used.rank >= 0;
    return isRival ? [[headings[used.index] ?? "", headings[index] ?? ""]] : [];
  });
  return { columns, sides, rows: rows.length, ...shape, rivals };
}

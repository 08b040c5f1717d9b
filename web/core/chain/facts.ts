// The spot, rate, yield, underlying and exercise style, as far as a file states or suggests them.

import { listFew } from "../typing/paste.js";
import type { Entries, Entry } from "./entries.js";
import { readExercise } from "./layout.js";
import type { NumberReader } from "./quotes.js";
import { groupBy, median } from "./statistics.js";
import { isEuropeanIndex, underlyingOf } from "./symbols.js";
import type { ColumnRole, ExerciseStyle, Fact, Question, Quote } from "./types.js";

export function given<Value>(value: Value | undefined): Fact<Value> | undefined {
  return value === undefined ? undefined : { value, origin: "given", source: "as given" };
}

export function columnNamed({ columns }: Entries, ...roles: ColumnRole[]): string {
  return `the column “${columns.find(({ role }) => roles.includes(role))?.heading ?? ""}”`;
}

export const fromColumn = (found: Entries, role: ColumnRole) => `from ${columnNamed(found, role)}`;

function medianOf(entries: readonly Entry[], role: ColumnRole, read: NumberReader): number {
  return median(entries.flatMap(({ cells }) => read(cells[role]) || []));
}

/** Moneyness is the strike over the spot, or the reverse. Whichever gives one spot for every row is taken. */
function spotFromMoneyness(entries: readonly Entry[], read: NumberReader): number | undefined {
  const rows = entries
    .map(({ cells }) => ({ strike: read(cells.strike) ?? 0, ratio: read(cells.moneyness) ?? 0 }))
    .filter(({ strike, ratio }) => strike > 0 && ratio > 0);
  if (new Set(rows.map(({ strike }) => strike)).size < 3) return undefined;
  const spots = [
    rows.map(({ strike, ratio }) => strike / ratio),
    rows.map(({ strike, ratio }) => strike * ratio),
  ].find((values) => {
    const middle = median(values);
    return values.filter((value) => Math.abs(value / middle - 1) < 1e-3).length > 0.9 * values.length;
  });
  return spots && Number(median(spots).toPrecision(8));
}

export function findSpot(found: Entries, read: NumberReader): Fact<number> | undefined {
  const inTitles = (part: "spot" | "bareNumber", origin: Fact<number>["origin"]) =>
    found.titles.flatMap(({ [part]: mention }) =>
      mention ? [{ value: read(mention.text) ?? 0, origin, source: `from line ${mention.line}` }] : [],
    );
  const strikes = found.entries.flatMap(({ cells, symbol }) => symbol?.strike ?? read(cells.strike) ?? []);
  const isNearStrikes = ({ value }: Fact<number>) =>
    strikes.some((strike) => Math.abs(Math.log(value / strike)) < 0.3);
  const candidates: Fact<number>[] = [
    { value: medianOf(found.entries, "spot", read), origin: "stated", source: fromColumn(found, "spot") },
    ...inTitles("spot", "stated").filter(isNearStrikes),
    {
      value: spotFromMoneyness(found.entries, read) ?? 0,
      origin: "inferred",
      source: `${fromColumn(found, "moneyness")} and the strikes`,
    },
    ...inTitles("bareNumber", "inferred").filter(isNearStrikes),
  ];
  return candidates.find(({ value }) => value > 1e-9 && value < 1e12);
}

/** A bare rate above this is a percentage. */
const largestDecimalRate = 0.3;

export function findRate(
  found: Entries,
  part: "rate" | "yield",
  read: NumberReader,
): Fact<number> | undefined {
  const mention = found.titles.find((title) => title[part])?.[part];
  const inColumn = part === "rate" ? medianOf(found.entries, "rate", read) : Number.NaN;
  const value = inColumn || read(mention?.text);
  if (value === undefined || Math.abs(value) > 100) return undefined;
  const source = inColumn ? fromColumn(found, "rate") : `from line ${mention?.line}`;
  return Math.abs(value) > largestDecimalRate
    ? { value: value / 100, origin: "inferred", source: `${source}, read as a percentage` }
    : { value, origin: "stated", source };
}

export function findExercise(found: Entries, underlying: string | undefined): Fact<ExerciseStyle> {
  const { entries, titles } = found;
  const inColumn = entries.map(({ cells }) => readExercise(cells.exercise ?? "")).find(Boolean);
  if (inColumn) return { value: inColumn, origin: "stated", source: fromColumn(found, "exercise") };
  const inTitle = titles.find(({ exercise }) => exercise)?.exercise;
  if (inTitle) return { value: inTitle.value, origin: "stated", source: `from line ${inTitle.line}` };
  const european = (source: string): Fact<ExerciseStyle> => ({
    value: "european",
    origin: "inferred",
    source,
  });
  if (underlying && isEuropeanIndex(underlying)) return european(`as options on ${underlying} are`);
  const form = entries.find(({ symbol }) => symbol)?.symbol?.form;
  if (form === "coin") return european("as options on coins are");
  if (entries.some(({ cells }) => /^[cp]e$/i.test(cells.right ?? "")))
    return european("from the marks CE and PE");
  if (form === "listed" && !titles.some(({ namesIndex }) => namesIndex)) {
    return { value: "american", origin: "assumed", source: "as options on shares in the United States are" };
  }
  return { value: "european", origin: "assumed", source: "since the file does not say" };
}

/** Leaves out the quotes on every underlying but the one wanted, or else the one that has the most. */
export function chooseUnderlying(
  quotes: readonly Quote[],
  wanted: string | undefined,
): { underlying?: Fact<string>; questions: Question[] } {
  const rooted = quotes.filter(
    ({ root, leftOut }) => root && leftOut?.reason !== "unreadable" && leftOut?.reason !== "not-chosen",
  );
  const groups = [...groupBy(rooted, ({ root = "" }) => underlyingOf(root))].sort(
    ([, first], [, second]) => second.length - first.length,
  );
  const asked = groups.find(([name]) => name === underlyingOf(wanted?.toUpperCase() ?? ""));
  const [name, chosen] = asked ?? groups[0] ?? [];
  if (name === undefined || !chosen) return { questions: [] };
  const expiries = new Set(chosen.map(({ expiry }) => expiry));
  // Weekly series often have a root of their own, which starts alike and never shares an expiry.
  const others = groups.filter(
    ([other, group]) =>
      other !== name &&
      (!other.startsWith(name.slice(0, 2)) || group.some(({ expiry }) => expiries.has(expiry))),
  );
  for (const [other, group] of others) {
    for (const quote of group) quote.leftOut = { reason: "not-chosen", message: `On ${other}, not ${name}.` };
  }
  const names = [name, ...others.map(([other]) => other)];
  const isUnknown = wanted !== undefined && !asked;
  const question: Question = {
    about: "underlying",
    text: `The file has options on ${listFew(names)}${isUnknown ? `, but none on ${wanted}.` : `. Those on ${name} are used.`}`,
    blocks: isUnknown,
    choices: names.slice(0, 200).map((value) => ({ value, label: value })),
  };
  const origin = asked ? "given" : others.length > 0 ? "assumed" : "stated";
  const source = { given: "as given", assumed: "as it has the most quotes", stated: "from the file" }[origin];
  return {
    underlying: { value: name, origin, source },
    questions: isUnknown || origin === "assumed" ? [question] : [],
  };
}

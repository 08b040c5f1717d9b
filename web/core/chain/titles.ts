// What the lines above, between and below the quotes say: dates, the spot, the exercise style, calls or puts.

import type { Row } from "../files/rows.js";
import { looksNumeric } from "./blocks.js";
import { findDates, thirdFriday } from "./dates.js";
import type { ExerciseStyle, Right } from "./types.js";

export interface Mention {
  text: string;
  line: number;
}

export interface Title {
  /** In the order in which it names them. */
  rights: Right[];
  expiry?: Mention;
  /** The days to that expiry, as in "17 JAN 25 (25)". */
  days?: number;
  date?: Mention;
  /** A date that nothing marks as an expiry or as the day of the quotes. */
  bareDate?: Mention;
  spot?: Mention;
  /** A number after a name, as in "SPX, 1290.59", which may be the spot. */
  bareNumber?: Mention;
  rate?: Mention;
  yield?: Mention;
  exercise?: { value: ExerciseStyle; line: number };
  namesIndex: boolean;
}

const longestTitle = 400;
const number = String.raw`\p{Sc}? ?(\d(?:[\d.,']*\d)?)(?![\d.,]*[\d%/:-])`;
const between = String.raw`(?: ?\([^)]{0,20}\))?[ :=|]*`;
const spotLabel = new RegExp(
  String.raw`\b(?:spot|underlying|(?:stock|share|current|index) (?:price|level|value)|last|close|price)(?: (?:price|value|level|last|index|stock|sale|trade))?${between}(?:[a-z&]+ (?:\d{2,3} (?=\d))?)?${number}`,
  "iu",
);
const percentage = String.raw`(-?\d+(?:[.,]\d+)? ?%|-?0[.,]\d+)`;
const rateLabel = new RegExp(String.raw`(?<!(?:dividend|div|borrow) )\brate${between}${percentage}`, "iu");
const yieldLabel = new RegExp(String.raw`\b(?:dividend yield|div\.? yield)${between}${percentage}`, "iu");
const style =
  /\b(american|european)[- ](?:style|exercise|options?|calls|puts)\b|\b(?:exercise|style)[ :=|]+(american|european)\b/i;

const otherEvent = /(?:dividend|ex-?div|earnings|last trade)[^\d]{0,12}$/i;
const expiryWord = /(?:\bexp|maturity|verfall)[^\d]{0,24}$/i;
const todayWord =
  /(?:as o[fn]|as at|\bdate|dated|download\w*|updated?|quotes?|quoted|snapshot|generated|retrieved|\bon|\bclose|\btime\w*|\bstand)\b[^\d]{0,16}$/i;
const timeAfter = /^[ ,|@T]*(?:at )?\d\d?:\d\d/;

function rightsIn(text: string): Right[] {
  const words = text.toLowerCase().match(/\b(?:call|put)(?=s?\b)/g) ?? [];
  return [...new Set(words as Right[])];
}

/** `above` is the line before, which may hold this one's headings. */
export function readTitle({ cells, line }: Row, above?: Row): Title {
  // A comma that parts cells may have been inside a date.
  const text = cells
    .filter(Boolean)
    .join(" | ")
    .slice(0, longestTitle)
    .replace(/\s+/g, " ")
    .replace(/(?<=[a-z]{3}\.?(?: \|)? \d\d?,?) \| (?=(?:19|20)\d\d\b)/gi, " ")
    .replace(/(?<=\b[a-z]{3,9}) \| (?=\d\d?,? (?:19|20)\d\d\b)/gi, " ");
  const mention = (found: string | undefined) => (found === undefined ? undefined : { text: found, line });
  const title: Title = { rights: rightsIn(text), namesIndex: /\bindex\b/i.test(text) };

  let undated = text;
  for (const { text: date, start, end } of findDates(text)) {
    const [before, after] = [text.slice(0, start), text.slice(end)];
    const [, days] =
      /^[ |]*\((\d{1,4})(?: ?d[a-z]*)?\)|\b(\d{1,4}) ?(?:days?|dte)\b/i.exec(after)?.filter(Boolean) ?? [];
    undated = `${undated.slice(0, start)}${"_".repeat(end - start)}${undated.slice(end)}`;
    if (otherEvent.test(before) && !timeAfter.test(after)) continue;
    const isToday = todayWord.test(before) || timeAfter.test(after);
    if (
      expiryWord.test(before) ||
      (!isToday && (days || title.rights.length === 1 || /^ exp/i.test(after)))
    ) {
      title.expiry ??= mention(date);
      if (days) title.days ??= Number(days);
    } else {
      title[isToday ? "date" : "bareDate"] ??= mention(date);
    }
  }
  const [, month = ""] = /\b(?:exp\w*|maturity)[ :|]+(\w+[ /-]?\d{2,4})\b/i.exec(undated) ?? [];
  if (thirdFriday(month) !== undefined) title.expiry ??= mention(month);

  const underLabel = above?.cells.findIndex((cell) => /^(last|spot|underlying)( price)?$/i.test(cell)) ?? -1;
  const [name = "", second = ""] = cells;
  title.spot = mention(spotLabel.exec(undated)?.[1] ?? [cells[underLabel] ?? ""].find(looksNumeric));
  if (/^\p{L}/u.test(name) && /^\d/.test(second) && looksNumeric(second)) title.bareNumber = mention(second);
  title.rate = mention(rateLabel.exec(undated)?.[1]);
  title.yield = mention(yieldLabel.exec(undated)?.[1]);
  const [, named] = style.exec(text)?.filter(Boolean) ?? [];
  if (named) title.exercise = { value: /^a/i.test(named) ? "american" : "european", line };
  return title;
}

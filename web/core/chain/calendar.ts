// The day of the quotes and the expiry of each, from wherever the file has them. The clock is never read.

import { dateOrderOf, dayOfIso, daysPerYear, isoOfDay, writeDay } from "../typing/read-date.js";
import { dayIn, findDates, nextSuchDay, thirdFriday } from "./dates.js";
import type { Entries, Entry } from "./entries.js";
import { columnNamed } from "./facts.js";
import type { NumberReader } from "./quotes.js";
import type { Answers, DateOrder, Fact, Question } from "./types.js";

export interface Calendar {
  date?: Fact<string>;
  /** One for each entry, in days since 1970. */
  expiries: (number | undefined)[];
  /** One for each entry, where the file holds several days of quotes. */
  days?: (number | undefined)[];
  expirySource?: Omit<Fact<unknown>, "value">;
  questions: Question[];
  notes: string[];
}

export interface CalendarSources extends Entries {
  answers: Answers;
  fileName: string;
  readNumber: NumberReader;
}

type DayReader = (cell: string | undefined) => number | undefined;
type Source = Omit<Fact<unknown>, "value">;
/** `isEarliest` marks a day that the quotes may well be later than. */
type FoundDay = Fact<number> & { isEarliest?: true };

const stated = (source: string): Source => ({ origin: "stated", source });
const inferred = (source: string): Source => ({ origin: "inferred", source });
const latest = (days: readonly (number | undefined)[]) =>
  days.reduce(
    (last, day) => (day !== undefined && (last === undefined || day > last) ? day : last),
    undefined,
  );

function dayReader(order: DateOrder): DayReader {
  const known = new Map<string, number | undefined>();
  return (cell) => {
    if (cell === undefined) return undefined;
    // Times of day would make every cell differ.
    const text = cell.slice(0, 60).replace(/[ T]\d\d?:\d\d[\d:.]*/, " ");
    if (!known.has(text)) known.set(text, dayIn(text, order));
    return known.get(text);
  };
}

/** The expiry that an entry's own cells or its section spell in full. */
function writtenExpiry({ cells, symbol, section }: Entry, read: DayReader) {
  const inColumn = read(cells.expiry);
  if (inColumn !== undefined) return { day: inColumn, from: "column" } as const;
  const inSymbol = symbol?.expiry ?? read(symbol?.expiryText);
  if (inSymbol !== undefined) return { day: inSymbol, from: "symbol" } as const;
  const inSection = read((section?.expiry ?? section?.bareDate)?.text);
  if (inSection === undefined) return undefined;
  const isItsOwn = cells.expiry === undefined || nextSuchDay(cells.expiry, inSection) === inSection;
  const hasOther = !section?.expiry && (cells.days ?? cells.years ?? symbol?.expiryText) !== undefined;
  return isItsOwn && !hasOther
    ? ({ day: inSection, from: section?.expiry ? "section" : "bare" } as const)
    : undefined;
}

function daysLeft({ cells, section }: Entry, { readNumber }: CalendarSources): number | undefined {
  const years = readNumber(cells.years);
  return readNumber(cells.days) ?? section?.days ?? (years === undefined ? undefined : years * daysPerYear);
}

/** The day on which nearly all the quotes' expiries and their times to expiry agree. */
function dayFromDaysLeft(
  sources: CalendarSources,
  expiries: readonly (number | undefined)[],
): number | undefined {
  const days = sources.entries
    .map(
      (entry, index) => (expiries[index] ?? Number.NaN) - Math.round(daysLeft(entry, sources) ?? Number.NaN),
    )
    .filter((day) => Math.abs(day) < 1e5)
    .sort((first, second) => first - second);
  const middle = days[days.length >> 1];
  return days.filter((day) => day === middle).length > 0.8 * days.length ? middle : undefined;
}

function datesInName(fileName: string, read: DayReader) {
  const name = fileName.slice(-200);
  return findDates(name).flatMap(({ text, start }) => {
    const day = read(text);
    return day === undefined ? [] : [{ day, isExpiry: /exp[a-z]*[\W_]*$/i.test(name.slice(0, start)) }];
  });
}

function findDate(
  sources: CalendarSources,
  read: DayReader,
  expiries: readonly (number | undefined)[],
): FoundDay | undefined {
  const { entries, titles, answers } = sources;
  const as = (value: number | undefined, source: Omit<FoundDay, "value">) =>
    value === undefined ? undefined : { value, ...source };
  const inTitles = (part: "date" | "bareDate", isFit: (day: number) => boolean, origin: typeof stated) =>
    titles
      .map((title) => as(read(title[part]?.text), origin(`from line ${title[part]?.line}`)))
      .find((day) => day && isFit(day.value));
  const known = new Set(expiries);
  const lastExpiry = latest(expiries);
  const isBefore = (day: number) => !known.has(day) && day < (lastExpiry ?? Infinity);
  const named = datesInName(sources.fileName, read)
    .filter(({ isExpiry }) => !isExpiry)
    .map(({ day }) => day);
  // A name's only date is the expiry, if the file has none.
  const hasExpiry =
    lastExpiry !== undefined ||
    answers.expiry !== undefined ||
    datesInName(sources.fileName, read).length > 1;
  const inName = named.filter((day) => hasExpiry && isBefore(day) && isoOfDay(day) !== answers.expiry);
  const daysSource =
    entries[0]?.section?.days === undefined
      ? columnNamed(sources, "days", "years")
      : "the days beside each expiry";
  return (
    as(answers.date === undefined ? undefined : dayOfIso(answers.date), {
      origin: "given",
      source: "as given",
    }) ??
    as(
      latest(entries.map(({ cells }) => read(cells.date))),
      stated(`from ${columnNamed(sources, "date")}`),
    ) ??
    inTitles("date", () => true, stated) ??
    as(dayFromDaysLeft(sources, expiries), inferred(`from the expiries less ${daysSource}`)) ??
    inTitles("bareDate", isBefore, inferred) ??
    as(inName.length > 0 ? Math.min(...inName) : undefined, inferred("from the file's name")) ??
    as(latest(entries.map(({ cells }) => read(cells.traded))), {
      ...inferred(`from the latest trade in ${columnNamed(sources, "traded")}`),
      isEarliest: true,
    })
  );
}

/** A date in a file's name is as often the day of the download as the expiry. */
function questionsOnName(day: number, today: FoundDay | undefined): Question[] {
  if (today) {
    // A file may be saved a day or a weekend after the date that it states. 3 January 1970 was a Saturday.
    const isSoonAfter = day - today.value <= 3 && (today.origin === "stated" || (day - 2) % 7 < 2);
    if (day <= today.value || !(today.isEarliest || isSoonAfter)) return [];
  }
  const doubt = `The file does not say when these options expire. The date in its name, ${writeDay(day)},`;
  return [
    {
      about: "expiry",
      text: today
        ? `${doubt} could be the expiry or the day that it was saved.`
        : `${doubt} is taken as the expiry, but could be the day that it was saved.`,
      // Without a date there are no volatilities yet, and the date may settle it.
      blocks: today !== undefined,
      matters: true,
      choices: [{ value: isoOfDay(day), label: `They expire on ${writeDay(day)}` }],
    },
  ];
}

/** An expiry that is written in part, or only as a time from today. */
function completedExpiry(
  entry: Entry,
  today: number | undefined,
  sources: CalendarSources,
): FoundDay | undefined {
  const { cells, symbol, section } = entry;
  const month = thirdFriday(cells.expiry ?? symbol?.expiryText ?? section?.expiry?.text ?? "");
  const left = daysLeft(entry, sources);
  if (today !== undefined) {
    const next = nextSuchDay(cells.expiry ?? "", today);
    if (left !== undefined && Math.abs(left) < 1e5) {
      return {
        value: today + Math.round(left),
        ...inferred(`from the date and ${columnNamed(sources, "days", "years")}`),
      };
    }
    if (next !== undefined)
      return { value: next, ...inferred("from their day and month, as the next such dates") };
  }
  return month === undefined
    ? undefined
    : { value: month, ...inferred("as the third Friday of each month named") };
}

/** Whether contracts come again on other days. If not, a column of dates says only when each was last quoted. */
function isHistory(
  entries: readonly Entry[],
  days: Calendar["expiries"],
  expiries: Calendar["expiries"],
): boolean {
  if (new Set(days).size < 2) return false;
  const firstDays = new Map<string, number | undefined>();
  return entries.some(({ cells, right, place }, index) => {
    const key = [expiries[index], cells.strike, cells.symbol, right, place].join();
    if (!firstDays.has(key)) firstDays.set(key, days[index]);
    return firstDays.get(key) !== days[index];
  });
}

function calendarIn(order: DateOrder, sources: CalendarSources): Calendar & { conflicts: number } {
  const { entries, answers } = sources;
  const read = dayReader(order);
  const written = entries.map((entry) => writtenExpiry(entry, read));
  // A lone date above the table is the day of the quotes if the expiry is known otherwise.
  const bareDays = new Set(written.flatMap((each) => (each?.from === "bare" ? [each.day] : [])));
  const hasNamedExpiry = datesInName(sources.fileName, read).some(({ day }) => day > Math.max(...bareDays));
  const isBareToday =
    bareDays.size === 1 &&
    !entries[0]?.cells.expiry &&
    (answers.expiry !== undefined || hasNamedExpiry || bareDays.has(dayOfIso(answers.date ?? "")));
  let expiries = written.map((each) => (isBareToday && each?.from === "bare" ? undefined : each?.day));
  const from = written.find((_, index) => expiries[index] !== undefined)?.from;
  let expirySource =
    from &&
    {
      column: stated(`from ${columnNamed(sources, "expiry")}`),
      symbol: stated(`from the symbols in ${columnNamed(sources, "symbol")}`),
      section: stated("from the lines above the quotes"),
      bare: inferred("from the dates above the quotes"),
    }[from];

  const today = findDate(sources, read, answers.expiry && !from ? [dayOfIso(answers.expiry)] : expiries);
  const days = entries.map(({ cells }) => read(cells.date));
  expiries = entries.map((entry, index) => {
    if (expiries[index] !== undefined) return expiries[index];
    const completed = completedExpiry(entry, days[index] ?? today?.value, sources);
    if (completed) expirySource = { origin: completed.origin, source: completed.source };
    return completed?.value;
  });
  const isWritten = entries.some((entry) => (entry.cells.expiry ?? daysLeft(entry, sources)) !== undefined);
  const questions: Question[] = [];
  if (!expirySource && !isWritten) {
    const named = datesInName(sources.fileName, read);
    const day =
      named.find(({ isExpiry }) => isExpiry)?.day ??
      latest(named.map((each) => each.day).filter((each) => each !== today?.value));
    if (day !== undefined) {
      [expiries, expirySource] = [entries.map(() => day), inferred("from the file's name")];
      if (answers.expiry === undefined && !named.some(({ isExpiry }) => isExpiry))
        questions.push(...questionsOnName(day, today));
    }
  }
  if (answers.expiry !== undefined && new Set(expiries.filter((day) => day !== undefined)).size < 2) {
    expiries = entries.map(() => dayOfIso(answers.expiry ?? ""));
    expirySource = { origin: "given", source: "as given" };
  }

  const conflicts = entries.filter((entry, index) => {
    const [expiry, day, left] = [expiries[index], days[index] ?? today?.value, daysLeft(entry, sources)];
    if (expiry === undefined) return false;
    if ((entry.symbol?.expiry ?? expiry) !== expiry) return true;
    if (day === undefined) return false;
    return (
      expiry < day ||
      (read(entry.cells.traded) ?? day) > day + 1 ||
      Math.abs(expiry - day - (left ?? Number.NaN)) > 3
    );
  }).length;
  return {
    date: today && { value: isoOfDay(today.value), origin: today.origin, source: today.source },
    expiries,
    days: isHistory(entries, days, expiries) ? days : undefined,
    expirySource,
    conflicts,
    questions,
    notes: [],
  };
}

function orderShown({ entries, titles }: Entries): DateOrder | undefined {
  const texts = new Set<string | undefined>();
  for (const { cells, symbol } of entries) {
    for (const cell of [cells.expiry, cells.date, cells.traded, symbol?.expiryText])
      texts.add(cell?.slice(0, 10));
  }
  for (const { expiry, date, bareDate } of titles)
    texts.add(expiry?.text).add(date?.text).add(bareDate?.text);
  const order = dateOrderOf([...texts].flatMap((text) => findDates(text ?? "")[0]?.text ?? []));
  return order === "mixed" ? undefined : order;
}

/** Where nothing shows whether 03/04 is in March or April, the file is read both ways, and what differs is asked. */
export function findCalendar(sources: CalendarSources): Calendar {
  const order = sources.answers.dateOrder ?? orderShown(sources);
  if (order) return calendarIn(order, sources);

  const [dayFirst, monthFirst] = [calendarIn("day-first", sources), calendarIn("month-first", sources)];
  const differing = dayFirst.expiries.findIndex((day, index) => day !== monthFirst.expiries[index]);
  const isDateSame = dayFirst.date?.value === monthFirst.date?.value;
  if (differing < 0 && isDateSame) return dayFirst;
  if ((dayFirst.conflicts === 0) !== (monthFirst.conflicts === 0)) {
    const [calendar, first] = dayFirst.conflicts === 0 ? [dayFirst, "day"] : [monthFirst, "month"];
    return {
      ...calendar,
      notes: [`Dates are read with the ${first} first, since the other way they contradict one another.`],
    };
  }
  const example = ({ expiries, date }: Calendar) => {
    const day = differing < 0 ? dayOfIso(date?.value ?? "") : expiries[differing];
    return day === undefined || Number.isNaN(day) ? "no date" : writeDay(day);
  };
  const question: Question = {
    about: "dateOrder",
    text: `A date here could be ${example(dayFirst)} or ${example(monthFirst)}. Does the day or the month come first?`,
    blocks: true,
    choices: [
      { value: "day-first", label: `Day first: ${example(dayFirst)}` },
      { value: "month-first", label: `Month first: ${example(monthFirst)}` },
    ],
  };
  const expiries = dayFirst.expiries.map((day, index) =>
    day === monthFirst.expiries[index] ? day : undefined,
  );
  return { ...dayFirst, date: isDateSame ? dayFirst.date : undefined, expiries, questions: [question] };
}

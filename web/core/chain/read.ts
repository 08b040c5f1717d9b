// Reads an option chain by its headings and structure, whoever wrote it. It says what it inferred, and asks for the rest.

import { decimalMarkOf, readCell } from "../files/cells.js";
import type { Sheet } from "../files/rows.js";
import { listFew } from "../typing/paste.js";
import { dayOfIso, daysPerYear, isoOfDay } from "../typing/read-date.js";
import { type Calendar, findCalendar } from "./calendar.js";
import { type Entries, findEntries } from "./entries.js";
import { chooseUnderlying, findExercise, findRate, findSpot, fromColumn, given } from "./facts.js";
import { priceRoles } from "./headings.js";
import { chainLimits } from "./limits.js";
import { leaveOut, leaveOutRepeats, type NumberReader, priceRoleOf, quotesOf } from "./quotes.js";
import { inferRights, unitsOf } from "./sides.js";
import type { Answers, Chain, Column, ColumnRole, Question, Quote } from "./types.js";
import { writeIso } from "./words.js";

function numberReader({ entries }: Entries, separator: string): NumberReader {
  const roles = ["strike", ...priceRoles] as const;
  const mark = decimalMarkOf(
    entries.flatMap(({ cells }) => roles.flatMap((role) => cells[role] ?? [])),
    separator,
  );
  return (cell) => {
    // Exchanges mark a price as a bid, an ask, a settlement or a close with a letter.
    const bare = cell?.replace(/(?<=\d) ?[abs*]$|^c(?=\d)/i, "");
    // A date or a size such as 5/12 or 10^3 is no price.
    const reading = bare === undefined || /^\d+[/^]/.test(bare) ? undefined : readCell(bare, mark);
    return reading?.ok ? reading.value : undefined;
  };
}

function columnQuestion({ columns, sides, entries }: Entries): Question {
  const has = (...roles: ColumnRole[]) =>
    sides.some(({ at }) => roles.some((role) => at[role] !== undefined));
  const lacking = [
    ...(has("strike", "symbol") ? [] : ["the strike"]),
    ...((has("bid") && has("ask")) || has("mid", "settlement", "last", "volatility")
      ? []
      : ["a bid and an ask, or a price"]),
  ];
  const text =
    columns.length === 0
      ? "There is no table of quotes here. A chain has a line of headings, such as Strike, Bid and Ask, and a line for each strike."
      : lacking.length > 0
        ? `No heading names ${lacking.join(", nor ")}. If this is an option chain, say what its columns hold.`
        : entries[0]?.misfit
          ? `The cells are not in line with the headings. On line ${entries[0].line}: ${entries[0].misfit}`
          : "No line under the headings has a strike and a price.";
  return { about: "columns", text, blocks: true };
}

/** The columns, with the rights that their quotes turned out to have, and without the prices that were not used. */
function describeColumns(
  { columns, sides, entries }: Entries,
  quotes: readonly Quote[],
  priceRole: ColumnRole,
): Column[] {
  const rights = sides.map((side) => quotes[entries.findIndex((entry) => entry.side === side)]?.right);
  const isUnused = (role: ColumnRole) =>
    priceRoles.some((each) => each === role) &&
    role !== priceRole &&
    !(priceRole === "bid" && role === "ask");
  return columns.map((column) => {
    if (isUnused(column.role)) return { ...column, role: "ignored" };
    const owners = rights.filter((_, place) => sides[place]?.at[column.role] === column.index);
    const right = sides.length > 1 && owners.length === 1 ? owners[0] : undefined;
    return right ? { ...column, right } : column;
  });
}

const distinct = (dates: readonly (string | undefined)[]) =>
  [...new Set(dates)].flatMap((date) => date ?? []).sort();
const choicesOf = (dates: readonly string[]) =>
  dates.slice(-chainLimits.expiries).map((value) => ({ value, label: writeIso(value) }));

/** Of several days or expiries, keeps the one chosen. */
function chooseDates(quotes: readonly Quote[], { days, date }: Calendar, answers: Answers): Question[] {
  const questions: Question[] = [];
  const keep = (
    about: "date" | "expiry",
    dates: readonly (string | undefined)[],
    wanted: string,
    words: string,
  ) => {
    const all = distinct(dates);
    const isThere = all.includes(wanted);
    const listed = `The file has quotes ${words} ${listFew(all.map(writeIso))}`;
    const text = isThere
      ? `${listed}. The latest are used.`
      : `${listed}, but none ${words} ${writeIso(wanted)}.`;
    if (!isThere || answers[about] === undefined)
      questions.push({ about, text, blocks: !isThere, choices: choicesOf(all) });
    for (const [index, quote] of quotes.entries()) {
      if (dates[index] !== wanted)
        quote.leftOut = { reason: "not-chosen", message: `Not ${words} ${wanted}.` };
    }
  };
  if (days && date)
    keep(
      "date",
      days.map((day) => (day === undefined ? undefined : isoOfDay(day))),
      date.value,
      "of",
    );
  const expiries = quotes.map(({ expiry }) => expiry);
  if (answers.expiry !== undefined && distinct(expiries).length > 1)
    keep("expiry", expiries, answers.expiry, "expiring on");
  return questions;
}

/** The engine's limit, in years. */
const longestMaturity = 200;

/** Leaves out the quotes that have expired or lack an expiry or a right, and asks for what none has. */
function screenContracts(quotes: readonly Quote[], { entries }: Entries, calendar: Calendar): Question[] {
  const today = calendar.date?.value;
  const lastDay = today && isoOfDay(dayOfIso(today) + longestMaturity * daysPerYear);
  const [hasExpiry, hasRight] = [quotes.some(({ expiry }) => expiry), quotes.some(({ right }) => right)];
  const isOrderOpen = calendar.questions.some(({ about }) => about === "dateOrder");
  for (const [index, quote] of quotes.entries()) {
    const { expiry } = quote;
    if (!expiry && (hasExpiry || isOrderOpen)) {
      leaveOut(
        quote,
        isOrderOpen ? "incomplete" : "unreadable",
        `The expiry, “${entries[index]?.cells.expiry?.slice(0, 40) ?? ""}”, ${isOrderOpen ? "could be either of two dates" : "cannot be read"}.`,
      );
    }
    if (!quote.right)
      leaveOut(quote, hasRight ? "unreadable" : "incomplete", "Nothing says whether it is a call or a put.");
    if (expiry && today && expiry <= today)
      leaveOut(
        quote,
        "expired",
        expiry === today ? "Expired: it ends on the day of the quotes." : "Expired.",
      );
    if (expiry && lastDay && expiry > lastDay)
      leaveOut(quote, "unreadable", `The expiry is over ${longestMaturity} years away.`);
  }

  const questions: Question[] = [];
  const needsToday = entries.some(({ cells }) => cells.days ?? cells.years ?? cells.expiry);
  if (!today && !isOrderOpen)
    questions.push({
      about: "date",
      text: "The file does not say on what day these prices were quoted.",
      blocks: true,
    });
  if (!hasExpiry && !isOrderOpen && (today || !needsToday))
    questions.push({
      about: "expiry",
      text: "The file does not say when these options expire.",
      blocks: true,
    });
  if (!hasRight) {
    const choices = [
      { value: "call", label: "Calls" },
      { value: "put", label: "Puts" },
    ];
    questions.push({
      about: "right",
      text: "The file does not say whether these are calls or puts.",
      blocks: true,
      choices,
    });
  }
  if (today && hasExpiry && quotes.every(({ expiry }) => !expiry || expiry <= today)) {
    questions.push({
      about: "date",
      text: `Every option here has expired by ${writeIso(today)}, the day taken for the quotes.`,
      blocks: true,
    });
  }
  return questions;
}

function readingNotes(found: Entries, priceRole: ColumnRole): string[] {
  const { passedOver, rivals } = found;
  const taken =
    priceRole === "volatility"
      ? "There are no prices, so volatilities"
      : "No quote has a bid and an ask, so prices";
  return [
    ...(priceRole === "bid" ? [] : [`${taken} are taken ${fromColumn(found, priceRole)}.`]),
    ...(priceRole === "last"
      ? ["Last prices come from trades at different times, and may not agree with one another."]
      : []),
    ...(found.isFilledDown ? ["A blank expiry is taken to be the one above it."] : []),
    ...rivals.slice(0, 4).map(([used, other]) => `The column “${used}” is used, and not “${other}”.`),
    ...(passedOver.length > 0
      ? [
          `No strike was found on ${passedOver.length > 1 ? "lines" : "line"} ${listFew(passedOver.map(String))}.`,
        ]
      : []),
  ];
}

/** `fileName` may hold the expiry or the date. It throws `UnreadableFile` past the limit of quotes. */
export function readChain(sheet: Sheet, answers: Answers = {}, fileName = ""): Chain {
  const found = findEntries(sheet, answers);
  const readNumber = numberReader(found, sheet.separator);
  const priceRole = priceRoleOf(found.entries, readNumber);
  const hasStrikes = found.entries.some(({ cells, symbol }) => symbol ?? cells.strike);
  if (!priceRole || !hasStrikes || found.entries.every(({ misfit }) => misfit)) {
    const exercise = given(answers.exercise) ?? findExercise(found, undefined);
    return { columns: found.columns, quotes: [], exercise, questions: [columnQuestion(found)], notes: [] };
  }

  const calendar = findCalendar({
    ...found,
    answers,
    fileName: fileName.replace(/^.*[/\\]/, ""),
    readNumber,
  });
  const quotes = quotesOf(found.entries, calendar, priceRole, readNumber);
  // A volatility is the same for a call and a put.
  const usualRight = answers.right ?? (priceRole === "volatility" ? "call" : undefined);
  for (const [index, quote] of quotes.entries()) {
    if (found.entries[index]?.place === undefined) quote.right ??= usualRight;
  }
  const questions = [...calendar.questions, ...chooseDates(quotes, calendar, answers)];
  const { underlying, questions: aboutUnderlying } = chooseUnderlying(quotes, answers.underlying);
  const notes = [...calendar.notes, ...readingNotes(found, priceRole), ...inferRights(quotes, found.entries)];
  questions.push(...aboutUnderlying, ...screenContracts(quotes, found, calendar));
  if (leaveOutRepeats(quotes) > 0.2 * quotes.length) {
    const text =
      "Many contracts come again at other prices, and the first of each is used. A column that tells them apart, such as the expiry, may have been missed.";
    questions.push({ about: "columns", text, blocks: false });
  }

  const chosen = {
    ...found,
    entries: found.entries.filter((_, index) => quotes[index]?.leftOut?.reason !== "not-chosen"),
  };
  const spot = given(answers.spot) ?? findSpot(chosen, readNumber);
  const units = unitsOf(
    quotes,
    spot?.value,
    found.entries.some(({ symbol }) => symbol?.form === "coin"),
  );
  if (units === "strikes-in-thousandths") {
    for (const quote of quotes) quote.strike &&= quote.strike / 1000;
    notes.push("The strikes are divided by 1,000, since the prices show them to be in thousandths.");
  } else if (units === "prices-in-underlying") {
    notes.push("The prices are in units of the underlying, so each is multiplied by its expiry's forward.");
  } else if (units === "unknown") {
    const text =
      "A call less a put should fall by about 1 for each 1 of strike, and here it does not. Calls and puts may be the other way round, or prices and strikes in different units.";
    questions.push({ about: "columns", text, blocks: true });
  }
  const expiries = distinct(
    quotes.filter(({ leftOut }) => leftOut?.reason !== "not-chosen").map(({ expiry }) => expiry),
  );
  if (expiries.length > chainLimits.expiries) {
    questions.push({
      about: "expiry",
      text: `This chain has ${expiries.length} expiries, and the limit is ${chainLimits.expiries}. Choose one.`,
      blocks: true,
    });
  }
  return {
    columns: describeColumns(found, quotes, priceRole),
    quotes,
    date: calendar.date,
    expiries:
      calendar.expirySource && expiries.length > 0
        ? { ...calendar.expirySource, value: expiries }
        : undefined,
    spot,
    rate: given(answers.rate) ?? findRate(chosen, "rate", readNumber),
    yield: given(answers.yield) ?? findRate(chosen, "yield", readNumber),
    exercise: given(answers.exercise) ?? findExercise(chosen, underlying?.value),
    underlying,
    isPricedInUnderlying: units === "prices-in-underlying",
    questions,
    notes,
  };
}

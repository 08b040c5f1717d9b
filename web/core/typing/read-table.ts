// Pasted lists in time: dividends, curves and dates. Each comes back in order of time. `today` is the valuation
// date, in days since 1970.

import type { Dividend, Time } from "../../../wasm/library/request.js";
import { type Payment, repeatLastYear } from "./dividend-history.js";
import { type Role, scaleOf } from "./headings.js";
import { type Column, hasValues, isMarkedTime, layOut, type Table } from "./lay-out.js";
import { holdsParYields, withTreasuryHeadings, zeroRatesOf } from "./par-yields.js";
import { type Cell, giveUp, giveUpAt, quote, readPaste } from "./paste.js";
import {
  describe,
  describeMoments,
  isProportion,
  layoutNotes,
  type Moment,
  nameColumns,
  onlyCounts,
  percentUnit,
  readAmounts,
  readMoments,
  readPercentages,
  theOnly,
  withRole,
} from "./read-column.js";
import { isDate, readDates, writeDay } from "./read-date.js";
import type { Reading } from "./reading.js";
import { isValue } from "./split-table.js";

const timeRoles = ["time", "date"] as const;
const byTime = (first: { moment: Moment }, second: { moment: Moment }) =>
  first.moment.years - second.moment.years;
const holdsTimes = ({ cells }: Column) => cells.every(({ text }) => isMarkedTime(text));

/** The ex-dividend date if there is one, else a column that is headed or written as times, else the first. */
function findTimes(table: Table): Column {
  const numeric = table.columns.filter(hasValues);
  const headed = timeRoles.map((role) => withRole(table, role));
  const found = [
    headed.flat().filter(({ heading }) => /(\b|_)(ex|Ex|EX)(\b|_|[A-Z]|date|div)/.test(heading)),
    ...headed,
    numeric.filter(holdsTimes),
  ].find((columns) => columns.length > 0);
  const column = found
    ? theOnly(table, found, "the times")
    : numeric.find((own) => numeric.length < 3 || !table.isHeaded || !onlyCounts(own));
  if (!column || (!found && column.role))
    giveUp("No column is headed as the time. Head one Years, Months, Days or Date.");
  return column;
}

/** The column with the first of `roles` that any has, or else the only one left that names no other quantity. */
function findValues(table: Table, times: Column, roles: readonly Role[], what: string): Column {
  const rest = table.columns.filter((column) => column !== times && hasValues(column));
  if (!table.isHeaded && !table.isSideways && rest.length !== 1) checkWidth(table, what);
  const unnamed = rest.filter((column) => !column.role && !holdsTimes(column));
  const found = [
    ...roles.map((role) => rest.filter((column) => column.role === role)),
    unnamed.filter((column) => !onlyCounts(column)),
    unnamed,
  ].find((columns) => columns.length > 0);
  const others = rest.length > 0 ? `, and ${nameColumns(table, rest)} cannot stand for that` : "";
  return theOnly(table, found ?? [], what) ?? giveUp(`Each time needs ${what}${others}.`);
}

function checkWidth({ columns }: Table, what: string): void {
  const rows = columns[0]?.cells.map(({ line }, row) => ({
    line,
    count: columns.filter(({ cells }) => isValue(cells[row]?.text ?? "")).length,
  }));
  const odd = rows?.find(({ count }) => count !== 2) ?? rows?.[0];
  const advice = (odd?.count ?? 0) > 2 ? " Leave out the others, or add headings above or before them." : "";
  giveUp(`Line ${odd?.line} needs two cells, a time and ${what}, and has ${odd?.count}.${advice}`);
}

function cellAt(column: Column, row: number): Cell {
  return column.cells[row] ?? { text: "", line: 0 };
}

/** The columns of cash and of shares of the price. Without headings, a second one must have % signs. */
function findDividends(table: Table, times: Column): { cash?: Column; share?: Column } {
  const inPercent = (column: Column) => /^(%|bp)$/.test(scaleOf(column.heading) ?? "");
  const rest = table.columns.filter((column) => column !== times && hasValues(column));
  const isMarked = ({ cells }: Column) => cells.every(({ text }) => text === "" || isProportion(text));
  const isShare = (column: Column) =>
    column.role === "share" || ((column.role ?? "amount") === "amount" && inPercent(column));
  const isOwnThird = (column: Column) =>
    !table.isHeaded && rest.length === 2 && column === rest[1] && isMarked(column);
  const shares = rest.filter((column) => isShare(column) || isOwnThird(column));
  const share = theOnly(table, shares, "the share of the price");
  if (!share) return { cash: findValues(table, times, ["amount"], "an amount") };
  const cash = rest.filter((column) => column !== share && (column.role === "amount" || !table.isHeaded));
  return { cash: theOnly(table, cash, "an amount"), share };
}

/**
 * Rows of a time and an amount of cash, or a share of the price if it has a % sign or such a heading. A history
 * that is all past is carried on for `horizon` years.
 */
export function readDividends(text: string, today: number, horizon = 1): Reading<Dividend<Time>[]> {
  // A price history writes "0.26 Dividend".
  return readPaste(text.replace(/(?<=\.\d{1,9}) Dividend\b/g, ""), (grid) => {
    const table = layOut(grid, timeRoles);
    const times = findTimes(table);
    const { cash, share } = findDividends(table, times);
    const moments = readMoments(table, times, today);
    const isHistory = moments.every(({ isPast }) => isPast);
    const amounts = cash ? readAmounts(table, cash) : [];
    const fractions = share ? readPercentages(table, share) : [];
    const isAllShares = /^(%|bp)$/.test(scaleOf(table.units) ?? "");
    if (cash && isAllShares)
      giveUp("The title gives a unit for the amounts. Put it in their heading, or after each.");
    const dividendIn = (row: number, time: Time): Dividend<Time> => {
      const [amount, fraction, cell] = [amounts[row], fractions[row], cellAt(cash ?? share ?? times, row)];
      if (amount && fraction) giveUp(`Line ${cell.line} has both cash and a share of the price. Keep one.`);
      if (fraction !== undefined && !amount) return { time, fraction };
      if (amount === undefined) giveUp(`Line ${cell.line} needs two cells, a time and an amount.`);
      return isProportion(cell.text) ? { time, fraction: amount } : { time, amount };
    };
    const payments = moments
      .flatMap((moment, row): Payment[] =>
        moment.isPast && !isHistory ? [] : [{ moment, dividend: dividendIn(row, moment.time) }],
      )
      .sort(byTime);
    const { rows, notes } = isHistory
      ? repeatLastYear(payments, today, horizon)
      : {
          rows: payments.map(({ dividend }) => dividend),
          notes: [describeMoments(table, times, moments, today)],
        };
    const sizes = [
      cash && rows.some((row) => "amount" in row) && describe("cash", cash),
      rows.some((row) => "fraction" in row) && describe("shares of the price", share ?? cash ?? times),
    ].filter(Boolean);
    return { rows, notes: [[...notes, ...sizes].join(", "), ...layoutNotes(table, [times, cash, share])] };
  });
}

const curves = {
  rate: { roles: ["rate", "yield"], one: "a rate", many: "continuously compounded zero rates" },
  yield: { roles: ["yield", "rate", "amount"], one: "a yield", many: "yields" },
  volatility: { roles: ["volatility"], one: "a volatility", many: "volatilities" },
  forwards: { roles: ["spot"], one: "a price", many: "prices" },
} as const;

export type CurveQuantity = keyof typeof curves;

/** Of a table with a curve for each day, only that of the valuation date, or else of the last day before it. */
function onValuationDate(table: Table, today: number): Table {
  const dated = table.columns.filter((column) => isDate(column.heading) && hasValues(column));
  if (dated.length < 2) return table;
  const days = readDates(dated.map(({ heading }) => heading)).map((day) =>
    day.ok ? day.value : giveUp(day.message),
  );
  const latest = Math.max(...days.filter((day) => day <= today));
  const chosen = dated[days.indexOf(latest)];
  if (!chosen) giveUp(`Every curve here is dated after the valuation date, ${writeDay(today)}.`);
  const which = latest === today ? "the valuation date" : "the latest before the valuation date";
  return {
    ...table,
    columns: table.columns.filter((column) => column === chosen || !dated.includes(column)),
    notes: [`only the curve of ${writeDay(latest)}, ${which}`, ...table.notes],
  };
}

/** Rows of a time and a value. `quantity` chooses among several columns, and refuses one of another. */
export function readCurve(
  text: string,
  quantity: CurveQuantity,
  today: number,
): Reading<{ time: Time; value: number }[]> {
  const { roles, one, many } = curves[quantity];
  const isRate = quantity === "rate" || quantity === "yield";
  const headed = isRate ? withTreasuryHeadings(text) : undefined;
  const isPar = isRate && holdsParYields(headed ?? text);
  return readPaste(headed ?? text, (grid) => {
    const table = onValuationDate(layOut(grid, timeRoles), today);
    const times = findTimes(table);
    const found = findValues(table, times, roles, one);
    if (quantity !== "forwards" && /forward|fwd/i.test(found.heading)) {
      giveUp(`The curve holds ${many} from today to each time, and ${quote(found.heading)} is not that.`);
    }
    // A published curve leaves a gap at a tenor that was not quoted that day.
    const isGap = (cell: Cell) =>
      /^(#?n\/?a|nd|nan|-+)$/i.test(cell.text) || (table.isSideways && !cell.text);
    const column = {
      ...found,
      cells: found.cells.map((cell) => (isGap(cell) ? { ...cell, text: "" } : cell)),
    };
    const moments = readMoments(table, times, today);
    const note = describeMoments(table, times, moments, today);
    // The Treasury's yields are in percent, however low they are.
    const inUnits = isPar && table.isSideways ? { ...table, units: `${table.units} %` } : table;
    const values =
      quantity === "forwards"
        ? readAmounts(table, column)
        : readPercentages(inUnits, column, quantity === "volatility");
    const seen = new Set<number>();
    const points = moments.flatMap((moment, row) => {
      const [value, cell] = [values[row], cellAt(found, row)];
      if (moment.isPast || isGap(cell)) return [];
      if (value === undefined) giveUp(`Line ${cell.line} needs two cells, a time and ${one}.`);
      if (seen.has(moment.years)) giveUpAt(cellAt(times, row), "That time comes twice. Paste one curve.");
      seen.add(moment.years);
      return [{ moment, years: moment.years, value }];
    });
    if (points.length === 0) giveUp(`No time here has ${one}.`);
    points.sort(byTime);
    const converted = isPar && points.every(({ years }) => years > 0) ? zeroRatesOf(points) : undefined;
    const what =
      (converted ? "par yields" : many) + (quantity === "forwards" ? "" : percentUnit(inUnits, column));
    const gaps = found.cells.filter(isGap).length;
    const notes = [
      `${headed ? "the US Treasury's tenors" : note}, ${describe(what, found)}`,
      ...(converted ? ["with half-yearly coupons, converted to continuously compounded zero rates"] : []),
      ...(gaps > 0 ? [`without ${gaps} not quoted`] : []),
      ...layoutNotes(converted ? { ...table, isSideways: false } : table, [times, found]),
    ];
    const rows = points.map(({ moment, value }, row) => ({
      time: moment.time,
      value: converted?.[row] ?? value,
    }));
    return { rows, notes };
  });
}

/** Exercise dates, observations or fixings: a column of a table, or a list that runs across and down in order. */
export function readTimes(text: string, today: number): Reading<Time[]> {
  return readPaste(text, (grid) => {
    const table = layOut(grid, timeRoles);
    const numeric = table.columns.filter(hasValues);
    const isList = !table.isHeaded && numeric.length > 1;
    const cells = numeric.flatMap((column) => column.cells).filter((cell) => cell.text !== "");
    const column = isList
      ? { heading: "", role: undefined, cells: cells.sort((first, second) => first.line - second.line) }
      : findTimes(table);
    const moments = readMoments(table, column, today);
    const note = describeMoments(table, column, moments, today);
    const coming = moments.filter(({ isPast }) => !isPast);
    const sorted = coming.toSorted((first, second) => first.years - second.years);
    if (isList && sorted.some((moment, index) => moment !== coming[index])) {
      giveUp("These are not one list in order of time. Give each its unit, and leave out other columns.");
    }
    const notes = [note, ...(isList ? table.notes : layoutNotes(table, [column]))];
    return { rows: sorted.map(({ time }) => time), notes };
  });
}
